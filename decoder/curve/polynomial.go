package curve

import (
	"fmt"
	"strings"

	"agdec/decoder/internal/work"
	"agdec/gf"
)

// maxWeight bounds the weight of a term in an equation, and maxTerms the terms
// of any polynomial.
const (
	maxWeight = 1 << 24
	maxTerms  = 1 << 18
)

// termCost is the work of moving one term.
const termCost = 25

// monomial is a product of variables, with its weight.
type monomial struct {
	weight    int32
	exponents [maxVariables]int32
}

// compare is the paper's order ≺: by weight, and among equal weights the larger
// monomial is the one whose first differing exponent is smaller.
func (m *monomial) compare(n *monomial) int {
	if m.weight != n.weight {
		return int(m.weight - n.weight)
	}
	for v, e := range &m.exponents {
		if e != n.exponents[v] {
			return int(n.exponents[v] - e)
		}
	}
	return 0
}

func (m *monomial) divides(n *monomial) bool {
	for v, e := range &m.exponents {
		if e > n.exponents[v] {
			return false
		}
	}
	return true
}

// times returns m·n^sign.
func (m monomial) times(n *monomial, sign int32) monomial {
	m.weight += sign * n.weight
	for v, e := range &n.exponents {
		m.exponents[v] += sign * e
	}
	return m
}

type term[E gf.Symbol] struct {
	monomial
	c E
}

// polynomial lists its nonzero terms, largest first. It is never modified.
type polynomial[E gf.Symbol] []term[E]

// algebra is F_q[X_1, ..., X_t] with its weights, for the time of one construction.
type algebra[E gf.Symbol] struct {
	f       *gf.Field[E]
	names   []string
	weights []int
	meter   *work.Meter
}

func (a *algebra[E]) variable(v int) monomial {
	m := monomial{weight: int32(a.weights[v])}
	m.exponents[v] = 1
	return m
}

func (a *algebra[E]) lcm(m, n *monomial) (l monomial) {
	for v, w := range a.weights {
		l.exponents[v] = max(m.exponents[v], n.exponents[v])
		l.weight += l.exponents[v] * int32(w)
	}
	return l
}

func checkTerms(count int) {
	if count > maxTerms {
		work.Abort(work.Limitf("the equations lead to a polynomial of more than %d terms", maxTerms))
	}
}

// addMultiple returns p + by·q.
func (a *algebra[E]) addMultiple(p polynomial[E], by term[E], q polynomial[E]) polynomial[E] {
	if len(q) > 0 && by.weight+q[0].weight > maxWeight {
		work.Abort(work.Limitf("the equations lead to a term of weight past the limit of %d", maxWeight))
	}
	checkTerms(len(p) + len(q))
	a.meter.Spend(int64(4+len(p)+len(q)) * termCost)
	sum := make(polynomial[E], 0, len(p)+len(q))
	for i := range q {
		t := term[E]{q[i].times(&by.monomial, 1), a.f.Mul(by.c, q[i].c)}
		for len(p) > 0 && p[0].compare(&t.monomial) > 0 {
			sum, p = append(sum, p[0]), p[1:]
		}
		if len(p) > 0 && p[0].monomial == t.monomial {
			t.c, p = a.f.Add(t.c, p[0].c), p[1:]
		}
		if t.c != 0 {
			sum = append(sum, t)
		}
	}
	return append(sum, p...)
}

// addProduct returns sum + c·p·q.
func (a *algebra[E]) addProduct(sum polynomial[E], c E, p, q polynomial[E]) polynomial[E] {
	for _, t := range p {
		sum = a.addMultiple(sum, term[E]{t.monomial, a.f.Mul(c, t.c)}, q)
	}
	return sum
}

func (a *algebra[E]) monic(p polynomial[E]) polynomial[E] {
	return a.addMultiple(nil, term[E]{c: a.f.Inv(p[0].c)}, p)
}

func (a *algebra[E]) derivative(p polynomial[E], v int) (d polynomial[E]) {
	a.meter.Spend(int64(len(p)) * termCost)
	x := a.variable(v)
	for _, t := range p {
		if c := a.f.Mul(t.c, a.f.Int(int(t.exponents[v]))); c != 0 {
			d = append(d, term[E]{t.times(&x, -1), c})
		}
	}
	return d
}

// format writes p in the syntax of the parser.
func (a *algebra[E]) format(p polynomial[E]) string {
	var text strings.Builder
	for i, t := range p {
		c := t.c
		if negative := a.f.Neg(c); negative < c {
			text.WriteByte('-')
			c = negative
		} else if i > 0 {
			text.WriteByte('+')
		}
		var factors []string
		if c != 1 || t.weight == 0 {
			factors = append(factors, fmt.Sprint(c))
		}
		for v, name := range a.names {
			if e := t.exponents[v]; e == 1 {
				factors = append(factors, name)
			} else if e > 1 {
				factors = append(factors, fmt.Sprintf("%s^%d", name, e))
			}
		}
		text.WriteString(strings.Join(factors, "*"))
	}
	return text.String()
}

package curve

import (
	"slices"

	"agdec/decoder/internal/work"
	"agdec/gf"
)

// maxBasis bounds the polynomials that Buchberger's algorithm may gather.
const maxBasis = 2000

// ideal is a Gröbner basis in the making.
type ideal[E gf.Symbol] struct {
	*algebra[E]
	all   []polynomial[E] // every element so far, monic
	basis []polynomial[E] // those whose leading monomial no later one divides
	pairs []pair          // the S-polynomials still to reduce
}

type pair struct {
	i, j int
	lcm  monomial
}

// divisor returns an element whose leading monomial divides m, or nil.
func (d *ideal[E]) divisor(m *monomial) polynomial[E] {
	d.meter.Spend(int64(len(d.basis)) * 5)
	for _, g := range d.basis {
		if g[0].divides(m) {
			return g
		}
	}
	return nil
}

func (d *ideal[E]) normalForm(p polynomial[E]) (remainder polynomial[E]) {
	for len(p) > 0 {
		if g := d.divisor(&p[0].monomial); g != nil {
			p = d.addMultiple(p, term[E]{p[0].times(&g[0].monomial, -1), d.f.Neg(p[0].c)}, g)
		} else {
			remainder, p = append(remainder, p[0]), p[1:]
			checkTerms(len(remainder))
		}
	}
	return remainder
}

// isWhole reports whether the ideal contains 1.
func (d *ideal[E]) isWhole() bool { return d.divisor(&monomial{}) != nil }

// extend adds generators and completes the basis by Buchberger's algorithm,
// taking the pair of least lcm first.
func (d *ideal[E]) extend(generators []polynomial[E]) {
	for _, p := range generators {
		d.add(p)
	}
	for len(d.pairs) > 0 && !d.isWhole() {
		d.meter.Spend(int64(len(d.pairs)) * termCost)
		least := 0
		for k := range d.pairs {
			if d.pairs[k].lcm.compare(&d.pairs[least].lcm) < 0 {
				least = k
			}
		}
		next := d.pairs[least]
		d.pairs = slices.Delete(d.pairs, least, least+1)
		p, q := d.all[next.i], d.all[next.j]
		s := d.addMultiple(nil, term[E]{next.lcm.times(&p[0].monomial, -1), 1}, p)
		d.add(d.addMultiple(s, term[E]{next.lcm.times(&q[0].monomial, -1), d.f.Neg(1)}, q))
	}
}

// add reduces p and, unless it vanishes, makes it an element.
func (d *ideal[E]) add(p polynomial[E]) {
	if p = d.normalForm(p); len(p) == 0 {
		return
	}
	if len(d.all) == maxBasis {
		work.Abort(work.Limitf("the Gröbner basis of the equations grows past %d polynomials", maxBasis))
	}
	d.meter.Reserve(int64(len(p)+len(d.all))*termBytes, "the Gröbner basis of the equations")
	p = d.monic(p)
	d.updatePairs(&p[0].monomial)
	d.all = append(d.all, p)
	d.basis = append(slices.DeleteFunc(d.basis, func(g polynomial[E]) bool { return p[0].divides(&g[0].monomial) }), p)
}

// updatePairs adds the pairs of a new element, and drops those that the criteria
// of Gebauer and Möller show to be needless.
func (d *ideal[E]) updatePairs(lead *monomial) {
	d.meter.Spend(int64(len(d.pairs)+len(d.all)) * termCost)
	fresh := make([]pair, len(d.all))
	for i, g := range d.all {
		fresh[i] = pair{i, len(d.all), d.lcm(&g[0].monomial, lead)}
	}
	d.pairs = slices.DeleteFunc(d.pairs, func(p pair) bool {
		return lead.divides(&p.lcm) && fresh[p.i].lcm != p.lcm && fresh[p.j].lcm != p.lcm
	})
	slices.SortStableFunc(fresh, func(p, q pair) int { return int(p.lcm.weight - q.lcm.weight) })
	var minimal []monomial
	for _, p := range fresh {
		d.meter.Spend(int64(len(minimal)) * 10)
		if slices.ContainsFunc(minimal, func(m monomial) bool { return m.divides(&p.lcm) }) {
			continue
		}
		minimal = append(minimal, p.lcm)
		if coprime := p.lcm.weight == lead.weight+d.all[p.i][0].weight; !coprime {
			d.pairs = append(d.pairs, p)
		}
	}
}

// reducedBasis returns the reduced Gröbner basis.
func (d *ideal[E]) reducedBasis() []polynomial[E] {
	reduced := make([]polynomial[E], len(d.basis))
	for i, g := range d.basis {
		reduced[i] = append(g[:1:1], d.normalForm(g[1:])...)
	}
	return reduced
}

package curve

import (
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// operator is the matrix of multiplication by a variable in a fibre of x_1, on the
// basis y_j. It is kept sparse or dense, whichever is faster.
type operator[E gf.Symbol] struct {
	*Curve[E]
	products [][]Term[E]
	entries  []matrixEntry[E]
	// The dense matrix is the combination of the layers with the powers of x_1.
	matrix, layers, powers []E
}

type matrixEntry[E gf.Symbol] struct {
	from, to int
	c        E
}

func newOperator[E gf.Symbol](c *Curve[E], v int, meter *work.Meter) operator[E] {
	o, a := operator[E]{Curve: c, products: c.byVariable[v]}, c.Rank
	terms, layers := 0, 0
	for _, product := range o.products {
		for _, t := range product {
			terms, layers = terms+1, max(layers, 1+c.degree(t))
		}
	}
	if meter.Spend(int64(terms) * 20); int64(layers)*c.Field.Cost(a*a)+int64(a)*c.Field.Cost(a) > 10*int64(terms) {
		return o
	}
	meter.Reserve(2*int64(layers+1)*int64(a*a), "the search for points")
	o.matrix, o.layers, o.powers = make([]E, a*a), make([]E, layers*a*a), make([]E, layers)
	for from, product := range o.products {
		for _, t := range product {
			o.layers[(c.degree(t)*a+from)*a+int(t.Order)%a] = t.Coefficient
		}
	}
	return o
}

// degree returns that of a term in x_1.
func (c *Curve[E]) degree(t Term[E]) int {
	return (int(t.Order) - c.Apery[int(t.Order)%c.Rank]) / c.Rank
}

// specialised returns the multiple of y_j that a term is where x_1 has a value.
func (c *Curve[E]) specialised(t Term[E], x E) E {
	return c.Field.Mul(t.Coefficient, c.Field.Pow(x, c.degree(t)))
}

// specialise moves to the fibre of a value.
func (o *operator[E]) specialise(x E, meter *work.Meter) {
	if o.matrix != nil {
		meter.Spend(int64(len(o.powers)) * (10 + o.Field.Cost(len(o.matrix))))
		for e := range o.powers {
			o.powers[e] = o.Field.Pow(x, e)
		}
		clear(o.matrix)
		o.Field.Combine(o.matrix, o.powers, o.layers, 0, len(o.matrix))
		return
	}
	o.entries = o.entries[:0]
	for from, terms := range o.products {
		for _, t := range terms {
			o.entries = append(o.entries, matrixEntry[E]{from, int(t.Order) % o.Rank, o.specialised(t, x)})
		}
	}
	meter.Spend(int64(len(o.entries)) * 20)
}

// addProduct adds the variable times an element to the sum.
func (o *operator[E]) addProduct(sum, element []E, meter *work.Meter) {
	f := o.Field
	if o.matrix != nil {
		meter.Spend(int64(o.Rank) * f.Cost(o.Rank))
		f.Combine(sum, element, o.matrix, 0, o.Rank)
		return
	}
	meter.Spend(int64(len(o.entries)) * 4)
	for _, e := range o.entries {
		sum[e.to] = f.Add(sum[e.to], f.Mul(e.c, element[e.from]))
	}
}

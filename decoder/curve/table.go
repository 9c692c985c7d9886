package curve

import (
	"slices"

	"agdec/decoder/internal/work"
	"agdec/gf"
)

// FromTable returns the curve in which x_v·y_j is product(v, j), highest term
// first, for every variable but x_1. The caller vouches that this is the ring of a
// smooth curve, with the φ_s of Semigroup.Factor.
func FromTable[E gf.Symbol](f *gf.Field[E], semigroup Semigroup, product func(v, j int) []Term[E], meter *work.Meter) *Curve[E] {
	c := newCurve(f, semigroup)
	c.tabulate(product, meter)
	return c
}

// tabulate fills the multiplication table.
func (c *Curve[E]) tabulate(product func(v, j int) []Term[E], meter *work.Meter) {
	const purpose = "the multiplication table"
	a := c.Rank
	meter.Reserve(int64(a*(a+c.Variables))*32, purpose)
	c.byVariable = make([][][]Term[E], c.Variables)
	c.byVariable[0] = make([][]Term[E], a)
	for j, b := range c.Apery {
		c.byVariable[0][j] = []Term[E]{{int32(a + b), 1}}
	}
	for v := 1; v < c.Variables; v++ {
		c.byVariable[v] = make([][]Term[E], a)
		for j := range a {
			c.byVariable[v][j] = product(v, j)
			meter.Reserve(int64(cap(c.byVariable[v][j]))*8, purpose)
		}
	}
	c.products = make([][]Term[E], a*a)
	set := func(i, j int, terms []Term[E]) { c.products[i*a+j], c.products[j*a+i] = terms, terms }
	for i, b := range c.Apery {
		set(i, 0, []Term[E]{{int32(b), 1}})
	}
	sum := NewAccumulator(c.Field, 2*c.MaxApery()+1)
	for k, step := range c.factors {
		for _, other := range c.factors[k:] {
			terms := c.byVariable[step.variable][other.class]
			if step.parent != 0 {
				c.addTimesVariable(sum, step.variable, c.Product(other.class, step.parent), 1, meter)
				terms = sum.Take()
				meter.Reserve(int64(cap(terms))*8, purpose)
			}
			set(step.class, other.class, terms)
		}
	}
}

// addTimesVariable adds scale·x_v·function to the sum.
func (c *Curve[E]) addTimesVariable(sum *Accumulator[E], v int, function []Term[E], scale E, meter *work.Meter) {
	for _, t := range function {
		j := int(t.Order) % c.Rank
		sum.Add(c.byVariable[v][j], int(t.Order)-c.Apery[j], c.Field.Mul(scale, t.Coefficient), meter)
	}
}

// Variable returns x_v in the φ_s, highest term first.
func (c *Curve[E]) Variable(v int) []Term[E] { return slices.Clone(c.byVariable[v][0]) }

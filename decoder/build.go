package decoder

import (
	"sync"
	"sync/atomic"

	"agdec/decoder/curve"
	"agdec/decoder/internal/code"
	"agdec/decoder/internal/describe"
	"agdec/decoder/internal/rs"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// build makes the coder of a description, and aborts if there is none.
func build[E gf.Symbol](d *describe.Description, meter *work.Meter) *coder[E] {
	field, err := gf.New[E](d.Q, d.Modulus)
	if err != nil {
		refuse("%v", err)
	}
	c := &coder[E]{field: field, curve: must(curve.New(field, d.Model, meter)), systematic: d.Systematic, workspaces: new(sync.Pool)}
	c.limits = work.Limits{Work: meter.Limits().Work, Memory: meter.Limits().Memory}
	c.q, c.genus, c.variables = d.Q, c.curve.Genus, c.curve.Variables
	if _, isDefault := field.Modulus(); isDefault {
		d.Modulus = 0
	}
	d.Model.Equations = c.curve.Equations
	if c.description = d.String(); len(c.description) > describe.MaxLength {
		work.Abort(work.Limitf("written out, the description is longer than the limit of %d bytes", describe.MaxLength))
	}
	if d.Family == "rs" {
		c.buildCyclic(d, meter)
	} else {
		c.buildOnCurve(d, meter)
	}
	return c
}

func (c *coder[E]) buildOnCurve(d *describe.Description, meter *work.Meter) {
	points := must(code.SelectPoints(c.curve, d.Points, meter))
	c.n = len(points) / c.variables
	var multipliers []E
	for _, m := range d.Multipliers {
		multipliers = append(multipliers, E(m))
	}
	if multipliers != nil && len(multipliers) != c.n {
		refuse("multipliers has %d entries, but the code has n=%d positions", len(multipliers), c.n)
	}
	support := code.NewSupport(c.curve, points, multipliers, meter)
	general := must(code.New(support, selectGamma(support, d), meter))
	c.lazyCode.Set(general)
	c.gamma, c.k, c.orderBound = general.Gamma, len(general.Gamma), general.OrderBound
	switch {
	case c.variables == 1 && general.MaxOrder() == c.k-1:
		c.rs = rs.New(c.field, points, dualWeights(c.field, points, multipliers, meter), c.k, c.systematic, meter)
	case c.systematic:
		c.systematicForm(meter)
	}
}

func selectGamma[E gf.Symbol](s *code.Support[E], d *describe.Description) (gamma []int) {
	switch value := d.Selection[0]; d.Selector {
	case describe.ByOrder:
		return s.IndependentOrders(func(order int) bool { return order <= value })
	case describe.ByDimension:
		if value < 1 || value > s.N {
			refuse("k=%d is outside 1..%d, the length of the code", value, s.N)
		}
		return s.IndependentOrders(func(int) bool { return true })[:value]
	case describe.ByDistance:
		if value < 1 || value > s.N {
			refuse("designed_distance=%d is outside 1..%d, the length of the code", value, s.N)
		}
		return s.IndependentOrders(func(order int) bool { return s.Nu(order) >= value })
	}
	return d.Selection
}

// buildCyclic lays a Reed-Solomon code out as libfec does. With β = α^prim, position
// i is the coefficient of x^(n-1-i) in a multiple of Π (x - β^(fcr+j)).
func (c *coder[E]) buildCyclic(d *describe.Description, meter *work.Meter) {
	f := c.field
	c.n, c.k, c.orderBound = d.N, d.K, d.N-d.K+1
	nodes, weights := make([]E, c.n), make([]E, c.n)
	beta := f.Pow(f.Generator(), d.RootStep)
	for i := range c.n {
		x := f.Pow(beta, i)
		if x == 1 && i > 0 {
			refuse("prim=%d gives an element of order %d, which is less than n=%d", d.RootStep, i, c.n)
		}
		nodes[c.n-1-i], weights[c.n-1-i] = x, f.Pow(x, d.FirstRoot)
	}
	c.rs = rs.New(f, nodes, weights, c.k, c.systematic, meter)
	c.gamma = make([]int, c.k)
	for s := range c.gamma {
		c.gamma[s] = s
	}
	if c.q <= 256 {
		c.shortened = make([]atomic.Pointer[coder[E]], c.n)
	}
	if d.DualBasis {
		c.toUser, c.fromUser = dualBasis(f)
	}
}

// dualBasis returns the change to Berlekamp's representation in the CCSDS field,
// and back. Bit 7-i of a symbol x there is the trace of α^(117·i)·x.
func dualBasis[E gf.Symbol](f *gf.Field[E]) (to, from *gf.LinearMap) {
	forward := gf.NewLinearMap(func(bit byte) (dual byte) {
		for i := range 8 {
			var trace E
			for x, j := f.Mul(E(bit), f.Pow(2, 117*i)), 0; j < 8; x, j = f.Mul(x, x), j+1 {
				trace ^= x
			}
			dual |= byte(trace) << (7 - i)
		}
		return dual
	})
	backward := forward.Inverse()
	return &forward, &backward
}

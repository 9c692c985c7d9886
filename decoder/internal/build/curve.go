package build

import (
	"agdec/decoder/curve"
	"agdec/decoder/internal/code"
	"agdec/decoder/internal/describe"
	"agdec/decoder/internal/mother"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

func onCurve[E gf.Symbol](field *gf.Field[E], d *describe.Description, meter *work.Meter) *mother.Code[E] {
	if d.Dual {
		work.Refuse("dual=true is for rs")
	}
	c := work.Must(curve.New(field, d.Model, meter))
	d.Model.Equations = c.Equations
	points := work.Must(code.SelectPoints(c, d.Points, meter))
	var multipliers []E
	for _, m := range d.Multipliers {
		multipliers = append(multipliers, E(m))
	}
	if n := len(points) / c.Variables; multipliers != nil && len(multipliers) != n {
		work.Refuse("multipliers has %d entries, but the code has n=%d positions", len(multipliers), n)
	}
	support := code.NewSupport(c, points, multipliers, meter)
	return mother.OnCurve(work.Must(code.New(support, selectGamma(support, d), meter)), d.Systematic, meter)
}

func selectGamma[E gf.Symbol](s *code.Support[E], d *describe.Description) (gamma []int) {
	switch value := d.Selection[0]; d.Selector {
	case describe.ByOrder:
		return s.IndependentOrders(func(order int) bool { return order <= value })
	case describe.ByDimension:
		if value < 1 || value > s.N {
			work.Refuse("k=%d is outside 1..%d, the length of the code", value, s.N)
		}
		return s.IndependentOrders(func(int) bool { return true })[:value]
	case describe.ByDistance:
		if value < 1 || value > s.N {
			work.Refuse("designed_distance=%d is outside 1..%d, the length of the code", value, s.N)
		}
		return s.IndependentOrders(func(order int) bool { return s.Nu(order) >= value })
	}
	return d.Selection
}

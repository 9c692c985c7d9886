package gs

import (
	"slices"

	"agdec/decoder/internal/work"
	"agdec/gf"
	"agdec/gf/poly"
)

// ideal is an ideal of L(∞Q) by its Gröbner basis over F_q[x_1]: element j has
// the least pole order that is j modulo a_1.
type ideal[E gf.Symbol] [][]E

// degree returns that of the ideal's divisor, or -1 for an incomplete basis.
func (t *Tables[E]) degree(basis ideal[E]) int {
	sum := 0
	for j, function := range basis {
		if len(function) == 0 {
			return -1
		}
		sum += len(function) - 1 - t.Apery[j]
	}
	return sum / t.Rank
}

// multiplyIdeals reduces products of the two bases until the degree is right.
// That gives the η_{i,j} with no function of zero divisor D and no local expansion.
func (d *Decoder[E]) multiplyIdeals(x, y ideal[E], meter *work.Meter) ideal[E] {
	t, degree := d.t, d.t.degree(x)+d.t.degree(y)
	meter.Reserve(int64(t.Rank)*int64(degree+2*t.MaxApery())*2, "the interpolation ideal")
	var product poly.Module[E]
	product.Reset(t.Rank)
	basis, y := make(ideal[E], t.Rank), slices.Clone(y)
	slices.SortFunc(y, func(f, g []E) int { return len(f) - len(g) })
	for _, g := range y {
		t.ring.SetFactor(g, 1, &d.ring, meter)
		for _, f := range x {
			n := len(f) + len(g) - 1
			generator := gf.NewRow(make([]E, gf.RowSize(n)), n)
			t.ring.AddProduct(generator.Entries(), f, &d.ring, meter)
			product.Insert(t.Field, generator, meter)
			for j, row := range product.Rows {
				basis[j] = row.Entries()
			}
			if t.degree(basis) == degree {
				return basis
			}
		}
	}
	panic("gs: the degree of a product of ideals is wrong")
}

package curve

import (
	"slices"

	"agdec/decoder/internal/work"
	"agdec/gf"
	"agdec/gf/poly"
)

// isSmooth decides smoothness from the table, where the Jacobian has too many minors.
//
// The curve is smooth just if the differentials y_i·dx_v generate its dualising
// module, the F_q[x_1]-linear forms on the ring: at a singular point that module has
// members with a pole on a branch (Rosenlicht), and no differential has one. As a form,
// dx_1 is the trace, and dx_v takes φ to the trace of φ times the matrix of x_v with
// every entry differentiated.
func (c *Curve[E]) isSmooth(meter *work.Meter) bool {
	defer func(before int64) { meter.Release(meter.Reserved() - before) }(meter.Reserved())
	// A form is laid out with x_1^e at y_j in entry e·a_1 + top - b_j, so that
	// multiplication by a function raises its last entry by the pole order.
	top := c.MaxApery()
	var forms poly.Module[E]
	forms.Reset(c.Rank)
	for v := range c.Variables {
		values := c.differential(v, meter)
		for i, b := range c.Apery {
			length := top + b + c.weights[v] + 1
			meter.Reserve(int64(gf.RowSize(length))*2, "the differentials of the curve")
			row := gf.NewRow(make([]E, gf.RowSize(length)), length)
			entries := row.Entries()
			for j, other := range c.Apery {
				for _, t := range c.Product(i, j) {
					k := int(t.Order) % c.Rank
					meter.Spend(int64(10 + 3*len(values[k])))
					for e, value := range values[k] {
						at := int(t.Order) - c.Apery[k] + e*c.Rank + top - other
						entries[at] = c.Field.Add(entries[at], c.Field.Mul(t.Coefficient, value))
					}
				}
			}
			forms.Insert(c.Field, row, meter)
		}
		if !slices.ContainsFunc(c.Apery, func(b int) bool { return len(forms.Rows[(top-b)%c.Rank].Entries()) != top-b+1 }) {
			return true
		}
	}
	return false
}

// differential returns the values of the form dx_v at the y_j, as polynomials in x_1.
func (c *Curve[E]) differential(v int, meter *work.Meter) [][]E {
	f, a := c.Field, c.Rank
	values := make([][]E, a)
	for j, b := range c.Apery {
		values[j] = make([]E, (b+c.weights[v])/a+1)
	}
	// entry[l][k] lists the terms of the differentiated entry that takes y_k to y_l.
	entry := make([][][]Term[E], a)
	meter.Reserve(int64(a*a)*32, "the differentials of the curve")
	defer meter.Release(int64(a*a) * 32)
	for l := range entry {
		entry[l] = make([][]Term[E], a)
	}
	for k, product := range c.byVariable[v] {
		for _, t := range product {
			l := int(t.Order) % a
			e := (int(t.Order) - c.Apery[l]) / a
			if coefficient := f.Mul(t.Coefficient, f.Int(e)); coefficient != 0 {
				entry[l][k] = append(entry[l][k], Term[E]{int32(e - 1), coefficient})
			}
		}
	}
	for j := range a {
		for l := range a {
			meter.Spend(int64(1+len(c.Product(j, l))) * 20)
			for _, t := range c.Product(j, l) {
				k := int(t.Order) % a
				for _, d := range entry[l][k] {
					e := (int(t.Order)-c.Apery[k])/a + int(d.Order)
					values[j][e] = f.Add(values[j][e], f.Mul(t.Coefficient, d.Coefficient))
				}
			}
		}
		values[j] = gf.Trim(values[j])
	}
	return values
}

package poly

import "agdec/gf"

// Module is a Gröbner basis of a submodule of F[x]^rank, kept by the reduction
// of Mulders and Storjohann.
//
// A vector is one slice with an entry for each monomial, in ascending order and
// so arranged that multiplication by x moves an entry up by rank. Its leading
// term is then its last entry, and a row operation is a single kernel call.
type Module[E gf.Symbol] struct {
	// Rows[i] is empty, or the basis vector that leads at an index i modulo rank.
	Rows [][]E
	// Reductions counts row operations, Multiplications the products in them.
	Reductions, Multiplications int64
}

// Reset empties the basis and sets the rank. The counts go on.
func (m *Module[E]) Reset(rank int) {
	m.Rows = append(m.Rows[:0], make([][]E, rank)...)
}

// Insert adds a generator. The module takes over its memory.
func (m *Module[E]) Insert(f *gf.Field[E], row []E, meter gf.Meter) {
	rows, slot := m.Rows, 0
	if len(row) > 0 {
		slot = (len(row) - 1) % len(rows)
	}
	for len(row) > 0 {
		// One turn through the slots lowers the degree in x by one.
		reductions, multiplications := 0, 0
		for ; slot >= 0 && len(row) > 0; row, slot = row[:len(row)-1], slot-1 {
			pivot := rows[slot]
			if row[len(row)-1] == 0 {
				continue
			}
			if len(pivot) == 0 || len(pivot) > len(row) {
				if rows[slot], row, pivot = row, pivot, row; len(row) == 0 {
					break
				}
			}
			f.MulAdd(row[len(row)-len(pivot):], pivot, f.Neg(f.Div(row[len(row)-1], pivot[len(pivot)-1])))
			reductions++
			multiplications += len(pivot)
		}
		slot = len(rows) - 1
		meter.Spend(int64(reductions)*f.Cost(0) + f.Cost(multiplications))
		m.Reductions += int64(reductions)
		m.Multiplications += int64(multiplications)
	}
}

// Reduce replaces v by its normal form modulo a basis of full rank, laid out
// like the rows of a Module.
func Reduce[E gf.Symbol](f *gf.Field[E], v []E, basis [][]E, meter gf.Meter) {
	shortest := len(v) + 1
	for _, row := range basis {
		shortest = min(shortest, len(row))
	}
	for n := len(v); n >= shortest; n-- {
		if v[n-1] == 0 {
			continue
		}
		if row := basis[(n-1)%len(basis)]; len(row) <= n {
			meter.Spend(f.Cost(len(row)))
			f.MulAdd(v[n-len(row):n], row, f.Neg(f.Div(v[n-1], row[len(row)-1])))
		}
	}
}

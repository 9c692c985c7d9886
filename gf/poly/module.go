package poly

import "agdec/gf"

// Module is a Gröbner basis of a submodule of F[x]^rank, kept by the reduction of
// Mulders and Storjohann.
//
// A vector has one entry for each monomial, in ascending order and so arranged that
// multiplication by x moves an entry up by the rank. Its leading term is then its last
// entry, and a row operation is one long kernel call.
type Module[E gf.Symbol] struct {
	// Rows[i] is empty, or the basis vector that leads at an index i modulo the rank.
	Rows []gf.Row[E]
	// Reductions counts row operations, Multiplications the products in them.
	Reductions, Multiplications int64
}

// Reset empties the basis and sets the rank. The counts go on.
func (m *Module[E]) Reset(rank int) {
	m.Rows = append(m.Rows[:0], make([]gf.Row[E], rank)...)
}

// Insert adds a generator. The module takes over its memory.
func (m *Module[E]) Insert(f *gf.Field[E], row gf.Row[E], meter gf.Meter) {
	row.Trim()
	for n := len(row.Entries()); n > 0; n = len(row.Entries()) {
		slot := (n - 1) % len(m.Rows)
		operations, symbols := f.Eliminate(&row, m.Rows[:slot+1])
		meter.Spend(int64(1+operations)*f.Cost(0) + f.Cost(symbols))
		m.Reductions += int64(operations)
		m.Multiplications += int64(symbols)
		// Where it stopped early, the row is the lesser and becomes the pivot.
		if slot -= n - len(row.Entries()); slot >= 0 && len(row.Entries()) > 0 {
			m.Rows[slot], row = row, m.Rows[slot]
		}
	}
}

package poly

import "agdec/gf"

// lane is the grid that row operations are rounded out to. Whole, aligned registers
// are much faster than exact ends, and rows have margins of zeros to allow it.
const lane = 64

// Row is a vector of a Module: one entry for each monomial, in ascending order and so
// arranged that multiplication by x moves an entry up by the rank. Its leading term is
// then its last entry, and a row operation is a single kernel call.
type Row[E gf.Symbol] struct {
	memory []E // a margin, the entries, and a margin
	length int
}

// RowSize returns the memory that NewRow needs for n entries.
func RowSize(n int) int { return (n+lane-1)&^(lane-1) + 2*lane }

// NewRow returns n entries in memory that is zero.
func NewRow[E gf.Symbol](memory []E, n int) Row[E] { return Row[E]{memory[:RowSize(n)], n} }

// Entries returns the row's entries, which are none for the zero Row.
func (r Row[E]) Entries() []E {
	if r.length == 0 {
		return nil
	}
	return r.memory[lane : lane+r.length]
}

// Module is a Gröbner basis of a submodule of F[x]^rank, kept by the reduction of
// Mulders and Storjohann.
type Module[E gf.Symbol] struct {
	// Rows[i] is empty, or the basis vector that leads at an index i modulo the rank.
	Rows []Row[E]
	// Reductions counts row operations, Multiplications the products in them.
	Reductions, Multiplications int64
}

// Reset empties the basis and sets the rank. The counts go on.
func (m *Module[E]) Reset(rank int) {
	m.Rows = append(m.Rows[:0], make([]Row[E], rank)...)
}

// Insert adds a generator. The module takes over its memory.
func (m *Module[E]) Insert(f *gf.Field[E], generator Row[E], meter gf.Meter) {
	rows, row, n := m.Rows, generator.memory, len(gf.Trim(generator.Entries()))
	if n == 0 {
		return
	}
	for slot, lead := (n-1)%len(rows), row[lane+n-1]; n > 0; slot = len(rows) - 1 {
		// One turn through the slots lowers the degree in x by one.
		reductions, multiplications := 0, 0
		for ; slot >= 0 && n > 0; n, slot = n-1, slot-1 {
			if lead == 0 {
				lead = row[lane+n-2]
				continue
			}
			pivot := &rows[slot]
			if pivot.length == 0 || pivot.length > n {
				if *pivot, row, n = (Row[E]{row, n}), pivot.memory, pivot.length; n == 0 {
					break
				}
				lead = row[lane+n-1]
			}
			// The next leading entry is worked out ahead, so as not to wait for the kernel.
			top := pivot.memory[lane+pivot.length-2:][:2]
			c := f.Neg(f.Div(lead, top[1]))
			lead = f.Add(row[lane+n-2], f.Mul(c, top[0]))
			shift := n - pivot.length
			part := row[lane+shift&^(lane-1) : lane+(n+lane-1)&^(lane-1)]
			f.SumScaled(part, part, pivot.memory[lane-shift&(lane-1):], c)
			reductions++
			multiplications += pivot.length
		}
		meter.Spend(int64(reductions)*f.Cost(0) + f.Cost(multiplications))
		m.Reductions += int64(reductions)
		m.Multiplications += int64(multiplications)
	}
}

// Reduce replaces v by its normal form modulo a basis of full rank, laid out like
// the entries of the rows of a Module.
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

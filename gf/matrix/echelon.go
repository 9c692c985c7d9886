// Package matrix does Gaussian elimination over a finite field.
package matrix

import "agdec/gf"

// Echelon is a basis in row echelon form, built one row at a time. Pivots are
// taken from the first Columns entries of a row; any further entries are carried
// along, and so can record how the row was combined.
type Echelon[E gf.Symbol] struct {
	Field   *gf.Field[E]
	Columns int
	// Rows[i] starts with a 1 at Pivots[i], where the later rows are zero.
	Rows   [][]E
	Pivots []int
}

// Eliminate subtracts from row the combination of the basis that clears the
// pivot columns. It reports whether that cleared all the Columns.
func (e *Echelon[E]) Eliminate(row []E, meter gf.Meter) bool {
	meter.Spend(int64(len(e.Rows) + e.Columns))
	for i := range e.Rows {
		e.clearPivot(row, i, meter)
	}
	return len(gf.Trim(row[:e.Columns])) == 0
}

func (e *Echelon[E]) clearPivot(row []E, i int, meter gf.Meter) {
	if pivot := e.Pivots[i]; row[pivot] != 0 {
		meter.Spend(e.Field.Cost(len(row) - pivot))
		e.Field.MulAdd(row[pivot:], e.Rows[i][pivot:], e.Field.Neg(row[pivot]))
	}
}

// Insert eliminates row in place and, if it is independent, keeps it.
func (e *Echelon[E]) Insert(row []E, meter gf.Meter) (independent bool) {
	if e.Eliminate(row, meter) {
		return false
	}
	pivot := 0
	for row[pivot] == 0 {
		pivot++
	}
	e.Field.Scale(row, row, e.Field.Inv(row[pivot]))
	e.Rows, e.Pivots = append(e.Rows, row), append(e.Pivots, pivot)
	return true
}

// Diagonalise clears each pivot column in the earlier rows too.
func (e *Echelon[E]) Diagonalise(meter gf.Meter) {
	for i, row := range e.Rows {
		meter.Spend(int64(len(e.Rows)))
		for later := i + 1; later < len(e.Rows); later++ {
			e.clearPivot(row, later, meter)
		}
	}
}

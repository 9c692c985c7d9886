package fft

import (
	"slices"

	"agdec/gf"
)

// Matrix is a matrix of polynomials. Rows[r][k·Columns+c] is the coefficient of x^k
// in row r and column c. A row may end anywhere: the rest is zero.
type Matrix[E gf.Symbol] struct {
	Columns int
	Rows    [][]E
}

// Terms returns the most coefficients in an entry.
func (a Matrix[E]) Terms() (most int) {
	for _, row := range a.Rows {
		most = max(most, len(row))
	}
	return (most + a.Columns - 1) / a.Columns
}

// part returns the terms from x^low to below x^high, divided by x^low.
func (a Matrix[E]) part(low, high int) Matrix[E] {
	rows := make([][]E, len(a.Rows))
	for r, row := range a.Rows {
		rows[r] = gf.Trim(row[min(len(row), low*a.Columns):min(len(row), high*a.Columns)])
	}
	return Matrix[E]{a.Columns, rows}
}

// withoutIdle drops the rows of b that are zero, and the columns of a that meet them.
func withoutIdle[E gf.Symbol](a, b Matrix[E]) (_, _ Matrix[E]) {
	var busy []int
	for i, row := range b.Rows {
		if len(row) > 0 {
			busy = append(busy, i)
		}
	}
	if len(busy) == 0 || 4*len(busy) > 3*len(b.Rows) {
		return a, b
	}
	narrow := Matrix[E]{len(busy), make([][]E, len(a.Rows))}
	for r, row := range a.Rows {
		narrow.Rows[r] = make([]E, ceilDiv(len(row), a.Columns)*len(busy))
		for k := range ceilDiv(len(row), a.Columns) {
			for c, i := range busy {
				if at := k*a.Columns + i; at < len(row) {
					narrow.Rows[r][k*len(busy)+c] = row[at]
				}
			}
		}
	}
	return narrow, Matrix[E]{b.Columns, slices.DeleteFunc(b.Rows, func(row []E) bool { return len(row) == 0 })}
}

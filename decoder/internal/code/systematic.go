package code

import (
	"slices"

	"agdec/decoder/internal/work"
	"agdec/gf"
	"agdec/gf/matrix"
)

// Systematic is the generator matrix that is the identity on the information
// set. It is immutable.
type Systematic[E gf.Symbol] struct {
	// Information lists the first k independent positions, and Redundancy the rest.
	Information, Redundancy []int
	// Parity has a row for each information symbol: its share in the redundancy.
	Parity []E
}

// NewSystematic eliminates the generator matrix or, at a high rate, the smaller
// parity-check matrix.
func NewSystematic[E gf.Symbol](c *Code[E], meter *work.Meter) *Systematic[E] {
	f, n, k := c.Field, c.N, len(c.Gamma)
	rank := min(k, n-k)
	meter.Expect(float64(rank)*float64(rank)*float64(f.Cost(n))/2, "finding the information set")
	meter.Reserve(int64(rank)*int64(n)*4, "the systematic form")
	// The last independent columns of the checks complement the first independent
	// columns of the generators, so the checks are eliminated backwards.
	dual := rank < k
	var rows [][]E
	if dual {
		rows = c.reversedChecks(meter)
	} else {
		rows = c.generators(meter)
	}
	span := matrix.Echelon[E]{Field: f, Columns: n}
	for _, row := range rows {
		span.Insert(row, meter)
	}
	span.Diagonalise(meter)
	rowAt := make([][]E, n) // by the position of its pivot
	for i, pivot := range span.Pivots {
		if dual {
			slices.Reverse(span.Rows[i])
			pivot = n - 1 - pivot
		}
		rowAt[pivot] = span.Rows[i]
	}
	s := &Systematic[E]{Parity: make([]E, 0, k*(n-k))}
	for position, row := range rowAt {
		if (row == nil) == dual {
			s.Information = append(s.Information, position)
		} else {
			s.Redundancy = append(s.Redundancy, position)
		}
	}
	for _, i := range s.Information {
		meter.Spend(int64(n-k) * 4)
		for _, j := range s.Redundancy {
			if dual {
				s.Parity = append(s.Parity, f.Neg(rowAt[j][i]))
			} else {
				s.Parity = append(s.Parity, rowAt[i][j])
			}
		}
	}
	return s
}

func (c *Code[E]) generators(meter *work.Meter) [][]E {
	var w Scratch[E]
	rows, unit := make([][]E, len(c.Gamma)), make([]E, len(c.Gamma))
	for i := range rows {
		rows[i], unit[i] = make([]E, c.N), 1
		c.Encode(rows[i], unit, &w, meter)
		unit[i] = 0
	}
	return rows
}

// reversedChecks returns rows that span the dual code, each back to front.
func (c *Code[E]) reversedChecks(meter *work.Meter) [][]E {
	if len(c.Gamma) == c.N {
		return nil
	}
	meter.Expect(float64(c.N)*c.TransformCost()/2, "finding the parity checks")
	meter.Reserve(int64(len(c.dependent.Rows))*int64(c.N)*2, "the systematic form")
	var w Scratch[E]
	rows, unit := make([][]E, len(c.outside)), make([]E, c.N)
	for j := range rows {
		rows[j] = make([]E, c.N)
	}
	for i := range unit {
		unit[i] = 1
		checks, _ := c.Analyse(unit, &w, meter)
		for j, check := range checks {
			rows[j][c.N-1-i] = check
		}
		unit[i] = 0
	}
	return rows
}

// Encode sets word to the codeword that has the message on the information set.
func (s *Systematic[E]) Encode(f *gf.Field[E], word, message []E, w *Scratch[E]) {
	w.word = gf.Zeroed(w.word, len(s.Redundancy))
	f.Combine(w.word, message, s.Parity, 0, len(s.Redundancy))
	for i, position := range s.Information {
		word[position] = message[i]
	}
	for j, position := range s.Redundancy {
		word[position] = w.word[j]
	}
}

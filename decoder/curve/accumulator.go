package curve

import (
	"slices"

	"agdec/decoder/internal/work"
	"agdec/gf"
)

// Accumulator sums sparse functions in time proportional to their terms.
type Accumulator[E gf.Symbol] struct {
	f       *gf.Field[E]
	dense   []E
	touched []int32
}

// NewAccumulator returns an empty sum of terms of order below limit.
func NewAccumulator[E gf.Symbol](f *gf.Field[E], limit int) *Accumulator[E] {
	return &Accumulator[E]{f: f, dense: make([]E, limit)}
}

// Add adds c times the terms, which descend, with their orders raised by shift.
// It drops those that fall below order 0.
func (s *Accumulator[E]) Add(terms []Term[E], shift int, c E, meter *work.Meter) {
	meter.Spend(int64(1+len(terms)) * 10)
	for _, t := range terms {
		order := t.Order + int32(shift)
		if order < 0 {
			break
		}
		if s.dense[order] == 0 {
			s.touched = append(s.touched, order)
		}
		s.dense[order] = s.f.Add(s.dense[order], s.f.Mul(c, t.Coefficient))
	}
}

// Take returns the sum, highest term first, and starts another.
func (s *Accumulator[E]) Take() []Term[E] {
	terms := make([]Term[E], 0, min(len(s.touched), len(s.dense)))
	take := func(order int32) {
		if s.dense[order] != 0 {
			terms = append(terms, Term[E]{order, s.dense[order]})
			s.dense[order] = 0
		}
	}
	if len(s.touched) > len(s.dense)/16 {
		for order := len(s.dense) - 1; order >= 0; order-- {
			take(int32(order))
		}
	} else {
		slices.Sort(s.touched)
		for i := len(s.touched) - 1; i >= 0; i-- {
			take(s.touched[i])
		}
	}
	s.touched = s.touched[:0]
	return terms
}

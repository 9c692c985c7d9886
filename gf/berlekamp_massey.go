package gf

// Recurrence is the state of the Berlekamp-Massey algorithm. It is a kernel because
// each step is a short vector operation that waits for the one before: fused, the
// whole run stays in registers.
type Recurrence[E Symbol] struct {
	// F is the shortest recurrence, and G the one before F last grew, or empty if it
	// never did. Both are monic, and listed from the leading coefficient down: each
	// gives Σ F[i]·sequence[j-i] = 0. They last until the next use.
	F, G []E

	memory []E
}

// recurrenceState says where a run left F and G in memory.
type recurrenceState struct {
	degree, step int // of F, and the step at which it last grew
	f, g         int
}

// Synthesise finds the shortest linear recurrence of the sequence. It reports false
// if the degree would pass the limit.
//
// A row holds the series F·sequence, whose next entry is the discrepancy, and then F
// itself. One row operation so updates both.
func (f *Field[E]) Synthesise(r *Recurrence[E], sequence []E, limit int, meter Meter) bool {
	s, done := f.synthesiseSIMD(r, sequence, limit)
	if !done {
		s = f.synthesiseGeneric(r, sequence, limit, meter)
	}
	if s.degree > limit {
		return false
	}
	if r.F, r.G = r.memory[s.f:][:s.degree+1], nil; s.degree > 0 {
		r.G = r.memory[s.g:][:s.step+2-s.degree]
	}
	return true
}

func (f *Field[E]) synthesiseGeneric(r *Recurrence[E], sequence []E, limit int, meter Meter) (s recurrenceState) {
	s.f = len(sequence) + limit
	width := s.f + limit + 1 + MaxPad
	r.memory = Zeroed(r.memory, 3*width)
	row, saved, spare := r.memory[:width], width, 2*width // saved is G's row, from its discrepancy on
	copy(row, sequence)
	row[s.f] = 1
	savedLength := 0
	for step := range sequence {
		if step%64 == 63 {
			meter.Spend(128 * f.Cost(width))
		}
		discrepancy := row[step]
		if discrepancy == 0 {
			continue
		}
		grows, length := 2*s.degree <= step, f.Pad(s.f+s.degree+1-step)
		if grows {
			if s.degree = step + 1 - s.degree; s.degree > limit {
				return s
			}
			copy(r.memory[spare:], row[step:step+length])
		}
		if savedLength > 0 {
			f.MulAdd(row[step:step+savedLength], r.memory[saved:], f.Neg(f.Div(discrepancy, r.memory[saved])))
		}
		if grows {
			saved, spare, savedLength, s.step = spare, saved, length, step
		}
	}
	s.g = saved + s.f - s.step
	return s
}

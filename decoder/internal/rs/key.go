package rs

import (
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// keyEquation is the basis f, g of the solutions of the key equation on r
// syndromes. f is monic and the least locator; g counts as of degree r+1 - deg f,
// its size, although its own degree is lower.
type keyEquation[E gf.Symbol] struct {
	f, g []E
	// gLeading is the discrepancy that g had when it was f, at the step gStep.
	gLeading E
	gStep    int

	memory []E
}

// solve is the Berlekamp-Massey algorithm with one kernel call a step: a row holds
// the series f·S, whose next entry is the discrepancy, followed by f itself from
// its leading term down. It gives up once deg f would pass the limit.
func (k *keyEquation[E]) solve(field *gf.Field[E], syndromes []E, limit int, meter *work.Meter) bool {
	r := len(syndromes)
	offset := r + limit // of f in its row
	width := offset + limit + 1 + gf.MaxPad
	k.memory = gf.Zeroed(k.memory, 3*width)
	row, saved, spare := k.memory[:width], k.memory[width:2*width], k.memory[2*width:]
	copy(row, syndromes)
	row[offset] = 1
	degree, savedLength := 0, 0 // saved is g's row, from its discrepancy on
	for step := range r {
		discrepancy := row[step]
		if discrepancy == 0 {
			continue
		}
		meter.Spend(2 * field.Cost(width))
		grows, length := 2*degree <= step, field.Pad(offset+degree+1-step)
		if grows {
			if degree = step + 1 - degree; degree > limit {
				return false
			}
			copy(spare, row[step:step+length])
		}
		if savedLength > 0 {
			field.MulAdd(row[step:step+savedLength], saved, field.Neg(field.Div(discrepancy, k.gLeading)))
		}
		if grows {
			saved, spare, savedLength = spare, saved, length
			k.gLeading, k.gStep = discrepancy, step
		}
	}
	k.f, k.g = reversed(k.f, row[offset:offset+degree+1]), k.g[:0]
	if savedLength > 0 {
		k.g = reversed(k.g, saved[offset-k.gStep:][:k.gStep+2-degree])
	}
	return true
}

func reversed[E gf.Symbol](buffer, x []E) []E {
	buffer = gf.Zeroed(buffer, len(x))
	for i, v := range x {
		buffer[len(x)-1-i] = v
	}
	return buffer
}

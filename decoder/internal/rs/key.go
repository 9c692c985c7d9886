package rs

import (
	"slices"

	"agdec/decoder/internal/work"
	"agdec/gf"
)

// keyEquation is the basis f, g of the solutions of the key equation on r
// syndromes. f is monic and the least locator; g counts as of degree r+1 - deg f,
// its size, although its own degree is lower.
type keyEquation[E gf.Symbol] struct {
	f, g       []E
	recurrence gf.Recurrence[E]
}

// solve gives up once deg f would pass the limit.
func (k *keyEquation[E]) solve(field *gf.Field[E], syndromes []E, limit int, meter *work.Meter) bool {
	if !field.Synthesise(&k.recurrence, syndromes, limit, meter) {
		return false
	}
	k.f, k.g = k.recurrence.F, k.recurrence.G
	slices.Reverse(k.f)
	slices.Reverse(k.g)
	return true
}

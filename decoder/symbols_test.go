package decoder

import (
	"slices"
	"testing"
)

func TestSymbolsConvertAndAreCheckedAtEveryLength(t *testing.T) {
	rng := seeded(1)
	for n := range 70 {
		symbols := randomSymbols(rng, n, 256)
		bytes := load[uint8](nil, symbols)
		same := func(b uint8, s uint16) bool { return uint16(b) == s }
		if !slices.EqualFunc(bytes, symbols, same) || !slices.Equal(load[uint16](nil, bytes), symbols) {
			t.Fatalf("%v became %v", symbols, bytes)
		}
		for i := range n {
			wide, narrow := make([]uint16, n), make([]uint8, n)
			wide[i], narrow[i] = 256, 16
			if firstOutside(wide, 256) != i || firstOutside(narrow, 16) != i || firstOutside(narrow, 17) != -1 {
				t.Fatalf("position %d of %d is missed", i, n)
			}
		}
	}
}

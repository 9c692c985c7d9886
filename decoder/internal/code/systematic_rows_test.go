package code_test

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"agdec/decoder/internal/code"
	"agdec/decoder/internal/code/codetest"
	"agdec/gf"
)

// Rows of bits have the same echelon form over GF(4), where they are not packed.
func TestEliminationOnBitsAgreesWithThatOnSymbols(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	two, _ := gf.New[uint8](2, 0)
	four, _ := gf.New[uint8](4, 0)
	for range 60 {
		rows, n, sparsity := make([][]uint8, rng.IntN(200)), 1+rng.IntN(300), 2+rng.IntN(3)*40
		for i := range rows {
			rows[i] = make([]uint8, n)
			for j := range n {
				if rng.IntN(sparsity) == 0 {
					rows[i][j] = 1
				}
			}
			if i > 0 && rng.IntN(4) == 0 {
				rows[i] = rows[rng.IntN(i)]
			}
		}
		each := func(add func(row []uint8)) {
			for _, row := range rows {
				add(row)
			}
		}
		got, want := code.SystematicByChecks(two, len(rows), n, each, codetest.Meter()), code.SystematicByChecks(four, len(rows), n, each, codetest.Meter())
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("%d rows of %d bits have the information set %v, want %v", len(rows), n, got.Information, want.Information)
		}
	}
}

package poly

import (
	"math/rand/v2"
	"slices"
	"testing"

	"agdec/gf"
)

type unmetered struct{}

func (unmetered) Spend(int64) {}

func forFields(t *testing.T, test func(f *gf.Field[uint16], random func(n int) []uint16, rng *rand.Rand)) {
	for _, q := range []int{2, 9, 257, 729, 1024, 2048} {
		f, err := gf.New[uint16](q, 0)
		if err != nil {
			t.Fatal(err)
		}
		rng := rand.New(rand.NewPCG(uint64(q), 0))
		test(f, func(n int) []uint16 {
			x := make([]uint16, n)
			for i := range x {
				x[i] = uint16(rng.IntN(q))
			}
			return x
		}, rng)
	}
}

func TestRootsMatchTrialOfEveryElement(t *testing.T) {
	forFields(t, func(f *gf.Field[uint16], random func(int) []uint16, rng *rand.Rand) {
		for range 40 {
			planted := random(rng.IntN(6))
			p := FromRoots(f, nil, append(planted, planted[:len(planted)/2]...), unmetered{})
			p = Mul(f, nil, p, append(random(rng.IntN(5)), 1), unmetered{})
			var want []uint16
			for x := range f.Size() {
				if At(f, p, uint16(x)) == 0 {
					want = append(want, uint16(x))
				}
			}
			if got := AppendRoots(f, nil, p, unmetered{}); !slices.Equal(got, want) || len(planted) > 0 && len(want) == 0 {
				t.Fatalf("GF(%d): the roots of %v are %v, not %v", f.Size(), p, want, got)
			}
		}
	})
}

func TestInterpolationUndoesEvaluation(t *testing.T) {
	forFields(t, func(f *gf.Field[uint16], random func(int) []uint16, rng *rand.Rand) {
		for _, n := range []int{1, f.Size()/2 + 1, f.Size()} {
			nodes := make([]uint16, n)
			for i, x := range rng.Perm(f.Size())[:n] {
				nodes[i] = uint16(x)
			}
			p, values, sums, got := random(n), make([]uint16, n), make([]uint16, n), make([]uint16, n)
			NewEvaluator(f, nodes, n).Evaluate(values, p, 0, unmetered{})
			if i := rng.IntN(n); values[i] != At(f, p, nodes[i]) {
				t.Fatalf("GF(%d): wrong value at node %d of %d", f.Size(), i, n)
			}
			vanishing, weights := Lagrange(f, nodes, unmetered{})
			NewPowerSums(f, nodes, weights, n).Compute(sums, values, make([]uint16, n), 0, unmetered{})
			if Numerator(f, got, vanishing, sums, unmetered{}); !slices.Equal(got, p) {
				t.Fatalf("GF(%d): interpolation on %d nodes is wrong", f.Size(), n)
			}
		}
	})
}

func TestModuleOfRankOneFindsTheGCD(t *testing.T) {
	forFields(t, func(f *gf.Field[uint16], random func(int) []uint16, rng *rand.Rand) {
		common := append(random(70), 1)
		var m Module[uint16]
		m.Reset(1)
		for _, cofactor := range [][]uint16{{0, 0, 0, 1}, FromRoots(f, nil, []uint16{1, 1}, unmetered{})} {
			p := Mul(f, nil, common, cofactor, unmetered{})
			row := gf.NewRow(make([]uint16, gf.RowSize(len(p))), len(p))
			copy(row.Entries(), p)
			m.Insert(f, row, unmetered{})
		}
		got := m.Rows[0].Entries()
		if f.Scale(got, got, f.Inv(got[len(got)-1])); !slices.Equal(got, common) {
			t.Fatalf("GF(%d): got %v, want %v", f.Size(), got, common)
		}
	})
}

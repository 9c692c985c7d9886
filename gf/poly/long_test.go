package poly

import (
	"math/rand/v2"
	"slices"
	"testing"

	"agdec/gf"
)

// forLengths runs a test on both sides of every crossover.
func forLengths(t *testing.T, test func(f *gf.Field[uint16], n int, random func(n int) []uint16, rng *rand.Rand)) {
	for _, q := range []int{1024, 1031, 1369, 2187, 65521, 65536} {
		f, err := gf.New[uint16](q, 0)
		if err != nil {
			t.Fatal(err)
		}
		rng := rand.New(rand.NewPCG(uint64(q), 1))
		for _, n := range []int{20, 150, fewRoots + 1, min(q, 3000)} {
			test(f, n, func(n int) []uint16 {
				x := make([]uint16, n)
				for i := range x {
					x[i] = uint16(rng.IntN(q))
				}
				return x
			}, rng)
		}
	}
}

func distinctNodes(q, n int, rng *rand.Rand) (nodes []uint16) {
	for _, x := range rng.Perm(q)[:n] {
		nodes = append(nodes, uint16(x))
	}
	return nodes
}

func TestLongProductsDivideBack(t *testing.T) {
	forLengths(t, func(f *gf.Field[uint16], n int, random func(int) []uint16, _ *rand.Rand) {
		a, b := random(n), append(random(n/2), 1)
		quotient, remainder := Divide(f, Mul(f, nil, a, b, unmetered{}), b)
		if !slices.Equal(quotient, a) || len(remainder) > 0 {
			t.Fatalf("q=%d, n=%d: the product is wrong", f.Size(), n)
		}
	})
}

func TestLongEvaluationMatchesHorner(t *testing.T) {
	forLengths(t, func(f *gf.Field[uint16], n int, random func(int) []uint16, rng *rand.Rand) {
		nodes, first := append(distinctNodes(f.Size(), n, rng), 0), rng.IntN(10)
		p, values := random(2*n), random(f.Pad(n+1-first))
		NewEvaluator(f, nodes, len(p)).Evaluate(values, p, first, unmetered{})
		for _, i := range append(rng.Perm(n - first)[:10], n-first) {
			if values[i] != At(f, p, nodes[first+i]) {
				t.Fatalf("q=%d, n=%d: the value at %d is wrong", f.Size(), n, nodes[first+i])
			}
		}
	})
}

func TestLongInterpolationUndoesEvaluation(t *testing.T) {
	forLengths(t, func(f *gf.Field[uint16], n int, random func(int) []uint16, rng *rand.Rand) {
		nodes, p := distinctNodes(f.Size(), n, rng), random(n)
		values, sums, got := make([]uint16, n), make([]uint16, n), make([]uint16, n)
		NewEvaluator(f, nodes, n).Evaluate(values, p, 0, unmetered{})
		vanishing, weights := Lagrange(f, nodes, unmetered{})
		NewPowerSums(f, nodes, weights, n).Compute(sums, values, make([]uint16, n), 0, unmetered{})
		if Numerator(f, got, vanishing, sums, unmetered{}); !slices.Equal(got, p) {
			t.Fatalf("q=%d, n=%d: the interpolant is wrong", f.Size(), n)
		}
	})
}

func TestLongDivisionByABasisMatchesTheSteps(t *testing.T) {
	forLengths(t, func(f *gf.Field[uint16], n int, random func(int) []uint16, rng *rand.Rand) {
		rank := 1 + rng.IntN(5)
		basis := make([][]uint16, rank)
		for j := range basis {
			basis[j] = append(random((n/2+rng.IntN(n/2))/rank*rank+j), uint16(1+rng.IntN(f.Size()-1)))
		}
		v := random(3 * n)
		want, got := slices.Clone(v), slices.Clone(v)
		reduceBySteps(f, want, basis, unmetered{})
		for order, c := range DivideByBasis(f, got, basis, unmetered{}) {
			if row := basis[order%rank]; c != 0 {
				f.MulAdd(v[order+1-len(row):order+1], row, f.Neg(c))
			}
		}
		if !slices.Equal(got, want) || !slices.Equal(v, want) {
			t.Fatalf("q=%d, n=%d: the division is wrong", f.Size(), n)
		}
	})
}

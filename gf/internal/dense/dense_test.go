package dense

import (
	"math/rand/v2"
	"slices"
	"testing"

	"agdec/gf"
)

func newMultiplier[E gf.Symbol](t testing.TB, q, modulus int) *Multiplier[E] {
	f, err := gf.New[E](q, modulus)
	if err != nil {
		t.Fatal(err)
	}
	return New(f)
}

// randomMatrix ends with its last entry. If alike, its entries are the same, which makes
// the sums in the kernels as large as they get.
func randomMatrix[E gf.Symbol](rng *rand.Rand, q, rows, columns int, alike bool) Matrix[E] {
	stride := columns + rng.IntN(3)
	m := Matrix[E]{make([]E, (rows-1)*stride+columns), stride}
	for i := range m.entries {
		if m.entries[i] = E(rng.IntN(q)); alike {
			m.entries[i] = m.entries[0]
		}
	}
	return m
}

func check[E gf.Symbol](t *testing.T, q, modulus int) {
	m, rng := newMultiplier[E](t, q, modulus), rand.New(rand.NewPCG(uint64(q), 0))
	for trial := range 40 {
		s := Size{1 + rng.IntN(10), 1 + rng.IntN(1+4*trial), 1 + rng.IntN(250)}
		a, b := randomMatrix[E](rng, q, s.Rows, s.Inner, trial%4 == 3), randomMatrix[E](rng, q, s.Inner, s.Columns, false)
		c := randomMatrix[E](rng, q, s.Rows, s.Columns, false)
		if trial%4 == 3 {
			for k := range s.Inner {
				copy(b.from(k, 0).entries[:s.Columns], b.entries)
				b.from(k, 0).entries[0] = E(q - 1)
			}
		}
		want := slices.Clone(c.entries)
		for r := range s.Rows {
			for column := range s.Columns {
				var sum E
				for k := range s.Inner {
					sum = m.f.Add(sum, m.f.Mul(a.entries[r*a.stride+k], b.entries[k*b.stride+column]))
				}
				want[r*c.stride+column] = sum
			}
		}
		if m.Multiply(c, a, b, s); !slices.Equal(c.entries, want) {
			t.Fatalf("q=%d: the product of size %v is wrong", q, s)
		}
	}
}

func TestProductsMatchScalarArithmetic(t *testing.T) {
	check[uint8](t, 243, 0)
	check[uint8](t, 256, 0)
	check[uint16](t, 729, 729+3+2) // x^6 + x + 2
	for _, q := range []int{243, 289, 361, 512, 529, 729, 841, 961, 1024, 1369, 1681, 2048, 3721, 4096, 8192, 10201} {
		check[uint16](t, q, 0)
	}
}

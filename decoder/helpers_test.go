package decoder

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"agdec/gf"
)

func newCode(t testing.TB, description string) *Code {
	t.Helper()
	c, err := New(description, Options{})
	if err != nil {
		t.Fatalf("%s: %v", description, err)
	}
	return c
}

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 2012)) }

func atEveryLevel(t *testing.T, test func(t *testing.T)) {
	for _, level := range gf.Levels() {
		t.Setenv("AGDEC_CPU", level)
		t.Run(level, test)
	}
}

func randomSymbols(rng *rand.Rand, n, q int) []uint16 {
	symbols := make([]uint16, n)
	for i := range symbols {
		symbols[i] = uint16(rng.IntN(q))
	}
	return symbols
}

func encode(t testing.TB, c *Code, message []uint16) []uint16 {
	t.Helper()
	word := make([]uint16, c.N())
	if err := c.Encode(word, message, Options{}); err != nil {
		t.Fatal(err)
	}
	return word
}

func randomCodeword(t testing.TB, rng *rand.Rand, c *Code) []uint16 {
	return encode(t, c, randomSymbols(rng, c.K(), c.Q()))
}

// damage changes exactly so many symbols, and erases and scrambles others.
func damage[S gf.Symbol](rng *rand.Rand, codeword []S, q, errors, erasures int) (word []S, erased []int) {
	word, order := slices.Clone(codeword), rng.Perm(len(codeword))
	for _, i := range order[:errors] {
		word[i] = S((int(word[i]) + 1 + rng.IntN(q-1)) % q)
	}
	for _, i := range order[errors:][:erasures] {
		word[i] = S(rng.IntN(q))
	}
	return word, order[errors:][:erasures]
}

// blend takes its symbols from several codewords in turn, so as to lie near them all.
func blend(rng *rand.Rand, codewords ...[]uint16) []uint16 {
	word := make([]uint16, len(codewords[0]))
	for turn, i := range rng.Perm(len(word)) {
		word[i] = codewords[turn%len(codewords)][i]
	}
	return word
}

func distance(a, b []uint16, erasures []int) (d int) {
	for i := range a {
		if a[i] != b[i] && !slices.Contains(erasures, i) {
			d++
		}
	}
	return d
}

// allCodewords spans the generator matrix by plain field arithmetic.
func allCodewords(t testing.TB, c *Code) [][]uint16 {
	f, generators := fieldOf(c), must(c.GeneratorMatrix(Options{}))
	words := [][]uint16{make([]uint16, c.N())}
	for row := range c.K() {
		for _, word := range words {
			for scalar := 1; scalar < c.Q(); scalar++ {
				sum := make([]uint16, c.N())
				for i := range sum {
					sum[i] = f.Add(word[i], f.Mul(uint16(scalar), generators[row*c.N()+i]))
				}
				words = append(words, sum)
			}
		}
	}
	return words
}

func fieldOf(c *Code) *gf.Field[uint16] {
	if modulus := c.Modulus(); modulus < 2*c.Q() {
		return must(gf.New[uint16](c.Q(), modulus))
	}
	return must(gf.New[uint16](c.Q(), 0)) // a subfield
}

// within is the exhaustive search, in the order of a list.
func within(codewords [][]uint16, word []uint16, radius int, erasures []int) (list [][]uint16) {
	for _, codeword := range codewords {
		if distance(codeword, word, erasures) <= radius {
			list = append(list, codeword)
		}
	}
	slices.SortFunc(list, func(a, b []uint16) int {
		if d := distance(a, word, erasures) - distance(b, word, erasures); d != 0 {
			return d
		}
		return slices.Compare(a, b)
	})
	return list
}

func codewordsOf(list *List) (codewords [][]uint16) {
	for _, found := range list.Candidates {
		codewords = append(codewords, found.Codeword)
	}
	return codewords
}

// checkList compares a decoder's list with the right one, and each candidate with itself.
func checkList(t testing.TB, c *Code, word []uint16, radius int, erasures []int, o Options, want [][]uint16) {
	t.Helper()
	where := fmt.Sprintf("%s, %v, radius %d, word %v, erasures %v", c.Description(), o.Method, radius, word, erasures)
	list, err := c.ListDecode(word, radius, erasures, o)
	if err != nil {
		t.Fatalf("%s: %v", where, err)
	}
	if got := codewordsOf(list); !slices.EqualFunc(got, want, slices.Equal) {
		t.Fatalf("%s: %d codewords, want %d", where, len(got), len(want))
	}
	for _, found := range list.Candidates {
		if !slices.Equal(encode(t, c, found.Message), found.Codeword) ||
			found.Distance != distance(found.Codeword, word, erasures) || len(found.ErrorPositions) != found.Distance {
			t.Fatalf("%s: inconsistent candidate %v", where, found)
		}
	}
}

func wantError(t testing.TB, err, kind error, text string) {
	t.Helper()
	if !errors.Is(err, kind) || !strings.Contains(err.Error(), text) {
		t.Errorf("got %v, want an error of the kind %q with %q", err, kind, text)
	}
}

func joined(numbers []int) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ",")
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

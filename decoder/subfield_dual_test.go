package decoder

import (
	"fmt"
	"slices"
	"testing"
)

// checkMembers compares IsCodeword with the list of codewords, on every word of a short code.
func checkMembers(t *testing.T, c *Code) {
	t.Helper()
	space := newCode(t, fmt.Sprintf("bch q=%d m=4 t=0 n=%d", c.Q(), c.N()))
	members := slices.DeleteFunc(allCodewords(t, space), func(word []uint16) bool { return !must(c.IsCodeword(word, Options{})) })
	all := allCodewords(t, c)
	slices.SortFunc(all, slices.Compare)
	if slices.SortFunc(members, slices.Compare); !slices.EqualFunc(members, all, slices.Equal) {
		t.Errorf("%s has %d codewords, but %d words pass for one", c.Description(), len(all), len(members))
	}
}

func TestNoOtherWordOfTheMotherIsACodeword(t *testing.T) {
	for _, description := range []string{
		"bch q=2 m=4 t=2 n=10 puncture=3", "bch q=3 m=2 t=2 n=6 puncture=2 order=ascending",
		"bch q=2 m=4 t=1 n=11 dual=true", `goppa q=2 m=4 polynomial="x + 9" points=0..8 dual=true`,
	} {
		checkMembers(t, newCode(t, description))
	}
}

func TestDualsOfBCHAndGoppaCodes(t *testing.T) {
	rng := seeded(1)
	for _, description := range []string{
		"bch q=2 m=5 t=2", "bch q=2 m=5 k=6", "bch q=2 n=23 t=2 packed=true", "bch q=3 m=3 t=2 fcr=0 order=ascending",
		"bch q=2 m=5 t=1 n=24 puncture=2 fill=between", "bch q=4 m=2 t=2", "bch q=8 m=1 t=2", "bch q=2 m=9 t=1 n=400",
		`goppa q=2 m=4 polynomial="x^2 + x + 8"`, `goppa q=3 m=2 polynomial="x^2 + 3"`, `goppa q=7 m=1 polynomial="x^3 + 2"`,
	} {
		c, dual := newCode(t, description), newCode(t, description+" dual=true")
		checkOrthogonal(t, c, must(dual.GeneratorMatrix(Options{})))
		checkEchelonForm(t, dual)
		checkDecoders(t, rng, dual)
	}
	for description, want := range map[string][3]int{
		"bch q=2 m=6 t=1 dual=true": {63, 6, 32}, "bch q=2 m=5 t=2 dual=true": {31, 10, 8},
	} {
		if c := newCode(t, description); [3]int{c.N(), c.K(), c.OrderBound()} != want {
			t.Errorf("%s is [%d,%d,%d], want %v", description, c.N(), c.K(), c.OrderBound(), want)
		}
	}
}

func TestSubfieldSubcodesOfSuchDuals(t *testing.T) {
	for _, description := range []string{"bch q=4 m=2 t=2", "bch q=16 m=1 t=6", `goppa q=4 m=2 polynomial="x^6 + x + 2"`, `goppa q=8 m=1 polynomial="x^7 + 2"`} {
		primal, c := newCode(t, description), newCode(t, description+" dual=true subfield=2")
		checkSubcode(t, c, fieldOf(newCode(t, fmt.Sprintf("line q=%d u=0", primal.Q()))), must(primal.GeneratorMatrix(Options{})))
		checkDecoders(t, seeded(2), c)
	}
}

// The fast decoder of packed bits knows only the mother, in which this frame is clean.
func TestPackedFramesOfADual(t *testing.T) {
	c := newCode(t, `goppa q=2 m=4 polynomial="x^2 + x + 8" dual=true packed=true`)
	for range 2 {
		_, err := c.DecodeFrame([]byte{0, 1}, 1, nil, Unique, nil, Options{})
		wantError(t, err, ErrUndecodable, "too many errors")
	}
}

package decoder

import (
	"slices"
	"testing"
)

func TestIdentifyFindsTheConventions(t *testing.T) {
	for _, test := range []struct {
		description        string
		interleave, frames int
	}{
		{"ccsds", 1, 1}, {"ccsds", 5, 3}, {"ccsds e=8", 2, 4}, {"ccsds basis=conventional k=40", 2, 4}, {"dvb", 1, 6},
		{"rs q=256 n=120 k=110 fcr=0", 12, 3}, {"rs q=256 n=156 k=132 fcr=0 order=ascending", 2, 3},
		{"rs q=256 n=15 k=13 fcr=0", 1, 6}, {"rs q=256 n=80 k=60 modulus=0x11b fcr=200 prim=7", 3, 3},
		{"rs q=256 n=51 k=41 modulus=0x12d fcr=2 prim=5", 1, 3}, {"rs q=64 k=12 modulus=0x43 fcr=3 order=ascending", 1, 3},
		{"rs q=16 k=9", 4, 3}, {"rs q=27 k=20 modulus=46", 1, 6}, {"rs q=251 n=30 k=22", 1, 3},
	} {
		c, rng := newCode(t, test.description), seeded(3)
		var frames [][]byte
		for i := range test.frames {
			_, frame := randomFrame(t, rng, c, c.K()*test.interleave, test.interleave)
			if i%3 == 2 {
				frame, _ = damage(rng, frame, c.Q(), 3, 0)
			}
			frames = append(frames, frame)
		}
		guesses := must(Identify(frames, c.Q(), Options{}))
		if len(guesses) != 2 || guesses[0].Description != c.Description() || guesses[0].Interleave != test.interleave {
			t.Errorf("%s at depth %d: %v", c.Description(), test.interleave, guesses)
			continue
		}
		if _, err := newCode(t, guesses[1].Description).DecodeFrame(frames[0], test.interleave, nil, 0, nil, Options{}); err != nil {
			t.Errorf("the other reading of %s, %s: %v", c.Description(), guesses[1].Description, err)
		}
	}
}

func TestIdentifyReadsTheOrderFromTheData(t *testing.T) {
	c := newCode(t, "rs q=256 k=239 fcr=77 order=ascending")
	var frames [][]byte
	for _, text := range []string{"the first of three frames of plain text", "a second, with eee and ttt in it", "and here is the last one, the third, at rest"} {
		frame := make([]byte, len(text)+16)
		if err := c.EncodeFrame(frame, []byte(text), 1, Options{Randomized: true}); err != nil {
			t.Fatal(err)
		}
		frames = append(frames, frame)
	}
	if guesses := must(Identify(frames, 256, Options{Randomized: true})); len(guesses) == 0 || guesses[0].Description != c.Description() {
		t.Error(guesses)
	}
}

// Every third symbol of a word of low rate makes a codeword too, and fewer of those have errors.
func TestIdentifyPrefersTheWholeWord(t *testing.T) {
	c, rng := newCode(t, "rs q=256 k=9"), seeded(1)
	frames := make([][]byte, 8)
	for i := range frames {
		for _, symbol := range randomCodeword(t, rng, c) {
			frames[i] = append(frames[i], byte(symbol))
		}
		if i < 3 {
			frames[i][i] ^= 1
		}
	}
	if guesses := must(Identify(frames, 256, Options{})); len(guesses) == 0 || guesses[0].Description != c.Description() {
		t.Error(guesses)
	}
}

func TestIdentifyWideSymbols(t *testing.T) {
	c, rng := newCode(t, "rs q=512 n=40 k=32 modulus=0x221"), seeded(1)
	frames := [][]uint16{randomCodeword(t, rng, c), randomCodeword(t, rng, c)}
	if guesses := must(Identify(frames, 512, Options{})); len(guesses) == 0 || guesses[0].Description != c.Description() {
		t.Error(guesses)
	}
}

func TestIdentifyNeedsEvidence(t *testing.T) {
	rng := seeded(1)
	for trial := range 60 {
		q, length := []int{256, 16, 16, 8, 7}[trial%5], 12*(1+rng.IntN(20))
		frames := make([][]uint16, 1+rng.IntN(8))
		for i := range frames {
			frames[i] = randomSymbols(rng, length, q)
		}
		frames = append(frames, frames[0], frames[0], make([]uint16, length))
		if guesses := must(Identify(frames, q, Options{})); len(guesses) > 0 {
			t.Errorf("q=%d: %v from noise", q, guesses)
		}
	}
	idle := make([]byte, 255)
	for i := range idle {
		idle[i] = 0x55
	}
	if guesses := must(Identify([][]byte{idle, slices.Clone(idle)}, 256, Options{})); len(guesses) > 0 {
		t.Errorf("%v from constant frames", guesses)
	}
	_, err := Identify([][]byte{{1, 2, 16}}, 16, Options{})
	wantError(t, err, ErrInvalid, "frame 0 has the symbol 16")
	_, err = Identify([][]byte{}, 16, Options{})
	wantError(t, err, ErrInvalid, "no frames")
	_, err = Identify([][]uint16{randomSymbols(rng, 5000, 65536)}, 65536, Options{WorkLimit: 1e8})
	wantError(t, err, ErrLimit, "work limit")
}

package decoder

import (
	"bytes"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

// withBursts returns the frame with bursts of random bits, of about 20 bits each.
func withBursts(rng *rand.Rand, frame []byte, bursts int) []byte {
	frame = bytes.Clone(frame)
	for range bursts {
		first := rng.IntN(8 * len(frame))
		for i := first; i < min(first+6+int(14*rng.ExpFloat64()), 8*len(frame)) || i == first; i++ {
			frame[i/8] ^= truth(i == first || rng.IntN(2) == 0) << (7 - i%8)
		}
	}
	return frame
}

func TestNeighboursMendBursts(t *testing.T) {
	const frames = 60
	c, rng := newCode(t, "ccsds"), seeded(1)
	var plain, mended, soft int
	for range frames {
		_, sent := randomFrame(t, rng, c, 5*223, 5)
		received := withBursts(rng, sent, 38)
		count := func(total *int, decode func(frame []byte) (int, error)) {
			frame := bytes.Clone(received)
			if _, err := decode(frame); err == nil && bytes.Equal(frame, sent) {
				*total++
			} else if err == nil || !bytes.Equal(frame, received) {
				t.Fatalf("a wrong frame, or a failure that changed it: %v", err)
			}
		}
		count(&plain, func(frame []byte) (int, error) { return c.DecodeFrame(frame, 5, nil, Unique, nil, Options{}) })
		count(&mended, func(frame []byte) (int, error) {
			return c.DecodeFrame(frame, 5, nil, Unique, nil, Options{Bursts: true})
		})
		count(&soft, func(frame []byte) (int, error) { // these soft bits say nothing of the errors
			return SoftDecodeFrame(c, frame, modulate(rng, received, 0.1), 5, nil, Options{Effort: 0.05})
		})
	}
	if plain > frames/2 || mended < frames*4/5 || soft < frames*3/4 {
		t.Errorf("of %d frames, %d decode plainly, %d with bursts and %d from soft bits", frames, plain, mended, soft)
	}
}

// Each burst covers the codewords 0, 1 and 2, and the last two have errors of their own.
func TestBurstsStartFromListDecodingAndKeepErasures(t *testing.T) {
	c, rng := newCode(t, "ccsds"), seeded(1)
	_, sent := randomFrame(t, rng, c, 300, 3)
	frame, erased := bytes.Clone(sent), []int{3*120 + 2, 3*121 + 2, 3*122 + 2, 3*123 + 2}
	for i := range 19 {
		for j := int(truth(i >= 17)); j < 3; j++ {
			frame[18*i+j] ^= 0xa5
		}
	}
	for _, i := range erased {
		frame[i]++
	}
	failed := make([]bool, 3)
	if must(c.DecodePartialFrame(frame, 3, erased, Unique, nil, failed, Options{})); slices.Contains(failed, false) {
		t.Fatalf("the plain decoder has %v", failed)
	}
	if changed := must(c.DecodeFrame(frame, 3, erased, Unique, nil, Options{Bursts: true})); changed != 59 || !bytes.Equal(frame, sent) {
		t.Errorf("%d bytes changed", changed)
	}
}

// The second codeword is noise, and its neighbours point at 8 symbols. With 8 parity
// symbols, erasing those would give a codeword every time. The bound allows 0.03 here.
func TestBurstsDoNotMakeCodewordsOfNoise(t *testing.T) {
	c, rng := newCode(t, "rs q=256 n=60 k=52"), seeded(1)
	plain, failed := make([]bool, 3), make([]bool, 3)
	for range 1500 {
		frame := make([]byte, 180)
		for i := range 60 {
			frame[3*i+1] = byte(rng.IntN(256))
		}
		for turn, i := range rng.Perm(60)[:8] {
			frame[3*i+turn%2*2] = 0xff
		}
		must(c.DecodePartialFrame(bytes.Clone(frame), 3, nil, Unique, nil, plain, Options{}))
		if must(c.DecodePartialFrame(frame, 3, nil, Unique, nil, failed, Options{Bursts: true, Effort: 0.05})); !slices.Equal(failed, plain) {
			t.Fatalf("with bursts %v, and without %v", failed, plain)
		}
	}
}

func TestOddFramesGiveOnlyCodewords(t *testing.T) {
	decoded := 0
	for seed := range 120 {
		rng := seeded(seed)
		c := newCode(t, []string{"rs q=16 k=5", "rs q=31 k=9", "hermitian q=16 k=40", "bch q=2 m=6 n=63 t=5", "ccsds k=9", "rs q=4 k=3"}[seed%6])
		depth, o := 2+rng.IntN(5), Options{Bursts: true, Effort: 0.01, Method: []Method{Auto, OSD, Chase}[rng.IntN(3)]}
		frame, failed := make([]byte, depth*c.N()), make([]bool, depth)
		for range rng.IntN(c.OrderBound()) {
			for i := rng.IntN(len(frame)); i < len(frame) && rng.IntN(6) > 0; i++ {
				frame[i] = byte(rng.IntN(c.Q()))
			}
		}
		if width := bits.TrailingZeros(uint(c.Q())); width > 0 && seed%5 > 1 {
			var values []float64
			for i, v := range modulate(rng, frame, 0) {
				if i%8 >= 8-width {
					values = append(values, []float64{v, v, v * 1e-300, v * math.Inf(1), 0, v * rng.Float64()}[rng.IntN(1+seed/6%6)])
				}
			}
			must(SoftDecodePartialFrame(c, frame, values, depth, nil, failed, o))
		} else {
			o.Method = Auto
			must(c.DecodePartialFrame(frame, depth, rng.Perm(len(frame))[:rng.IntN(len(frame))/2], Unique, nil, failed, o))
		}
		for j := range failed {
			word := make([]uint16, c.N())
			for i := range word {
				word[i] = uint16(frame[i*depth+j])
			}
			if decoded += int(truth(!failed[j])); !failed[j] && !must(c.IsCodeword(word, Options{})) {
				t.Fatalf("seed %d: word %d is no codeword", seed, j)
			}
		}
	}
	if decoded < 100 {
		t.Errorf("only %d codewords", decoded)
	}
}

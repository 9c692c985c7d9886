package decoder

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"testing"
)

// byDivision encodes as the manual says: the data times a power of x, less its remainder by
// the generator, highest degree first.
func byDivision(c *Code, message []uint16, fcr, punctured int, between, ascending bool) []uint16 {
	f, roots := fieldOf(c), c.N()-c.K()+punctured
	generator := []uint16{1}
	for j := range roots {
		root := f.Pow(f.Generator(), fcr+j)
		generator = append(generator, 0)
		for i := len(generator) - 1; i > 0; i-- {
			generator[i] = f.Sub(generator[i], f.Mul(root, generator[i-1]))
		}
	}
	data, length := slices.Clone(message), c.K()+roots
	if ascending {
		slices.Reverse(data)
	}
	if between {
		length = c.Q() - 1
	}
	rest := append(slices.Clone(data), make([]uint16, length-len(data))...)
	for i := range length - roots {
		lead := rest[i]
		for j, g := range generator {
			rest[i+j] = f.Sub(rest[i+j], f.Mul(lead, g))
		}
	}
	for _, r := range rest[length-roots : length-punctured] {
		data = append(data, f.Neg(r))
	}
	if ascending {
		slices.Reverse(data)
	}
	return data
}

// checkSystematic checks that the generators encode the unit messages, stand on the
// information set as the identity, and are orthogonal to the checks.
func checkSystematic(t *testing.T, c *Code) {
	t.Helper()
	f, n := fieldOf(c), c.N()
	generators, checks := must(c.GeneratorMatrix(Options{})), must(c.ParityCheckMatrix(Options{}))
	for i, position := range must(c.InformationSet(Options{})) {
		unit, row := make([]uint16, c.K()), generators[i*n:][:n]
		unit[i] = 1
		if !slices.Equal(encode(t, c, unit), row) || row[position] != 1 || !must(c.IsCodeword(row, Options{})) {
			t.Fatalf("%s: generator %d is %v", c.Description(), i, row)
		}
		for j := range n - c.K() {
			if f.Dot(row, checks[j*n:]) != 0 {
				t.Fatalf("%s: generator %d fails check %d", c.Description(), i, j)
			}
		}
	}
}

func TestLayoutsAgainstDivisionAndSearch(t *testing.T) {
	for seed := range 120 {
		rng := seeded(seed)
		q, k, punctured, fcr := []int{8, 9, 11, 16}[seed%4], 1+rng.IntN(3), rng.IntN(3), rng.IntN(5)
		n, between, ascending := k+1+rng.IntN(q-k-punctured-1), rng.IntN(2) == 1, rng.IntN(2) == 1
		layout := fmt.Sprintf("fcr=%d puncture=%d fill=%s order=%s", fcr, punctured,
			map[bool]string{false: "before", true: "between"}[between], map[bool]string{false: "descending", true: "ascending"}[ascending])
		c := newCode(t, fmt.Sprintf("rs q=%d n=%d k=%d %s", q, n, k, layout))
		message := randomSymbols(rng, k, q)
		sent := encode(t, newCode(t, c.Description()), message)
		if want := byDivision(c, message, fcr, punctured, between, ascending); !slices.Equal(sent, want) {
			t.Fatalf("%s: %v, want %v", c.Description(), sent, want)
		}
		checkSystematic(t, c)
		all := allCodewords(t, c)
		word, erasures := damage(rng, blend(rng, sent, randomCodeword(t, rng, c)), q, 0, rng.IntN(2))
		for _, method := range []Method{Auto, Voting} {
			radius := (n-k-len(erasures))/2 + 1
			checkList(t, c, word, radius, erasures, Options{Method: method}, within(all, word, radius, erasures))
		}

		// A short frame of a longer code is a word of this one.
		longer, frame := newCode(t, fmt.Sprintf("rs q=%d k=%d %s", q, q-1-punctured-n+k, layout)), make([]byte, n)
		if err := longer.EncodeFrame(frame, load[byte](nil, message), 1, Options{}); err != nil || !slices.Equal(load[uint16](nil, frame), sent) {
			t.Fatalf("%s: the short frame is %v, %v", longer.Description(), frame, err)
		}
		noisy, erasures := damage(rng, frame, q, (n-k-1)/2, 1)
		data := make([]byte, k)
		must(longer.DecodeFrame(noisy, 1, erasures, Unique, nil, Options{}))
		if err := longer.FrameData(data, noisy, 1, Options{}); err != nil || !slices.Equal(load[uint16](nil, data), message) {
			t.Fatalf("%s: the short frame gives %v, %v", longer.Description(), data, err)
		}

		dual := newCode(t, c.Description()+" dual=true")
		checkSystematic(t, dual)
		if dual.K() != n-k || fieldOf(c).Dot(sent, randomCodeword(t, rng, dual)) != 0 {
			t.Fatalf("%s is not the dual", dual.Description())
		}
	}
}

func TestKnownLayouts(t *testing.T) {
	generator := []uint16{1, 8, 5, 3, 1, 0, 0, 0, 0, 0}
	if !must(newCode(t, "rs q=11 k=6 order=ascending").IsCodeword(generator, Options{})) {
		t.Error("GAP's generator polynomial is no codeword")
	}
	unit := make([]uint16, 32)
	unit[0] = 1
	if got := encode(t, newCode(t, "rs q=2^8 n=48 k=32 fill=between"), unit)[32:36]; !slices.Equal(got, []uint16{0x93, 0x2c, 0x24, 0x7a}) {
		t.Errorf("FX.25's parity starts %x", got)
	}
	if got := newCode(t, "ccsds e=8"); got.Description() != "rs q=256 n=255 k=239 modulus=0x187 fcr=120 prim=11 basis=dual" || got.Modulus() != 0x187 {
		t.Error(got.Description())
	}
	for text, want := range map[string]string{
		"ccsds k=239": "ccsds e=8", "ccsds n=100 k=84": "ccsds e=8", "ccsds e=4": "e=16 and e=8",
		"rs q=256 n=256 k=200": "line q=256 k=200", "rs q=16 n=15 k=9 puncture=1": "only the symbols that are sent",
		"rs q=9 k=4 packed=true": "2^m", "rs q=2^99 k=1": "too large", "rs q=16 k=4 order=up": "ascending",
		"dvb puncture=17": "16 parity", "rs q=16 k=15 dual=true": "no word but zero",
	} {
		_, err := New(text, Options{})
		wantError(t, err, ErrInvalid, want)
	}
}

// bitsOf writes symbols out, most significant bit first, and fills the last byte with zeros.
func bitsOf(symbols []uint16, width int) []byte {
	packed := make([]byte, (len(symbols)*width+7)/8)
	for i := range len(symbols) * width {
		packed[i/8] |= byte(symbols[i/width]>>(width-1-i%width)&1) << (7 - i%8)
	}
	return packed
}

func TestPackedFrames(t *testing.T) {
	for _, test := range []struct {
		description string
		width       int
	}{
		{"rs q=16 k=9", 4}, {"rs q=64 n=24 k=12 modulus=0x43", 6}, {"rs q=4096 n=41 k=31 order=ascending", 12},
		{"rs q=65536 n=20 k=12 puncture=2", 16}, {"ccsds k=20", 8}, {"klein u=10", 3}, {"hermitian q=16 u=30", 4},
	} {
		c, rng := newCode(t, test.description+" packed=true"), seeded(1)
		for interleave := 1; interleave <= 3; interleave++ {
			messages, codewords := randomSymbols(rng, c.K()*interleave, c.Q()), make([]uint16, c.N()*interleave)
			for j := range interleave {
				message := make([]uint16, c.K())
				for i := range message {
					message[i] = messages[i*interleave+j]
				}
				for i, symbol := range encode(t, c, message) {
					codewords[i*interleave+j] = symbol
				}
			}
			data, want := bitsOf(messages, test.width), bitsOf(codewords, test.width)
			frame := make([]byte, must(c.FrameLength(len(data), interleave)))
			if err := c.EncodeFrame(frame, data, interleave, Options{}); err != nil || !bytes.Equal(frame, want) {
				t.Fatalf("%s: %x, want %x, %v", c.Description(), frame, want, err)
			}
			frame[0], frame[4] = frame[0]^0x80, ^frame[4]
			corrected, got := make([]int, 2), make([]byte, len(data))
			changed, err := c.DecodeFrame(frame, interleave, []int{4}, Unique, corrected, Options{})
			if err != nil || changed != 2 || !slices.Equal(corrected, []int{0, 4}) || !bytes.Equal(frame, want) {
				t.Fatalf("%s: %d changes at %v, %v", c.Description(), changed, corrected, err)
			}
			if err := c.FrameData(got, frame, interleave, Options{}); err != nil || !bytes.Equal(got, data) {
				t.Fatalf("%s: data %x, %v", c.Description(), got, err)
			}
			values := make([]uint8, len(codewords)*test.width)
			for i := range values {
				values[i] = 20 + 215*(want[i/8]>>(7-i%8)&1)
			}
			values[1] = 143 - values[1]/8 // weakly wrong
			clear(frame)
			if _, err := SoftDecodeFrame(c, frame, values, interleave, nil, Options{}); err != nil || !bytes.Equal(frame, want) {
				t.Fatalf("%s: from soft bits %x, %v", c.Description(), frame, err)
			}
		}
	}
}

// Whatever length of data is taken must come back whole.
func TestShortenedPackedFramesKeepTheirLength(t *testing.T) {
	for _, description := range []string{"rs q=16 k=11", "rs q=16 k=12", "rs q=64 k=50", "rs q=8 k=3", "rs q=4096 n=60 k=55"} {
		c, taken := newCode(t, description+" packed=true"), 0
		for trial := range 300 {
			length, interleave := trial/3, 1+trial%3
			size, err := c.FrameLength(length, interleave)
			if errors.Is(err, ErrInvalid) {
				continue
			}
			data, frame, got := make([]byte, length), make([]byte, size), make([]byte, length)
			data[0], taken = 0x80, taken+1
			if err = errors.Join(c.EncodeFrame(frame, data, interleave, Options{}), c.FrameData(got, frame, interleave, Options{})); err != nil ||
				!bytes.Equal(got, data) || must(c.DecodeFrame(frame, interleave, nil, Unique, nil, Options{})) != 0 {
				t.Fatalf("%s, %d bytes at depth %d: %v", description, length, interleave, err)
			}
		}
		if taken < 3 {
			t.Errorf("%s takes %d lengths", description, taken)
		}
	}
	err := newCode(t, "rs q=16 k=11 packed=true").EncodeFrame(make([]byte, 8), []byte{1, 2, 3, 4, 5, 6}, 1, Options{})
	wantError(t, err, ErrInvalid, "44 bits")
}

func TestPartialFrames(t *testing.T) {
	c, rng := newCode(t, "rs q=256 n=120 k=110 fcr=0"), seeded(1)
	_, sent := randomFrame(t, rng, c, 440, 4)
	frame := slices.Clone(sent)
	for i := range 9 {
		frame[4*i+2] ^= 0xff
	}
	want := slices.Clone(frame)
	frame[3] ^= 1
	_, err := c.DecodeFrame(frame, 4, nil, Unique, nil, Options{})
	wantError(t, err, ErrUndecodable, "codeword 2 ")
	failed := []bool{true, true, false, true}
	if changed := must(c.DecodePartialFrame(frame, 4, nil, Unique, nil, failed, Options{})); changed != 1 ||
		!bytes.Equal(frame, want) || !slices.Equal(failed, []bool{false, false, true, false}) {
		t.Errorf("%d changes, failures %v", changed, failed)
	}
	_, err = c.DecodePartialFrame(frame, 4, nil, Unique, nil, nil, Options{})
	wantError(t, err, ErrInvalid, "4 codewords")
}

func TestRandomizedFrames(t *testing.T) {
	c, o := newCode(t, "ccsds"), Options{Randomized: true}
	data, frame := make([]byte, 400), make([]byte, 464)
	if err := c.EncodeFrame(frame, data, 2, o); err != nil || !bytes.HasPrefix(frame, []byte{0xff, 0x48, 0x0e, 0xc0, 0x9a}) || !bytes.Equal(frame[:99], frame[255:][:99]) {
		t.Fatalf("the sequence starts %x, %v", frame[:5], err)
	}
	noisy, _ := damage(seeded(1), frame, 256, 16, 0)
	values, soft := modulate(seeded(1), noisy, 0.1), make([]byte, len(frame))
	must(SoftDecodeFrame(c, soft, values, 2, nil, o))
	must(c.DecodeFrame(noisy, 2, nil, Unique, nil, o))
	if err := c.FrameData(data, noisy, 2, o); err != nil || !bytes.Equal(noisy, frame) || !bytes.Equal(soft, frame) || !bytes.Equal(data, make([]byte, 400)) {
		t.Errorf("the frame does not come back: %v", err)
	}
}

func TestBatchWithErasures(t *testing.T) {
	for _, description := range []string{"rs q=16 k=7 order=ascending", "klein u=12"} {
		c, rng := newCode(t, description), seeded(1)
		const count = 60
		b := Batch[uint16]{ListSizes: make([]int32, count), Codewords: make([]uint16, count*c.N())}
		mask, erasures := make([]byte, count*c.N()), make([][]int, count)
		for i := range count {
			var word []uint16
			word, erasures[i] = damage(rng, randomCodeword(t, rng, c), c.Q(), rng.IntN(3), rng.IntN(c.OrderBound()+1))
			b.Words = append(b.Words, word...)
			for _, position := range erasures[i] {
				mask[i*c.N()+position] = 1
			}
		}
		for _, shared := range []bool{false, true} {
			if shared {
				mask = mask[:c.N()]
			}
			if err := DecodeErasedBatch(c, b, mask, Unique, Options{}); err != nil {
				t.Fatal(err)
			}
			for i := range count {
				want := make([]uint16, c.N())
				_, err := c.Decode(want, nil, b.Words[i*c.N():][:c.N()], erasures[i%(len(mask)/c.N())], Options{})
				if (err == nil) != (b.ListSizes[i] == 1) || !slices.Equal(b.Codewords[i*c.N():][:c.N()], want) {
					t.Fatalf("%s: word %d differs from Decode: %v", description, i, err)
				}
			}
		}
		wantError(t, DecodeErasedBatch(c, b, mask[:3], Unique, Options{}), ErrInvalid, "mask of erasures")
	}
}

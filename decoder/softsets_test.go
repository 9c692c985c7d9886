package decoder

import (
	"bytes"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

// noisyLikelihoods sends each bit in white noise, or else each symbol on an axis of its own.
func noisyLikelihoods(rng *rand.Rand, sent []uint16, q int, sigma float64, asBits bool) []float64 {
	likelihoods := make([]float64, len(sent)*q)
	for i, symbol := range sent {
		row := likelihoods[i*q:][:q]
		for bit := 0; asBits && bit < bits.Len(uint(q-1)); bit++ {
			y := float64(2*int(symbol>>bit&1)-1) + sigma*rng.NormFloat64()
			for v := range row {
				row[v] += float64(2*(v>>bit&1)-1) * y
			}
		}
		for v := range row {
			if !asBits {
				row[v] = 2 * (2*float64(truth(v == int(symbol))) + sigma*rng.NormFloat64())
			}
			row[v] = math.Exp(row[v] / (sigma * sigma))
		}
	}
	return likelihoods
}

func logLikelihood(likelihoods []float64, word []uint16) (sum float64) {
	for i, v := range word {
		sum += math.Log(likelihoods[i*len(likelihoods)/len(word)+int(v)])
	}
	return sum
}

func TestInformationSetsFindTheLikeliestOfEveryKindOfCode(t *testing.T) {
	rng := seeded(1)
	for _, description := range []string{
		"rs q=8 k=4", "rs q=16 n=12 k=3 order=ascending puncture=2", "rs q=7 k=4", "hermitian q=9 k=3", "hermitian q=4 u=3 dual=true",
		`hermitian q=4 divisor="5*inf - (0,0)"`, `curve q=8 equations="x^3*y + y^3 + x" u=5`, "tower q=4 level=3 u=6",
		"bch q=2 m=5 n=31 k=11", "bch q=2 m=4 n=15 k=11", "bch q=3 m=3 n=26 k=7", "bch q=2 m=9 n=40 t=3", "hermitian q=16 u=44 subfield=2",
	} {
		c := newCode(t, description)
		all := allCodewords(t, c)
		for trial := range 8 {
			likelihoods := noisyLikelihoods(rng, all[rng.IntN(len(all))], c.Q(), 1, c.Q()%2 == 0 && trial%2 == 0)
			best := math.Inf(-1)
			for _, codeword := range all {
				best = max(best, logLikelihood(likelihoods, codeword))
			}
			found := must(c.SoftDecode(likelihoods, Options{Method: []Method{OSD, Auto}[trial/4], Effort: 0.1})).Candidates[0]
			if !slices.Equal(encode(t, c, found.Message), found.Codeword) || logLikelihood(likelihoods, found.Codeword) < best-1e-9 {
				t.Errorf("%s, trial %d: %v is not the likeliest", description, trial, found.Codeword)
			}
		}
	}
}

func TestInformationSetsWorkInTheUsersBasis(t *testing.T) {
	rng := seeded(1)
	for _, description := range []string{"ccsds k=60", "ccsds k=20", "ccsds k=60 basis=conventional", "rs q=1024 n=60 k=40", "bch q=2 m=10 n=700 t=10"} {
		c := newCode(t, description)
		for _, asBits := range []bool{true, false} {
			sent := randomCodeword(t, rng, c)
			likelihoods := doubtful(rng, sent, c.Q(), c.OrderBound()*3/4)
			if asBits && c.Q() > 2 {
				likelihoods = noisyLikelihoods(rng, sent, c.Q(), 0.6, true)
			}
			list := must(c.SoftDecode(likelihoods, Options{Method: OSD}))
			if found := list.Candidates[0]; !slices.Equal(found.Codeword, sent) || !found.Accepted || 2*found.Distance < c.OrderBound() {
				t.Errorf("%s, as bits %v: distance %d, accepted %v", description, asBits, found.Distance, found.Accepted)
			}
		}
	}
}

func TestOnlyEvidenceIsAccepted(t *testing.T) {
	c, rng, accepted, refused := newCode(t, "rs q=32 k=11"), seeded(1), 0, 0
	for range 60 {
		sent := randomCodeword(t, rng, c)
		for _, found := range must(c.SoftDecode(noisyLikelihoods(rng, sent, 32, 0.95, false), Options{Effort: 0.02})).Candidates {
			right := slices.Equal(found.Codeword, sent)
			if found.Accepted && !right {
				t.Fatalf("%v is accepted, but was not sent", found.Codeword)
			}
			accepted, refused = accepted+int(truth(found.Accepted)), refused+int(truth(!right))
		}
	}
	if accepted < 10 || refused < 10 {
		t.Errorf("%d codewords accepted, and %d wrong ones refused", accepted, refused)
	}
}

// The hard decisions lie 8 bytes from a wrong codeword, and 9 weak ones from the sent one.
func TestMiscorrectionYieldsToTheLikelierCodeword(t *testing.T) {
	c, rng := newCode(t, "dvb"), seeded(1)
	sent, other, frame := make([]byte, 204), make([]byte, 204), make([]byte, 204)
	other[187] = 1
	if err := c.EncodeFrame(other, other[:188], 1, Options{}); err != nil {
		t.Fatal(err)
	}
	values, misleading := modulate(rng, sent, 0.35), modulate(rng, other, 0)
	for i, v := range values {
		if values[i] = -math.Abs(v); i >= 8*195 {
			values[i] = 0.1 * misleading[i]
		}
	}
	if _, err := SoftDecodeFrame(c, frame, values, 1, nil, Options{}); err != nil || !bytes.Equal(frame, sent) {
		t.Errorf("the frame is not the likelier one: %v", err)
	}
	// With 9 sure bytes, the 8 wrong ones are the best explanation that there is.
	copy(values[8*195:], misleading[8*195:])
	for i := 8 * 187; i < 8*195; i++ {
		values[i] = -0.6
	}
	if _, err := SoftDecodeFrame(c, frame, values, 1, nil, Options{Effort: 0.1}); err != nil || !bytes.Equal(frame, other) {
		t.Errorf("hard decoding does not stand: %v", err)
	}
}

func TestLongCodesStayWithinTheirLimits(t *testing.T) {
	c, rng := newCode(t, "rs q=4096 n=4000 k=2000 packed=true"), seeded(1)
	frame := make([]byte, 6000)
	noise := modulate(rng, frame, 1000)
	_, err := SoftDecodeFrame(c, frame, noise, 1, nil, Options{Effort: 0.01, MemoryLimit: 16 << 20})
	wantError(t, err, ErrUndecodable, "noise")
	_, err = SoftDecodeFrame(c, frame, noise, 1, nil, Options{Method: OSD, WorkLimit: 1e9})
	wantError(t, err, ErrLimit, "information set")
	c, frame = newCode(t, "ccsds"), frame[:255]
	_, err = SoftDecodeFrame(c, frame, noise[:2040], 1, nil, Options{Method: OSD, MemoryLimit: 600 << 10})
	wantError(t, err, ErrUndecodable, "noise")
	polls := 0
	_, err = SoftDecodeFrame(c, frame, noise[:2040], 1, nil, Options{Method: OSD, Effort: 10000, Cancel: func() bool { polls++; return polls > 1 }})
	wantError(t, err, ErrCanceled, "")
}

func TestTonesMatchTheory(t *testing.T) {
	const q, trials, level = 5, 20000, 4.0
	// A code with no checks fails when a tone does, which has a known chance.
	esN0, right, choose := math.Pow(10, level/10)*math.Log2(q), 0.0, 1.0
	for i := 0.0; i < q; i++ {
		right, choose = right+choose/(i+1)*math.Exp(-esN0*i/(i+1)), -choose*(q-1-i)/(i+1)
	}
	got := must(newCode(t, "line q=5 k=5").Simulate(Experiment{Channel: FSK, Level: level, Radius: Unique, Trials: trials}, Options{}))
	if want := trials * (1 - math.Pow(right, q)); math.Abs(float64(got.Wrong)-want) > 4*math.Sqrt(want) {
		t.Errorf("%d wrong words, where theory has %.0f", got.Wrong, want)
	}
}

func TestJT65IsTheSameAtEveryLevel(t *testing.T) {
	var first *Outcome
	atEveryLevel(t, func(t *testing.T) {
		e := Experiment{Channel: FSK, Level: 4, Receiver: FrameReceiver, Trials: 40}
		got := must(newCode(t, "rs q=64 k=12 modulus=0x43 fcr=3").Simulate(e, Options{Effort: 0.05}))
		if first == nil {
			first = &got
		}
		if got != *first || got.Wrong > 0 || got.Failures > 20 {
			t.Errorf("%+v, and at first %+v", got, *first)
		}
	})
}

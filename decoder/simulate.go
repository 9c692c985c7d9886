package decoder

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"agdec/decoder/internal/soft"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// Channel is what an Experiment sends its codewords through.
type Channel int

// The channels. Their values are those of the C interface.
const (
	SymbolErrors Channel = iota // exactly Level symbols change, uniformly
	Gaussian                    // BPSK with white noise at an Eb/N0 of Level dB
)

// Receiver is how an Experiment decodes.
type Receiver int

// The receivers. Their values are those of the C interface.
const (
	HardReceiver  Receiver = iota // the one nearest codeword within Radius
	SoftReceiver                  // the likeliest codeword of a soft search
	FrameReceiver                 // the same, if the evidence of SoftDecodeFrame accepts it
)

// Experiment is a run of random trials. A trial depends on Seed and its number
// alone, so a run may be cut into parts in any way.
type Experiment struct {
	Channel  Channel
	Level    float64
	Receiver Receiver
	Radius   int // for HardReceiver; may be Unique
	Seed     uint64
	// The trials are First, ..., First+Trials-1.
	First, Trials int
}

// Outcome counts the trials of an Experiment.
type Outcome struct {
	// Failures had no result or a tie, and Wrong had a codeword that was not sent.
	Failures, Wrong int64
	// Missed did not have the sent codeword anywhere in their list.
	Missed int64
	// ListTotal and ListMax are the sum and the largest of the list sizes.
	ListTotal, ListMax int64
}

// Simulate runs the trials, in parallel.
func (c *Code) Simulate(e Experiment, o Options) (Outcome, error) { return c.simulate(e, o) }

func (e *Experiment) check(p *parameters) {
	switch {
	case e.Channel != SymbolErrors && e.Channel != Gaussian:
		refuse("there is no channel %d", e.Channel)
	case e.Receiver < HardReceiver || e.Receiver > FrameReceiver:
		refuse("there is no receiver %d", e.Receiver)
	case e.First < 0 || e.Trials < 0 || e.Trials > math.MaxInt/2-e.First:
		refuse("%d trials from number %d on are out of range", e.Trials, e.First)
	case e.Channel == Gaussian && !(math.Abs(e.Level) <= 100):
		refuse("an Eb/N0 of %v dB is outside -100..100", e.Level)
	case e.Channel == Gaussian:
		bitsPerSymbol(p.q)
	case e.Receiver != HardReceiver:
		refuse("soft decoding needs the Gaussian channel: simulate against Eb/N0")
	case e.Level != math.Trunc(e.Level) || e.Level < 0 || e.Level > float64(p.n):
		refuse("%v errors are not a whole number in 0..%d", e.Level, p.n)
	}
}

func (c *coder[E]) simulate(e Experiment, o Options) (total Outcome, err error) {
	defer work.Catch(&err)
	e.check(&c.parameters)
	w := c.acquire(&o)
	p := Plan{Work: chunkWork}
	if e.Receiver == HardReceiver {
		e.Radius = c.checkRadius(e.Radius, 0)
		p = c.planFor(w, e.Radius, 0, &o)
	} else {
		checkSoftMethod(o.Method)
	}
	c.release(w)
	var lock sync.Mutex
	err = c.each(e.Trials, p.Work+float64(40*c.n), &o, func(w *workspace[E], i int) {
		t := trial[E]{c: c, w: w}
		t.send(&e, e.First+i)
		list, decided := t.receive(&e, &p, &o)
		lock.Lock()
		defer lock.Unlock()
		total.ListTotal, total.ListMax = total.ListTotal+int64(len(list)), max(total.ListMax, int64(len(list)))
		rank := slices.IndexFunc(list, func(codeword []E) bool { return slices.Equal(codeword, t.sent) })
		if rank < 0 {
			total.Missed++
		}
		if !decided {
			total.Failures++
		} else if rank != 0 {
			total.Wrong++
		}
	})
	if err != nil {
		return Outcome{}, err
	}
	return total, nil
}

// trial is one transmission, in the user's basis.
type trial[E gf.Symbol] struct {
	c          *coder[E]
	w          *workspace[E]
	sent, word []E
	signal     soft.Bits[float32]
}

// mix is the finaliser of SplitMix64, which makes neighbouring seeds unrelated.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func (t *trial[E]) send(e *Experiment, number int) {
	c := t.c
	rng := rand.New(rand.NewPCG(mix(e.Seed+1), mix(mix(e.Seed+1)+uint64(number))))
	message := make([]E, c.k)
	for i := range message {
		message[i] = E(rng.Uint64N(uint64(c.q)))
	}
	t.sent = slices.Clone(c.codewordOf(t.w, message))
	c.export(t.sent)
	if e.Channel == SymbolErrors {
		t.word = slices.Clone(t.sent)
		for errors := 0; errors < int(e.Level); {
			if i := rng.Uint64N(uint64(c.n)); t.word[i] == t.sent[i] {
				t.word[i], errors = c.field.Add(t.word[i], E(1+rng.Uint64N(uint64(c.q-1)))), errors+1
			}
		}
		return
	}
	width := bitsPerSymbol(c.q)
	sigma := math.Sqrt(float64(c.n) / float64(2*c.k) / math.Pow(10, e.Level/10))
	t.signal = soft.Bits[float32]{Values: make([]float32, c.n*width), N: c.n, Width: width, Stride: width}
	for i, symbol := range t.sent {
		for bit := range width {
			t.signal.Values[(i+1)*width-1-bit] = float32(2*int(symbol>>bit&1)-1) + float32(sigma*rng.NormFloat64())
		}
	}
}

// receive returns the list, best first, and whether the receiver would take its first.
func (t *trial[E]) receive(e *Experiment, p *Plan, o *Options) (list [][]E, decided bool) {
	c, w := t.c, t.w
	if e.Receiver != HardReceiver {
		accepted, search := softStrand(c, w, t.signal, o)
		if accepted != nil {
			c.export(accepted)
			return [][]E{accepted}, true
		}
		for _, found := range search.Ranked() {
			list = append(list, found.Codeword)
		}
		return list, e.Receiver == SoftReceiver && len(list) > 0
	}
	if e.Channel == Gaussian {
		soft.Decide(&w.channel, t.signal)
		t.word = w.channel.Hard
	}
	runWhole(c, w, t.word, e.Radius, p)
	for i := range w.list.Len() {
		codeword, _ := w.list.At(i)
		list = append(list, codeword)
	}
	return list, len(list) > 0 && !w.list.Tied()
}

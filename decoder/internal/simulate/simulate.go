// Package simulate sends random codewords through a channel and counts what a receiver
// makes of them. Its types are those of package decoder, which describes them.
package simulate

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"agdec/decoder/internal/layout"
	"agdec/decoder/internal/link"
	"agdec/decoder/internal/plan"
	"agdec/decoder/internal/soft"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// The channels.
const (
	SymbolErrors = iota
	Gaussian
)

// The receivers.
const (
	HardReceiver = iota
	SoftReceiver
	FrameReceiver
)

// Experiment is a run of random trials.
type Experiment struct {
	Channel, Receiver int
	Level             float64
	Radius            int
	Seed              uint64
	First, Trials     int
}

// Outcome counts the trials of an Experiment.
type Outcome struct{ Failures, Wrong, Missed, ListTotal, ListMax int64 }

func (e *Experiment) check(n, q int) {
	switch {
	case e.Channel != SymbolErrors && e.Channel != Gaussian:
		work.Refuse("there is no channel %d", e.Channel)
	case e.Receiver < HardReceiver || e.Receiver > FrameReceiver:
		work.Refuse("there is no receiver %d", e.Receiver)
	case e.First < 0 || e.Trials < 0 || e.Trials > math.MaxInt/2-e.First:
		work.Refuse("%d trials from number %d on are out of range", e.Trials, e.First)
	case e.Channel == Gaussian && !(math.Abs(e.Level) <= 100):
		work.Refuse("an Eb/N0 of %v dB is outside -100..100", e.Level)
	case e.Channel == Gaussian:
		layout.SymbolBits(q, "soft bits need")
	case e.Receiver != HardReceiver:
		work.Refuse("soft decoding needs the Gaussian channel: simulate against Eb/N0")
	case e.Level != math.Trunc(e.Level) || e.Level < 0 || e.Level > float64(n):
		work.Refuse("%v errors are not a whole number in 0..%d", e.Level, n)
	}
}

// Run runs the trials, in parallel. It aborts on a mistake in the experiment.
func Run[E gf.Symbol](c *link.Code[E], e Experiment, s *link.Settings) (total Outcome, err error) {
	e.check(c.N, c.Field.Size())
	w := c.Acquire(s)
	p := plan.Plan{Work: link.ChunkWork}
	if e.Receiver == HardReceiver {
		e.Radius = c.Radius(e.Radius, 0)
		p = *c.Plan(w, e.Radius, 0)
	} else {
		link.CheckSoftMethod(s.Method)
	}
	c.Release(w)
	var lock sync.Mutex
	err = c.Each(e.Trials, p.Work+float64(40*c.N), s, func(w *link.Workspace[E], i int) {
		t := trial[E]{c: c, w: w}
		t.send(&e, e.First+i)
		list, decided := t.receive(&e, &p)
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

// trial is one transmission.
type trial[E gf.Symbol] struct {
	c          *link.Code[E]
	w          *link.Workspace[E]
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
	message := make([]E, c.K)
	for i := range message {
		message[i] = E(rng.Uint64N(uint64(c.Field.Size())))
	}
	t.sent = slices.Clone(c.Codeword(t.w, message))
	if e.Channel == SymbolErrors {
		t.word = slices.Clone(t.sent)
		for errors := 0; errors < int(e.Level); {
			if i := rng.Uint64N(uint64(c.N)); t.word[i] == t.sent[i] {
				t.word[i], errors = c.Field.Add(t.word[i], E(1+rng.Uint64N(uint64(c.Field.Size()-1)))), errors+1
			}
		}
		return
	}
	width := layout.SymbolBits(c.Field.Size(), "soft bits need")
	sigma := math.Sqrt(float64(c.N) / float64(2*c.K) / math.Pow(10, e.Level/10))
	t.signal = soft.Bits[float32]{Values: make([]float32, c.N*width), N: c.N, Width: width, Stride: width}
	for i, symbol := range t.sent {
		for bit := range width {
			t.signal.Values[(i+1)*width-1-bit] = float32(2*int(symbol>>bit&1)-1) + float32(sigma*rng.NormFloat64())
		}
	}
}

// receive returns the list, best first, and whether the receiver would take its first.
func (t *trial[E]) receive(e *Experiment, p *plan.Plan) (list [][]E, decided bool) {
	c, w := t.c, t.w
	if e.Receiver != HardReceiver {
		accepted, search := link.SoftWord(c, w, t.signal)
		if accepted != nil {
			return [][]E{accepted}, true
		}
		for _, found := range search.Ranked() {
			list = append(list, found.Codeword)
		}
		return list, e.Receiver == SoftReceiver && len(list) > 0
	}
	if e.Channel == Gaussian {
		soft.Decide(w.Channel(), t.signal)
		t.word = w.Channel().Hard
	}
	found := c.List(w, t.word, nil, e.Radius, p)
	for i := range found.Len() {
		codeword, _ := found.At(i)
		list = append(list, codeword)
	}
	return list, len(list) > 0 && !found.Tied()
}

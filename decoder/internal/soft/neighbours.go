package soft

import (
	"math/bits"

	"agdec/decoder/internal/work"
	"agdec/gf"
)

// The errors of a frame are taken to follow Gilbert's model: the channel is either
// quiet, or in a burst, where each bit is wrong with a chance of one half.
const (
	burstBits   = 20 // the mean length of a burst, about that behind a Viterbi decoder
	contextBits = 48 // how far from a symbol its neighbours still tell anything
	// maxWitnesses bounds Witnesses, and so the attempts on one codeword.
	maxWitnesses = 4
)

// Neighbours is a frame of interleaved codewords, some of which have decoded.
type Neighbours[E gf.Symbol] struct {
	// Decoded differs from Received by the errors of the Known codewords.
	Received, Decoded []E
	Known             func(codeword int) bool
	// The codewords have Q symbols to choose from, and this minimum Distance.
	Q, Interleave, Distance int
}

// Witnesses counts the known codewords among the nearest ones on both sides of codeword j.
func (f *Neighbours[E]) Witnesses(j int) (count int) {
	for offset := -maxWitnesses / 2; offset <= maxWitnesses/2; offset++ {
		if f.Known((j + offset + maxWitnesses*f.Interleave) % f.Interleave) {
			count++
		}
	}
	return count
}

// errorRate returns the share of wrong symbols in a word that has just failed.
func errorRate(n, distance int) float64 { return min(0.6*float64(distance+1)/float64(n), 0.5) }

// Suspicion returns for each symbol of the unknown codeword j the factor by which the
// errors around it raise the odds that it is wrong.
func (f *Neighbours[E]) Suspicion(j int, meter *work.Meter) []float64 {
	n, width := len(f.Received)/f.Interleave, bits.Len(uint(f.Q-1))
	meter.Reserve(64*int64(n), "the search among neighbours")
	g := gilbert{leave: 1.0 / burstBits, width: width}
	g.enter = errorRate(n, f.Distance) / (burstBits + float64(width))
	start := state{g.leave, g.enter}
	prior := g.unseen(start).total()/g.seen(start, 0).total() - 1
	suspicion, reach := make([]float64, n), (contextBits+width-1)/width
	for i := range suspicion {
		meter.Spend(12 * contextBits)
		at := i*f.Interleave + j
		before := f.follow(g, start, max(at-reach, 0), at)
		end := min(at+1+reach, len(f.Received))
		either, right := f.follow(g, g.unseen(before), at+1, end), f.follow(g, g.seen(before, 0), at+1, end)
		suspicion[i] = (either.total()/right.total() - 1) / prior
	}
	return suspicion
}

// follow moves the state over some symbols of the frame.
func (f *Neighbours[E]) follow(g gilbert, s state, first, end int) state {
	for at := first; at < end; at++ {
		if f.Known(at % f.Interleave) {
			s = g.seen(s, uint(f.Received[at]^f.Decoded[at]))
		} else {
			s = g.unseen(s)
		}
	}
	return s
}

// gilbert has the chances for each bit that a burst begins or ends.
type gilbert struct {
	enter, leave float64
	width        int // of a symbol
}

// state is the chance of the errors so far, with the channel now quiet or in a burst.
type state struct{ quiet, burst float64 }

func (s state) total() float64 { return s.quiet + s.burst }

func (g gilbert) step(s state) state {
	moved := g.enter*s.quiet - g.leave*s.burst
	return state{s.quiet - moved, s.burst + moved}
}

// seen moves the state over a symbol with these wrong bits.
func (g gilbert) seen(s state, wrong uint) state {
	for bit := g.width - 1; bit >= 0; bit-- {
		s = g.step(s)
		if s.burst /= 2; wrong>>bit&1 != 0 {
			s.quiet = 0
		}
	}
	return s
}

// unseen moves it over a symbol whose errors are unknown.
func (g gilbert) unseen(s state) state {
	for range g.width {
		s = g.step(s)
	}
	return s
}

package soft

import (
	"math"

	"agdec/decoder/internal/work"
	"agdec/gf"
)

// A codeword is accepted by one of three rules. Each bounds the chance that noise,
// whose hard decisions are uniform, would offer one as good.
const (
	hardChance   = 5e-5 // for the hard decisions as they are
	searchChance = 1e-5 // for all the other trials together
	costChance   = 1e-5 // for any codeword of so low a cost, however it was found
	// burstChance is for all the attempts on a codeword of a frame with bursts.
	burstChance = 2e-5
)

// logBall bounds the logarithm of the chance that a uniform word, with some
// positions erased, lies within a number of errors of an [n,k] code.
func logBall(q, n, k, errors, erasures int) float64 {
	n -= erasures
	volume, logScale := 1.0, -float64(n-k)*math.Log(float64(q))
	for i, shell := 0, 1.0; i < errors; i++ {
		shell *= float64(n-i) / float64(i+1) * float64(q-1)
		if volume += shell; volume > 1e250 {
			volume, shell, logScale = volume/1e250, shell/1e250, logScale+math.Log(1e250)
		}
	}
	return math.Log(volume) + logScale
}

// Proof is what the distance from a trial's word says for a codeword.
type Proof int

// A codeword with Enough proof passes its rule. Yet a word with too many errors is
// miscorrected as often as noise is accepted, so the search goes on to look for a
// codeword that the channel explains. It stops at one that is Sure.
const (
	NoProof Proof = iota
	Enough
	Sure
)

// sureChance is the most that noise may have for a Sure codeword.
const sureChance = 1e-8

func proofBy(logChance, allowed float64) Proof {
	switch {
	case logChance <= math.Log(sureChance):
		return Sure
	case logChance <= math.Log(allowed):
		return Enough
	}
	return NoProof
}

// HardEvidence judges hard decoding with so many errors and erasures. A word that
// needed no correction is always Sure.
func HardEvidence(q, n, k, errors, erasures int) Proof {
	if errors+erasures == 0 {
		return Sure
	}
	return proofBy(logBall(q, n, k, errors, erasures), hardChance)
}

// costEvidence decides the third rule for one word. It climbs towards the best θ
// for Chernoff's bound only as far as a candidate needs.
type costEvidence struct {
	chance  float64
	tilt    float64 // the best θ so far, or 0 at first
	step    float64 // the factor from there to the next one to try
	turns   int
	highest float64 // the cost that tilt allows
}

// accepts reports whether the words of at most this cost are so few that noise
// would put a codeword among them with less than the chance. For every θ ≥ 0
// there are at most exp(θ·cost)·Π_i Σ_v exp(-θ·cost(i,v)) of them, and each is a
// codeword with chance q^(k-n). The cost that θ allows has one maximum.
func accepts[E gf.Symbol](e *costEvidence, c *Channel[E], k int, cost float64, meter *work.Meter) bool {
	const turns, flattest, steepest = 6, 0.001, 16
	allowed := func(tilt float64) float64 {
		allowance := math.Log(e.chance) + float64(len(c.Hard)-k)*math.Log(float64(c.q))
		for i := range c.Hard {
			meter.Spend(10 * c.scanCost())
			allowance -= math.Log(c.partition(i, tilt))
		}
		return allowance / tilt
	}
	if e.tilt == 0 {
		e.tilt, e.step, e.highest = 1, 0.5, allowed(1)
	}
	for cost > e.highest && e.turns < turns {
		if e.turns >= 2 && cost > 1.2*e.highest+10/e.tilt { // finer steps gain less
			break
		}
		if tilt := e.tilt * e.step; tilt >= flattest && tilt <= steepest {
			if highest := allowed(tilt); highest > e.highest {
				e.tilt, e.highest = tilt, highest
				continue
			}
		}
		if e.turns, e.step = e.turns+1, 1/e.step; e.turns%2 == 0 {
			e.step = math.Sqrt(e.step)
		}
	}
	return cost <= e.highest
}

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

// HardEvidence reports whether hard decoding with so many errors and erasures is
// enough. A word that needed no correction always is.
func HardEvidence(q, n, k, errors, erasures int) bool {
	return errors+erasures == 0 || logBall(q, n, k, errors, erasures) <= math.Log(hardChance)
}

// tilts are the values of θ in Chernoff's bound, the most often useful first.
var tilts = [...]float64{1, 0.5, 0.25, 2, 0.125, 4, 0.03, 0.005}

// costEvidence decides the third rule for one word.
type costEvidence struct {
	used    int     // of the tilts
	highest float64 // the cost that they allow
}

// accepts reports whether the words of at most this cost are so few that noise
// would put a codeword among them with less than costChance. For every θ ≥ 0
// there are at most exp(θ·cost)·Π_i Σ_v exp(-θ·cost(i,v)) of them, and each is a
// codeword with chance q^(k-n).
func accepts[E gf.Symbol](e *costEvidence, c *Channel[E], k int, cost float64, meter *work.Meter) bool {
	n := len(c.Hard)
	for ; e.used < len(tilts) && (e.used == 0 || cost > e.highest); e.used++ {
		allowance := math.Log(costChance) + float64(n-k)*math.Log(float64(c.q))
		for i := range n {
			meter.Spend(10 * c.scanCost())
			allowance -= math.Log(c.partition(i, tilts[e.used]))
		}
		if allowed := allowance / tilts[e.used]; e.used == 0 || allowed > e.highest {
			e.highest = allowed
		}
	}
	return cost <= e.highest
}

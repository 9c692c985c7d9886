// Package soft decodes from the reliability of each symbol: by erasing the
// weakest, by Chase's test patterns, and by the multiplicities of Kötter and Vardy.
// It also weighs the evidence that a codeword is not there by chance.
package soft

import (
	"math"
	"math/bits"

	"agdec/decoder/internal/work"
	"agdec/gf"
)

// maxCost stands for a likelihood of zero. No ratio of two float64 values costs more.
const maxCost = 1500

// Channel is what a demodulator knows of one word. A cost is the natural logarithm
// of how many times less likely a symbol is than the hard decision.
type Channel[E gf.Symbol] struct {
	// Hard holds the likeliest symbols.
	Hard []E
	// Unknown lists the positions at which all symbols are equally likely.
	Unknown []int

	q       int
	bits    int        // of a symbol, if the channel gives soft bits; else 0
	guesses []guess[E] // the hard decisions that have a guess for an unknown bit
	costs   []float64  // of each symbol at each position, or of flipping each bit
}

// SetLikelihoods reads n rows of q likelihoods, each row at any scale.
func (c *Channel[E]) SetLikelihoods(likelihoods []float64, q int, meter *work.Meter) error {
	meter.Reserve(8*int64(len(likelihoods)), "the likelihoods")
	c.q, c.bits, c.Hard, c.Unknown = q, 0, c.Hard[:0], c.Unknown[:0]
	c.costs = append(c.costs[:0], likelihoods...)
	for i := 0; i*q < len(c.costs); i++ {
		meter.Spend(10 * int64(q))
		row, best, uniform := c.costs[i*q:][:q], 0, true
		for v, p := range row {
			if !(p >= 0) || math.IsInf(p, 1) {
				return work.Invalidf("the likelihood of symbol %d at position %d is %v; it must be finite and not negative", v, i, p)
			}
			if uniform = uniform && p == row[0]; p > row[best] {
				best = v
			}
		}
		largest := row[best]
		if largest == 0 {
			return work.Invalidf("every likelihood at position %d is 0; give equal values for an unknown symbol", i)
		}
		for v, p := range row {
			row[v] = min(maxCost, -math.Log(p/largest))
		}
		if c.Hard = append(c.Hard, E(best)); uniform {
			c.Unknown = append(c.Unknown, i)
		}
	}
	return nil
}

// cost returns that of a symbol at position i.
func (c *Channel[E]) cost(i int, symbol E) (sum float64) {
	if c.bits == 0 {
		return c.costs[i*c.q+int(symbol)]
	}
	for flipped := uint(symbol ^ c.Hard[i]); flipped != 0; flipped &= flipped - 1 {
		sum += c.costs[(i+1)*c.bits-1-bits.TrailingZeros(flipped)]
	}
	return sum
}

// Cost returns that of a word.
func (c *Channel[E]) Cost(word []E) (sum float64) {
	for i, symbol := range word {
		if symbol != c.Hard[i] {
			sum += c.cost(i, symbol)
		}
	}
	return sum
}

// secondCost returns the least cost at position i but for the hard decision.
func (c *Channel[E]) secondCost(i int) float64 {
	least := math.Inf(1)
	if c.bits > 0 {
		for _, cost := range c.costs[i*c.bits:][:c.bits] {
			least = min(least, cost)
		}
		return least
	}
	for v, cost := range c.costs[i*c.q:][:c.q] {
		if cost < least && E(v) != c.Hard[i] {
			least = cost
		}
	}
	return least
}

// alternatives visits the symbols at position i, other than the hard decision,
// that cost less than *limit. The visitor may lower the limit.
func (c *Channel[E]) alternatives(i int, limit *float64, visit func(symbol E, cost float64)) {
	if c.bits > 0 {
		c.flipBits(i, 0, c.Hard[i], 0, limit, visit)
		return
	}
	for v, cost := range c.costs[i*c.q:][:c.q] {
		if cost < *limit && E(v) != c.Hard[i] {
			visit(E(v), cost)
		}
	}
}

func (c *Channel[E]) flipBits(i, first int, symbol E, cost float64, limit *float64, visit func(E, float64)) {
	for bit := first; bit < c.bits; bit++ {
		if sum := cost + c.costs[i*c.bits+bit]; sum < *limit {
			flipped := symbol ^ 1<<(c.bits-1-bit)
			visit(flipped, sum)
			c.flipBits(i, bit+1, flipped, sum, limit, visit)
		}
	}
}

// partition returns Σ exp(-θ·cost) over the symbols at position i.
func (c *Channel[E]) partition(i int, theta float64) float64 {
	if c.bits > 0 {
		product := 1.0
		for _, cost := range c.costs[i*c.bits:][:c.bits] {
			product *= 1 + math.Exp(-theta*cost)
		}
		return product
	}
	sum := 0.0
	for _, cost := range c.costs[i*c.q:][:c.q] {
		sum += math.Exp(-theta * cost)
	}
	return sum
}

// scanCost is the work of reading the channel at one position.
func (c *Channel[E]) scanCost() int64 { return int64(len(c.costs) / len(c.Hard)) }

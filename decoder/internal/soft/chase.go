package soft

import (
	"math/bits"
	"slices"

	"agdec/gf"
)

const (
	// maxFlips is how many single changes the test patterns are made of.
	maxFlips = 64
	// maxErasureTrials bounds the trials that erase the weakest symbols.
	maxErasureTrials = 64
	// levels is about how many steps the costs of the patterns are rounded to.
	levels = 256
)

// Filter tells cheaply which test patterns may decode, as rs.Tree does.
type Filter[E gf.Symbol] interface {
	Extend(depth, flip int, leaf bool) bool
}

// flip is the change of one symbol.
type flip[E gf.Symbol] struct {
	position int
	symbol   E
	cost     float64
	level    int // the cost, rounded
}

// chase walks the tree of test patterns. A pattern is a set of flips in ascending
// order, and its parent lacks the last one.
type chase[E gf.Symbol] struct {
	*Search[E]
	flips  []flip[E]
	filter Filter[E]
	word   []E
	trials int // at most, in all
	left   int // of them
	// The patterns whose level is above low and at most high are tried in this pass.
	low, high int
	edgeCost  int64
}

// Chase erases ever more of the weakest symbols, then decodes test patterns,
// likeliest first, in at most so many trials. If the code has a filter, newFilter
// starts it on the flips, and each of its edges costs edgeCost.
func (s *Search[E]) Chase(trials int, newFilter func(positions []int, symbols []E) Filter[E], edgeCost int64) {
	if s.Done() || len(s.Channel.Unknown) >= s.Distance {
		return
	}
	c := chase[E]{Search: s, word: slices.Clone(s.Channel.Hard), trials: trials, left: trials, edgeCost: edgeCost}
	c.eraseWeakest()
	if c.left == 0 || s.Done() {
		return
	}
	if c.chooseFlips(); len(c.flips) == 0 {
		return
	}
	if newFilter != nil {
		positions, symbols := make([]int, len(c.flips)), make([]E, len(c.flips))
		for i, f := range c.flips {
			positions[i], symbols[i] = f.position, f.symbol
		}
		c.filter = newFilter(positions, symbols)
	}
	// Each pass goes depth first through about three times as many patterns as all
	// before it, which keeps the order nearly exact without a queue.
	counts := c.countPatterns()
	for before := 0.0; c.high < len(counts)-1 && c.left > 0 && !s.Done(); before = counts[c.high] {
		c.low, c.high = c.high, c.high+1
		for c.high < len(counts)-1 && counts[c.high+1] <= before+min(3*before+16, float64(c.left)) {
			c.high++
		}
		c.walk(0, 0, 0)
	}
}

// eraseWeakest is Forney's generalised minimum distance decoding.
func (c *chase[E]) eraseWeakest() {
	for _, count := range c.erasureCounts() {
		if c.left > 0 && !c.Done() {
			c.left, c.Trials = c.left-1, c.Trials+1
			c.try(c.word, c.weakestFirst()[:count], c.trials)
		}
	}
}

// erasureCounts returns the numbers of weakest symbols that are worth erasing, ascending.
func (s *Search[E]) erasureCounts() (counts []int) {
	step, unknown := 2*(1+s.Distance/(2*maxErasureTrials)), len(s.Channel.Unknown)
	for e := unknown + 1 + (s.Distance-2-unknown)%step; unknown < e && e < s.Distance; e += step {
		counts = append(counts, e)
	}
	return counts
}

// chooseFlips keeps the cheapest changes of the known symbols.
func (c *chase[E]) chooseFlips() {
	limit := float64(maxCost)
	for _, i := range c.weakestFirst()[len(c.Channel.Unknown):] {
		if c.second[i] >= limit {
			break
		}
		c.Meter.Spend(4 * c.Channel.scanCost())
		c.Channel.alternatives(i, &limit, func(symbol E, cost float64) {
			at := len(c.flips)
			for at > 0 && c.flips[at-1].cost > cost {
				at--
			}
			if c.flips = slices.Insert(c.flips, at, flip[E]{position: i, symbol: symbol, cost: cost}); len(c.flips) >= maxFlips {
				c.flips, limit = c.flips[:maxFlips], c.flips[maxFlips-1].cost
			}
		})
	}
}

// countPatterns rounds the costs, and returns the number of patterns up to each
// level. The unit is such that the levels hold more patterns than there are trials.
func (c *chase[E]) countPatterns() []float64 {
	span := 1e-9
	for _, f := range c.flips[:min(len(c.flips), bits.Len(uint(c.trials))+2)] {
		span += f.cost
	}
	byPosition := map[int][]int{}
	for i := range c.flips {
		f := &c.flips[i]
		f.level = 1 + int(min(f.cost/span*levels, 2*levels))
		byPosition[f.position] = append(byPosition[f.position], f.level)
	}
	counts := make([]float64, levels+maxFlips+1)
	counts[0] = 1
	for _, f := range c.flips {
		choices := byPosition[f.position]
		delete(byPosition, f.position)
		for level := len(counts) - 1; len(choices) > 0 && level >= choices[0]; level-- {
			for _, choice := range choices {
				if choice <= level {
					counts[level] += counts[level-choice]
				}
			}
		}
	}
	for level := 1; level < len(counts); level++ {
		counts[level] += counts[level-1]
	}
	return counts
}

// walk extends the current pattern, of a depth and a level, by each flip from the
// first one on. It reports whether to go on.
func (c *chase[E]) walk(depth, level, first int) bool {
	hard := c.Channel.Hard
	for k := first; k < len(c.flips) && level+c.flips[k].level <= c.high; k++ {
		f := &c.flips[k]
		sum := level + f.level
		leaf := k+1 == len(c.flips) || sum+c.flips[k+1].level > c.high
		if c.word[f.position] != hard[f.position] || leaf && sum <= c.low {
			continue
		}
		c.Meter.Spend(c.edgeCost)
		c.word[f.position] = f.symbol
		promising := c.filter == nil || c.filter.Extend(depth, k, leaf)
		if sum > c.low {
			if c.left, c.Trials = c.left-1, c.Trials+1; promising {
				c.try(c.word, c.Channel.Unknown, c.trials)
			}
			if c.left == 0 || c.Done() {
				return false
			}
		}
		if !leaf && !c.walk(depth+1, sum, k+1) {
			return false
		}
		c.word[f.position] = hard[f.position]
	}
	return true
}

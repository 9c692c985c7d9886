package osd

import (
	"sort"

	"agdec/decoder/internal/work"
)

const (
	// serialBits hold the number of a pattern.
	serialBits = 20
	serialMask = 1<<serialBits - 1
	// maxLevel bounds the rounded cost of a pattern of several flips.
	maxLevel = 255
	// shortRun patterns at the limit of cost are not worth the start of a run.
	shortRun = 12
)

// patterns lists the cheapest sets of flips. A flip is one change to the hard
// decisions, and is known here only by its index in the order of cost.
//
// The empty pattern has the serial number 1, and 0 is for none.
type patterns struct {
	runs   []run
	levels []int32 // the costs, rounded
}

// run is the patterns that add one of the flips 0, ..., length-1 to a prefix. The
// prefix is that of the parent and one more flip. The first run has the empty prefix.
type run struct {
	parent, flip   int32
	length, serial int32 // serial is that of its first pattern
	allowance      int32 // the level left after the prefix
}

// patternsMemory bounds the bytes for a list and its table of slots.
func patternsMemory(size int) int64 { return 96 * int64(size) }

// list makes about so many patterns, given the costs of the flips, nearly ascending. Each
// flip alone is among them, as far as serial numbers go.
func (p *patterns) list(costs []float64, size int, meter *work.Meter) {
	singles := int32(min(len(costs), serialMask/2))
	p.runs = append(p.runs[:0], run{length: singles, serial: 2})
	if singles < 2 {
		return
	}
	perNat := 32 / max(costs[min(16, singles-1)], 0.25)
	var atMost [maxLevel + 1]int32 // how many flips have each level, and then at most it
	p.levels = p.levels[:0]
	level := int32(1)
	for _, cost := range costs[:singles] {
		level = max(level, int32(min(cost*perNat, maxLevel+1)))
		if level > maxLevel {
			break
		}
		p.levels = append(p.levels, level)
		atMost[level]++
	}
	p.runs[0].allowance = levelFor(&atMost, size)
	for level := 1; level <= maxLevel; level++ {
		atMost[level] += atMost[level-1]
	}
	serial, end := 2+singles, min(singles+int32(size), serialMask-singles)
	for parent := 0; parent < len(p.runs) && serial < end; parent++ {
		r := p.runs[parent]
		for flip := int32(1); flip < min(r.length, atMost[r.allowance]) && serial < end; flip++ {
			allowance := r.allowance - p.levels[flip]
			if atMost[allowance] <= min(shortRun, singles/16) {
				break
			}
			length := min(flip, atMost[allowance])
			p.runs = append(p.runs, run{int32(parent), flip, length, serial, allowance})
			serial += length
		}
	}
	limit := int64(p.runs[0].allowance)
	meter.Spend(2*int64(len(p.levels)) + limit*limit/2 + 16*int64(len(p.runs)))
}

// levelFor returns the level up to which there are about so many patterns. Their
// numbers are the coefficients of Π(1 + x^level), which follow one from another
// through the logarithmic derivative.
func levelFor(flips *[maxLevel + 1]int32, size int) int32 {
	var derivative, patterns [maxLevel + 1]int64
	patterns[0] = 1
	total := int64(1)
	for level := 1; level <= maxLevel; level++ {
		term := int64(level) * int64(flips[level])
		for multiple := level; multiple <= maxLevel; multiple, term = multiple+level, -term {
			derivative[multiple] += term
		}
		sum := int64(0)
		for i := 1; i <= level; i++ {
			sum += derivative[i] * patterns[level-i]
		}
		patterns[level] = sum / int64(level)
		if total+patterns[level] > int64(size) {
			if 2*total < int64(size) {
				return int32(level) // of which only a part will fit
			}
			return int32(level - 1)
		}
		total += patterns[level]
	}
	return maxLevel
}

// appendFlips appends those of a pattern, ascending.
func (p *patterns) appendFlips(flips []int32, serial int32) []int32 {
	if serial < 2 {
		return flips
	}
	at := int32(sort.Search(len(p.runs), func(i int) bool { return p.runs[i].serial > serial }) - 1)
	for flips = append(flips, serial-p.runs[at].serial); at > 0; at = p.runs[at].parent {
		flips = append(flips, p.runs[at].flip)
	}
	return flips
}

// join returns the flips of two patterns, in the memory of flips. It fails if they
// share one: a smaller pair has the same sum.
func (p *patterns) join(flips []int32, a, b int32) (_ []int32, disjoint bool) {
	flips = p.appendFlips(flips[:0], a)
	first := len(flips)
	flips = p.appendFlips(flips, b)
	for _, x := range flips[:first] {
		for _, y := range flips[first:] {
			if x == y {
				return flips, false
			}
		}
	}
	return flips, true
}

package osd

import "agdec/decoder/internal/work"

// eliminator is a check or generator matrix that can change its pivots.
type eliminator interface {
	Nonzero(row, column int) bool
	Pivot(row, column int)
}

// ticks is how many steps of reliability make one nat.
const ticks = 16

// The random numbers are the top bits of a linear congruential sequence modulo 2^64.
const randomFactor, randomAddend = 6364136223846793005, 1442695040888963407

// sets draws information sets by reliability, and keeps a matrix reduced on the
// current one. A check matrix has its pivots outside the set, and a generator in it.
type sets struct {
	byChecks  bool
	pivotCost int64
	meter     *work.Meter
	random    uint64

	reliability []int32 // of each position, in ticks, and not negative
	order       []int32 // the positions, weakest first after perturbation
	rowOf       []int32 // for each position the row of its pivot, or -1
	pivotOf     []int32 // for each row the position of its pivot, or -1
	checks      []int32 // the positions outside the set, strongest first

	keys, counts, spare []int32
}

// maxReliability bounds the keys of the counting sort.
const maxReliability = 64 * ticks

// start takes a matrix without pivots, and the log odds that each position is right.
func (s *sets) start(shape Shape, pivotCost int64, meter *work.Meter, logOdds func(i int) float64) {
	n := shape.N
	s.byChecks, s.pivotCost, s.meter = shape.ByChecks(), pivotCost, meter
	s.random = 1
	s.reliability, s.order, s.keys = resized(s.reliability, n), resized(s.order, n), resized(s.keys, n)
	s.rowOf, s.pivotOf = resized(s.rowOf, n), resized(s.pivotOf, shape.rows())
	for i := range n {
		s.reliability[i], s.rowOf[i] = int32(min(max(logOdds(i)*ticks, 0), maxReliability)), -1
	}
	for row := range s.pivotOf {
		s.pivotOf[row] = -1
	}
}

// informs reports whether a position is in the information set.
func (s *sets) informs(position int32) bool { return s.rowOf[position] < 0 == s.byChecks }

// draw moves to the most reliable information set after noise of this standard
// deviation, in ticks, is added to each reliability.
func (s *sets) draw(m eliminator, spread int) {
	s.perturb(spread)
	s.reduce(m)
	order, rowOf, byChecks := s.order, s.rowOf, s.byChecks
	checks, count := resized(s.checks, len(order)), 0
	for i := len(order) - 1; i >= 0; i-- {
		checks[count] = order[i]
		if rowOf[order[i]] < 0 != byChecks {
			count++
		}
	}
	s.checks = checks[:count]
}

// perturb sets the order. The noise is a sum of three uniform numbers.
func (s *sets) perturb(spread int) {
	keys, x, largest := s.keys[:len(s.reliability)], s.random, int32(0)
	for i, key := range s.reliability {
		x = x*randomFactor + randomAddend
		key += int32((x>>52 + x>>40&0xfff + x>>28&0xfff) * uint64(spread) >> 11)
		keys[i], largest = key, max(largest, key)
	}
	s.random = x
	s.counts = resized(s.counts, int(largest)+1)
	s.meter.Spend(int64(7*len(s.keys) + len(s.counts)/2))
	sortByKey(s.order, s.keys, s.counts)
}

// sortByKey sets order to the indices of the keys, ascending and stable. The keys
// are below the length of counts.
func sortByKey(order, keys, counts []int32) {
	clear(counts)
	for _, key := range keys {
		counts[key]++
	}
	before := int32(0)
	for key, count := range counts {
		counts[key], before = before, before+count
	}
	for i, key := range keys {
		order[counts[key]] = int32(i)
		counts[key]++
	}
}

// preferred returns the position that is i-th in line for a pivot.
func (s *sets) preferred(i int) int32 {
	if s.byChecks {
		return s.order[i]
	}
	return s.order[len(s.order)-1-i]
}

// reduce gives pivots to the first independent positions in line. Each takes the row
// whose pivot is last in line, so that the pivots which stay cost nothing.
func (s *sets) reduce(m eliminator) {
	// The spare rows are those whose pivots are yet to come, in their order.
	spare, count := resized(s.spare, len(s.order)), 0
	for i := range s.order {
		row := s.rowOf[s.preferred(i)]
		spare[count] = row
		count += int(1 + row>>31) // without a branch
	}
	spare = spare[:count]
	for row, position := range s.pivotOf {
		if position < 0 {
			spare = append(spare, int32(row))
		}
	}
	s.spare = spare
	for i := 0; len(spare) > 0; i++ {
		position := s.preferred(i)
		if s.rowOf[position] >= 0 {
			spare = spare[1:]
			continue
		}
		at := len(spare) - 1
		for at >= 0 && !m.Nonzero(int(spare[at]), int(position)) {
			at--
		}
		if s.meter.Spend(8 * int64(len(spare)-at)); at < 0 {
			continue
		}
		row := spare[at]
		spare = append(spare[:at], spare[at+1:]...)
		if old := s.pivotOf[row]; old >= 0 {
			s.rowOf[old] = -1
		}
		s.rowOf[position], s.pivotOf[row] = row, position
		s.meter.Spend(s.pivotCost)
		m.Pivot(int(row), int(position))
	}
}

package gs

import (
	"slices"

	"agdec/gf"
)

// chain is a run of linear conditions: that some terms of a straightened series at a
// point vanish. Multiplication by x_1 - x moves each of those terms to the next.
type chain[E gf.Symbol] struct {
	first, step, length int32 // of the terms, as indices into power.series
	tag                 int32
	x                   E
}

// conditions lays chains out as columns, in an order in which they can be imposed: a
// group at a time, and in a group the first term of every chain, then the second, and so on.
type conditions[E gf.Symbol] struct {
	// For each column: the index of its term, the tag of its chain, and x_1 at its point.
	terms, tags []int32
	x           []E
	// shifts tells which columns follow which in their chains. They ascend.
	shifts []shift

	group []chain[E]
}

// shift says that the columns from `to` on follow those from `from` on.
type shift struct{ from, to, count int }

func (c *conditions[E]) reset() {
	c.terms, c.tags, c.x, c.shifts = c.terms[:0], c.tags[:0], c.x[:0], c.shifts[:0]
}

// add asks, in the open group, that a series vanish to some order at a position.
func (c *conditions[E]) add(e *expansions[E], position int, x E, order, tag int) {
	step := e.ramification[position]
	for r := range min(step, int32(order)) {
		length := int32(order)
		if step > 1 {
			length = (length - r + step - 1) / step
		}
		c.group = append(c.group, chain[E]{int32(position*e.precision) + r, step, length, int32(tag), x})
	}
}

// closeGroup gives columns to the chains that were added.
func (c *conditions[E]) closeGroup() {
	group, longer := c.group, func(p, q chain[E]) int { return int(q.length - p.length) }
	if !slices.IsSortedFunc(group, longer) {
		slices.SortStableFunc(group, longer)
	}
	previous := 0
	for level := int32(0); len(group) > 0; level++ {
		start := len(c.terms)
		if level > 0 {
			c.addShift(shift{previous, start, len(group)})
		}
		c.terms, c.tags, c.x = extend(c.terms, len(group)), extend(c.tags, len(group)), extend(c.x, len(group))
		terms, tags, x := c.terms[start:], c.tags[start:], c.x[start:]
		for i, chain := range group {
			terms[i], tags[i], x[i] = chain.first+level*chain.step, chain.tag, chain.x
		}
		for len(group) > 0 && group[len(group)-1].length == level+1 {
			group = group[:len(group)-1]
		}
		previous = start
	}
	c.group = c.group[:0]
}

func (c *conditions[E]) addShift(s shift) {
	if n := len(c.shifts); n > 0 {
		if last := &c.shifts[n-1]; last.from+last.count == s.from && last.to+last.count == s.to {
			last.count += s.count
			return
		}
	}
	c.shifts = append(c.shifts, s)
}

// extend returns s with n more entries, of any value.
func extend[T any](s []T, n int) []T { return slices.Grow(s, n)[:len(s)+n] }

package code

import (
	"cmp"
	"slices"

	"agdec/decoder/internal/work"
	"agdec/gf"
	"agdec/gf/poly"
)

// What Kötter's iteration does to a basis is a matrix over F_q[x_1], and it reads only the
// values of the basis. So a long run is halved: the matrix of the first half turns the
// values at the second, and that of the whole is their product.

// fewPositions returns the most that are not worth halving.
func fewPositions(rank int) int { return max(300, 3*rank) }

// halving is the state of such a run.
type halving[E gf.Symbol] struct {
	*Vanishing[E]
	s      *Support[E]
	meter  *work.Meter
	few    int
	orders []int // of the basis so far
}

// halve sets the Basis, starting from one of the given orders whose values come from at.
func (v *Vanishing[E]) halve(s *Support[E], orders []int, at func([]E, int), positions []int, few int, meter *work.Meter) {
	a, width := s.Rank, s.Field.Pad(s.Rank)
	bytes := 12 * int64(width) * int64(len(positions)+slices.Max(orders))
	meter.Reserve(bytes, "the ideal of the positions")
	defer meter.Release(bytes)
	// The points of a fibre share the value of a matrix.
	positions = slices.Clone(positions)
	meter.Spend(100 * int64(len(positions)))
	slices.SortFunc(positions, func(i, j int) int { return cmp.Compare(s.Point(i)[0], s.Point(j)[0]) })
	values := make([]E, len(positions)*width)
	for place, position := range positions {
		meter.Spend(int64(10 + 3*a))
		at(values[place*width:][:a], position)
	}
	h := halving[E]{v, s, meter, few, slices.Clone(orders)}
	for i, row := range h.solve(positions, values).Rows {
		meter.Spend(2 * int64(len(row)))
		v.Basis[i] = gf.Zeroed(v.Basis[i], h.orders[i]+1)
		for at, c := range row {
			if c != 0 {
				v.Basis[i][orders[at%a]+at/a*a] = c
			}
		}
	}
}

// solve returns the matrix that makes the basis vanish at some positions, given its values
// at each in turn.
func (h *halving[E]) solve(positions []int, values []E) poly.Matrix[E] {
	if len(positions) <= h.few {
		return h.iterate(positions, values)
	}
	half, width := len(positions)/2, len(values)/len(positions)
	first := h.solve(positions[:half], values[:half*width])
	h.turn(first, positions[half:], values[half*width:])
	second := h.solve(positions[half:], values[half*width:])
	product := poly.Product(h.s.Field, second, first, 0, first.Terms()+second.Terms()-1, h.meter)
	for i, row := range product.Rows {
		product.Rows[i] = gf.Trim(row)
	}
	return product
}

// iterate is solve, a position at a time.
func (h *halving[E]) iterate(positions []int, values []E) poly.Matrix[E] {
	a, width, base := h.s.Rank, len(values)/len(positions), slices.Min(h.orders)/h.s.Rank*h.s.Rank
	before := slices.Clone(h.orders)
	for j := range before {
		before[j] -= base
	}
	next := func(column []E, _ int) { values = values[copy(column, values)+width-a:] }
	h.values.start(h.s.Module, before, next, positions, h.meter)
	h.follow(h.s.Field, len(positions), h.meter)
	m := poly.Matrix[E]{Columns: a, Rows: make([][]E, a)}
	for i, element := range h.Basis {
		h.meter.Spend(2 * int64(len(element)))
		row := make([]E, len(element)+a)
		for j, least := range before {
			for order, at := least, j; order < len(element); order, at = order+a, at+a {
				row[at] = element[order]
			}
		}
		m.Rows[i], h.orders[i] = gf.Trim(row), base+len(element)-1
	}
	return m
}

// turn multiplies the values at each position by the matrix there.
func (h *halving[E]) turn(m poly.Matrix[E], positions []int, values []E) {
	f, a, width := h.s.Field, h.s.Rank, len(values)/len(positions)
	var nodes []E
	for _, position := range positions {
		nodes = append(nodes, h.s.Point(position)[0])
	}
	nodes = slices.Compact(nodes)
	bytes := 2*int64(len(nodes))*int64(a*width) + 8<<20
	h.meter.Reserve(bytes, "the ideal of the positions")
	defer h.meter.Release(bytes)
	matrices := h.transposesAt(m, nodes, width)
	old, fibre := make([]E, a), 0
	for place, position := range positions {
		if h.s.Point(position)[0] != nodes[fibre] {
			fibre++
		}
		h.meter.Spend(f.CombineCost(a, width))
		column := values[place*width:][:width]
		copy(old, column)
		clear(column)
		f.Combine(column, old, matrices, fibre*a*width, width)
	}
}

// transposesAt returns the transposed values of a matrix at each node, in rows of a width.
func (h *halving[E]) transposesAt(m poly.Matrix[E], nodes []E, width int) []E {
	f, a := h.s.Field, m.Columns
	evaluator, matrices := poly.NewEvaluator(f, nodes, m.Terms()), make([]E, len(nodes)*a*width)
	values, entry := make([]E, f.Pad(len(nodes))), make([]E, 0, m.Terms())
	for j := range a {
		for i, row := range m.Rows {
			h.meter.Spend(int64(2*len(nodes) + cap(entry)))
			entry = entry[:0]
			for at := j; at < len(row); at += a {
				entry = append(entry, row[at])
			}
			evaluator.Evaluate(values, entry, 0, h.meter)
			for k, value := range values[:len(nodes)] {
				matrices[(k*a+j)*width+i] = value
			}
		}
	}
	return matrices
}

// halvingCost estimates the work of halve, on positions in so many fibres.
func (s *Shape) halvingCost(positions, fibres int) float64 {
	a, half := s.Rank, (positions+1)/2
	if positions <= fewPositions(a) {
		return s.iterationCost(positions, 0)
	}
	terms, nodes := half/a+2, fibres/2+1
	evaluation := min(float64(s.Field.CombineCost(terms, nodes)), 12*float64(s.Q)) + float64(2*nodes+terms)
	product := poly.ProductShape{Rows: a, Inner: a, Columns: a, Left: terms, Right: terms, To: 2 * terms}
	return 2*s.halvingCost(half, nodes) + float64(a*a)*evaluation + float64(half)*float64(s.Field.CombineCost(a, a)) + poly.ProductCost(s.Field, product)
}

package code

import (
	"slices"

	"agdec/decoder/internal/work"
	"agdec/gf"
	"agdec/gf/poly"
)

// Vanishing finds the elements that vanish at a list of positions, by Kötter's
// iteration. Each element carries its values at the positions still to come, so nothing
// is ever evaluated. Its memory is reused.
type Vanishing[E gf.Symbol] struct {
	// Basis[j] is the monic element of least order j modulo a_1 that vanishes so far.
	// Together they are a Gröbner basis over F_q[x_1].
	Basis [][]E

	field            *gf.Field[E]
	values           [][]E // of each element, by place in the list
	x, column, spare []E
}

// InRing sets the Basis to that of the ideal of the positions.
func (v *Vanishing[E]) InRing(s *Support[E], positions []int, meter *work.Meter) {
	v.start(s, s.Apery, s.RingAt, positions, meter)
	for place := range positions {
		v.step(place, meter)
	}
}

// InModule is InRing for the submodule that vanishes at the positions.
func (v *Vanishing[E]) InModule(s *Support[E], positions []int, meter *work.Meter) {
	v.start(s, s.Module.Apery, s.Module.BasisAt, positions, meter)
	for place := range positions {
		v.step(place, meter)
	}
}

// start takes the basis of the given orders, whose values at a position come from at.
func (v *Vanishing[E]) start(s *Support[E], orders []int, at func([]E, int), positions []int, meter *work.Meter) {
	if v.field = s.Field; len(v.Basis) != s.Rank {
		v.Basis, v.values, v.column = make([][]E, s.Rank), make([][]E, s.Rank), make([]E, s.Rank)
	}
	for j, order := range orders {
		v.Basis[j], v.values[j] = gf.Zeroed(v.Basis[j], order+1), gf.Zeroed(v.values[j], len(positions)+gf.MaxPad)
		v.Basis[j][order] = 1
	}
	v.x = gf.Zeroed(v.x, len(positions)+gf.MaxPad)
	for place, position := range positions {
		meter.Spend(int64(10 + 3*s.Rank))
		at(v.column, position)
		for j, value := range v.column {
			v.values[j][place] = value
		}
		v.x[place] = s.Point(position)[0]
	}
}

// step imposes the next position. The least element that does not vanish there clears
// the others, and is then multiplied by x_1 - x_1(P).
func (v *Vanishing[E]) step(place int, meter *work.Meter) {
	f, rank, pivot := v.field, len(v.Basis), -1
	for j, element := range v.Basis {
		if v.values[j][place] != 0 && (pivot < 0 || len(element) < len(v.Basis[pivot])) {
			pivot = j
		}
	}
	ahead := f.Pad(len(v.x) - gf.MaxPad - place)
	least, values := v.Basis[pivot], v.values[pivot][place:][:ahead]
	meter.Spend(int64(rank+3) * (f.Cost(len(least)) + f.Cost(ahead)))
	for j, element := range v.Basis {
		if value := v.values[j][place]; j != pivot && value != 0 {
			c := f.Neg(f.Div(value, values[0]))
			f.MulAdd(element[:len(least)], least, c)
			f.MulAdd(v.values[j][place:][:ahead], values, c)
		}
	}
	minusX := f.Neg(v.x[place])
	v.spare = gf.Zeroed(v.spare, max(ahead, len(least)+rank))
	f.MulAdd(v.spare[:ahead], values, minusX)
	f.SumProduct(values, v.spare, values, v.x[place:])
	clear(v.spare[:rank])
	copy(v.spare[rank:], least)
	f.MulAdd(v.spare[:len(least)], least, minusX)
	v.Basis[pivot] = append(least[:0], v.spare[:len(least)+rank]...)
}

// VanishingCost estimates the work of InRing or InModule on so many positions.
func (s *Shape) VanishingCost(positions int) float64 {
	step := int64(s.Rank+3)*(s.Kernel(positions/2+s.Genus)+s.Kernel(positions/2)) + int64(10+3*s.Rank)
	return float64(positions) * float64(step)
}

// Ideal returns the Gröbner basis of the elements of the module that vanish at the
// chosen positions.
func (s *Support[E]) Ideal(chosen func(position int) bool, meter *work.Meter) [][]E {
	return s.vanishing(chosen, (*Vanishing[E]).InModule, meter)
}

// RingIdeal is Ideal in the ring.
func (s *Support[E]) RingIdeal(chosen func(position int) bool, meter *work.Meter) [][]E {
	return s.vanishing(chosen, (*Vanishing[E]).InRing, meter)
}

// vanishing iterates only on the rest: a whole fibre of x_1 costs a factor x_1 - value.
func (s *Support[E]) vanishing(chosen func(int) bool, iterate func(*Vanishing[E], *Support[E], []int, *work.Meter), meter *work.Meter) [][]E {
	var whole []E
	var rest []int
	for k, fibre := range s.fibres.positions {
		if len(fibre) == s.Rank && !slices.ContainsFunc(fibre, func(i int) bool { return !chosen(i) }) {
			whole = append(whole, s.fibres.values[k])
			continue
		}
		for _, i := range fibre {
			if chosen(i) {
				rest = append(rest, i)
			}
		}
	}
	var v Vanishing[E]
	iterate(&v, s, rest, meter)
	factor := s.fibres.vanishing
	if len(whole) < len(s.fibres.values) {
		factor = poly.FromRoots(s.Field, nil, whole, meter)
	}
	spread := make([]E, len(whole)*s.Rank+1)
	for i, c := range factor {
		spread[i*s.Rank] = c
	}
	for j, element := range v.Basis {
		if len(element)-gf.Count(element, 0) < len(factor) {
			v.Basis[j] = poly.Mul(s.Field, nil, element, spread, meter)
		} else {
			v.Basis[j] = poly.Mul(s.Field, nil, spread, element, meter)
		}
	}
	return v.Basis
}

package gs

import (
	"agdec/gf"
	"agdec/gf/poly"
)

// rootFinder finds the roots of Q in L(uQ) that lie on Γ, from the highest
// coefficient down. The paper leaves this step out.
//
// If f = w·φ_s + lower terms is a root, the terms of Q(f) of the highest pole order
// cancel, and that is a polynomial equation for w. Substituting Z → Z + w·φ_s leaves
// the same problem for the lower terms. The multiplicity of w bounds the degree of
// the next equation, so no more than ℓ branches are ever alive.
type rootFinder[E gf.Symbol] struct {
	levels   []*level[E]
	reserved int // the levels that the meter knows of
	size     int // that no coefficient outgrows
	function []E
	equation []E
	visit    func(function []E)
}

// level is Q at one depth of the search.
type level[E gf.Symbol] struct {
	q     [][]E // the coefficient of each Z^k, without trailing zeros
	roots []E
}

func (d *Decoder[E]) findRoots(row []E, width int, visit func(function []E)) {
	r, l := &d.roots, layout{d.t.MaxOrder(), width}
	r.reserved, r.size, r.visit = 0, len(row)/width+2, visit
	r.function = gf.Zeroed(r.function, l.u+1)
	top := d.level(0, width)
	for k := range top.q {
		top.q[k] = coefficient(top.q[k], row, l, k)
	}
	d.descend(0, len(d.t.Gamma)-1)
	r.visit = nil
}

// level returns empty coefficients for a depth.
func (d *Decoder[E]) level(depth, width int) *level[E] {
	r := &d.roots
	if depth == r.reserved {
		r.reserved++
		d.meter.Reserve(int64(width)*int64(r.size)*3, "root finding")
	}
	if depth == len(r.levels) {
		r.levels = append(r.levels, new(level[E]))
	}
	l := r.levels[depth]
	if cap(l.q) < width {
		l.q = make([][]E, width)
	}
	l.q = l.q[:width]
	for k := range l.q {
		l.q[k] = gf.Zeroed(l.q[k], r.size)[:0]
	}
	return l
}

// descend finds the coefficients of φ_s for s = Γ[index] and below.
func (d *Decoder[E]) descend(depth, index int) {
	r := &d.roots
	l := r.levels[depth]
	for ; index >= 0; index-- {
		s := d.t.Gamma[index]
		l.roots = poly.AppendRoots(d.t.Field, l.roots[:0], d.leadingEquation(l.q, s), d.meter)
		if len(l.roots) == 0 {
			return
		}
		for _, w := range l.roots[1:] {
			child := d.level(depth+1, len(l.q))
			for k := range l.q {
				child.q[k] = append(child.q[k], l.q[k]...)
			}
			d.substitute(child.q, s, w)
			d.descend(depth+1, index-1)
		}
		d.substitute(l.q, s, l.roots[0])
	}
	if len(l.q[0]) == 0 {
		r.visit(r.function)
	}
}

// leadingEquation returns the coefficient of the highest pole order in Q(w·φ_s),
// as a polynomial in w.
func (d *Decoder[E]) leadingEquation(q [][]E, s int) []E {
	t, r := d.t, &d.roots
	highest := 0
	for k, c := range q {
		if len(c) > 0 {
			highest = max(highest, len(c)+k*s)
		}
	}
	r.equation = gf.Zeroed(r.equation, len(q))
	for k, c := range q {
		if len(c) == 0 || len(c)+k*s < highest {
			continue
		}
		leading := c[len(c)-1]
		for order := len(c) - 1; order < highest-1 && t.Rank > 1; order += s {
			leading = t.Field.Mul(leading, t.Product(order%t.Rank, s%t.Rank)[0].Coefficient)
		}
		r.equation[k] = leading
	}
	return r.equation
}

// substitute replaces Z by Z + w·φ_s, by repeated synthetic division.
func (d *Decoder[E]) substitute(q [][]E, s int, w E) {
	if d.roots.function[s] = w; w == 0 {
		return
	}
	for low := range len(q) - 1 {
		for k := len(q) - 2; k >= low; k-- {
			if len(q[k+1]) > 0 {
				sum := q[k][:max(len(q[k]), len(q[k+1])+s)]
				d.t.ring.AddTermProduct(sum, q[k+1], s, w, &d.ring, d.meter)
				q[k] = gf.Trim(sum)
			}
		}
	}
}

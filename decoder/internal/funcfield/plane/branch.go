package plane

import (
	"slices"

	"agdec/decoder/internal/funcfield/extension"
	"agdec/gf"
	"agdec/gf/poly"
)

// branch is a place above a point of a plane curve, given by the blow-ups that make
// the curve smooth there.
type branch[E gf.Symbol] struct {
	u, v  []E // the point
	steps []blowUp[E]
	// The curve after the last step, over the field of the place. Its first variable is
	// the local parameter, after an exchange if swapped is set.
	smooth  bivariate[E]
	swapped bool
}

// blowUp replaces (u, v) by (u, v/u - slope), or by (v, u/v) if it is vertical.
type blowUp[E gf.Symbol] struct {
	multiplicity int
	slope        []E
	vertical     bool
}

// resolver finds branches by blowing up. The curve has no repeated factor.
type resolver[E gf.Symbol] struct {
	rational bool // leave out the places of higher degree
	u, v     []E
	found    []*branch[E]
}

// branches returns the places above the point (u, v) of a curve. The field of v holds
// u. Rational places are in lexicographic order of their slopes, vertical last.
func branches[E gf.Symbol](p bivariate[E], u, v extension.Root[E], rational bool) []*branch[E] {
	r := resolver[E]{rational: rational, u: u.Value, v: v.Value}
	r.resolve(p.transpose().shift(u).transpose().shift(v), nil)
	return r.found
}

func (r *resolver[E]) resolve(p bivariate[E], steps []blowUp[E]) {
	const purpose = "resolving a singular point"
	k, m := p.k, p.multiplicity()
	if m == 1 {
		b := &branch[E]{r.u, r.v, slices.Clone(steps), p, k.Order(p.onAxis()) != 1 || len(p.onAxis()) == 0}
		if b.swapped {
			b.smooth = p.transpose()
		}
		k.Meter.Reserve(b.smooth.bytes()+int64(len(steps))*64, purpose)
		r.found = append(r.found, b)
		return
	}
	held := 1024 + 3*p.bytes()
	k.Meter.Reserve(held, purpose)
	defer k.Meter.Release(held)
	strict := p.blowUp(m)
	tangents := strict.onAxis()
	for _, slope := range r.roots(k, tangents) {
		r.resolve(strict.shift(slope), append(steps, blowUp[E]{m, slope.Value, false}))
	}
	if k.Len(tangents) <= m {
		r.resolve(p.transpose().blowUp(m), append(steps, blowUp[E]{m, nil, true}))
	}
}

func (r *resolver[E]) roots(k *extension.Field[E], p []E) (roots []extension.Root[E]) {
	if !r.rational {
		return k.Roots(p)
	}
	for _, value := range poly.AppendRoots(k.Ground, nil, p, k.Meter) {
		roots = append(roots, extension.Root[E]{Field: k, Value: []E{value}})
	}
	return roots
}

// expand returns the first n ≥ 2 terms of the coordinates in the local parameter. If n
// is above the multiplicity of the point, it also returns the order of the conductor:
// the sum of m-1 times the order of the exceptional line, over the blow-ups.
func (b *branch[E]) expand(n int) (u, v []E, conductor int) {
	k := b.smooth.k
	u, v = k.Vector(n), b.smooth.solve(n)
	if u[k.Degree] = 1; b.swapped {
		u, v = v, u
	}
	for i := len(b.steps) - 1; i >= 0; i-- {
		step := b.steps[i]
		conductor += (step.multiplicity - 1) * k.Order(u)
		copy(v, step.slope)
		if v = k.MulSeries(u, v, n); step.vertical {
			u, v = v, u
		}
	}
	copy(u, b.u)
	copy(v, b.v)
	return u, v, conductor
}

package funcfield

import (
	"errors"
	"slices"

	"agdec/decoder/curve"
	"agdec/decoder/internal/funcfield/extension"
	"agdec/decoder/internal/funcfield/plane"
	"agdec/decoder/internal/funcfield/series"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// Plane returns the field of an absolutely irreducible plane curve, with Q at the named
// place. By default Q is the only rational place at infinity, or else the last of all.
//
// The places are those at smooth points, and then those above singular points. Both
// kinds of point come in the order of plane.Curve.EachPoint.
func Plane[E gf.Symbol](field *gf.Field[E], text, at string, meter *work.Meter) *Field[E] {
	f, c := readPlane(field, text, meter)
	m := &planar[E]{Curve: c}
	f.model = m
	var centre []E
	if at != "" {
		centre, _ = f.readPlace(at, meter)
	}
	var resolved *plane.Model[E]
	if centre != nil && centre[2] != 0 || !m.tryStandard(f, meter) {
		resolved = c.Resolve(meter)
	}
	for _, point := range c.AtInfinity(meter) {
		places, _ := m.above(point, meter)
		f.infinite = append(f.infinite, places...)
	}
	if f.Q, f.Default = f.defaultPlace(meter), true; at != "" {
		q := f.Place(at, meter)
		f.Q, f.Default = q, q.Equal(f.Q)
	}
	if m.q = f.Q; resolved != nil {
		q := m.local(f.Q, meter)
		m.generators = resolved.Generators(q)
		m.ring = series.Ring(extension.Trivial(field, meter), m.generators.Semigroup, m.generators.Expansion(q))
		for i, p := range f.infinite {
			f.infinite[i].Point = m.point(p, func() plane.Place[E] { return m.local(p, meter) })
		}
	}
	f.Ring = m.ring
	return f
}

func (f *Field[E]) defaultPlace(meter *work.Meter) (last Place[E]) {
	if len(f.infinite) == 1 {
		return f.infinite[0]
	}
	f.EachPlace(meter, func(p Place[E]) bool {
		last = p
		return true
	})
	if last.Centre == nil {
		fail("the curve has no rational place over GF(%d)", f.field.Size())
	}
	return last
}

// planar is a plane model. Until it has its ring, its places lack their points.
type planar[E gf.Symbol] struct {
	*plane.Curve[E]
	q    Place[E]
	ring *curve.Curve[E]
	// generators is nil if the model is a standard form. The variables of the ring are
	// then x and y, or y and x if exchanged is set.
	generators *plane.Generators[E]
	exchanged  bool
}

// tryStandard sets the ring if the model is a standard form as it stands.
func (m *planar[E]) tryStandard(f *Field[E], meter *work.Meter) bool {
	a, b, found := m.Weights()
	if !found {
		return false
	}
	form := curve.Model{Variables: []string{"x", "y"}, Weights: []int{a, b}, Equations: f.Equations}
	if m.exchanged = b < a; m.exchanged {
		slices.Reverse(form.Variables)
		slices.Reverse(form.Weights)
	}
	var err error
	if m.ring, err = curve.New(m.Field, form, meter); err != nil && !errors.Is(err, work.ErrInvalid) {
		work.Abort(err)
	}
	return err == nil
}

func (m *planar[E]) isStandard() bool { return m.ring != nil && m.generators == nil }

// local returns a place in the form that can be expanded.
func (m *planar[E]) local(p Place[E], meter *work.Meter) plane.Place[E] {
	return m.Places(p.Centre, meter)[max(p.Branch, 0)]
}

// point returns the Point of a place, by expanding there.
func (m *planar[E]) point(p Place[E], local func() plane.Place[E]) []E {
	if m.generators == nil || p.Equal(m.q) {
		return nil
	}
	return m.generators.AtPlace(local())
}

// smoothPlace returns the place at a smooth point.
func (m *planar[E]) smoothPlace(centre []E, meter *work.Meter) Place[E] {
	p := Place[E]{Centre: centre, Branch: -1}
	switch {
	case m.generators != nil && !p.Equal(m.q):
		p.Point = m.generators.AtPoint(centre, meter)
	case m.isStandard() && centre[2] != 0:
		if p.Point = slices.Clone(centre[:2]); m.exchanged {
			slices.Reverse(p.Point)
		}
	}
	return p
}

func (m *planar[E]) above(centre []E, meter *work.Meter) ([]Place[E], bool) {
	on, smooth := m.Test(centre, meter)
	if !on {
		return nil, false
	}
	if smooth || m.isStandard() { // which has one place at infinity, smooth or not
		return []Place[E]{m.smoothPlace(centre, meter)}, true
	}
	defer func(before int64) { meter.Release(meter.Reserved() - before) }(meter.Reserved())
	branches := m.Places(centre, meter)
	places := numbered(make([]Place[E], len(branches)))
	for i := range places {
		places[i].Centre = centre
		places[i].Point = m.point(places[i], func() plane.Place[E] { return branches[i] })
	}
	return places, true
}

func (m *planar[E]) each(meter *work.Meter, visit func(Place[E]) bool) {
	var singular [][]E
	more := true
	m.EachPoint(meter, func(point []E) bool {
		if _, smooth := m.Test(point, meter); smooth {
			more = visit(m.smoothPlace(point, meter))
		} else {
			singular = append(singular, point)
		}
		return more
	})
	for ; more && len(singular) > 0; singular = singular[1:] {
		places, _ := m.above(singular[0], meter)
		more = !slices.ContainsFunc(places, func(p Place[E]) bool { return !visit(p) })
	}
}

func (m *planar[E]) coordinates(meter *work.Meter) []series.Fraction[E] {
	if m.isStandard() {
		fractions := variables(m.ring)
		if m.exchanged {
			slices.Reverse(fractions)
		}
		return fractions
	}
	q := m.local(m.q, meter)
	coordinates := func(n int) []series.Laurent[E] {
		x, y := q.Coordinates(n)
		return []series.Laurent[E]{x, y}
	}
	return series.Fractions(extension.Trivial(m.Field, meter), &m.ring.Semigroup, m.generators.Expansion(q), coordinates, m.Degree, m.Degree)
}

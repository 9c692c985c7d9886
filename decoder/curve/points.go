package curve

import (
	"slices"

	"agdec/decoder/internal/work"
	"agdec/gf"
	"agdec/gf/matrix"
	"agdec/gf/poly"
)

// EachPoint visits the affine rational points in lexicographic order, until visit
// returns false. The slice is reused.
//
// Over each value of x_1 lies the algebra L(∞Q)/(x_1 - value), with the basis y_j.
// The coordinates of the points there are the eigenvalues of x_2, ..., x_t, so no
// tuple is tried that does not extend to a point over some field.
func (c *Curve[E]) EachPoint(meter *work.Meter, visit func(point []E) bool) {
	s := fibreSearch[E]{Curve: c, meter: meter, visit: visit, point: make([]E, c.Variables)}
	s.operators = make([]operator[E], c.Variables)
	before := meter.Reserved()
	for v := 1; v < c.Variables; v++ {
		s.operators[v] = newOperator(c, v, meter)
	}
	defer meter.Release(meter.Reserved() - before)
	one := make([]E, c.Rank)
	one[0] = 1
	for x := range c.Field.Size() {
		s.point[0], s.ready = E(x), 0
		if !s.extend(1, one) {
			return
		}
	}
}

type fibreSearch[E gf.Symbol] struct {
	*Curve[E]
	meter     *work.Meter
	visit     func([]E) bool
	point     []E
	operators []operator[E] // multiplication by each variable in the fibre
	ready     int           // the last variable whose operator is up to date
}

// extend finds coordinate v and the later ones. The element is a unit at the
// points that have the earlier coordinates, and zero at the others.
func (s *fibreSearch[E]) extend(v int, element []E) bool {
	s.meter.Spend(20)
	if v == s.Variables {
		return s.visit(s.point)
	}
	if v > s.ready {
		s.operators[v].specialise(s.point[0], s.meter)
		s.ready = v
	}
	f := s.Field
	minimal, powers := s.minimalPolynomial(v, element)
	for _, value := range poly.AppendRoots(f, nil, minimal, s.meter) {
		s.point[v] = value
		var part []E
		if v+1 < s.Variables {
			s.meter.Spend(int64(len(minimal)) * (30 + f.Cost(s.Rank)))
			cofactor := minimal
			for poly.At(f, cofactor, value) == 0 {
				cofactor, _ = poly.Divide(f, slices.Clone(cofactor), []E{f.Neg(value), 1})
			}
			part = make([]E, s.Rank)
			f.Combine(part, cofactor, powers, 0, s.Rank)
		}
		if !s.extend(v+1, part) {
			return false
		}
	}
	return true
}

// minimalPolynomial returns the least polynomial in x_v that annihilates the
// element, and the rows x_v^i·element up to its degree.
func (s *fibreSearch[E]) minimalPolynomial(v int, element []E) (minimal, powers []E) {
	f, a := s.Field, s.Rank
	span := matrix.Echelon[E]{Field: f, Columns: a}
	powers = slices.Clone(element)
	for degree := 0; ; degree++ {
		s.meter.Spend(int64(200 + 2*a))
		row, power := make([]E, 2*a+1), powers[degree*a:]
		copy(row, power)
		if row[a+degree] = 1; !span.Insert(row, s.meter) {
			return row[a : a+degree+1], powers
		}
		powers = append(powers, make([]E, a)...)
		s.operators[v].addProduct(powers[(degree+1)*a:], power[:a], s.meter)
	}
}

// HasPoint reports whether a tuple of symbols is a point of the curve.
func (c *Curve[E]) HasPoint(point []E, meter *work.Meter) bool {
	f, y := c.Field, make([]E, c.Rank)
	c.BasisAt(y, point)
	for v, products := range c.byVariable {
		for j, terms := range products {
			meter.Spend(int64(1+len(terms)) * 20)
			var sum E
			for _, t := range terms {
				sum = f.Add(sum, f.Mul(c.specialised(t, point[0]), y[int(t.Order)%c.Rank]))
			}
			if sum != f.Mul(point[v], y[j]) {
				return false
			}
		}
	}
	return true
}

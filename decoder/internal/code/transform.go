package code

import (
	"agdec/decoder/internal/work"
	"agdec/gf"
	"agdec/gf/poly"
)

// maxDense is the most entries in a matrix of a denseTransform.
const maxDense = 1 << 16

// denseTransform holds evaluation and interpolation as two matrices, which beat
// the fibres on a short code.
type denseTransform[E gf.Symbol] struct {
	evaluations, interpolants []E // a row for each φ_s, and one for each position
	wordStride, spanStride    int
}

// Scratch is the memory that one goroutine's transforms reuse.
type Scratch[E gf.Symbol] struct {
	fibres, coefficients, word, function []E
}

func newDenseTransform[E gf.Symbol](s *Support[E], meter *work.Meter) *denseTransform[E] {
	if int64(s.N)*int64(s.Span) > maxDense {
		return nil
	}
	d := &denseTransform[E]{wordStride: s.Field.Pad(s.N), spanStride: s.Field.Pad(s.Span)}
	d.evaluations, d.interpolants = make([]E, s.Span*d.wordStride), make([]E, s.N*d.spanStride)
	unit, x := make([]E, s.N), make([]E, s.N)
	s.fibres.interpolateUnits(s, meter, func(i int, function []E) {
		poly.Reduce(s.Field, function, s.Eta, meter)
		copy(d.interpolants[i*d.spanStride:], function[:s.Span])
		x[i] = s.Point(i)[0]
	})
	for j, order := range s.Module.Apery {
		for _, layer := range s.fibres.layers {
			for k, i := range layer.positions {
				unit[i] = layer.basis[j*len(layer.positions)+k]
			}
		}
		for ; order < s.Span; order += s.Rank {
			copy(d.evaluations[order*d.wordStride:], unit)
			s.Field.Product(unit, unit, x)
		}
	}
	return d
}

// interpolateUnits visits what interpolate makes of each word with a single 1: the Lagrange
// polynomial of that point's fibre, times the point's share in each y_j.
func (b *fibres[E]) interpolateUnits(s *Support[E], meter *work.Meter, visit func(position int, function []E)) {
	f, a, m := s.Field, s.Rank, len(b.values)
	lagrange, function := make([]E, (m-1)*a+1), make([]E, (m-1)*a+s.Module.MaxApery()+1)
	for k, value := range b.values {
		meter.Spend(int64(4*m) + int64(a*len(b.positions[k]))*f.Cost(len(lagrange)))
		var quotient E // of the vanishing polynomial by x_1 - value, from the top down
		for i := m - 1; i >= 0; i-- {
			quotient = f.Add(b.vanishing[i+1], f.Mul(quotient, value))
			lagrange[i*a] = quotient
		}
		for l, position := range b.positions[k] {
			clear(function)
			for j, low := range s.Module.Apery {
				share := b.layers[l].inverse[j*len(b.layers[l].positions)+k]
				f.MulAdd(function[low:][:len(lagrange)], lagrange, f.Div(share, b.derivative[k]))
			}
			visit(position, function)
		}
	}
}

// Evaluate sets word to ev(function), with the multipliers applied.
func (s *Support[E]) Evaluate(word, function []E, w *Scratch[E], meter *work.Meter) {
	d := s.dense
	if d == nil || len(function) > s.Span {
		s.fibres.evaluate(s, word, function, w, meter)
		return
	}
	meter.Spend(int64(len(function)) * s.Field.Cost(4*s.N) / 4)
	w.word = gf.Zeroed(w.word, d.wordStride)
	s.Field.Combine(w.word, function, d.evaluations, 0, d.wordStride)
	copy(word[:s.N], w.word)
}

// Interpolate returns h_r, the function on the independent pole orders that
// evaluates to the word. It has Span entries, in the memory of buffer if they fit.
func (s *Support[E]) Interpolate(buffer, word []E, w *Scratch[E], meter *work.Meter) []E {
	if d := s.dense; d != nil {
		meter.Spend(int64(s.N) * s.Field.Cost(4*s.Span) / 4)
		function := gf.Zeroed(buffer, d.spanStride)
		s.Field.Combine(function, word[:s.N], d.interpolants, 0, d.spanStride)
		return function[:s.Span]
	}
	function := s.fibres.interpolate(s, buffer, word, w, meter)
	poly.Reduce(s.Field, function, s.Eta, meter)
	return function[:s.Span]
}

// TransformCost estimates the work of Evaluate or Interpolate.
func (s *Support[E]) TransformCost() float64 {
	return transformCost(s.Field, s.N, s.Span, s.Rank, len(s.fibres.values), len(s.fibres.layers))
}

func transformCost[E gf.Symbol](f *gf.Field[E], n, span, rank, fibres, layers int) float64 {
	if int64(n)*int64(span) <= maxDense {
		return float64(n) * float64(f.Cost(4*span)) / 4
	}
	product := func(a, left, right int) float64 {
		return poly.ProductCost(f, poly.ProductShape{Rows: 1, Inner: a, Columns: a, Left: left, Right: right, To: left + right})
	}
	// Each f_j takes a transform in one variable, which is a product at worst.
	each := float64(f.CombineCost(fibres, fibres))
	if fibres > 256 {
		each = min(each, product(1, fibres, f.Size()))
	}
	each += float64(2*fibres) + float64(layers)*float64(f.ProductCost(n/layers))
	// Where fibres are not full, an interpolant is reduced by the η.
	return float64(rank)*each + 2*product(rank, fibres-span/rank, span/rank)
}

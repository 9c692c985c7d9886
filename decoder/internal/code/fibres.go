package code

import (
	"slices"

	"agdec/decoder/internal/work"
	"agdec/gf"
	"agdec/gf/matrix"
	"agdec/gf/poly"
)

// fibres evaluates and interpolates in memory linear in n. A function is
// Σ f_j(x_1)·y_j, so the work is a_1 transforms in one variable, on the values of
// x_1, and a small matrix for the points above each value.
//
// The fibres are sorted by size, largest first. Layer l consists of point l of
// each fibre that has one, so it lies over a prefix of the values, and the small
// matrices are applied to a whole layer at once.
type fibres[E gf.Symbol] struct {
	values    []E
	positions [][]int // of the points above each value
	layers    []layer[E]

	vanishing  []E // Π (x - value)
	derivative []E // of that, at each value
	evaluator  *poly.Evaluator[E]
	sums       *poly.PowerSums[E]
}

// layer has a_1 rows in each matrix, with an entry for each of its points.
type layer[E gf.Symbol] struct {
	positions []int32
	basis     []E // y_j at the point, times its multiplier
	inverse   []E // the share of the point's symbol in f_j(value)
}

func newFibres[E gf.Symbol](s *Support[E], meter *work.Meter) *fibres[E] {
	meter.Reserve(int64(s.Rank)*int64(s.N)*4+8<<20, "the evaluation tables")
	above := make([][]int, s.Field.Size())
	for i := range s.N {
		x := s.Point(i)[0]
		above[x] = append(above[x], i)
	}
	b := &fibres[E]{positions: slices.DeleteFunc(above, func(fibre []int) bool { return fibre == nil })}
	slices.SortStableFunc(b.positions, func(p, q []int) int { return len(q) - len(p) })
	b.layers = make([]layer[E], len(b.positions[0]))
	for _, fibre := range b.positions {
		b.values = append(b.values, s.Point(fibre[0])[0])
		for l, i := range fibre {
			b.layers[l].positions = append(b.layers[l].positions, int32(i))
		}
	}
	for l := range b.layers {
		size := s.Rank * len(b.layers[l].positions)
		b.layers[l].basis, b.layers[l].inverse = make([]E, size), make([]E, size)
	}
	var weights []E
	b.vanishing, weights = poly.Lagrange(s.Field, b.values, meter)
	for _, weight := range weights {
		b.derivative = append(b.derivative, s.Field.Inv(weight))
	}
	b.evaluator = poly.NewEvaluator(s.Field, b.values, len(b.values))
	b.sums = poly.NewPowerSums(s.Field, b.values, weights, len(b.values))
	return b
}

// invert fills the layers, once the support has its multipliers.
func (b *fibres[E]) invert(s *Support[E], meter *work.Meter) {
	ascending := slices.Clone(s.Module.Apery)
	slices.Sort(ascending)
	for k := range b.positions {
		b.invertFibre(s, k, ascending, meter)
	}
}

// invertFibre fills column k of the layers, using the y_j of least pole order
// that separate the fibre's points.
func (b *fibres[E]) invertFibre(s *Support[E], k int, ascending []int, meter *work.Meter) {
	f, a, size := s.Field, s.Rank, len(b.positions[k])
	meter.Spend(int64(200 + 10*a*size))
	width := size + a
	rows, y := make([]E, a*width), make([]E, a)
	for l, i := range b.positions[k] {
		if s.Module.BasisAt(y, i); s.Multipliers != nil {
			f.Scale(y, y, s.Multipliers[i])
		}
		for j, value := range y {
			b.layers[l].basis[j*len(b.layers[l].positions)+k], rows[j*width+l] = value, value
		}
	}
	span := matrix.Echelon[E]{Field: f, Columns: size}
	for _, order := range ascending {
		if j := order % a; len(span.Rows) < size {
			rows[j*width+size+j] = 1
			span.Insert(rows[j*width:][:width], meter)
		}
	}
	span.Diagonalise(meter)
	for i, l := range span.Pivots {
		for j, share := range span.Rows[i][size:] {
			b.layers[l].inverse[j*len(b.layers[l].positions)+k] = share
		}
	}
}

// split cuts the scratch into a_1 rows, one for each f_j at the values, and
// three more vectors of that length.
func (b *fibres[E]) split(a int, w *Scratch[E]) (rows, first, second, third []E) {
	m := len(b.values)
	w.fibres = gf.Zeroed(w.fibres, (a+3)*m)
	rest := w.fibres[a*m:]
	return w.fibres[:a*m], rest[:m], rest[m : 2*m], rest[2*m:]
}

func (b *fibres[E]) evaluate(s *Support[E], word, function []E, w *Scratch[E], meter *work.Meter) {
	a, m := s.Rank, len(b.values)
	rows, symbols, _, _ := b.split(a, w)
	for j, low := range s.Module.Apery {
		w.coefficients = w.coefficients[:0]
		for order := low; order < len(function); order += a {
			w.coefficients = append(w.coefficients, function[order])
		}
		b.evaluator.Evaluate(rows[j*m:][:m], gf.Trim(w.coefficients), 0, meter)
	}
	for _, layer := range b.layers {
		symbols = symbols[:len(layer.positions)]
		clear(symbols)
		meter.Spend(int64(len(symbols)) + int64(a)*s.Field.ProductCost(len(symbols)))
		for j := range a {
			s.Field.SumProduct(symbols, symbols, rows[j*m:], layer.basis[j*len(symbols):])
		}
		for k, i := range layer.positions {
			word[i] = symbols[k]
		}
	}
}

// interpolate returns a function that evaluates to the word, of degree below
// the number of fibres in x_1, in the memory of buffer if it fits.
func (b *fibres[E]) interpolate(s *Support[E], buffer, word []E, w *Scratch[E], meter *work.Meter) []E {
	f, a, m := s.Field, s.Rank, len(b.values)
	rows, symbols, sums, coefficients := b.split(a, w)
	b.gather(f, rows, symbols, word, func(l *layer[E]) []E { return l.inverse }, meter)
	function := gf.Zeroed(buffer, (m-1)*a+s.Module.MaxApery()+1)
	for j, low := range s.Module.Apery {
		if row := gf.Trim(rows[j*m:][:m]); len(row) > 0 {
			b.sums.Compute(sums, row, symbols, 0, meter)
			poly.Numerator(f, coefficients, b.vanishing, sums, meter)
			for i, c := range coefficients {
				function[low+i*a] = c
			}
		}
	}
	return function
}

// transpose returns the product of the word with ev(φ_s), for each s below Span.
func (b *fibres[E]) transpose(s *Support[E], word []E, w *Scratch[E], meter *work.Meter) []E {
	f, a, m := s.Field, s.Rank, len(b.values)
	rows, symbols, sums, _ := b.split(a, w)
	b.gather(f, rows, symbols, word, func(l *layer[E]) []E { return l.basis }, meter)
	products := make([]E, s.Span)
	for j, low := range s.Module.Apery {
		row := rows[j*m:][:m]
		f.Product(row, row, b.derivative) // which cancels the weights of the sums
		b.sums.Compute(sums, row, symbols, 0, meter)
		for i := 0; i < m && low+i*a < s.Span; i++ {
			products[low+i*a] = sums[i]
		}
	}
	return products
}

// gather adds to the rows the product of the word with one of the matrices of the layers.
func (b *fibres[E]) gather(f *gf.Field[E], rows, symbols, word []E, matrix func(*layer[E]) []E, meter *work.Meter) {
	m := len(b.values)
	for l := range b.layers {
		layer := &b.layers[l]
		size, entries := len(layer.positions), matrix(layer)
		for k, i := range layer.positions {
			symbols[k] = word[i]
		}
		meter.Spend(int64(size) + int64(len(rows)/m)*f.ProductCost(size))
		for j := range len(rows) / m {
			row := rows[j*m:][:size]
			f.SumProduct(row, row, symbols, entries[j*size:])
		}
	}
}

// DualWeights returns 1/(v_i·Π(x_i - x_j)) over j ≠ i, at each position of a support on the line.
// That takes column multipliers v, which may be nil for all 1, to the weights of the checks, and back.
func (s *Support[E]) DualWeights(v []E) []E {
	weights := make([]E, s.N)
	for k, fibre := range s.fibres.positions {
		weights[fibre[0]] = s.Field.Inv(s.fibres.derivative[k])
	}
	for i, factor := range v {
		weights[i] = s.Field.Div(weights[i], factor)
	}
	return weights
}

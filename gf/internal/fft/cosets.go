package fft

import (
	"agdec/gf"
	"agdec/gf/internal/dense"
)

// cosets evaluates polynomials on some cosets of a subgroup of the multiplicative group,
// and interpolates: the mixed-radix transform of Cooley and Tukey, below a top level that
// takes any number of cosets. A coefficient is a vector.
//
// Each level cuts the remainder modulo x^(r·n) - c into r blocks, and combines them into
// the remainders modulo the r factors x^n - v. So all the work is products of matrices.
type cosets[E gf.Symbol] struct {
	f          *gf.Field[E]
	multiplier *dense.Multiplier[E]
	points     int
	levels     []level[E]
	logs       []int // of the points
}

// level has a radix × radix matrix for each remainder, and the inverses.
type level[E gf.Symbol] struct {
	radix          int
	split, inverse []E
}

func newCosets[E gf.Symbol](f *gf.Field[E], multiplier *dense.Multiplier[E], r radices) *cosets[E] {
	t, order := &cosets[E]{f: f, multiplier: multiplier, points: r.points()}, f.Size()-1
	size, logs := t.points, []int{0} // of a point under each remainder
	for depth, radix := range r {
		if radix == 0 {
			break
		}
		l, step := level[E]{radix: radix}, order/size
		if depth == 0 {
			step = 1
		}
		size /= radix
		var next []int
		for _, log := range logs {
			values := make([]E, radix)
			for k := range values {
				next = append(next, log+k*step)
				values[k] = f.Pow(f.Pow(f.Generator(), log+k*step), size)
			}
			l.split, l.inverse = appendVandermonde(f, l.split, l.inverse, values)
		}
		t.levels, logs = append(t.levels, l), next
	}
	t.logs = logs
	return t
}

// appendVandermonde appends the matrix that evaluates at distinct nodes, and its inverse,
// whose columns are Lagrange's polynomials.
func appendVandermonde[E gf.Symbol](f *gf.Field[E], split, inverse, nodes []E) (_, _ []E) {
	n := len(nodes)
	vanishing := append(make([]E, n), 1)
	for i, x := range nodes {
		for k := n - 1 - i; k < n; k++ {
			vanishing[k] = f.Sub(vanishing[k], f.Mul(x, vanishing[k+1]))
		}
	}
	inverse = append(inverse, make([]E, n*n)...)
	columns, cofactor := inverse[len(inverse)-n*n:], make([]E, n+1)
	for k, x := range nodes {
		var value E
		for d, power := n-1, E(1); d >= 0; d, power = d-1, f.Mul(power, x) {
			cofactor[d] = f.Add(vanishing[d+1], f.Mul(x, cofactor[d+1]))
			split, value = append(split, power), f.Add(f.Mul(value, x), cofactor[d])
		}
		for d := range n {
			columns[d*n+k] = f.Div(cofactor[d], value)
		}
	}
	return split, inverse
}

// transposed returns the transform whose evaluation is the transpose of interpolation by
// t, and whose interpolation is the transpose of evaluation.
func (t *cosets[E]) transposed() *cosets[E] {
	turned := &cosets[E]{f: t.f, multiplier: t.multiplier, points: t.points}
	for _, l := range t.levels {
		n, other := l.radix, level[E]{l.radix, make([]E, len(l.split)), make([]E, len(l.split))}
		for at := 0; at < len(l.split); at += n * n {
			transpose(other.split[at:], n, l.inverse[at:], n, n, n)
			transpose(other.inverse[at:], n, l.split[at:], n, n, n)
		}
		turned.levels = append(turned.levels, other)
	}
	return turned
}

func (t *cosets[E]) point(k int) E { return t.f.Pow(t.f.Generator(), t.logs[k]) }

// evaluate returns the values of the first terms of data, past which it is zero. They lie
// in data or in spare, each of which has a vector for every point.
func (t *cosets[E]) evaluate(data, spare []E, terms int) []E {
	size, used := len(data), terms*(len(data)/t.points)
	for _, l := range t.levels {
		block := size / l.radix
		s := dense.Size{Rows: l.radix, Inner: min(l.radix, ceilDiv(used, block)), Columns: block}
		for at, rows := 0, l.split; at < len(data); at, rows = at+size, rows[l.radix*l.radix:] {
			t.multiplier.Multiply(dense.Of(spare[at:], block), dense.Of(rows, l.radix), dense.Of(data[at:], block), s)
		}
		data, spare, size, used = spare, data, block, len(data)
	}
	return data
}

// interpolate undoes evaluate. Only the first terms of the result are computed.
func (t *cosets[E]) interpolate(data, spare []E, terms int) []E {
	width := len(data) / t.points
	for depth, block := len(t.levels)-1, width; depth >= 0; depth-- {
		l := t.levels[depth]
		size, s := block*l.radix, dense.Size{Rows: l.radix, Inner: l.radix, Columns: block}
		if depth == 0 {
			s.Rows = ceilDiv(terms*width, block)
		}
		for at, rows := 0, l.inverse; at < len(data); at, rows = at+size, rows[l.radix*l.radix:] {
			t.multiplier.Multiply(dense.Of(spare[at:], block), dense.Of(rows, l.radix), dense.Of(data[at:], block), s)
		}
		data, spare, block = spare, data, size
	}
	return data
}

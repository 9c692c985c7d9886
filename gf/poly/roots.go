package poly

import (
	"slices"

	"agdec/gf"
)

// AppendRoots appends the distinct roots of p ≠ 0 in the field, ascending.
func AppendRoots[E gf.Symbol](f *gf.Field[E], roots, p []E, meter gf.Meter) []E {
	p = gf.Trim(p)
	if p[0] == 0 {
		roots = append(roots, 0)
		for p[0] == 0 {
			p = p[1:]
		}
	}
	switch q := f.Size(); {
	case len(p) == 1:
	case len(p) == 2:
		roots = append(roots, f.Neg(f.Div(p[0], p[1])))
	case q <= max(256, 16*len(p)):
		roots = searchRoots(f, roots, p, meter)
	default:
		s, start := splitter[E]{f, meter}, len(roots)
		roots = s.split(roots, s.gcd(s.minusOne(s.pow([]E{0, 1}, q-1, p)), p), 0)
		slices.Sort(roots[start:])
	}
	return roots
}

// searchRoots tries every element, a block at a time.
func searchRoots[E gf.Symbol](f *gf.Field[E], roots, p []E, meter gf.Meter) []E {
	var memory [3][256]E
	for first := 0; first < f.Size(); first += len(memory[0]) {
		n := min(len(memory[0]), f.Size()-first)
		x, powers, values := memory[0][:n], memory[1][:n], memory[2][:n]
		meter.Spend(int64(2*n) + int64(len(p))*(f.Cost(n)+f.ProductCost(n)))
		for i := range x {
			x[i], powers[i], values[i] = E(first+i), 1, p[0]
		}
		for _, c := range p[1:] {
			f.Product(powers, powers, x)
			f.MulAdd(values, powers, c)
		}
		for i, value := range values {
			if value == 0 {
				roots = append(roots, x[i])
			}
		}
	}
	return roots
}

// splitter finds roots in a large field as Cantor and Zassenhaus do.
type splitter[E gf.Symbol] struct {
	f     *gf.Field[E]
	meter gf.Meter
}

// split appends the roots of p, a product of distinct linear factors. Some
// trial separates any two roots, and the trials below the given one have failed.
func (s splitter[E]) split(roots, p []E, trial int) []E {
	switch len(p) {
	case 1:
		return roots
	case 2:
		return append(roots, s.f.Neg(s.f.Div(p[0], p[1])))
	}
	for ; ; trial++ {
		factor := s.gcd(s.half(p, trial), p)
		if len(factor) > 1 && len(factor) < len(p) {
			rest, _ := Divide(s.f, slices.Clone(p), factor)
			return s.split(s.split(roots, factor, trial+1), rest, trial+1)
		}
	}
}

// half returns, modulo p, a polynomial that vanishes on half the field: a trace
// in characteristic 2, and otherwise the quadratic character less one.
func (s splitter[E]) half(p []E, trial int) []E {
	f, q := s.f, s.f.Size()
	c := f.Pow(f.Generator(), trial)
	if f.Characteristic() != 2 {
		return s.minusOne(s.pow([]E{c, 1}, (q-1)/2, p))
	}
	trace, term := make([]E, len(p)), []E{0, c}
	for size := 1; size < q; size *= 2 {
		f.MulAdd(trace[:len(term)], term, 1)
		term = s.mul(term, term, p)
	}
	return gf.Trim(trace)
}

func (s splitter[E]) minusOne(a []E) []E {
	if len(a) == 0 {
		return []E{s.f.Neg(1)}
	}
	a[0] = s.f.Sub(a[0], 1)
	return gf.Trim(a)
}

func (s splitter[E]) mul(a, b, modulus []E) []E {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	s.meter.Spend(40 + int64(len(a))*s.f.Cost(len(modulus)))
	_, remainder := Divide(s.f, Mul(s.f, nil, a, b, s.meter), modulus)
	return remainder
}

func (s splitter[E]) pow(a []E, e int, modulus []E) []E {
	if e == 0 {
		return []E{1}
	}
	root := s.pow(a, e/2, modulus)
	square := s.mul(root, root, modulus)
	if e%2 == 0 {
		return square
	}
	return s.mul(a, square, modulus)
}

// gcd overwrites a.
func (s splitter[E]) gcd(a, b []E) []E {
	b = slices.Clone(b)
	for len(b) > 0 {
		s.meter.Spend(2 * s.f.Cost(len(b)))
		_, remainder := Divide(s.f, a, b)
		a, b = b, remainder
	}
	return a
}

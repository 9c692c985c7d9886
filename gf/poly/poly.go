// Package poly computes with polynomials in one variable over a finite field.
// A polynomial is the slice of its coefficients, lowest first.
package poly

import "agdec/gf"

// At returns p(x).
func At[E gf.Symbol](f *gf.Field[E], p []E, x E) (value E) {
	for i := len(p) - 1; i >= 0; i-- {
		value = f.Add(f.Mul(value, x), p[i])
	}
	return value
}

// fewRoots is the most that FromRoots takes one at a time.
const fewRoots = 512

// FromRoots returns Π (x - root), in the memory of buffer if it fits.
func FromRoots[E gf.Symbol](f *gf.Field[E], buffer, roots []E, meter gf.Meter) []E {
	n := len(roots)
	if n > fewRoots {
		return Mul(f, buffer, FromRoots(f, nil, roots[:n/2], meter), FromRoots(f, nil, roots[n/2:], meter), meter)
	}
	buffer = gf.Zeroed(buffer, 2*n+2)
	// The product grows downwards from its leading coefficient at index n.
	p, previous := buffer[:n+1], buffer[n+1:]
	p[n] = 1
	for i, root := range roots {
		meter.Spend(f.Cost(i))
		copy(previous, p[n-i:])
		f.MulAdd(p[n-i-1:n], previous, f.Neg(root))
	}
	return p
}

// Mul returns a·b for nonempty a and b, in the memory of buffer if it fits.
func Mul[E gf.Symbol](f *gf.Field[E], buffer, a, b []E, meter gf.Meter) []E {
	product := gf.Zeroed(buffer, len(a)+len(b)-1)
	if isLong(f, len(a), len(b)) {
		addProduct(f, product, a, b, 0, meter)
		return product
	}
	for i, c := range a {
		if c != 0 {
			meter.Spend(f.Cost(len(b)))
			f.MulAdd(product[i:i+len(b)], b, c)
		}
	}
	return product
}

// Derivative returns p', in the memory of buffer if it fits.
func Derivative[E gf.Symbol](f *gf.Field[E], buffer, p []E) []E {
	derivative := gf.Zeroed(buffer, len(p)-1)
	if f.Characteristic() == 2 {
		for i := 0; i < len(derivative); i += 2 {
			derivative[i] = p[i+1]
		}
		return derivative
	}
	var exponent E
	for i := range derivative {
		exponent = f.Add(exponent, 1)
		derivative[i] = f.Mul(exponent, p[i+1])
	}
	return derivative
}

// Divide returns the quotient and the remainder of a by b, which has no
// trailing zero. Both take the place of a.
func Divide[E gf.Symbol](f *gf.Field[E], a, b []E) (quotient, remainder []E) {
	degree := len(b) - 1
	if len(a) <= degree {
		return nil, gf.Trim(a)
	}
	for i := len(a) - 1; i >= degree; i-- {
		if a[i] != 0 {
			a[i] = f.Div(a[i], b[degree])
			f.MulAdd(a[i-degree:i], b, f.Neg(a[i]))
		}
	}
	return a[degree:], gf.Trim(a[:degree])
}

// Numerator sets omega to the polynomial part of p(x)·Σ sums[j]/x^(j+1), which
// has one coefficient less than p. It reverses that many of the sums.
//
// If p = Π (x - x_i) and sums[j] = Σ c_i·x_i^j, then omega/p = Σ c_i/(x - x_i).
// That is Lagrange's formula, and Forney's.
func Numerator[E gf.Symbol](f *gf.Field[E], omega, p, sums []E, meter gf.Meter) {
	n := len(p) - 1
	for i, j := 0, n-1; i < j; i, j = i+1, j-1 {
		sums[i], sums[j] = sums[j], sums[i]
	}
	clear(omega)
	if isLong(f, n, n/2) {
		addProduct(f, omega[:n], p, sums[:n], n, meter)
		return
	}
	for t := 1; t <= n; t++ {
		if p[t] != 0 {
			meter.Spend(f.Cost(t))
			f.MulAdd(omega[:t], sums[n-t:], p[t])
		}
	}
}

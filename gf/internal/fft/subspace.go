package fft

import (
	"crypto/subtle"
	"unsafe"

	"agdec/gf"
)

// subspaces describes the chain V_0 ⊂ V_1 ⊂ ... in GF(p^m), where V_i holds the
// elements below p^i. The polynomial W_i that vanishes on V_i is linear over GF(p),
// so it has only i+1 terms and is constant on each coset.
type subspaces[E gf.Symbol] struct {
	f     *gf.Field[E]
	p     int
	sizes []int // p^i, up to q
	// terms[i][j] is the coefficient of x^(p^j) in W_i, for j < i. It is monic.
	terms [][]E
	// norms[i] is W_i(p^i), and images[i][j] is W_i(p^j)/norms[i].
	norms  []E
	images [][]E
}

func newSubspaces[E gf.Symbol](f *gf.Field[E]) *subspaces[E] {
	s := &subspaces[E]{f: f, p: f.Characteristic(), sizes: []int{1}}
	var values []E // W_i(p^j)
	for size := 1; size < f.Size(); size *= s.p {
		s.sizes, values = append(s.sizes, size*s.p), append(values, E(size))
	}
	terms := []E{1}
	for i := range values {
		norm, images := values[i], make([]E, len(values))
		f.Scale(images, values, f.Inv(norm))
		s.terms, s.norms, s.images = append(s.terms, terms[:i]), append(s.norms, norm), append(s.images, images)
		// W_(i+1) = W_i^p - norm^(p-1)·W_i
		c, next := f.Neg(f.Pow(norm, s.p-1)), make([]E, i+2)
		for j, term := range terms {
			next[j+1] = f.Pow(term, s.p)
		}
		f.MulAdd(next[:i+1], terms, c)
		terms = next
		for j, value := range values {
			values[j] = f.Add(f.Pow(value, s.p), f.Mul(c, value))
		}
	}
	return s
}

// image returns W_i(x)/norms[i].
func (s *subspaces[E]) image(i, x int) (value E) {
	if s.p == 2 {
		for j := i; x>>j != 0; j++ {
			value ^= s.images[i][j] & -E(x>>j&1)
		}
		return value
	}
	for x, j := x/s.sizes[i], i; x != 0; x, j = x/s.p, j+1 {
		value = s.f.Add(value, s.f.Mul(E(x%s.p), s.images[i][j]))
	}
	return value
}

// expand rewrites a polynomial of degree below p^(i+1) in powers of W_i, by repeated
// division, and goes on in each digit down to the level floor. Each of its
// coefficients is a vector of width symbols.
func (s *subspaces[E]) expand(data []E, width, i, floor int) {
	if i < max(floor, 1) {
		return
	}
	size := s.sizes[i] * width
	chunk := size - size/s.p // no term of the quotient meets another this close
	for bottom := size; bottom < len(data); bottom += size {
		for high := len(data); high > bottom; high -= chunk {
			low := max(bottom, high-chunk)
			for j, term := range s.terms[i] {
				s.mulAdd(data[low-size+s.sizes[j]*width:], data[low:high], s.f.Neg(term))
			}
		}
	}
	for low := 0; low < len(data); low += size {
		s.expand(data[low:min(len(data), low+size)], width, i-1, floor)
	}
}

// contract undoes expand.
func (s *subspaces[E]) contract(data []E, width, i int) {
	if i < 1 {
		return
	}
	size := s.sizes[i] * width
	for low := 0; low < len(data); low += size {
		s.contract(data[low:min(len(data), low+size)], width, i-1)
	}
	chunk := size - size/s.p
	for bottom := (len(data) - 1) / size * size; bottom > 0; bottom -= size {
		for low := bottom; low < len(data); low += chunk {
			high := min(len(data), low+chunk)
			for j, term := range s.terms[i] {
				s.mulAdd(data[low-size+s.sizes[j]*width:], data[low:high], term)
			}
		}
	}
}

// mulAdd adds c·x to the start of y.
func (s *subspaces[E]) mulAdd(y, x []E, c E) {
	switch y = y[:len(x)]; {
	case c == 1 && s.p == 2:
		subtle.XORBytes(asBytes(y), asBytes(y), asBytes(x))
	case c != 0:
		s.f.MulAdd(y, x, c)
	}
}

func asBytes[E gf.Symbol](x []E) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(x))), len(x)*int(unsafe.Sizeof(E(0))))
}

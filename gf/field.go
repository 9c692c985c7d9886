// Package gf implements the finite fields of up to 65536 elements, and the
// vector kernels that the decoders spend their time in.
//
// An element of GF(p^m) is the integer in 0..q-1 whose base-p digits are the
// coefficients of a polynomial, lowest first. Every instruction set uses this
// one representation, so no result depends on the processor.
//
// The files named kernels_* choose among the assembly routines of internal/simd,
// and kernels_generic.go has their plain Go twins.
package gf

import (
	"fmt"
	"unsafe"

	"agdec/gf/internal/construct"
	"agdec/gf/internal/simd"
)

// MaxSize is the size of the largest field.
const MaxSize = 1 << 16

// Symbol is the storage of one element: a byte where q ≤ 256, else two.
type Symbol interface{ uint8 | uint16 }

// Field is GF(q) with elements stored as E. It is immutable. Its methods
// expect elements below q. The zero value is not usable.
type Field[E Symbol] struct {
	p, m, q int
	modulus int

	// log[0] points into a run of zeros at the end of exp, so that a product
	// needs no test for zero.
	log []int32
	exp []E
	// In odd characteristic spread rewrites an element in base 2p-1, where a
	// sum has no carries, and fold takes such a sum back to an element.
	spread []int32
	fold   []E
	// wide is exp with the digits spread over 64 bits, for odd extension fields.
	wide []uint64
	// times[c][x] is c·x, for binary fields stored in bytes.
	times [][256]E
	// spreadTimes[c][x] is c·x as spread has it, for the smallest odd fields.
	spreadTimes [][256]uint8

	rates rates
	level simd.Level
	simd  simdTables
}

// PrimePower returns p and m with q = p^m, or an error if there is no field
// of size q up to MaxSize.
func PrimePower(q int) (p, m int, err error) {
	if q < 2 || q > MaxSize {
		return 0, 0, fmt.Errorf("q=%d is outside 2..%d", q, MaxSize)
	}
	for p = 2; q%p != 0; p++ {
	}
	for rest := q; rest > 1; rest, m = rest/p, m+1 {
		if rest%p != 0 {
			return 0, 0, fmt.Errorf("q=%d is not a prime power", q)
		}
	}
	return p, m, nil
}

// TableBytes bounds the memory of GF(q) on any processor, or is 0 if there is no such field.
func TableBytes(q int) int64 {
	p, m, err := PrimePower(q)
	if err != nil {
		return 0
	}
	bytes := 12*int64(q) + 128<<10 // logarithms and powers, and the tables of a fixed size
	if p == 2 {
		return bytes
	}
	sums := int64(2)
	for range m {
		sums *= int64(2*p - 1)
	}
	// The kernels of p and p² have a matrix for every value of a symbol.
	return bytes + sums + int64(q)*int64(52+8*m) + 8*MaxSize
}

// New returns GF(q). The modulus is a monic irreducible polynomial written
// like an element, or 0 for the Conway polynomial.
func New[E Symbol](q, modulus int) (*Field[E], error) {
	p, m, err := PrimePower(q)
	if err != nil {
		return nil, err
	}
	if q-1 > int(^E(0)) {
		return nil, fmt.Errorf("the elements of GF(%d) do not fit in a byte", q)
	}
	if modulus == 0 {
		modulus = construct.DefaultModulus(q)
	}
	ring := construct.Quotient{P: p, M: m, Q: q, Modulus: modulus}
	if err := ring.CheckField(); err != nil {
		return nil, err
	}
	if m == 1 {
		modulus = construct.DefaultModulus(q) // every linear modulus gives the same field
	}
	f := &Field[E]{p: p, m: m, q: q, modulus: modulus, rates: ratesOf(p, m, q), level: simd.Current()}
	f.tabulateSums()
	f.tabulateProducts(ring)
	f.prepareSIMD()
	return f, nil
}

func (f *Field[E]) tabulateSums() {
	if f.p == 2 {
		return
	}
	base := 2*f.p - 1
	f.spread = make([]int32, f.q)
	for a := 1; a < f.q; a++ {
		f.spread[a] = f.spread[a/f.p]*int32(base) + int32(a%f.p)
	}
	f.fold = make([]E, 2*f.spread[f.q-1]+1)
	for high := 0; high*base < len(f.fold); high++ {
		shifted := f.fold[high] * E(f.p)
		for digit := range f.p {
			f.fold[high*base+digit] = shifted + E(digit)
		}
		copy(f.fold[high*base+f.p:(high+1)*base], f.fold[high*base:])
	}
}

func (f *Field[E]) tabulateProducts(ring construct.Quotient) {
	order := f.q - 1
	f.log = make([]int32, f.q, max(f.q, 256)) // the assembly may look up any byte
	f.exp = make([]E, 4*order+1)
	f.log[0] = int32(2 * order)
	generator := ring.LeastGenerator()
	for i, a := 0, 1; i < order; i, a = i+1, ring.Mul(a, generator) {
		f.exp[i], f.exp[i+order] = E(a), E(a)
		f.log[a] = int32(i)
	}
	if f.p != 2 && f.m > 1 {
		f.tabulateWide()
	}
	if f.p != 2 && f.q < 32 {
		f.spreadTimes = make([][256]uint8, f.q)
		for c := range f.spreadTimes {
			for x := range f.q {
				f.spreadTimes[c][x] = uint8(f.spread[f.Mul(E(c), E(x))])
			}
		}
	}
	if f.p == 2 && isByte[E]() {
		f.times = make([][256]E, f.q)
		for c := range f.times {
			for x := range f.q {
				f.times[c][x] = f.Mul(E(c), E(x))
			}
		}
	}
}

func (f *Field[E]) tabulateWide() {
	byElement := make([]uint64, f.q)
	for a := 1; a < f.q; a++ {
		byElement[a] = byElement[a/f.p]<<wideDigit(f.m) | uint64(a%f.p)
	}
	f.wide = make([]uint64, len(f.exp))
	for i, a := range f.exp[:2*(f.q-1)] {
		f.wide[i] = byElement[a]
	}
}

// quotient returns the field as it is without tables.
func (f *Field[E]) quotient() construct.Quotient {
	return construct.Quotient{P: f.p, M: f.m, Q: f.q, Modulus: f.modulus}
}

func isByte[E Symbol]() bool { return unsafe.Sizeof(E(0)) == 1 }

// Size returns q.
func (f *Field[E]) Size() int { return f.q }

// Characteristic returns p.
func (f *Field[E]) Characteristic() int { return f.p }

// Modulus returns the defining polynomial, and whether it is the default one.
func (f *Field[E]) Modulus() (modulus int, isDefault bool) {
	return f.modulus, f.modulus == construct.DefaultModulus(f.q)
}

// Generator returns the least primitive element. It is x whenever the modulus
// is primitive.
func (f *Field[E]) Generator() E { return f.exp[1] }

// Add returns a + b.
func (f *Field[E]) Add(a, b E) E {
	if f.p == 2 {
		return a ^ b
	}
	return f.fold[f.spread[a]+f.spread[b]]
}

// Neg returns -a.
func (f *Field[E]) Neg(a E) E {
	if f.p == 2 {
		return a
	}
	return f.exp[int(f.log[a])+f.q>>1]
}

// Sub returns a - b.
func (f *Field[E]) Sub(a, b E) E {
	if f.p == 2 {
		return a ^ b
	}
	return f.fold[f.spread[a]+f.spread[f.exp[int(f.log[b])+f.q>>1]]]
}

// Mul returns a·b.
func (f *Field[E]) Mul(a, b E) E { return f.exp[f.log[a]+f.log[b]] }

// Div returns a/b for b ≠ 0.
func (f *Field[E]) Div(a, b E) E { return f.exp[int(f.log[a]-f.log[b])+f.q-1] }

// Inv returns 1/a for a ≠ 0.
func (f *Field[E]) Inv(a E) E { return f.exp[f.q-1-int(f.log[a])] }

// Pow returns a^e for e ≥ 0, with 0^0 = 1.
func (f *Field[E]) Pow(a E, e int) E {
	if e == 0 {
		return 1
	}
	if a == 0 {
		return 0
	}
	order := uint32(f.q - 1)
	return f.exp[uint32(f.log[a])*uint32(e%(f.q-1))%order]
}

// Int returns the integer n ≥ 0 as an element of the prime field.
func (f *Field[E]) Int(n int) E { return E(n % f.p) }

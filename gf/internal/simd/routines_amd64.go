//go:build !purego

package simd

import "unsafe"

// ProductPass is a pair of matrices for GF2P8AFFINEQB, one for each factor.
type ProductPass struct{ Left, Right uint64 }

// SerialConstants drive a bit-serial product, which keeps elements at the top
// of their lanes so that the sign bit tells when to reduce.
type SerialConstants struct {
	Bits, Shift uint64
	Modulus     uint16 // shifted, without its leading term
}

// OddConstants drive arithmetic modulo p in 16-bit lanes.
type OddConstants struct {
	P, Reciprocal uint16
	S0, S1        uint16 // x² = s0 + s1·x
}

// The GFNI routines take any n > 0, the AVX2 ones a positive multiple of 16.

//go:noescape
func SumMapGFNI(z, a, x unsafe.Pointer, n int, m *ByteMap)

//go:noescape
func SumProductGFNI(z, a, x, y unsafe.Pointer, n int, passes []ProductPass, back uint64)

//go:noescape
func DotGFNI(x, y unsafe.Pointer, n int, passes []ProductPass, back uint64) uint8

//go:noescape
func CombineGFNI(y unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, times *[256]ByteMap)

//go:noescape
func SumMapAVX2(z, a, x unsafe.Pointer, n int, m *ByteMap)

//go:noescape
func SumProductAVX2(z, a, x, y unsafe.Pointer, n int, k *SerialConstants)

//go:noescape
func DotAVX2(x, y unsafe.Pointer, n int, k *SerialConstants) uint8

//go:noescape
func CombineAVX2(y unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, times *[256]ByteMap)

//go:noescape
func SumScaledWordAVX2(z, a, x unsafe.Pointer, n int, low, high *[4][2][16]byte)

//go:noescape
func SumProductWordAVX2(z, a, x, y unsafe.Pointer, n int, k *SerialConstants)

//go:noescape
func DotWordAVX2(x, y unsafe.Pointer, n int, k *SerialConstants) uint16

//go:noescape
func SumScaledLargePrimeAVX2(z, a, x unsafe.Pointer, n int, c, ratio, p uint32)

// The odd products multiply by the constant c where y is nil.

//go:noescape
func SumProductPrimeAVX2(z, a, x, y unsafe.Pointer, n int, c uint64, k *OddConstants)

//go:noescape
func SumProductSquareAVX2(z, a, x, y unsafe.Pointer, n int, c uint64, k *OddConstants)

// The odd dot products return their digits unreduced.

//go:noescape
func DotPrimeAVX2(x, y unsafe.Pointer, n int) uint32

//go:noescape
func DotSquareAVX2(x, y unsafe.Pointer, n int, k *OddConstants) (low, high uint32)

//go:noescape
func ApplyGFNI(y unsafe.Pointer, n int, x unsafe.Pointer, count int, packed unsafe.Pointer, into, back uint64)

// SynthesiseGFNI stores F's row from the end of the sequence on, and 64 bytes later
// G's from its discrepancy on.
//
//go:noescape
func SynthesiseGFNI(rows, sequence unsafe.Pointer, n, limit int, into, back uint64) (degree, step int)

//go:noescape
func EliminateGFNI(row, pivots unsafe.Pointer, count int, products unsafe.Pointer, inverses *[256]byte, times *[256]ByteMap) (operations, symbols int)

//go:noescape
func DotsGFNI(tasks unsafe.Pointer, count int, x unsafe.Pointer, nx int, y unsafe.Pointer, ny int, into, back uint64) bool

//go:noescape
func DifferencesGFNI(x, y unsafe.Pointer, n int) uint64

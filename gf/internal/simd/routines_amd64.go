//go:build !purego

package simd

import "unsafe"

// The GFNI routines for bytes take any n > 0.

//go:noescape
func SumMapGFNI(z, a, x unsafe.Pointer, n int, m *ByteMap)

//go:noescape
func SumProductGFNI(z, a, x, y unsafe.Pointer, n int, passes []ProductPass, back uint64)

//go:noescape
func DotGFNI(x, y unsafe.Pointer, n int, passes []ProductPass, back uint64) uint8

//go:noescape
func CombineGFNI(y unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, times *[256]ByteMap)

//go:noescape
func ApplyGFNI(y unsafe.Pointer, n int, x unsafe.Pointer, count int, packed unsafe.Pointer, into, back uint64)

//go:noescape
func DifferencesGFNI(x, y unsafe.Pointer, n int) uint64

// These set z = a + c·x or z = a + x∘y, for any n ≥ 16.

//go:noescape
func SumMapAVX2(z, a, x unsafe.Pointer, n int, m *ByteMap)

//go:noescape
func SumScaledTinyAVX2(z, a, x unsafe.Pointer, n, c int, k *Tiny)

//go:noescape
func SumScaledTinyOddAVX2(z, a, x unsafe.Pointer, n, c int, k *Tiny)

//go:noescape
func SumScaledLargePrimeAVX2(z, a, x unsafe.Pointer, n, c int, k *Montgomery)

//go:noescape
func SumProductAVX2(z, a, x, y unsafe.Pointer, n int, k *Binary)

//go:noescape
func SumProductTinyAVX2(z, a, x, y unsafe.Pointer, n int, k *Tiny)

//go:noescape
func SumProductTinyOddAVX2(z, a, x, y unsafe.Pointer, n int, k *Tiny)

//go:noescape
func SumProduct12AVX2(z, a, x, y unsafe.Pointer, n int, k *Binary)

//go:noescape
func SumProduct16AVX2(z, a, x, y unsafe.Pointer, n int, k *Binary)

//go:noescape
func SumProductLargePrimeAVX2(z, a, x, y unsafe.Pointer, n int, k *Montgomery)

//go:noescape
func SumProductLargeSquareAVX2(z, a, x, y unsafe.Pointer, n int, k *Digits)

// These do the same for a positive multiple of 16, and multiply by c where y is nil.

//go:noescape
func SumProductPrimeAVX2(z, a, x, y unsafe.Pointer, n int, c uint64, k *OddConstants)

//go:noescape
func SumProductSquareAVX2(z, a, x, y unsafe.Pointer, n int, c uint64, k *OddConstants)

// A Combine adds to y the product of count > 0 coefficients and as many rows, for n a
// positive multiple of 16. A SumRows does the same, but adds to a and stores in z.

//go:noescape
func CombineAVX2(y unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, times *[256]ByteMap)

//go:noescape
func CombineTinyAVX2(y unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, k *Tiny)

//go:noescape
func CombineTinyOddAVX2(y unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, k *Tiny)

//go:noescape
func SumRows12AVX2(z, a unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, k *WordTables)

//go:noescape
func SumRows16AVX2(z, a unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, k *WordTables)

//go:noescape
func SumRowsGFNI(z, a unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, k *WordMatrices)

//go:noescape
func SumRowsOddAVX2(z, a unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, k *Digits)

//go:noescape
func SumRowsOddWordAVX2(z, a unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, k *Digits)

//go:noescape
func SumRowsTernaryAVX2(z, a unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, k *Digits)

//go:noescape
func SumRowsTernaryWordAVX2(z, a unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, k *Digits)

// An AddOuter adds to count > 0 rows their multiples of x, for n a multiple of 32.

//go:noescape
func AddOuterGFNI(x unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, times *[256]ByteMap)

//go:noescape
func AddOuterAVX2(x unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, times *[256]ByteMap)

//go:noescape
func AddOuterTinyAVX2(x unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, times *[256]ByteMap)

// A Dots does count > 0 tasks, and reports false at one that is out of range.

//go:noescape
func DotsGFNI(tasks unsafe.Pointer, count int, x unsafe.Pointer, nx int, y unsafe.Pointer, ny int, into, back uint64) bool

//go:noescape
func DotsAVX2(tasks unsafe.Pointer, count int, x unsafe.Pointer, nx int, y unsafe.Pointer, ny int, k *Binary) bool

//go:noescape
func DotsTinyAVX2(tasks unsafe.Pointer, count int, x unsafe.Pointer, nx int, y unsafe.Pointer, ny int, k *Tiny) bool

//go:noescape
func DotsTinyOddAVX2(tasks unsafe.Pointer, count int, x unsafe.Pointer, nx int, y unsafe.Pointer, ny int, k *Tiny) bool

//go:noescape
func DotsWordAVX2(tasks unsafe.Pointer, count int, x unsafe.Pointer, nx int, y unsafe.Pointer, ny int, k *Binary) bool

// These dot products leave their digits unreduced. They take a positive multiple of 16, up
// to 2^15.

//go:noescape
func DotPrimeAVX2(x, y unsafe.Pointer, n int) uint32

//go:noescape
func DotSquareAVX2(x, y unsafe.Pointer, n int, k *OddConstants) (low, high uint32)

//go:noescape
func DotLargePrimeAVX2(x, y unsafe.Pointer, n int) uint64

//go:noescape
func DotLargeSquareAVX2(x, y unsafe.Pointer, n int, k *Digits) (low, middle, high uint32)

// A Synthesise stores F's row from the end of the sequence on, and 64 bytes later G's from
// its discrepancy on. That for AVX2 finds F's first row in the same place.

//go:noescape
func SynthesiseGFNI(rows, sequence unsafe.Pointer, n, limit int, into, back uint64) (degree, step int)

//go:noescape
func SynthesiseAVX2(rows unsafe.Pointer, n int, log, exp unsafe.Pointer, order int, times *[256][32]byte) (degree, step int)

// An Eliminate takes a Row and count > 0 of them as pivots.

//go:noescape
func EliminateGFNI(row, pivots unsafe.Pointer, count int, products unsafe.Pointer, inverses *[256]byte, times *[256]ByteMap) (operations, symbols int)

//go:noescape
func EliminateAVX2(row, pivots unsafe.Pointer, count int, products unsafe.Pointer, inverses *[256]byte, times *[256]ByteMap) (operations, symbols int)

//go:noescape
func EliminateTinyAVX2(row, pivots unsafe.Pointer, count int, products unsafe.Pointer, inverses *[256]byte, times *[256]ByteMap) (operations, symbols int)

// ApplyAVX2 takes rows of 16 columns, or of 32 if they are wide, with each 16 stored as
// their low nibbles and then their high ones.

//go:noescape
func ApplyAVX2(y *[32]byte, x unsafe.Pointer, count int, packed unsafe.Pointer, wide bool, times *[256][32]byte)

// These have bit i set where x[i] ≠ y[i], for 16 to 64 symbols.

//go:noescape
func DifferencesAVX2(x, y unsafe.Pointer, n int) uint64

//go:noescape
func DifferencesWordAVX2(x, y unsafe.Pointer, n int) uint64

//go:build !purego

package gf

import "unsafe"

// SumScaled sets z = a + c·x.
func (f *Field[E]) SumScaled(z, a, x []E, c E) {
	t, n := &f.simd, len(z)
	if n == 0 {
		return
	}
	_, _ = a[n-1], x[n-1]
	if t.set == byteGFNI {
		sumMapGFNI(addr(z), addr(a), addr(x), n, &t.times[byte(c)])
		return
	}
	done := n &^ t.tail
	switch {
	case t.set == noKernels || done == 0:
		done = 0
	case t.set == byteAVX2:
		sumMapAVX2(addr(z), addr(a), addr(x), done, &t.times[byte(c)])
	case t.set == wordAVX2:
		sumScaledWordAVX2(addr(z), addr(a), addr(x), done, &t.words[byte(c)], &t.words[256+uint16(c)>>8])
	case t.set == largePrimeAVX2:
		sumScaledLargePrimeAVX2(addr(z), addr(a), addr(x), done, uint32(c), uint32(c)<<16/uint32(f.p), uint32(f.p))
	case t.set == primeAVX2:
		sumProductPrimeAVX2(addr(z), addr(a), addr(x), nil, done, uint64(c), &t.odd)
	default:
		sumProductSquareAVX2(addr(z), addr(a), addr(x), nil, done, uint64(c), &t.odd)
	}
	if done < n {
		f.sumScaledGeneric(z[done:], a[done:], x[done:], c)
	}
}

// SumProduct sets z = a + x∘y.
func (f *Field[E]) SumProduct(z, a, x, y []E) {
	t, n := &f.simd, len(z)
	if n == 0 {
		return
	}
	_, _, _ = a[n-1], x[n-1], y[n-1]
	done := n &^ t.tail
	switch {
	case t.set == noKernels || t.set == largePrimeAVX2 || done == 0:
		done = 0
	case t.set == byteGFNI:
		sumProductGFNI(addr(z), addr(a), addr(x), addr(y), n, t.passes, t.back.matrix)
	case t.set == byteAVX2:
		sumProductAVX2(addr(z), addr(a), addr(x), addr(y), done, &t.serial)
	case t.set == wordAVX2:
		sumProductWordAVX2(addr(z), addr(a), addr(x), addr(y), done, &t.serial)
	case t.set == primeAVX2:
		sumProductPrimeAVX2(addr(z), addr(a), addr(x), addr(y), done, 0, &t.odd)
	default:
		sumProductSquareAVX2(addr(z), addr(a), addr(x), addr(y), done, 0, &t.odd)
	}
	if done < n {
		f.sumProductGeneric(z[done:], a[done:], x[done:], y[done:])
	}
}

// Dot returns Σ x_i·y_i.
func (f *Field[E]) Dot(x, y []E) (sum E) {
	t, n := &f.simd, len(x)
	if n == 0 {
		return 0
	}
	_ = y[n-1]
	if t.set == byteGFNI {
		return E(dotGFNI(addr(x), addr(y), n, t.passes, t.back.matrix))
	}
	done := n &^ t.tail
	switch {
	case t.set == noKernels || t.set == largePrimeAVX2 || done == 0:
		return f.dotGeneric(x, y)
	case t.set == byteAVX2:
		sum = E(dotAVX2(addr(x), addr(y), done, &t.serial))
	case t.set == wordAVX2:
		sum = E(dotWordAVX2(addr(x), addr(y), done, &t.serial))
	default:
		done = min(done, 1<<16) // any more could overflow the 32-bit sums
		sum = f.dotOdd(x[:done], y)
	}
	if done < n {
		sum = f.Add(sum, f.Dot(x[done:], y[done:]))
	}
	return sum
}

func (f *Field[E]) dotOdd(x, y []E) E {
	k, p := &f.simd.odd, uint32(f.p)
	if f.m == 1 {
		return E(dotPrimeAVX2(addr(x), addr(y), len(x)) % p)
	}
	low, high := dotSquareAVX2(addr(x), addr(y), len(x), k)
	return E(low%p + high%p*p)
}

// combineSIMD does Combine on a prefix of y, and returns its length.
func (f *Field[E]) combineSIMD(y, c []E, first *E, stride int) int {
	t := &f.simd
	done := len(y) &^ t.tail
	switch {
	case t.set == byteGFNI:
		combineGFNI(addr(y), done, addr(c), len(c), unsafe.Pointer(first), stride, t.times)
	case t.set == byteAVX2 && done > 0:
		combineAVX2(addr(y), done, addr(c), len(c), unsafe.Pointer(first), stride, t.times)
	default:
		return 0
	}
	return done
}

// mapSIMD does Map on a prefix of y, and returns its length.
func (f *Field[E]) mapSIMD(y, x []E, m *LinearMap) int {
	done := len(y) &^ f.simd.tail
	switch {
	case f.simd.set == byteGFNI && done > 0:
		sumMapGFNI(addr(y), unsafe.Pointer(&zeros), addr(x), done, m)
	case f.simd.set == byteAVX2 && done > 0:
		sumMapAVX2(addr(y), unsafe.Pointer(&zeros), addr(x), done, m)
	default:
		return 0
	}
	return done
}

// The GFNI routines take any n > 0, the AVX2 ones a positive multiple of 16.

//go:noescape
func sumMapGFNI(z, a, x unsafe.Pointer, n int, m *LinearMap)

//go:noescape
func sumProductGFNI(z, a, x, y unsafe.Pointer, n int, passes []productPass, back uint64)

//go:noescape
func dotGFNI(x, y unsafe.Pointer, n int, passes []productPass, back uint64) uint8

//go:noescape
func combineGFNI(y unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, times *[256]LinearMap)

//go:noescape
func sumMapAVX2(z, a, x unsafe.Pointer, n int, m *LinearMap)

//go:noescape
func sumProductAVX2(z, a, x, y unsafe.Pointer, n int, k *serialConstants)

//go:noescape
func dotAVX2(x, y unsafe.Pointer, n int, k *serialConstants) uint8

//go:noescape
func combineAVX2(y unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, times *[256]LinearMap)

//go:noescape
func sumScaledWordAVX2(z, a, x unsafe.Pointer, n int, low, high *[4][2][16]byte)

//go:noescape
func sumProductWordAVX2(z, a, x, y unsafe.Pointer, n int, k *serialConstants)

//go:noescape
func dotWordAVX2(x, y unsafe.Pointer, n int, k *serialConstants) uint16

//go:noescape
func sumScaledLargePrimeAVX2(z, a, x unsafe.Pointer, n int, c, ratio, p uint32)

// The odd products multiply by the constant c where y is nil.

//go:noescape
func sumProductPrimeAVX2(z, a, x, y unsafe.Pointer, n int, c uint64, k *oddConstants)

//go:noescape
func sumProductSquareAVX2(z, a, x, y unsafe.Pointer, n int, c uint64, k *oddConstants)

// The odd dot products return their digits unreduced.

//go:noescape
func dotPrimeAVX2(x, y unsafe.Pointer, n int) uint32

//go:noescape
func dotSquareAVX2(x, y unsafe.Pointer, n int, k *oddConstants) (low, high uint32)

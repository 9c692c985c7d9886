//go:build !purego

package gf

import (
	"unsafe"

	"agdec/gf/internal/simd"
)

// SumScaled sets z = a + c·x.
func (f *Field[E]) SumScaled(z, a, x []E, c E) {
	t, n := &f.simd, len(z)
	if n == 0 {
		return
	}
	_, _ = a[n-1], x[n-1]
	if t.set == byteGFNI {
		simd.SumMapGFNI(addr(z), addr(a), addr(x), n, &t.times[byte(c)])
		return
	}
	done := n &^ t.tail
	switch {
	case t.set == noKernels || done == 0:
		done = 0
	case t.set == byteAVX2:
		simd.SumMapAVX2(addr(z), addr(a), addr(x), done, &t.times[byte(c)])
	case t.set == wordAVX2:
		simd.SumScaledWordAVX2(addr(z), addr(a), addr(x), done, &t.words[byte(c)], &t.words[256+uint16(c)>>8])
	case t.set == largePrimeAVX2:
		simd.SumScaledLargePrimeAVX2(addr(z), addr(a), addr(x), done, uint32(c), uint32(c)<<16/uint32(f.p), uint32(f.p))
	case t.set == primeAVX2:
		simd.SumProductPrimeAVX2(addr(z), addr(a), addr(x), nil, done, uint64(c), &t.odd)
	default:
		simd.SumProductSquareAVX2(addr(z), addr(a), addr(x), nil, done, uint64(c), &t.odd)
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
		simd.SumProductGFNI(addr(z), addr(a), addr(x), addr(y), n, t.passes, t.back.Matrix)
	case t.set == byteAVX2:
		simd.SumProductAVX2(addr(z), addr(a), addr(x), addr(y), done, &t.serial)
	case t.set == wordAVX2:
		simd.SumProductWordAVX2(addr(z), addr(a), addr(x), addr(y), done, &t.serial)
	case t.set == primeAVX2:
		simd.SumProductPrimeAVX2(addr(z), addr(a), addr(x), addr(y), done, 0, &t.odd)
	default:
		simd.SumProductSquareAVX2(addr(z), addr(a), addr(x), addr(y), done, 0, &t.odd)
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
		return E(simd.DotGFNI(addr(x), addr(y), n, t.passes, t.back.Matrix))
	}
	done := n &^ t.tail
	switch {
	case t.set == noKernels || t.set == largePrimeAVX2 || done == 0:
		return f.dotGeneric(x, y)
	case t.set == byteAVX2:
		sum = E(simd.DotAVX2(addr(x), addr(y), done, &t.serial))
	case t.set == wordAVX2:
		sum = E(simd.DotWordAVX2(addr(x), addr(y), done, &t.serial))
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
		return E(simd.DotPrimeAVX2(addr(x), addr(y), len(x)) % p)
	}
	low, high := simd.DotSquareAVX2(addr(x), addr(y), len(x), k)
	return E(low%p + high%p*p)
}

// combineSIMD does Combine on a prefix of y, and returns its length.
func (f *Field[E]) combineSIMD(y, c []E, first *E, stride int) int {
	t := &f.simd
	done := len(y) &^ t.tail
	switch {
	case t.set == byteGFNI:
		simd.CombineGFNI(addr(y), done, addr(c), len(c), unsafe.Pointer(first), stride, t.times)
	case t.set == byteAVX2 && done > 0:
		simd.CombineAVX2(addr(y), done, addr(c), len(c), unsafe.Pointer(first), stride, t.times)
	default:
		return 0
	}
	return done
}

// mapSIMD does Map on a prefix of y, and returns its length.
func (f *Field[E]) mapSIMD(y, x []E, m *simd.ByteMap) int {
	done := len(y) &^ f.simd.tail
	switch {
	case f.simd.set == byteGFNI && done > 0:
		simd.SumMapGFNI(addr(y), unsafe.Pointer(&zeros), addr(x), done, m)
	case f.simd.set == byteAVX2 && done > 0:
		simd.SumMapAVX2(addr(y), unsafe.Pointer(&zeros), addr(x), done, m)
	default:
		return 0
	}
	return done
}

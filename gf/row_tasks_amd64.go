//go:build !purego

package gf

import (
	"unsafe"

	"agdec/gf/internal/simd"
)

// MulAdds does many short row operations in one call. For each task in turn it multiplies
// C by y[At], which an earlier task may have written, and then adds C·x[X:] to y[Y:] over
// the Length, a positive multiple of 16. The two ranges of a task must not overlap.
func (f *Field[E]) MulAdds(tasks []RowTask[E], y, x []E) {
	t, first, left := &f.simd, unsafe.Pointer(unsafe.SliceData(tasks)), len(tasks)
	switch t.set {
	case tinyAVX2:
		left = simd.MulAddsTinyAVX2(first, left, addr(y), len(y), addr(x), len(x), t.tiny)
	case tinyOddAVX2:
		left = simd.MulAddsTinyOddAVX2(first, left, addr(y), len(y), addr(x), len(x), t.tiny)
	case byteAVX2:
		left = simd.MulAddsAVX2(first, left, addr(y), len(y), addr(x), len(x), t.times)
	case byteGFNI:
		left = simd.MulAddsGFNI(first, left, addr(y), len(y), addr(x), len(x), t.times)
	}
	if left > 0 { // the assembly also stops at a task that is out of range, which Go refuses
		f.mulAddsGeneric(tasks[len(tasks)-left:], y, x)
	}
}

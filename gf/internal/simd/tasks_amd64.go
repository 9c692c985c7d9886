//go:build !purego

package simd

import "unsafe"

// RowTask has the layout of gf.RowTask for bytes.
type RowTask struct {
	Y, X, Length int
	At           int
	C            uint8
}

// Each MulAdds returns how many tasks are left: none, unless one is out of range.

//go:noescape
func MulAddsTinyAVX2(tasks unsafe.Pointer, count int, y unsafe.Pointer, ny int, x unsafe.Pointer, nx int, k *Tiny) int

//go:noescape
func MulAddsTinyOddAVX2(tasks unsafe.Pointer, count int, y unsafe.Pointer, ny int, x unsafe.Pointer, nx int, k *Tiny) int

//go:noescape
func MulAddsAVX2(tasks unsafe.Pointer, count int, y unsafe.Pointer, ny int, x unsafe.Pointer, nx int, k *[256]ByteMap) int

//go:noescape
func MulAddsGFNI(tasks unsafe.Pointer, count int, y unsafe.Pointer, ny int, x unsafe.Pointer, nx int, k *[256]ByteMap) int

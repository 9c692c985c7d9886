//go:build !purego

package simd

import "unsafe"

// The routines take a positive multiple of 16 for n.

//go:noescape
func SumMapNEON(z, a, x unsafe.Pointer, n int, m *ByteMap)

//go:noescape
func SumProductNEON(z, a, x, y unsafe.Pointer, n int, reduce *[2]ByteMap)

// DotNEON returns the carry-less dot product, unreduced.
//
//go:noescape
func DotNEON(x, y unsafe.Pointer, n int) uint16

//go:noescape
func CombineNEON(y unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, times *[256]ByteMap)

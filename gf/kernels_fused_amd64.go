//go:build !purego

package gf

import (
	"unsafe"

	"agdec/gf/internal/simd"
)

// The kernels here are for binary fields stored in bytes.

// With GFNI each group of packedRows rows of a packed table is two registers, in which a
// column's entries lie side by side.
const packedRows = 4

// packSIMD packs a narrow table, on which Combine would leave its registers half empty, or
// split the same entries into nibbles again and again.
func (f *Field[E]) packSIMD(t *Table[E]) {
	switch {
	case t.stride > PackedColumns || len(t.rows) == 0:
	case len(f.simd.passes) == 1:
		right := LinearMap{simd.ByteMap{Matrix: f.simd.passes[0].Right}}
		groups := (len(t.rows)/t.stride + packedRows - 1) / packedRows
		t.packed = make([]E, groups*packedRows*PackedColumns)
		for at, entry := range t.rows {
			i, j := at/t.stride, at%t.stride
			t.packed[(i/packedRows*PackedColumns+j)*packedRows+i%packedRows] = entry
		}
		f.Map(t.packed, t.packed, &right)
	case f.simd.set == byteAVX2 || f.simd.set == tinyAVX2:
		width := 2 * f.Pad(t.stride)
		t.packed = make([]E, (len(t.rows)+t.stride-1)/t.stride*width)
		for at, entry := range t.rows {
			i, j := at/t.stride, at%t.stride
			low := t.packed[i*width+j/16*32+j%16:]
			low[0], low[16] = entry&15, entry>>4
		}
	}
}

// applySIMD sets y for all rows but a few at the start, and returns how many those are.
func (f *Field[E]) applySIMD(y, x []E, t *Table[E], first int) int {
	if f.simd.set == byteGFNI {
		head := min(len(x), -first&(packedRows-1))
		simd.ApplyGFNI(addr(y), len(y), addr(x[head:]), len(x)-head, addr(t.packed[(first+head)/packedRows*packedRows*PackedColumns:]),
			f.simd.passes[0].Left, f.simd.back.Matrix)
		return head
	}
	packed := addr(t.packed[first*2*f.Pad(t.stride):])
	if len(y) == PackedColumns {
		simd.ApplyAVX2((*[PackedColumns]byte)(asBytes(y)), addr(x), len(x), packed, true, f.simd.nibbles)
		return 0
	}
	var product [PackedColumns]byte
	simd.ApplyAVX2(&product, addr(x), len(x), packed, t.stride > 16, f.simd.nibbles)
	copy(asBytes(y), product[:])
	return 0
}

// synthesiseSIMD keeps the rows in registers, if they fit in 64 bytes.
func (f *Field[E]) synthesiseSIMD(r *Recurrence[E], sequence []E, limit int) (s recurrenceState, done bool) {
	t, n := &f.simd, len(sequence)
	if t.times == nil || n == 0 || n+limit >= 64 {
		return s, false
	}
	if len(r.memory) < 128 {
		r.memory = make([]E, 128)
	}
	if t.set == byteGFNI && f.q == 256 {
		s.degree, s.step = simd.SynthesiseGFNI(addr(r.memory), addr(sequence), n, limit, t.passes[0].Left, t.back.Matrix)
	} else {
		clear(r.memory[copy(r.memory, sequence):64])
		r.memory[n+limit] = 1
		s.degree, s.step = simd.SynthesiseAVX2(addr(r.memory), n, unsafe.Pointer(&f.log[0]), addr(f.exp), f.q-1, t.nibbles)
	}
	s.f, s.g = limit, 64+n+limit-s.step
	return s, true
}

func (f *Field[E]) eliminateSIMD(row *Row[E], pivots []Row[E]) (operations, symbols int, done bool) {
	t := &f.simd
	if t.times == nil {
		return 0, 0, false
	}
	target, first, products := unsafe.Pointer(row), unsafe.Pointer(&pivots[0]), unsafe.Pointer(&f.times[0])
	switch t.set {
	case byteGFNI:
		operations, symbols = simd.EliminateGFNI(target, first, len(pivots), products, &t.inverses, t.times)
	case byteAVX2:
		operations, symbols = simd.EliminateAVX2(target, first, len(pivots), products, &t.inverses, t.times)
	default:
		operations, symbols = simd.EliminateTinyAVX2(target, first, len(pivots), products, &t.inverses, t.times)
	}
	return operations, symbols, true
}

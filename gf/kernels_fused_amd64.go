//go:build !purego

package gf

import (
	"unsafe"

	"agdec/gf/internal/simd"
)

// The kernels here exist for GFNI alone.

// Each group of packedRows rows of a packed table is two registers, in which a column's
// entries lie side by side.
const packedRows = 4

// packSIMD packs a narrow table, which Combine would do with half-empty registers.
func (f *Field[E]) packSIMD(t *Table[E]) {
	if f.simd.set != byteGFNI || len(f.simd.passes) > 1 || t.stride > PackedColumns || len(t.rows) == 0 {
		return
	}
	right := LinearMap{simd.ByteMap{Matrix: f.simd.passes[0].Right}}
	groups := (len(t.rows)/t.stride + packedRows - 1) / packedRows
	t.packed = make([]E, groups*packedRows*PackedColumns)
	for at, entry := range t.rows {
		i, j := at/t.stride, at%t.stride
		t.packed[(i/packedRows*PackedColumns+j)*packedRows+i%packedRows] = entry
	}
	f.Map(t.packed, t.packed, &right)
}

// applySIMD sets y for the rows from a group's start on, and returns how many come
// before it.
func (f *Field[E]) applySIMD(y, x []E, t *Table[E], first int) int {
	head := min(len(x), -first&(packedRows-1))
	simd.ApplyGFNI(addr(y), len(y), addr(x[head:]), len(x)-head, addr(t.packed[(first+head)/packedRows*packedRows*PackedColumns:]),
		f.simd.passes[0].Left, f.simd.back.Matrix)
	return head
}

// synthesiseSIMD runs in one register, in the field of GF2P8MULB, if the row fits.
func (f *Field[E]) synthesiseSIMD(r *Recurrence[E], sequence []E, limit int) (s recurrenceState, done bool) {
	if f.simd.set != byteGFNI || f.q != 256 || len(sequence) == 0 || len(sequence)+limit >= 64 {
		return s, false
	}
	if len(r.memory) < 128 {
		r.memory = make([]E, 128)
	}
	s.degree, s.step = simd.SynthesiseGFNI(addr(r.memory), addr(sequence), len(sequence), limit, f.simd.passes[0].Left, f.simd.back.Matrix)
	s.f, s.g = limit, 64+len(sequence)+limit-s.step
	return s, true
}

func (f *Field[E]) eliminateSIMD(row *Row[E], pivots []Row[E]) (operations, symbols int, done bool) {
	if f.simd.set != byteGFNI {
		return 0, 0, false
	}
	operations, symbols = simd.EliminateGFNI(unsafe.Pointer(row), unsafe.Pointer(&pivots[0]), len(pivots),
		unsafe.Pointer(&f.times[0]), &f.simd.inverses, f.simd.times)
	return operations, symbols, true
}

// dotsSIMD reports false, too, for a task that is out of range, which Go then refuses.
func (f *Field[E]) dotsSIMD(tasks []DotTask[E], x, y []E) bool {
	t := &f.simd
	return len(t.passes) == 1 && len(tasks) > 0 &&
		simd.DotsGFNI(unsafe.Pointer(&tasks[0]), len(tasks), addr(x), len(x), addr(y), len(y), t.passes[0].Left, t.back.Matrix)
}

// differences has bit i set where x[i] ≠ y[i], for 1 to 64 symbols.
func (f *Field[E]) differences(x, y []E) uint64 {
	if f.simd.set == byteGFNI {
		return simd.DifferencesGFNI(addr(x), addr(y[:len(x)]), len(x))
	}
	return differencesGeneric(x, y)
}

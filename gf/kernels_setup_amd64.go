//go:build !purego

package gf

import (
	"agdec/gf/internal/construct"
	"agdec/gf/internal/simd"
)

// kernelSet is a family of assembly routines.
type kernelSet uint8

const (
	noKernels      kernelSet = iota
	byteGFNI                 // characteristic 2, q ≤ 256
	byteAVX2                 // characteristic 2, q ≤ 256
	wordAVX2                 // characteristic 2, q > 256
	primeAVX2                // odd q = p < 256
	largePrimeAVX2           // q = p > 256, for SumScaled only
	squareAVX2               // odd q = p² < 256
)

// simdTables holds what the assembly reads for one field.
type simdTables struct {
	set  kernelSet
	tail int // the assembly leaves the last n&tail symbols to Go

	times *[256]simd.ByteMap // multiplication by each constant

	inverses [256]byte

	// GF2P8MULB multiplies modulo 0x11b only. A product in this field is
	// back(Σ left(x)·right(y)) over the passes, with products modulo 0x11b.
	passes []simd.ProductPass
	back   simd.ByteMap

	// words[c] and words[256+c] multiply by c and by c<<8: for each nibble of
	// the input, a table of low bytes and a table of high bytes.
	words *[512][4][2][16]byte

	serial simd.SerialConstants
	odd    simd.OddConstants
}

func (f *Field[E]) prepareSIMD() {
	t := &f.simd
	switch {
	case f.level == simd.Generic:
		return
	case f.p == 2 && isByte[E]() && f.level == simd.GFNI:
		t.set, t.times = byteGFNI, f.multiplications()
		f.preparePasses()
		for a := 1; a < f.q; a++ {
			t.inverses[a] = byte(f.Inv(E(a)))
		}
		return
	case f.p == 2 && isByte[E]():
		t.set, t.times = byteAVX2, f.multiplications()
		t.serial = simd.SerialConstants{Bits: uint64(f.m), Shift: uint64(8 - f.m), Modulus: uint16(byte(f.modulus << (8 - f.m)))}
	case f.p == 2:
		t.set, t.words = wordAVX2, f.wordTables()
		t.serial = simd.SerialConstants{Bits: uint64(f.m), Shift: uint64(16 - f.m), Modulus: uint16(f.modulus << (16 - f.m))}
	case isByte[E]() && f.m == 1:
		t.set, t.odd = primeAVX2, simd.OddConstants{P: uint16(f.p), Reciprocal: uint16(65536 / f.p)}
	case f.m == 1:
		t.set = largePrimeAVX2
	case isByte[E]() && f.m == 2:
		square := int(f.Mul(E(f.p), E(f.p)))
		t.set = squareAVX2
		t.odd = simd.OddConstants{P: uint16(f.p), Reciprocal: uint16(65536/f.p + 1), S0: uint16(square % f.p), S1: uint16(square / f.p)}
	default:
		return
	}
	t.tail = 15
}

// preparePasses expresses the field's product by products modulo 0x11b.
// GF(256) is isomorphic to that field. A smaller one cuts x into pieces short
// enough that piece·y has degree below 8, where no reduction takes place.
func (f *Field[E]) preparePasses() {
	t := &f.simd
	if f.m == 8 {
		into := isomorphismToAES(f.modulus)
		t.passes, t.back = []simd.ProductPass{{Left: into.Matrix, Right: into.Matrix}}, into.Inverse()
		return
	}
	width := 9 - f.m
	for low := 0; low < f.m; low += width {
		piece := simd.NewByteMap(func(bit byte) byte { return bit >> low & byte(1<<width-1) })
		t.passes = append(t.passes, simd.ProductPass{Left: piece.Matrix, Right: t.times[1<<low].Matrix})
	}
	t.back = simd.NewByteMap(func(bit byte) byte { return f.remainder(int(bit)) })
}

// isomorphismToAES sends x to a root of the modulus in F_2[x]/(0x11b).
func isomorphismToAES(modulus int) simd.ByteMap {
	aes := construct.Quotient{P: 2, M: 8, Q: 256, Modulus: 0x11b}
	at := func(polynomial, x int) (value int) {
		for i := 8; i >= 0; i-- {
			value = aes.Mul(value, x) ^ polynomial>>i&1
		}
		return value
	}
	root := 2
	for at(modulus, root) != 0 {
		root++
	}
	return simd.NewByteMap(func(bit byte) byte { return byte(at(int(bit), root)) })
}

func (f *Field[E]) wordTables() *[512][4][2][16]byte {
	tables := new([512][4][2][16]byte)
	for i := range tables {
		c := i % 256 << (i / 256 * 8)
		for entry := range 64 {
			nibble, value := entry/16, entry%16
			if x := value << (4 * nibble); c < f.q && x < f.q {
				product := uint16(f.Mul(E(c), E(x)))
				tables[i][nibble][0][value], tables[i][nibble][1][value] = byte(product), byte(product>>8)
			}
		}
	}
	return tables
}

//go:build !purego

package dense

import (
	"unsafe"

	"agdec/gf"
	"agdec/gf/internal/simd"
)

func newTiles[E gf.Symbol](f *gf.Field[E], k kind) tiles[E] {
	inWords := unsafe.Sizeof(E(0)) == 2
	switch {
	case simd.Current() == simd.Generic:
	case k == binary && inWords:
		return newBinaryTiles(f)
	case k == ternary:
		return newTernaryTiles(f)
	case k == square && inWords:
		return newSquareTiles(f)
	}
	return nil
}

// start and step describe a matrix to the assembly, in bytes.
func (m Matrix[E]) start() unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(m.entries)) }
func (m Matrix[E]) step() int             { return m.stride * int(unsafe.Sizeof(E(0))) }

// binaryTiles has, for each constant and each of three nibbles of a symbol, a table of the
// low bytes of their products and one of the high bytes. One shuffle reads both.
type binaryTiles[E gf.Symbol] [][3][2][16]byte

func newBinaryTiles[E gf.Symbol](f *gf.Field[E]) binaryTiles[E] {
	t := make(binaryTiles[E], f.Size())
	for c := range t {
		for nibble := range 3 {
			for v := range min(16, f.Size()>>(4*nibble)) {
				product := uint16(f.Mul(E(c), E(v<<(4*nibble))))
				t[c][nibble][0][v], t[c][nibble][1][v] = byte(product), byte(product>>8)
			}
		}
	}
	return t
}

func (t binaryTiles[E]) pack(strip []byte, b Matrix[E], inner int) {
	packBinary(&strip[0], b.start(), b.step(), inner)
}

func (t binaryTiles[E]) multiply(c, a Matrix[E], strip []byte, inner int) {
	multiplyBinary(c.start(), c.step(), a.start(), a.step(), &strip[0], inner, &t[0])
}

//go:noescape
func packBinary(strip *byte, b unsafe.Pointer, bStep, inner int)

//go:noescape
func multiplyBinary(c unsafe.Pointer, cStep int, a unsafe.Pointer, aStep int, strip *byte, inner int, tables *[3][2][16]byte)

// squareTiles multiplies digits as integers, and reduces the sums only before they could
// overflow 16 bits.
type squareTiles[E gf.Symbol] struct {
	squareConstants
	// For each constant c and each digit of a product: that digit of c and of c·x, as
	// signed bytes of least size, twice over.
	digits [][2][4]int8
}

// squareConstants is read by the assembly.
type squareConstants struct {
	p, floor, nearest uint16 // x/p is x·floor/2^20 rounded down, and about x·nearest/2^15
	run               int    // the most products between two reductions
}

func newSquareTiles[E gf.Symbol](f *gf.Field[E]) *squareTiles[E] {
	p := f.Characteristic()
	k := squareConstants{uint16(p), uint16(1<<20/p + 1), uint16((1<<15 + p/2) / p), (1<<15 - 2*p) / ((p - 1) * (p - 1))}
	t := &squareTiles[E]{k, make([][2][4]int8, f.Size())}
	for c := range t.digits {
		for i := range 4 {
			product := int(f.Mul(E(c), E(1+i%2*(p-1))))
			for j, digit := range [2]int{product % p, product / p} {
				t.digits[c][j][i] = int8((digit+p/2)%p - p/2)
			}
		}
	}
	return t
}

func (t *squareTiles[E]) pack(strip []byte, b Matrix[E], inner int) {
	packSquare(&strip[0], b.start(), b.step(), inner, &t.squareConstants)
}

func (t *squareTiles[E]) multiply(c, a Matrix[E], strip []byte, inner int) {
	multiplySquare(c.start(), c.step(), a.start(), a.step(), &strip[0], inner, &t.digits[0], &t.squareConstants)
}

//go:noescape
func packSquare(strip *byte, b unsafe.Pointer, bStep, inner int, k *squareConstants)

//go:noescape
func multiplySquare(c unsafe.Pointer, cStep int, a unsafe.Pointer, aStep int, strip *byte, inner int, digits *[2][4]int8, k *squareConstants)

//go:build !purego

package dense

import (
	"unsafe"

	"agdec/gf"
)

// ternaryTiles multiplies symbols of up to six digits in base 3 by the Chinese remainder
// theorem. As polynomials over GF(3) they have a product of degree below 12, which is
// known from its residues modulo six coprime quadratics. A residue is one of 9 values, so
// each takes one shuffle, where the school method takes nine in all.
//
// A shuffle is indexed by a pair of digits, low + 3·high. It yields a sum, low + 16·high,
// several of which can be added before they are reduced.
type ternaryTiles[E gf.Symbol] struct {
	// toResidues[r][i] takes pair i of a symbol to its share in residue r, and
	// fromResidues[i][r] goes back.
	toResidues   [6][3][16]byte
	fromResidues [3][6][16]byte
	// times[r·q + c] multiplies residue r by that of c.
	times [][16]byte
	q     int
	tile  [3][6][96]byte // the residues of the product
}

// quadratics holds s and t for each modulus x² - s - t·x: the squares of the three linear
// polynomials, and the three that are irreducible.
var quadratics = [6][2]int{{0, 0}, {2, 2}, {2, 1}, {2, 0}, {1, 1}, {1, 2}}

// residue is a polynomial of degree below 2.
type residue [2]int

func pairResidue(pair int) residue { return residue{pair % 3, pair / 3} }

func (x residue) sum() byte { return byte(x[0] + 16*x[1]) }

func (x residue) times(y residue, r int) residue {
	top := x[1] * y[1]
	return residue{(x[0]*y[0] + top*quadratics[r][0]) % 3, (x[0]*y[1] + x[1]*y[0] + top*quadratics[r][1]) % 3}
}

// residueOf reduces a polynomial, written as an integer in base 3.
func residueOf(polynomial, r int) residue {
	if polynomial == 0 {
		return residue{}
	}
	x := residueOf(polynomial/3, r).times(residue{0, 1}, r)
	return residue{(x[0] + polynomial) % 3, x[1]}
}

func newTernaryTiles[E gf.Symbol](f *gf.Field[E]) *ternaryTiles[E] {
	t := &ternaryTiles[E]{q: f.Size(), times: make([][16]byte, 6*f.Size())}
	for r := range quadratics {
		// The product of the other moduli, modulo this one and in the field.
		cofactor, inField := residue{1, 0}, E(1)
		for other, st := range quadratics {
			if modulus := (3-st[0])%3 + (3-st[1])%3*3 + 9; other != r {
				cofactor, inField = cofactor.times(residueOf(modulus, r), r), f.Mul(inField, E(modulus))
			}
		}
		for pair := range 9 {
			x := pairResidue(pair)
			for c := range t.q {
				t.times[r*t.q+c][pair] = residueOf(c, r).times(x, r).sum()
			}
			// The pair times the cofactor has this residue here, and 0 at the others.
			y, symbol := x.times(cofactor, r), int(f.Mul(inField, E(pair)))
			for i, place := range [3]int{1, 9, 81} {
				t.toResidues[r][i][pair] = residueOf(pair*place, r).sum()
				t.fromResidues[i][r][y[0]+3*y[1]] = pairResidue(symbol / place % 9).sum()
			}
		}
	}
	return t
}

func (t *ternaryTiles[E]) pack(strip []byte, b Matrix[E], inner int) {
	packTernary(&strip[0], b.start(), b.step(), inner, int(unsafe.Sizeof(E(0))), &t.toResidues)
}

func (t *ternaryTiles[E]) multiply(c, a Matrix[E], strip []byte, inner int) {
	size := int(unsafe.Sizeof(E(0)))
	for r := range quadratics {
		multiplyTernary(unsafe.Pointer(&t.tile[0][r]), len(quadratics)*96, a.start(), a.step(), &strip[r*96*inner], inner, size, &t.times[r*t.q])
	}
	storeTernary(c.start(), c.step(), &t.tile, size, &t.fromResidues)
}

// The size is that of a symbol, in bytes.

//go:noescape
func packTernary(strip *byte, b unsafe.Pointer, bStep, inner, size int, tables *[6][3][16]byte)

//go:noescape
func multiplyTernary(c unsafe.Pointer, cStep int, a unsafe.Pointer, aStep int, strip *byte, inner, size int, tables *[16]byte)

//go:noescape
func storeTernary(c unsafe.Pointer, cStep int, tile *[3][6][96]byte, size int, tables *[3][6][16]byte)

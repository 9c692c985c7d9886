//go:build !purego

package simd

import "math/bits"

// Row has the layout of gf.Row, and Task that of gf.DotTask. They give the assembly names
// for the fields, which it gets for no generic type.
type (
	Row struct {
		Memory []byte
		Length int
	}
	Task struct {
		X, Y, Length int
		Sum          uint16
	}
)

// ProductPass is a pair of matrices for GF2P8AFFINEQB, one for each factor.
type ProductPass struct{ Left, Right uint64 }

// Binary drives a product of two vectors in characteristic 2, which keeps elements at the
// top of their lanes so that the sign bit tells when to reduce.
type Binary struct {
	Bits    [4][32]byte // 1, 2, 4 and 8 in every lane
	Modulus [32]byte    // shifted, without its leading term, in every lane
	// TimesX4 multiplies by x^4. For bytes it maps the low and the high nibble. For two bytes
	// it gives the low and the high byte of the product of the top nibble.
	TimesX4 [2][16]byte
	Shift   uint64
}

// Tiny is a field of up to 16 elements. The spread form of an element has a nibble for each
// digit in odd characteristic, and is the element itself in characteristic 2.
type Tiny struct {
	Times            [16][16]byte // spread
	Size             [32]byte     // q in every byte
	Log, Exp, Spread [16]byte     // Log[0] is 255, and Exp is spread
	Fold             [2][16]byte  // the element that a low and a high nibble stand for
	P, Reciprocal    uint64       // 2^32/p, rounded up
	Order            byte         // q - 1
}

// WordTables multiply two-byte symbols by c at index c, and by c<<8 at index 256+c: for each
// nibble of the input, a table of low bytes and a table of high bytes.
type WordTables [512][4][2][16]byte

// WordMatrices are the same for GF2P8AFFINEQB. They take the low byte to the low, the high
// to the high, the high to the low and the low to the high.
type WordMatrices [512][4]uint64

// OddConstants drive arithmetic modulo p < 256 in 16-bit lanes.
type OddConstants struct {
	P, Reciprocal uint16
	S0, S1        uint16 // x² = S0 + S1·x
}

// Montgomery drives arithmetic modulo p > 256.
type Montgomery struct {
	P, Inverse uint16 // modulo 2^16
	R2         uint16 // 2^32 modulo p
}

// Digits drives products by constants in odd characteristic.
type Digits struct {
	ByP, ByP2   Divisor
	Tens, Carry Lanes     // 2^16/p rounded up, and 256 - p: they move a second digit to a second byte
	Places      [10]Lanes // the powers of p
	Square      [2]Lanes  // the digits of x²

	// Matrices has M entries for each constant c, one for each digit of the product. An entry
	// is that digit of c and of c·x as two 16-bit numbers. For a prime it has c and 256·c,
	// between -p/2 and p/2.
	//
	// Where the digits are summed in 16 bits, an entry has them as two bytes, twice over, and
	// the constants are in the order of Log. From c to c·x² is then Step bytes on, or Back
	// bytes back. In characteristic 3 it is the same, but a constant has a table of 16 bytes for
	// each pair of digits of the product, which gives that pair for each multiplier below 9.
	Matrices   []uint32
	Log        []int32
	Step, Back uint32
	Order      uint32 // q - 1

	P, M    uint32
	Inverse float32 // of p
	MaxRows int     // any more could overflow the sums
}

// Lanes is a register of 16-bit lanes.
type Lanes [16]uint16

// Fill returns a register with v in every lane.
func Fill(v int) (lanes Lanes) {
	for i := range lanes {
		lanes[i] = uint16(v)
	}
	return lanes
}

// Divisor divides any x < 2^16 - 1 by Value, as (x + Bias)·Factor/2^16·Scale/2^16.
type Divisor struct{ Value, Bias, Factor, Scale Lanes }

// NewDivisor takes an odd d > 1. Of the two roundings of its reciprocal, the nearer is
// always good enough.
func NewDivisor(d int) Divisor {
	shift := bits.Len(uint(d)) - 1
	factor, bias := 1<<(16+shift)/d, 1
	if 2*(1<<(16+shift)%d) > d {
		factor, bias = factor+1, 0
	}
	return Divisor{Fill(d), Fill(bias), Fill(factor), Fill(1 << (16 - shift))}
}

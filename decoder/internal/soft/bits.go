package soft

import (
	"encoding/binary"
	"math"
	"slices"
	"unsafe"

	"agdec/gf"
)

// Bit is a soft bit: positive for 1, negative for 0, and 0 for unknown.
type Bit interface{ int8 | float32 | float64 }

// Bits is one word among interleaved soft bits, most significant bit first.
type Bits[S Bit] struct {
	Values []S
	// Each of the N symbols has Width bits, and starts Stride after the one before.
	N, Width, Stride int
}

// Decide sets the channel's hard decisions and unknown positions. That is all
// that a clean word needs.
func Decide[E gf.Symbol, S Bit](c *Channel[E], b Bits[S]) {
	c.q, c.bits, c.Hard, c.Unknown = 1<<b.Width, b.Width, gf.Zeroed(c.Hard, b.N), c.Unknown[:0]
	var guessed uint
	for i := range c.Hard {
		ones, unknown := signs(b.Values[i*b.Stride:][:b.Width])
		if guessed |= unknown; unknown == uint(c.q-1) {
			c.Unknown = append(c.Unknown, i)
		}
		// An unknown bit is decided by a hash of its place. Were it always 0, mere
		// silence would look like the zero codeword.
		c.Hard[i] = E(ones | unknown&uint(uint32(i+1)*0x9e3779b1>>11))
	}
	c.Guessed = guessed != 0
}

// Slice returns the symbols whose bits are 1 where the values are positive, in the
// memory of buffer if they fit.
func Slice[E gf.Symbol, S Bit](buffer []E, values []S, width int) []E {
	symbols := gf.Zeroed(buffer, len(values)/width)
	for i := range symbols {
		ones, _ := signs(values[i*width:][:width])
		symbols[i] = E(ones)
	}
	return symbols
}

// signs packs the bits that are positive, and those that are zero.
func signs[S Bit](values []S) (ones, unknown uint) {
	if unsafe.Sizeof(values[0]) == 1 && len(values) == 8 {
		const low7, gather = 0x7f7f7f7f7f7f7f7f, 0x0002040810204081
		w := binary.BigEndian.Uint64(unsafe.Slice((*byte)(unsafe.Pointer(&values[0])), 8))
		nonzero := (w&low7 + low7 | w) &^ low7
		return uint(nonzero &^ w * gather >> 56), uint(nonzero*gather>>56) ^ 0xff
	}
	for _, v := range values {
		var one, zero uint
		if v > 0 {
			one = 1
		}
		if v == 0 {
			zero = 1
		}
		ones, unknown = ones<<1|one, unknown<<1|zero
	}
	return ones, unknown
}

// Weigh completes the channel after Decide. It measures each bit against the
// median, on a grid that absorbs rounding, so that the scale of the input does not
// matter. It then takes the noise as Gaussian, of the spread that the word shows.
func Weigh[E gf.Symbol, S Bit](c *Channel[E], b Bits[S]) {
	const grid, ceiling = 1024, 4
	c.costs = c.costs[:0]
	for i := range b.N {
		for _, v := range b.Values[i*b.Stride:][:b.Width] {
			c.costs = append(c.costs, math.Abs(float64(v)))
		}
	}
	unit := typical(c.costs)
	var count, sum, squares float64
	for i, v := range c.costs {
		if v != 0 {
			v = math.Floor(min(v/unit, ceiling)*grid + 0.5)
			c.costs[i], count, sum, squares = v, count+1, sum+v, squares+v*v
		}
	}
	if sum == 0 {
		return
	}
	mean := sum / count
	meanCost := min(max(2*mean*mean/max(squares/count-mean*mean, 1), 2), 30)
	for i := range c.costs {
		c.costs[i] *= meanCost / mean
	}
}

// typical returns the median of a sample of the finite, nonzero magnitudes.
func typical(magnitudes []float64) float64 {
	sample := make([]float64, 0, 128)
	for step := len(magnitudes)/64 | 1; len(sample) == 0 && step > 0; step /= 2 {
		for i := 0; i < len(magnitudes); i += step {
			if v := magnitudes[i]; v > 0 && !math.IsInf(v, 1) {
				sample = append(sample, v)
			}
		}
	}
	if len(sample) == 0 {
		return 1
	}
	slices.Sort(sample)
	return sample[len(sample)/2]
}

package layout

import "agdec/decoder/internal/work"

// sequence is one period, in bytes, of the pseudo-randomiser of CCSDS 131.0-B: the
// recurrence of x^8 + x^7 + x^5 + x^3 + 1, from eight ones.
var sequence = func() (bytes [255]byte) {
	window := byte(0xff) // the next eight bits, the first one highest
	for i := range bytes {
		bytes[i] = window
		for range 8 {
			window = window<<1 | (window>>7^window>>4^window>>2^window)&1
		}
	}
	return bytes
}()

// randomBit returns bit i of the CCSDS sequence.
func randomBit(i int) byte { return sequence[i/8%len(sequence)] >> (7 - i%8) & 1 }

// Randomize adds the sequence to the bits of a frame's symbols, of which each has so
// many. Doing it twice undoes it.
func Randomize[E uint8 | uint16](symbols []E, bits int) {
	if bits == 8 {
		for i := range symbols {
			symbols[i] ^= E(sequence[i%len(sequence)])
		}
		return
	}
	for i := range symbols {
		for b := range bits {
			symbols[i] ^= E(randomBit(i*bits+b)) << (bits - 1 - b)
		}
	}
}

// SignedBits returns soft bits as values that are positive for 1, and if they are
// randomised takes the sequence off. Unsigned bytes have 127.5 for unknown.
func SignedBits[S int8 | uint8 | float32 | float64](values []S, randomized bool, meter *work.Meter) []float64 {
	meter.Reserve(8*int64(len(values)), "the soft bits")
	centre := 0.0
	if _, unsigned := any(values).([]uint8); unsigned {
		centre = 127.5
	}
	signed := make([]float64, len(values))
	for i, v := range values {
		if signed[i] = float64(v) - centre; randomized && randomBit(i) == 1 {
			signed[i] = -signed[i]
		}
	}
	return signed
}

package simd

// ByteMap is an F_2-linear map on bytes, such as multiplication by a constant
// or a change of basis, in the forms that the kernels read. The assembly
// depends on this layout.
type ByteMap struct {
	// Nibbles holds the images of the 16 low nibbles, then of the 16 high ones.
	Nibbles [32]byte
	// Matrix is the operand of GF2P8AFFINEQB: byte 7-i selects the input bits
	// that sum to output bit i.
	Matrix uint64
}

// NewByteMap returns the map that takes each single bit b to image(b).
func NewByteMap(image func(bit byte) byte) ByteMap {
	var m ByteMap
	for j := range 8 {
		column := image(1 << j)
		table, step := m.Nibbles[j/4*16:], 1<<(j%4)
		for low := range step {
			table[step+low] = table[low] ^ column
		}
		for i := range 8 {
			m.Matrix |= uint64(column>>i&1) << (8*(7-i) + j)
		}
	}
	return m
}

// Of returns the image of x.
func (m *ByteMap) Of(x byte) byte { return m.Nibbles[x&15] ^ m.Nibbles[16+x>>4] }

// Inverse returns that of a bijective map.
func (m *ByteMap) Inverse() ByteMap {
	var preimage [256]byte
	for x := range preimage {
		preimage[m.Of(byte(x))] = byte(x)
	}
	return NewByteMap(func(bit byte) byte { return preimage[bit] })
}

package gf

// LinearMap is an F_2-linear map on bytes, such as multiplication by a constant
// or a change of basis, in the forms that the kernels read. The assembly
// depends on this layout.
type LinearMap struct {
	// nibbles holds the images of the 16 low nibbles, then of the 16 high ones.
	nibbles [32]byte
	// matrix is the operand of GF2P8AFFINEQB: byte 7-i selects the input bits
	// that sum to output bit i.
	matrix uint64
}

// NewLinearMap returns the map that takes each single bit b to image(b).
func NewLinearMap(image func(bit byte) byte) LinearMap {
	var m LinearMap
	for j := range 8 {
		column := image(1 << j)
		table, step := m.nibbles[j/4*16:], 1<<(j%4)
		for low := range step {
			table[step+low] = table[low] ^ column
		}
		for i := range 8 {
			m.matrix |= uint64(column>>i&1) << (8*(7-i) + j)
		}
	}
	return m
}

// Of returns the image of x.
func (m *LinearMap) Of(x byte) byte { return m.nibbles[x&15] ^ m.nibbles[16+x>>4] }

// Inverse returns that of a bijective map.
func (m *LinearMap) Inverse() LinearMap {
	var preimage [256]byte
	for x := range preimage {
		preimage[m.Of(byte(x))] = byte(x)
	}
	return NewLinearMap(func(bit byte) byte { return preimage[bit] })
}

// Map sets y to the images of x under m. The field must be binary and stored
// in bytes.
func (f *Field[E]) Map(y, x []E, m *LinearMap) {
	for x = x[:len(y)]; len(y) > 0; {
		n := min(len(y), len(zeros))
		for i := f.mapSIMD(y[:n], x, m); i < n; i++ {
			y[i] = E(m.Of(byte(x[i])))
		}
		y, x = y[n:], x[n:]
	}
}

// multiplications returns the map x → c·x for each c of a binary field stored
// in bytes. All 256 entries exist, so no byte can index past them.
func (f *Field[E]) multiplications() *[256]LinearMap {
	maps := new([256]LinearMap)
	for c := range f.q {
		maps[c] = NewLinearMap(func(bit byte) byte { return byte(f.times[c][bit]) })
	}
	return maps
}

// remainder returns the element that a polynomial over F_2 reduces to.
func (f *Field[E]) remainder(polynomial int) byte {
	return byte(quotient{p: 2, m: f.m, q: f.q, modulus: f.modulus}.reduce(polynomial))
}

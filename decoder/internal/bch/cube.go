package bch

import (
	"math"
	"math/bits"
	"slices"

	"agdec/decoder/internal/work"
	"agdec/gf"
)

// cube finds the zeros of a polynomial on all of GF(2^m), with few products.
//
// Squaring is linear over GF(2), so x^j is a polynomial in the m bits of x whose degree is the
// number of ones in j. A locator of degree t therefore has a degree of about log t in those
// bits, and few monomials. Their coefficients are linear in the locator's. The value at x is
// the sum of the coefficients of the monomials whose bits x has, and the Möbius transform finds
// all these sums by additions alone.
//
// A register's lanes are the four lowest bits of x. Each pass of the transform takes up to three
// more, and skips the registers that are known to be zero.
type cube struct {
	field  *gf.Field[uint16]
	vector bool
	// classes[w] serves the exponents with w ones. Monomials are listed by degree.
	classes []exponentClass
	places  []uint16 // of each monomial among the lanes of the inputs
	inputs  int      // the registers that the monomials fill, after one that stays zero
	passes  []pass
	size    int // of the memory, in registers
}

// exponentClass has a row for each of some exponents j: the coefficients of x^j.
type exponentClass struct {
	exponents []int
	rows      []uint16
	width     int
}

// pass transforms each group of 2^bits sources, and stores the results in a run.
type pass struct {
	bits    int
	sources []uint16 // the indices of registers, times 4
	target  int
}

const laneBits = 4

// register is sixteen values.
type register [1 << laneBits]uint16

// zeroGroup marks the zeros among the results of one group of the last pass.
type zeroGroup struct {
	masks [2]uint64
	group int
}

type cubeMemory struct {
	factors, coefficients []uint16
	registers             []register
	zeros                 []zeroGroup
}

func fieldDegree(f *gf.Field[uint16]) int { return bits.Len(uint(f.Size() - 1)) }

// bitDegree returns the most ones in an exponent up to the degree.
func bitDegree(degree int) int { return bits.Len(uint(degree+1)) - 1 }

// countMonomials returns the number of monomials in m bits up to a degree.
func countMonomials(m, degree int) (count int) {
	for e, binomial := 0, 1; e <= degree; e, binomial = e+1, binomial*(m-e)/(e+1) {
		count += binomial
	}
	return count
}

// cubeCost estimates the work on a locator of the degree, for a cube that takes the radius.
func cubeCost(f *gf.Field[uint16], degree, radius int) int64 {
	m := fieldDegree(f)
	if m < laneBits+3 {
		return math.MaxInt64
	}
	cost := int64(100 + f.Size()/16 + countMonomials(m, bitDegree(radius))/2)
	for j := range degree + 1 {
		cost += f.CombineCost(1, countMonomials(m, bits.OnesCount(uint(j)))) / 2
	}
	return cost
}

func newCube(a *alternant, radius int, meter *work.Meter) *cube {
	f, m, top := a.field, fieldDegree(a.field), bitDegree(radius)
	c := &cube{field: f, vector: a.vector, classes: make([]exponentClass, top+1)}
	var monomials []int
	values := make([]uint16, f.Size())
	for w := range c.classes {
		for x := range f.Size() {
			if bits.OnesCount(uint(x)) == w {
				monomials = append(monomials, x)
			}
		}
		class := &c.classes[w]
		class.width = f.Pad(len(monomials))
		for j := range radius + 1 {
			if bits.OnesCount(uint(j)) == w {
				meter.Reserve(4*int64(class.width), "the search for roots")
				meter.Spend(int64(len(monomials) * (8 + m)))
				class.addRow(f, j, monomials, values)
			}
		}
	}
	at := c.planInputs(monomials, m-laneBits)
	c.planPasses(at, m-laneBits, top)
	return c
}

// addRow finds the coefficients of x^j from its values: the Möbius transform is its own inverse.
func (c *exponentClass) addRow(f *gf.Field[uint16], j int, monomials []int, values []uint16) {
	for _, x := range monomials {
		values[x] = f.Pow(uint16(x), j)
	}
	for bit := 1; bit < f.Size(); bit *= 2 {
		for _, x := range monomials {
			if x&bit != 0 {
				values[x] ^= values[x^bit]
			}
		}
	}
	row := make([]uint16, c.width)
	for i, x := range monomials {
		row[i] = values[x]
	}
	c.exponents, c.rows = append(c.exponents, j), append(c.rows, row...)
}

// planInputs gives the monomials their places. It returns the register for each setting of the
// high bits of x, which is 0 where no monomial has those.
func (c *cube) planInputs(monomials []int, highBits int) []int {
	at := make([]int, 1<<highBits)
	for _, x := range monomials {
		high := x >> laneBits
		if at[high] == 0 {
			c.inputs++
			at[high] = c.inputs
		}
		c.places = append(c.places, uint16((at[high]-1)<<laneBits+x%(1<<laneBits)))
	}
	// The zeros that pad the coefficients go to a register of their own.
	for len(c.places) < c.field.Pad(len(c.places)) {
		c.places = append(c.places, uint16(c.inputs<<laneBits))
	}
	c.inputs++
	return at
}

// planPasses lets the passes store into two areas in turn. The last takes three bits, and stores
// nothing.
func (c *cube) planPasses(at []int, highBits, degree int) {
	c.size = 1 + c.inputs + 2*len(at)
	for done := 0; done < highBits; {
		p := pass{bits: (highBits-done-1)%3 + 1, target: 1 + c.inputs + len(c.passes)%2*len(at)}
		for high := range at {
			ones := bits.OnesCount(uint(high >> done))
			if high>>done%(1<<p.bits) != 0 || ones > degree {
				continue
			}
			for k := range 1 << p.bits {
				source := &at[high|k<<done]
				if ones == degree { // no monomial has room for a bit of this pass
					*source = at[high]
					continue
				}
				p.sources, *source = append(p.sources, uint16(4**source)), p.target+len(p.sources)
			}
		}
		c.passes, done = append(c.passes, p), done+p.bits
	}
}

// appendZeros appends the elements at which p, which is not zero, vanishes.
func (c *cube) appendZeros(zeros []int, m *cubeMemory, p []uint16) []int {
	last := &c.passes[len(c.passes)-1]
	if m.registers == nil {
		m.registers, m.zeros = make([]register, c.size), make([]zeroGroup, len(last.sources)/8)
	}
	c.expand(m, p)
	sumLanes, sumGroups, findZeros := sumLanes, sumGroups, findZeros
	if c.vector {
		sumLanes, sumGroups, findZeros = sumLanesVector, sumGroupsVector, findZerosVector
	}
	sumLanes(m.registers[1:][:c.inputs], c.places[:len(m.coefficients)], m.coefficients)
	for _, p := range c.passes[:len(c.passes)-1] {
		sumGroups(m.registers, p.sources, p.target, p.bits)
	}
	topShift := fieldDegree(c.field) - 3
	for _, z := range m.zeros[:findZeros(m.registers, last.sources, m.zeros)] {
		for low, high := z.masks[0], z.masks[1]; low|high != 0; low &= low - 1 {
			bit := bits.TrailingZeros64(low)
			inHigh := bit / 64 // a branch would be wrong half the time
			bit, high = bit+inHigh*bits.TrailingZeros64(high), high&(high-uint64(inHigh))
			zeros = append(zeros, bit>>laneBits<<topShift|z.group<<laneBits|bit&(1<<laneBits-1))
		}
	}
	return zeros
}

// expand finds the coefficients of p as a polynomial in the bits of x.
func (c *cube) expand(m *cubeMemory, p []uint16) {
	classes := c.classes[:bitDegree(len(p)-1)+1]
	m.coefficients = gf.Zeroed(m.coefficients, classes[len(classes)-1].width)
	m.factors = slices.Grow(m.factors[:0], len(p))
	for i := range classes {
		class, factors := &classes[i], m.factors
		for _, j := range class.exponents {
			if j < len(p) {
				factors = append(factors, p[j])
			}
		}
		c.field.Combine(m.coefficients[:class.width], factors, class.rows, 0, class.width)
	}
}

package fft

import (
	"math"
	"math/bits"

	"agdec/gf"
)

// The number-theoretic transform works modulo a prime so large that it yields the
// product over the integers. Products are Montgomery's, which divide by 2^64.
const (
	prime     = 29<<57 + 1
	generator = 3
	// primeInverse is 1/prime modulo 2^64.
	primeInverse = 1<<64 - 29<<57 + 1
	// montgomeryOne is 2^64 modulo the prime.
	montgomeryOne = (1 << 64) % prime
	longestNumber = 1 << 21
)

// times returns a·b/2^64 in 1..2·prime-1, for a·b < prime·2^64.
func times(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	multiple, _ := bits.Mul64(low*primeInverse, prime)
	return high - multiple + prime
}

// below takes the bound from x if x has reached it.
func below(x, bound uint64) uint64 { return min(x, x-bound) }

func power(a, e uint64) uint64 {
	result := uint64(montgomeryOne)
	for ; e > 0; e, a = e/2, below(times(a, a), prime) {
		if e%2 == 1 {
			result = below(times(result, a), prime)
		}
	}
	return result
}

// number transforms polynomials over GF(p^m) by Kronecker's substitution: the digits
// of a coefficient take m of 2m-1 places, which leaves room for those of a product.
type number[E gf.Symbol] struct {
	f      *gf.Field[E]
	p      uint64
	places int
	length int
	roots  []uint64
}

func (c *Prices) numberLimit() int { return longestNumber / (2*c.m - 1) }

// numberLength returns the size of the transform. It is cyclic, and the terms that
// wrap around may fall below those that are wanted.
func (c *Prices) numberLength(s Shape) int {
	terms := max(s.Left, s.Right, min(s.To, s.length()), s.length()-max(0, s.From))
	return 1 << bits.Len(uint(max(terms*(2*c.m-1), 4)-1))
}

func numberWork(length int) float64 { return float64(length) * (2 + 0.6*math.Log2(float64(length))) }

const numberProductWork = 1.2

func (c *Prices) numberCost(s Shape) float64 {
	length := c.numberLength(s)
	work := numberWork(length)
	return entriesCost(s, work, work, work, numberProductWork*float64(length))
}

func (m *workspace[E]) number(s Shape) spectra[E, uint64] {
	length := m.prices.numberLength(s)
	// Block k of each level is a remainder by x^size - roots[k]². That puts the roots of
	// unity in bit-reversed order, so one table serves every length.
	if m.roots == nil {
		m.roots = []uint64{montgomeryOne}
	}
	for n := len(m.roots); 2*n < length; n *= 2 {
		root := power(generator*montgomeryOne%prime, (prime-1)/uint64(4*n))
		for _, other := range m.roots[:n] {
			m.roots = append(m.roots, below(times(root, other), prime))
		}
	}
	return &number[E]{m.f, uint64(m.prices.p), 2*m.prices.m - 1, length, m.roots}
}

func (t *number[E]) size() (spectrum, scratch int) { return t.length, 0 }

func (t *number[E]) forward(spectrum, _ []uint64, p []E, meter gf.Meter) {
	meter.Spend(int64(numberWork(t.length)))
	clear(spectrum)
	for k, c := range p {
		at, rest := k*t.places, uint32(c)
		for ; rest >= uint32(t.p); at, rest = at+1, rest/uint32(t.p) {
			spectrum[at] = uint64(rest % uint32(t.p))
		}
		spectrum[at] = uint64(rest)
	}
	t.split(spectrum, 0, len(p)*t.places)
}

// cached is a block that is transformed level by level.
const cached = 1 << 10

// split transforms block k, of which only the first used entries can be nonzero.
// Entries stay below 4·prime, as in Harvey's butterflies.
func (t *number[E]) split(x []uint64, k, used int) {
	half := len(x) / 2
	if len(x) <= cached {
		for blocks := 1; half > 0; half, blocks = half/2, blocks*2 {
			splitLevel(x, t.roots[k*blocks:][:blocks], half)
		}
		return
	}
	if used <= half {
		copy(x[half:], x[:half])
	} else {
		splitLevel(x, t.roots[k:k+1], half)
	}
	t.split(x[:half], 2*k, used)
	t.split(x[half:], 2*k+1, used)
}

func splitLevel(x, roots []uint64, half int) {
	for k, root := range roots {
		low, high := x[2*k*half:][:half], x[(2*k+1)*half:][:half]
		for i, u := range low {
			u, v := below(u, 2*prime), times(high[i], root)
			low[i], high[i] = u+v, u-v+2*prime
		}
	}
}

// join is the transpose of split, which undoes it but for a factor and the sign of
// each exponent. Entries stay below 2·prime.
func (t *number[E]) join(x []uint64, k int) {
	if len(x) <= cached {
		for half, blocks := 1, len(x)/2; blocks > 0; half, blocks = half*2, blocks/2 {
			joinLevel(x, t.roots[k*blocks:][:blocks], half)
		}
		return
	}
	half := len(x) / 2
	t.join(x[:half], 2*k)
	t.join(x[half:], 2*k+1)
	joinLevel(x, t.roots[k:k+1], half)
}

func joinLevel(x, roots []uint64, half int) {
	for k, root := range roots {
		low, high := x[2*k*half:][:half], x[(2*k+1)*half:][:half]
		for i, u := range low {
			v := high[i]
			low[i], high[i] = below(u+v, 2*prime), times(u-v+2*prime, root)
		}
	}
}

func (t *number[E]) mulAdd(sum, x, y []uint64, meter gf.Meter) {
	meter.Spend(int64(numberProductWork * float64(t.length)))
	x, y = x[:len(sum)], y[:len(sum)]
	for i := range sum {
		sum[i] = below(sum[i]+times(below(x[i], 2*prime), below(y[i], 2*prime)), 2*prime)
	}
}

func (t *number[E]) inverse(p []E, from int, spectrum, _ []uint64, meter gf.Meter) {
	meter.Spend(int64(numberWork(t.length)))
	t.join(spectrum, 0)
	// This divides by the length, and makes up for two of Montgomery's products.
	scale := below(times(prime-(prime-1)/uint64(t.length), (1<<192)%prime), prime)
	digit := func(place int) E {
		return E(below(times(spectrum[-place&(t.length-1)], scale), prime) % t.p)
	}
	for k := range p {
		first := (from + k) * t.places
		c := digit(first + t.places - 1)
		for place := first + t.places - 2; place >= first; place-- {
			c = t.f.Add(t.f.Mul(c, E(t.p)), digit(place))
		}
		p[k] = c
	}
}

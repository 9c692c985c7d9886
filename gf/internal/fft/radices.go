package fft

import (
	"math"
	"slices"

	"agdec/gf/internal/dense"
)

// radices names a transform on cosets: their number, and then factors of the subgroup's
// order. Those not in use are 0.
type radices [4]int

func (r radices) points() int {
	points := 1
	for _, radix := range r {
		points *= max(radix, 1)
	}
	return points
}

// cosetsWork is the work of a transform in either direction, for so many terms.
func (c *priceList) cosetsWork(r radices, terms, width int) float64 {
	points := r.points()
	block := points / r[0]
	work := c.matrixWork(r[0], ceilDiv(terms, block), block*width)
	for _, radix := range r[1:] {
		if radix > 0 {
			work += float64(points/block) * c.matrixWork(radix, radix, block/radix*width)
			block /= radix
		}
	}
	return work
}

func (c *priceList) matrixWork(rows, inner, columns int) float64 {
	return c.Work(dense.Size{Rows: rows, Inner: inner, Columns: columns})
}

// largestRadix bounds the matrices of a level.
const largestRadix = 256

// radicesFor returns the cheapest transform of at least so many points and a width, where
// each point brings other work too. There may be none.
func (c *priceList) radicesFor(points, width int, other float64) radices {
	key := radicesKey{points, width, other}
	if _, known := c.known[key]; !known {
		if len(c.known) > 1000 {
			clear(c.known)
		}
		c.known[key] = c.searchRadices(points, width, other)
	}
	return c.known[key]
}

type radicesKey struct {
	points, width int
	other         float64
}

func (c *priceList) searchRadices(points, width int, other float64) (best radices) {
	least := math.Inf(1)
	var factors []int // in a large field, which can have many, only the small ones and the primes
	for radix := 2; radix <= min(largestRadix, points); radix++ {
		if (c.q-1)%radix == 0 && (radix <= 16 || c.q < 4096 || !slices.ContainsFunc(factors, func(d int) bool { return radix%d == 0 })) {
			factors = append(factors, radix)
		}
	}
	var extend func(r radices, depth, size int, factors []int)
	extend = func(r radices, depth, size int, factors []int) {
		if r[0] = ceilDiv(points, size); r[0] <= largestRadix && points < c.q {
			if cost := c.cosetsWork(r, 2*points/3+1, width) + other*float64(r[0]*size); cost < least {
				best, least = r, cost
			}
		}
		for i, radix := range factors {
			if depth == len(r) || size*radix > points {
				break
			}
			if r[depth] = radix; (c.q-1)%(size*radix) == 0 {
				extend(r, depth+1, size*radix, factors[i:])
			}
		}
	}
	extend(radices{}, 1, 1, factors)
	return best
}

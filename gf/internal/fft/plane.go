package fft

import (
	"math"

	"agdec/gf"
)

// plane transforms a polynomial as one in x and X = x^width, of degree below the width
// in x. Each variable is transformed with the other along the kernels' vectors. That
// takes twice the points of a transform in x alone, but has no short steps, and a
// field of q elements serves for q²/2 terms.
type plane[E gf.Symbol] struct {
	planeShape
	inX, inPower *additive[E]
	prices       *Prices
	points       []E // the values of X
}

type planeShape struct {
	width            int
	xExtent, extent  extent
	stride, spectrum int // the padded number of values of X, and of all values
}

const narrowest = gf.MaxPad + 1

// planeLimit returns the most terms in a product.
func (c *Prices) planeLimit() int { return max(1, c.widest()*c.q) }

func (c *Prices) widest() int { return min(c.q/2, 512) / narrowest * narrowest }

// planeShape chooses the width.
func (c *Prices) planeShape(s Shape) (best planeShape, least float64) {
	least = math.Inf(1)
	for width := narrowest; width <= c.widest(); width = min(2*width, max(c.widest(), width+1)) {
		rows := ceilDiv(s.length(), width)
		if rows > c.q || rows > 32*width && width < c.widest() || 8*rows < width && width > narrowest {
			continue
		}
		p := planeShape{width: width, xExtent: c.cover(2*width-1, c.pointwise), extent: c.cover(rows, 3+20*c.scaled)}
		p.stride = padded(p.extent.points)
		p.spectrum = p.xExtent.points * p.stride
		cost := entriesCost(s, p.forwardWork(c, s.Left), p.forwardWork(c, s.Right), p.inverseWork(c), c.pointwise*float64(p.spectrum))
		if cost < least {
			best, least = p, cost
		}
	}
	return best, least
}

func (c *Prices) planeCost(s Shape) float64 {
	_, cost := c.planeShape(s)
	return cost
}

// moveWork is the work of bringing a symbol into place.
const moveWork = 1.0

func (p *planeShape) forwardWork(c *Prices, terms int) float64 {
	return c.additive(p.extent, ceilDiv(terms, p.width), p.width) + c.additive(p.xExtent, p.width, p.stride) +
		moveWork*float64(p.width*p.stride)
}

func (p *planeShape) inverseWork(c *Prices) float64 {
	return c.additive(p.extent, p.extent.points, p.width) + c.additive(p.xExtent, p.xExtent.points, p.stride) +
		(moveWork+c.pointwise)*float64(p.width*p.stride)
}

func (m *workspace[E]) plane(s Shape) spectra[E, E] {
	shape, _ := m.prices.planeShape(s)
	t := &plane[E]{shape, m.additive(shape.xExtent, 0), m.additive(shape.extent, 0), &m.prices, make([]E, shape.stride)}
	for k := range shape.extent.points {
		t.points[k] = E(k)
	}
	return t
}

func (t *plane[E]) size() (spectrum, scratch int) { return t.spectrum, t.extent.points * t.width }

func (t *plane[E]) forward(spectrum, scratch, p []E, meter gf.Meter) {
	meter.Spend(int64(t.forwardWork(t.prices, len(p))))
	clear(scratch[copy(scratch, p):])
	t.inPower.forward(scratch, ceilDiv(len(p), t.width))
	clear(spectrum)
	transpose(spectrum, t.stride, scratch, t.width, t.extent.points, t.width)
	t.inX.forward(spectrum, t.width)
}

func (t *plane[E]) mulAdd(sum, x, y []E, meter gf.Meter) {
	meter.Spend(int64(t.prices.pointwise * float64(len(sum))))
	t.inX.f.SumProduct(sum, sum, x, y)
}

func (t *plane[E]) inverse(p []E, from int, spectrum, scratch []E, meter gf.Meter) {
	meter.Spend(int64(t.inverseWork(t.prices)))
	t.inX.inverse(spectrum)
	for i := range t.width - 1 { // x^(width+i) is X·x^i
		row := spectrum[i*t.stride:][:t.stride]
		t.inX.f.SumProduct(row, row, spectrum[(t.width+i)*t.stride:], t.points)
	}
	transpose(scratch, t.width, spectrum, t.stride, t.width, t.extent.points)
	t.inPower.inverse(scratch)
	copy(p, scratch[from:])
}

// transpose copies a matrix of so many rows and columns, turning it over.
func transpose[E gf.Symbol](to []E, toStride int, from []E, fromStride, rows, columns int) {
	r := 0
	for ; r+8 <= rows; r += 8 {
		row := func(i int) []E { return from[(r+i)*fromStride:][:columns] }
		r0, r1, r2, r3, r4, r5, r6, r7 := row(0), row(1), row(2), row(3), row(4), row(5), row(6), row(7)
		for c := range r0 {
			out := to[c*toStride+r:][:8]
			out[0], out[1], out[2], out[3] = r0[c], r1[c], r2[c], r3[c]
			out[4], out[5], out[6], out[7] = r4[c], r5[c], r6[c], r7[c]
		}
	}
	for ; r < rows; r++ {
		for c, symbol := range from[r*fromStride:][:columns] {
			to[c*toStride+r] = symbol
		}
	}
}

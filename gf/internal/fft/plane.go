package fft

import (
	"math"

	"agdec/gf"
)

// transform evaluates polynomials with vectors for coefficients at fixed points, and
// interpolates. Data and spare have a vector for each point, and the result lies in either.
type transform[E gf.Symbol] interface {
	point(k int) E
	// evaluate takes data that is zero past so many terms.
	evaluate(data, spare []E, terms int) []E
	// interpolate may compute only so many terms.
	interpolate(data, spare []E, terms int) []E
}

// axis names a transform: the one on cosets if it has radices, or else the additive one.
type axis struct {
	radices radices
	extent  extent
	points  int
}

// axisFor returns the cheaper transform of at least so many points, at most q.
func (c *priceList) axisFor(points, width int, other float64) axis {
	e, r := c.cover(points, other), c.radicesFor(points, width, other*float64(width))
	additive, cosets := axis{extent: e, points: e.points}, axis{radices: r, points: r.points()}
	cost := func(a axis) float64 { return a.work(c, 2*points/3+1, width) + other*float64(a.points*width) }
	if r[0] > 0 && (c.m == 1 || cost(cosets) < cost(additive)) {
		return cosets
	}
	return additive
}

func (a axis) work(c *priceList, terms, width int) float64 {
	switch {
	case a.radices[0] > 0:
		return c.cosetsWork(a.radices, terms, width)
	case c.m == 1:
		return math.Inf(1)
	}
	return c.additive(a.extent, terms, width)
}

func (m *workspace[E]) transform(a axis) transform[E] {
	if a.radices[0] == 0 {
		return m.additive(a.extent, 0)
	}
	t, _ := m.cosets(a.radices)
	return t
}

// plane transforms a polynomial as one in x and X = x^width, of degree below the width
// in x. Each variable is transformed with the other along the kernels' vectors. That
// takes twice the points of a transform in x alone, but has no short steps, and a
// field of q elements serves for q²/2 terms.
type plane[E gf.Symbol] struct {
	planeShape
	f            *gf.Field[E]
	inner, outer transform[E]
	prices       *priceList
	points       []E // the values of X
}

type planeShape struct {
	width, stride int // the stride is the padded number of values of X
	x, power      axis
}

const narrowest = gf.MaxPad + 1

// planeLimit returns the most terms in a product.
func (c *priceList) planeLimit() int { return max(1, c.widest()*c.mostPoints()) }

func (c *priceList) widest() int { return min(c.mostPoints()/2, 512) / narrowest * narrowest }

// mostPoints returns a number of points that some transform is sure to have.
func (c *priceList) mostPoints() int {
	if c.m == 1 {
		return min(c.q-1, 2*largestRadix)
	}
	return c.q
}

// planeShape chooses the width.
func (c *priceList) planeShape(s Shape) (best planeShape, least float64) {
	least = math.Inf(1)
	for width := narrowest; width <= c.widest(); width = min(2*width, max(c.widest(), width+1)) {
		rows := ceilDiv(s.length(), width)
		if c.m == 1 && rows == c.q || rows > c.q || rows > 16*width && width < c.widest() || 2*rows < width && width > narrowest {
			continue
		}
		p := planeShape{width: width, power: c.axisFor(rows, width, 3+20*c.Scaled)}
		p.stride = padded(p.power.points)
		p.x = c.axisFor(2*width-1, p.stride, c.pointwise)
		cost := entriesCost(s, p.forwardWork(c, s.Left), p.forwardWork(c, s.Right), p.inverseWork(c), c.pointwise*float64(p.x.points*p.stride))
		if cost < least {
			best, least = p, cost
		}
	}
	return best, least
}

func (c *priceList) planeCost(s Shape) float64 {
	_, cost := c.planeShape(s)
	return cost
}

// moveWork is the work of bringing a symbol into place.
const moveWork = 1.0

func (p *planeShape) forwardWork(c *priceList, terms int) float64 {
	return p.power.work(c, ceilDiv(terms, p.width), p.width) + p.x.work(c, p.width, p.stride) + 2*moveWork*float64(p.width*p.stride)
}

func (p *planeShape) inverseWork(c *priceList) float64 {
	return p.power.work(c, p.power.points, p.width) + p.x.work(c, p.x.points, p.stride) + (2*moveWork+c.pointwise)*float64(p.width*p.stride)
}

func (m *workspace[E]) plane(s Shape) *plane[E] {
	shape, _ := m.prices.planeShape(s)
	t := &plane[E]{shape, m.f, m.transform(shape.x), m.transform(shape.power), &m.prices, make([]E, shape.stride)}
	for k := range shape.power.points {
		t.points[k] = t.outer.point(k)
	}
	return t
}

// size returns the length of a spectrum, and that of the scratch.
func (t *plane[E]) size() (spectrum, scratch int) {
	return t.x.points * t.stride, t.x.points*t.stride + 2*t.power.points*t.width
}

// divide cuts the scratch into room for a transform in X, and a spare spectrum.
func (t *plane[E]) divide(scratch []E) (rows, spareRows, spareSpectrum []E) {
	n := t.power.points * t.width
	return scratch[:n], scratch[n : 2*n], scratch[2*n:]
}

func (t *plane[E]) forward(spectrum, scratch, p []E, meter gf.Meter) {
	meter.Spend(int64(t.forwardWork(t.prices, len(p))))
	rows, spareRows, spare := t.divide(scratch)
	clear(rows[copy(rows, p):])
	rows = t.outer.evaluate(rows, spareRows, ceilDiv(len(p), t.width))
	clear(spectrum)
	transpose(spectrum, t.stride, rows, t.width, t.power.points, t.width)
	copy(spectrum, t.inner.evaluate(spectrum, spare, t.width))
}

func (t *plane[E]) mulAdd(sum, x, y []E, meter gf.Meter) {
	meter.Spend(t.f.ProductCost(len(sum)))
	t.f.SumProduct(sum, sum, x, y)
}

// inverse sets p to the terms from x^from on, and destroys the spectrum.
func (t *plane[E]) inverse(p []E, from int, spectrum, scratch []E, meter gf.Meter) {
	meter.Spend(int64(t.inverseWork(t.prices)))
	rows, spareRows, spare := t.divide(scratch)
	spectrum = t.inner.interpolate(spectrum, spare, 2*t.width-1)
	for i := range t.width - 1 { // x^(width+i) is X·x^i
		row := spectrum[i*t.stride:][:t.stride]
		t.f.SumProduct(row, row, spectrum[(t.width+i)*t.stride:], t.points)
	}
	transpose(rows, t.width, spectrum, t.stride, t.width, t.power.points)
	copy(p, t.outer.interpolate(rows, spareRows, ceilDiv(from+len(p), t.width))[from:])
}

package curve

import (
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// Ring multiplies functions on the vector kernels. It is immutable.
//
// The term of y_j·φ_s that lies d below its pole order has a coefficient that
// depends only on s modulo a_1. So y_j·f is a sum, over the few depths d that
// occur, of f shifted and multiplied pointwise by a periodic pattern.
type Ring[E gf.Symbol] struct {
	*Curve[E]
	span     int            // a multiple of a_1; each pattern is a_1 longer
	patterns [][]pattern[E] // for each y_j
}

type pattern[E gf.Symbol] struct {
	depth        int
	coefficients []E
}

// NewRing lays out the curve's multiplication table as patterns.
func NewRing[E gf.Symbol](c *Curve[E], meter *work.Meter) *Ring[E] {
	a := c.Rank
	r := &Ring[E]{Curve: c, span: (512 + a - 1) / a * a, patterns: make([][]pattern[E], a)}
	for j := 1; j < a; j++ {
		byDepth := map[int][]E{}
		for i := range a {
			for _, t := range c.Product(i, j) {
				depth := c.Apery[i] + c.Apery[j] - int(t.Order)
				if byDepth[depth] == nil {
					meter.Reserve(int64(r.span+a)*2, "the multiplication table")
					byDepth[depth] = make([]E, r.span+a)
					r.patterns[j] = append(r.patterns[j], pattern[E]{depth, byDepth[depth]})
				}
				meter.Spend(int64(20 + r.span/a))
				for k, coefficients := i, byDepth[depth]; k < len(coefficients); k += a {
					coefficients[k] = t.Coefficient
				}
			}
		}
	}
	return r
}

// RingScratch is the memory that one goroutine's products reuse.
type RingScratch[E gf.Symbol] struct {
	scaled, coefficients []E
	multiples            []E // y_j·h for each j, between margins of zeros
	margin, stride       int
	length               int // of h
}

// AddTermProduct adds c·φ_s·f to sum, which has s more entries than f.
func (r *Ring[E]) AddTermProduct(sum, f []E, s int, c E, w *RingScratch[E], meter *work.Meter) {
	field, patterns := r.Field, r.patterns[0]
	if r.Rank > 1 { // the line is spared a division, which shows on short functions
		patterns = r.patterns[s%r.Rank]
	}
	meter.Spend(field.Cost(len(f)) + int64(len(patterns))*field.ProductCost(len(f)))
	if patterns == nil {
		field.MulAdd(sum[s:s+len(f)], f, c)
		return
	}
	w.scaled = gf.Zeroed(w.scaled, len(f))
	field.Scale(w.scaled, f, c)
	for _, p := range patterns {
		first := max(0, p.depth-s)
		coefficients := p.coefficients[first%r.Rank:]
		for k := first; k < len(f); k += r.span {
			part := sum[k+s-p.depth : min(k+r.span, len(f))+s-p.depth]
			field.SumProduct(part, part, w.scaled[k:], coefficients)
		}
	}
}

// productBlock is how many powers of x_1 one convolution takes.
const productBlock = 64

// SetFactor prepares w for products with c·h.
func (r *Ring[E]) SetFactor(h []E, c E, w *RingScratch[E], meter *work.Meter) {
	w.length, w.margin = len(h), productBlock*r.Rank
	w.stride = w.margin + len(h) + r.MaxApery()
	w.multiples = gf.Zeroed(w.multiples, r.Rank*w.stride+w.margin)
	for j, b := range r.Apery {
		r.AddTermProduct(w.multiples[j*w.stride+w.margin:], h, b, c, w, meter)
	}
}

// AddProduct adds to sum the product of f and the factor that was set. The sum
// has room for it: one entry less than the two together.
func (r *Ring[E]) AddProduct(sum, f []E, w *RingScratch[E], meter *work.Meter) {
	a := r.Rank
	for j, b := range r.Apery {
		for low := b; low < len(f) && w.length > 0; low += productBlock * a {
			w.coefficients = w.coefficients[:0]
			for s := low; s < min(len(f), low+productBlock*a); s += a {
				w.coefficients = append(w.coefficients, f[s])
			}
			part := sum[low-b : low+(len(w.coefficients)-1)*a+w.length]
			meter.Spend(r.Field.CombineCost(len(w.coefficients), len(part)))
			r.Field.Combine(part, w.coefficients, w.multiples, j*w.stride+w.margin, -a)
		}
	}
}

package curve

import (
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// Vanishing is the ideal of the functions that vanish on a set of points, built
// one point at a time by Kötter's iteration. Its memory is reused after Reset.
type Vanishing[E gf.Symbol] struct {
	// Basis[j] is the monic function of least pole order j modulo a_1 in the
	// ideal. Together they are its Gröbner basis as an F_q[x_1]-module.
	Basis [][]E

	monomials, values, spare []E
}

// Reset makes v the whole ring: the ideal of no point.
func (v *Vanishing[E]) Reset(c *Curve[E]) {
	if len(v.Basis) != c.Rank {
		v.Basis, v.values = make([][]E, c.Rank), make([]E, c.Rank)
	}
	for j, b := range c.Apery {
		v.Basis[j] = gf.Zeroed(v.Basis[j], b+1)
		v.Basis[j][b] = 1
	}
}

// Add restricts v to the functions that also vanish at a new point.
func (v *Vanishing[E]) Add(c *Curve[E], point []E, meter *work.Meter) {
	f, longest := c.Field, 0
	for _, function := range v.Basis {
		longest = max(longest, len(function))
	}
	meter.Spend(int64(c.MaxApery()) + 3*int64(c.Rank)*f.Cost(longest))
	v.evaluateMonomials(c, point, longest)
	pivot := -1
	for j, function := range v.Basis {
		v.values[j] = f.Dot(function, v.monomials)
		if v.values[j] != 0 && (pivot < 0 || len(function) < len(v.Basis[pivot])) {
			pivot = j
		}
	}
	least := v.Basis[pivot]
	for j, function := range v.Basis {
		if j != pivot && v.values[j] != 0 {
			f.MulAdd(function[:len(least)], least, f.Neg(f.Div(v.values[j], v.values[pivot])))
		}
	}
	// The pivot is multiplied by x_1 - x_1(P).
	v.spare = gf.Zeroed(v.spare, len(least)+c.Rank)
	copy(v.spare[c.Rank:], least)
	f.MulAdd(v.spare[:len(least)], least, f.Neg(point[0]))
	v.Basis[pivot] = append(least[:0], v.spare...)
}

// evaluateMonomials sets the first n monomials to the φ_s at the point.
func (v *Vanishing[E]) evaluateMonomials(c *Curve[E], point []E, n int) {
	f, a, top := c.Field, c.Rank, c.MaxApery()+1
	v.monomials = gf.Zeroed(v.monomials, n)
	c.BasisAt(v.values, point)
	for j, b := range c.Apery {
		for s, value := b, v.values[j]; s < top; s, value = s+a, f.Mul(value, point[0]) {
			v.monomials[s] = value
		}
	}
	// Past the gaps, each stretch is the one before it times a power of x_1.
	rest := v.monomials[top-a:]
	for done := a; done < len(rest); done *= 2 {
		f.Scale(rest[done:min(2*done, len(rest))], rest, f.Pow(point[0], done/a))
	}
}

package gs

import (
	"math"
	"slices"

	"agdec/gf"
)

// reencode finds a word of the module, of order up to u, that passes through the heaviest
// zero of as many positions as it can, and sets d.base to it. It moves those zeros to
// d.axis, since they lie on Z = 0 once the base is subtracted, and leaves the others in
// d.zeros with their values of Z. The zeros come in descending multiplicity.
//
// This is the re-encoding of Kötter, Ma and Vardy. The base is Newton's interpolant: the
// word rides along in the iteration, as a row that is never the pivot.
func (d *Decoder[E]) reencode() {
	t, f, it := d.t, d.t.Field, &d.iteration
	d.listPositions()
	dimension := min(t.N, t.Module.CountBelow(t.MaxOrder()+1))
	it.start(t, t.Rank+1, dimension, &d.conditions, d.meter)
	it.gather(0, t.values, d.conditions.terms)
	copy(it.weights, t.Module.Apery)
	it.weights[t.Rank] = math.MaxInt
	word := it.row(t.Rank)
	d.base = gf.Zeroed(d.base, t.N)
	for column, k := range d.conditions.tags {
		word[column], d.base[d.zeros[k].Position] = d.zeros[k].Symbol, d.zeros[k].Symbol
	}

	d.axis = d.axis[:0]
	skipped := t.N
	for column, k := range d.conditions.tags {
		if len(d.axis) == dimension {
			break
		}
		if pivot := it.lightest(column); pivot >= 0 && it.weights[pivot] <= t.MaxOrder() {
			it.eliminate(pivot, column, min(column, skipped))
			d.axis = append(d.axis, d.zeros[k])
			d.zeros[k].Multiplicity = 0
		} else {
			skipped = min(skipped, column)
		}
	}
	for column, position := range d.conditions.terms {
		d.base[position] = f.Sub(d.base[position], word[column])
	}
	d.zeros = slices.DeleteFunc(d.zeros, func(z Zero[E]) bool { return z.Multiplicity == 0 })
	for k := range d.zeros {
		z := &d.zeros[k]
		z.Symbol = f.Mul(f.Sub(z.Symbol, d.base[z.Position]), t.scale[z.Position])
	}
}

// listPositions makes a condition of each position. Those that have a zero come first,
// and only they have a tag, which is the index of their first zero.
func (d *Decoder[E]) listPositions() {
	t, c := d.t, &d.conditions
	c.reset()
	d.orders = extend(d.orders[:0], t.N)
	clear(d.orders)
	for k, z := range d.zeros {
		if d.orders[z.Position] == 0 {
			d.orders[z.Position] = 1
			c.terms, c.tags = append(c.terms, int32(z.Position)), append(c.tags, int32(k))
		}
	}
	for position, order := range d.orders {
		if order == 0 {
			c.terms = append(c.terms, int32(position))
		}
	}
	for _, position := range c.terms {
		c.x = append(c.x, t.x[position])
	}
}

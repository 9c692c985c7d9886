package gs

import (
	"math"
	"slices"

	"agdec/decoder/internal/koetter"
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
	candidates := d.listPositions()
	dimension := min(t.N, t.Module.CountBelow(t.MaxOrder()+1))
	it.Start(t.Field, t.Rank, t.Rank+1, dimension, &d.positions, d.meter)
	it.Gather(0, t.values)
	copy(it.Weights, t.Module.Apery)
	it.Weights[t.Rank] = math.MaxInt
	word := it.Row(t.Rank)
	d.base = gf.Zeroed(d.base, t.N)
	for column, k := range d.positions.Tags[:candidates] {
		word[column], d.base[d.zeros[k].Position] = d.zeros[k].Symbol, d.zeros[k].Symbol
	}

	d.axis = d.axis[:0]
	it.ImposeUpTo(t.MaxOrder(), candidates, func(column int) {
		z := &d.zeros[d.positions.Tags[column]]
		d.axis, z.Multiplicity = append(d.axis, *z), 0
	})
	for column, position := range d.positions.Terms {
		d.base[position] = f.Sub(d.base[position], word[column])
	}
	d.zeros = slices.DeleteFunc(d.zeros, func(z Zero[E]) bool { return z.Multiplicity == 0 })
	for k := range d.zeros {
		z := &d.zeros[k]
		z.Symbol = f.Mul(f.Sub(z.Symbol, d.base[z.Position]), t.scale[z.Position])
	}
}

// listPositions makes a condition of each position, and returns how many have a zero. Those
// come first, each tagged with the index of its first zero.
func (d *Decoder[E]) listPositions() (candidates int) {
	c, listed := &d.positions, d.unmarked()
	c.Reset(d.t.Rank + 1)
	for k, z := range d.zeros {
		if !listed[z.Position] {
			c.Add(koetter.Chain[E]{X: d.t.x[z.Position], Length: 1, First: int32(z.Position), Tag: int32(k)})
			listed[z.Position], candidates = true, candidates+1
		}
	}
	for position := range listed {
		if !listed[position] {
			c.Add(koetter.Chain[E]{X: d.t.x[position], Length: 1, First: int32(position)})
		}
	}
	c.CloseGroup()
	return candidates
}

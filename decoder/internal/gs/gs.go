// Package gs is the Guruswami-Sudan list decoder of section III of the paper, with
// the interpolation of Lee and O'Sullivan, for any curve and any multiplicities.
//
// The paper's symbols are:
//
//	m, ℓ        Parameters.Multiplicity, ListSize
//	u           Code.MaxOrder
//	h_r         stage.h
//	η_{i,j}     stage.ideal[j], in the stage that has multiplicity i left
//	I_{r,m,ℓ}   Decoder.module, after the last stage
package gs

import (
	"slices"

	"agdec/decoder/curve"
	"agdec/decoder/internal/code"
	"agdec/decoder/internal/work"
	"agdec/gf"
	"agdec/gf/poly"
)

// Tables is what the decoder keeps for a code. Goroutines may share it.
type Tables[E gf.Symbol] struct {
	*code.Code[E]
	ring *curve.Ring[E]
	// powers[i] is the basis η_{i,j} of L(-iD+∞Q), kept for the usual multiplicities.
	powers [17]work.Lazy[ideal[E]]
}

// NewTables prepares multiplication in the code's ring.
func NewTables[E gf.Symbol](c *code.Code[E], meter *work.Meter) *Tables[E] {
	return &Tables[E]{Code: c, ring: curve.NewRing(c.Curve, meter)}
}

// Decoder is the memory of one goroutine. The zero value is ready to use.
type Decoder[E gf.Symbol] struct {
	t     *Tables[E]
	meter *work.Meter

	stages   []stage[E]
	module   poly.Module[E]
	previous []gf.Row[E]
	arenas   [2]arena[E] // of the rows of this stage and the one before
	parts    [3][]E
	roots    rootFinder[E]
	codeword []E
	ring     curve.RingScratch[E]
	scratch  code.Scratch[E]
}

// Decode adds to the list every codeword within the radius, which the parameters
// must reach.
func (d *Decoder[E]) Decode(t *Tables[E], r *code.Received[E], p Parameters, list *code.List[E], meter *work.Meter) {
	d.t, d.meter = t, meter
	h := t.Interpolate(nil, r.Word, &d.scratch, meter)
	points := ideal[E](t.Eta)
	if len(r.Erasures) > 0 {
		erased := make([]bool, t.N)
		for _, i := range r.Erasures {
			erased[i] = true
		}
		points = t.Ideal(func(i int) bool { return !erased[i] }, meter)
		poly.Reduce(t.Field, h, points, meter)
	}
	d.stages = d.stages[:0]
	power := points
	for i := 1; i <= p.Multiplicity; i++ {
		switch {
		case i == 1:
		case len(r.Erasures) == 0 && i < len(t.powers):
			power = *t.powers[i].Get(meter, new(work.Limits), func(meter *work.Meter) *ideal[E] {
				product := d.multiplyIdeals(power, points, meter)
				return &product
			})
		default:
			power = d.multiplyIdeals(power, points, meter)
		}
		d.stages = append(d.stages, stage[E]{gf.Trim(h), power})
	}
	slices.Reverse(d.stages)
	d.solve(p.ListSize, func(codeword []E) { list.Offer(t.Field, codeword, r, meter) })
	list.Iterations += d.module.Reductions
	list.Multiplications += d.module.Multiplications
}

// Zero asks that Q vanish at (P_Position, Symbol) with a multiplicity.
type Zero[E gf.Symbol] struct {
	Position     int
	Symbol       E
	Multiplicity int
}

// DecodeZeros visits every codeword that is a root of the least Q of degree up to
// listSize with the given zeros, of which a position may have several. It uses up
// their multiplicities.
func (d *Decoder[E]) DecodeZeros(t *Tables[E], zeros []Zero[E], listSize int, visit func(codeword []E), meter *work.Meter) {
	d.t, d.meter = t, meter
	// Each stage takes one from the largest multiplicity left at each position.
	var largest [][]int
	d.stages = d.stages[:0]
	for {
		word, left, taken := make([]E, t.N), make([]int, t.N), make([]*Zero[E], t.N)
		meter.Reserve(int64(t.N)*24, "the interpolation")
		for k, z := range zeros {
			if z.Multiplicity > left[z.Position] {
				word[z.Position], left[z.Position], taken[z.Position] = z.Symbol, z.Multiplicity, &zeros[k]
			}
		}
		if largest = append(largest, left); slices.Max(left) == 0 {
			break
		}
		for _, z := range taken {
			if z != nil {
				z.Multiplicity--
			}
		}
		d.stages = append(d.stages, stage[E]{h: gf.Trim(t.Interpolate(nil, word, &d.scratch, meter))})
	}
	for k := len(d.stages) - 1; k >= 0; k-- {
		d.stages[k].ideal = t.Ideal(func(i int) bool { return largest[k][i] > largest[k+1][i] }, meter)
		if k+1 < len(d.stages) {
			d.stages[k].ideal = d.multiplyIdeals(d.stages[k+1].ideal, d.stages[k].ideal, meter)
		}
	}
	d.solve(listSize, visit)
}

// solve interpolates through the stages and visits the codewords among the roots.
func (d *Decoder[E]) solve(listSize int, visit func(codeword []E)) {
	d.module.Reductions, d.module.Multiplications = 0, 0
	q := d.interpolate(listSize)
	d.codeword = gf.Zeroed(d.codeword, d.t.N)
	d.findRoots(q, listSize+1, func(function []E) {
		d.t.Evaluate(d.codeword, function, &d.scratch, d.meter)
		visit(d.codeword)
	})
}

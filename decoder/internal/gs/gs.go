// Package gs is the Guruswami-Sudan list decoder of section III of the paper, for any
// curve, any divisor and any multiplicities.
//
// It finds the least polynomial Q of the paper's module I_{r,m,ℓ}, and then its roots. The
// paper reduces the generators of Theorem 1. This package cuts the module out one condition
// at a time, by Kötter's iteration, which needs only power series at the points:
//
//	reencode      subtracts a word that agrees with r on about k positions
//	interpolate   imposes the zeros, and writes out Q
//	findRoots     finds the messages f with Q(f) = 0
//
// The messages are embedded in the ring L(∞Q) as an ideal I, which for a one-point code
// is the ring. The paper's symbols are:
//
//	m, ℓ        Parameters.Multiplicity, ListSize
//	u           Code.MaxOrder, and in the count of zeros deg G = u + Module.Degree
//	η_{i,j}     the rows of module.coefficients[m-i], for the re-encoded points
//	I_{r,m,ℓ}   the rows of Decoder.iteration
package gs

import (
	"slices"

	"agdec/decoder/internal/code"
	"agdec/decoder/internal/koetter"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// Zero asks that Q vanish at (P_Position, Symbol) with a multiplicity.
type Zero[E gf.Symbol] struct {
	Position     int
	Symbol       E
	Multiplicity int
}

// Decoder is the memory of one goroutine. The zero value is ready to use.
type Decoder[E gf.Symbol] struct {
	t     *Tables[E]
	meter *work.Meter

	// base is the word that re-encoding subtracts. The zeros on it are axis, and the others
	// zeros, both in descending multiplicity.
	base        []E
	axis, zeros []Zero[E]
	marked      []bool // a flag for each position
	positions   koetter.Conditions[E]

	module    module[E]
	iteration koetter.Iteration[E]
	roots     rootFinder[E]
	// operations counts the row operations of interpolation, and products its multiplications.
	operations, products int64

	taylor, symbols, factors  []E
	coordinates, product      []E
	element, codeword, others []E
	scratch                   code.Scratch[E]
}

// Decode adds to the list every codeword within the radius, which the parameters must
// reach. With an Alphabet that holds only of the codewords that differ from the word by
// an element of the subfield at each position, or are one where it is erased.
func (d *Decoder[E]) Decode(t *Tables[E], r *code.Received[E], p Parameters, list *code.List[E], meter *work.Meter) {
	d.t, d.meter = t, meter
	d.listZeros(r, p)
	d.solve(p.ListSize, func(codeword []E) { list.Offer(t.Field, codeword, r, meter) })
	list.Iterations += d.operations
	list.Multiplications += d.products
}

// listZeros gives each symbol of the word, and of the alphabet, its multiplicity.
func (d *Decoder[E]) listZeros(r *code.Received[E], p Parameters) {
	f, n := d.t.Field, d.t.N
	// others holds 0, and then the rest of the subfield if that has zeros.
	d.others = append(d.others[:0], 0)
	for i := 1; i < p.Alphabet && p.Others+p.Erased > 0; i++ {
		d.others = append(d.others, f.Pow(f.Generator(), i*((f.Size()-1)/(p.Alphabet-1))))
	}
	d.meter.Reserve(int64(n)*int64(len(d.others))*zeroBytes, "the interpolation")
	d.zeros = d.zeros[:0]
	add := func(position int, symbol E, offsets []E, multiplicity int) {
		for i := 0; i < len(offsets) && multiplicity > 0; i++ {
			d.zeros = append(d.zeros, Zero[E]{position, f.Add(symbol, offsets[i]), multiplicity})
		}
	}
	erased := d.unmarked()
	for _, position := range r.Erasures {
		erased[position] = true
	}
	for position, symbol := range r.Word[:n] {
		if !erased[position] {
			d.zeros = append(d.zeros, Zero[E]{position, symbol, p.Multiplicity})
		}
	}
	for _, position := range r.Erasures {
		add(position, 0, d.others, p.Erased)
	}
	for _, z := range d.zeros[:n-len(r.Erasures)] {
		add(z.Position, z.Symbol, d.others[1:], p.Others)
	}
}

// extend returns s with n more entries, of any value.
func extend[T any](s []T, n int) []T { return slices.Grow(s, n)[:len(s)+n] }

// unmarked returns a false flag for each position.
func (d *Decoder[E]) unmarked() []bool {
	d.marked = extend(d.marked[:0], d.t.N)
	clear(d.marked)
	return d.marked
}

// DecodeZeros visits every codeword that is a root of the least Q of degree up to
// listSize with the given zeros, of which a position may have several. It may visit other
// codewords too, up to listSize in all.
func (d *Decoder[E]) DecodeZeros(t *Tables[E], zeros []Zero[E], listSize int, visit func(codeword []E), meter *work.Meter) {
	d.t, d.meter = t, meter
	meter.Reserve(int64(t.N+len(zeros))*zeroBytes, "the interpolation")
	d.zeros = slices.DeleteFunc(append(d.zeros[:0], zeros...), func(z Zero[E]) bool { return z.Multiplicity == 0 })
	d.solve(listSize, visit)
}

// solve interpolates through d.zeros and visits the codewords among the roots.
func (d *Decoder[E]) solve(listSize int, visit func(codeword []E)) {
	t, heavier := d.t, func(p, q Zero[E]) int { return q.Multiplicity - p.Multiplicity }
	d.meter.Spend(int64(wordCost + zeroCost*len(d.zeros)))
	if !slices.IsSortedFunc(d.zeros, heavier) {
		slices.SortStableFunc(d.zeros, heavier)
	}
	precision := 1
	if len(d.zeros) > 0 {
		precision = d.zeros[0].Multiplicity
	}
	e := t.expansionsFor(precision, listSize, d.meter)
	d.operations, d.products = 0, 0
	d.reencode()
	q := d.roots.begin(t, listSize, d.meter)
	weight := d.interpolate(q, e)
	d.roots.find(weight, func(root []E) {
		if d.evaluate(root) {
			visit(d.codeword)
		}
	})
}

// evaluate sets d.codeword to the base plus a root, and reports whether that is a codeword.
func (d *Decoder[E]) evaluate(root []E) (inCode bool) {
	t := d.t
	if root = gf.Trim(root); t.embedding != nil {
		d.element = extend(d.element[:0], 2*len(root))
		if root, inCode = t.embedding.FromRing(d.element, root, d.meter); !inCode {
			return false
		}
	}
	d.codeword = gf.Zeroed(d.codeword, t.N)
	t.Evaluate(d.codeword, root, &d.scratch, d.meter)
	t.Field.MulAdd(d.codeword, d.base, 1)
	if len(t.Gamma) == t.Module.CountBelow(t.MaxOrder()+1) {
		return true
	}
	checks, _ := t.Analyse(d.codeword, &d.scratch, d.meter)
	return len(gf.Trim(checks)) == 0
}

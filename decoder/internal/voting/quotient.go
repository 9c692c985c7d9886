package voting

import (
	"agdec/decoder/curve"
	"agdec/gf"
)

// division is the memory of terminate. Its elements of the module are slices by order.
type division[E gf.Symbol] struct {
	// divisors holds α_1·m_j from Tables.divisorStart(j) on, between margins of zeros.
	divisors  []E
	remainder []E
	order     int // of α_1
}

// determined reports whether f_min must vanish at every message in reach, given the votes
// above s. It does so at the n-τ points that are right or erased, which is more zeros
// than its order now allows.
func (d *Decoder[E]) determined(b *branch[E], s int) bool { return b.leastOrder+s < d.agreements }

// terminate takes the quotient -α_0/α_1 of f_min = α_1·z + α_0, by long division. No
// other function can complete the branch.
//
// The terms of h from s down only pass through: α_0 is -α_1·Σ e_t·φ_t modulo the η, over
// t > s, less α_1 times those terms. So the division finds the remaining e_t.
func (d *Decoder[E]) terminate(b *branch[E], s int) {
	t, v, rank := d.t, &d.division, d.t.Rank
	d.multiplyBasis(b)
	if isLongQuotient(d.field, rank, t.Top, v.order) {
		d.terminateLong(s)
		return
	}
	v.remainder = gf.Zeroed(v.remainder, roundUp(v.order+t.Top+1)+grid)
	for order, class := t.Top, t.Top%rank; order > s; order, class = order-1, previous(class, rank) {
		e := d.h[order]
		if order < len(d.function) {
			e = d.field.Sub(e, d.function[order])
		}
		d.addDivisor(order, class, e)
	}
	d.reduce()
	j := (v.order + s) % rank
	for class := s % rank; s >= 0; s, class, j = s-1, previous(class, rank), previous(j, rank) {
		e := d.field.Mul(v.remainder[v.order+s], t.changes[class].minusInverse[j])
		if !t.InGamma[s] && e != d.forced(s) {
			return
		}
		d.record(s, e)
		d.addDivisor(s, class, e)
	}
	if len(gf.Trim(v.remainder[:v.order])) == 0 {
		d.offer()
	}
}

// multiplyBasis makes the divisors.
func (d *Decoder[E]) multiplyBasis(b *branch[E]) {
	t, v := d.t, &d.division
	v.order = b.leastOrder
	if size := t.divisorStart(t.Rank); len(v.divisors) != size {
		v.divisors = make([]E, size)
	}
	for j, order := range t.Module.Apery {
		clear(v.divisors[t.divisorStart(j)-grid:][:v.order+order+1+2*grid])
	}
	i := v.order % t.Rank
	for k, c := range d.fRow(b, i) {
		if c != 0 {
			d.meter.Spend(t.products[i].cost)
			t.products[i].addTo(d.field, v.divisors, v.order-k-t.Apery[i], c)
		}
		i = previous(i, t.Rank)
	}
}

// addDivisor adds e·α_1·φ_s to the remainder.
func (d *Decoder[E]) addDivisor(s, class int, e E) {
	if e == 0 {
		return
	}
	v, shift := &d.division, s-d.t.Module.Apery[class]
	from, to := roundDown(shift), roundUp(v.order+s+1)
	d.list.Multiplications += int64(to - from)
	d.meter.Spend(d.t.rowsCost(1, 1, to-from))
	d.field.MulAdd(v.remainder[from:to], v.divisors[d.t.divisorStart(class)+from-shift:], e)
}

// reduce takes the remainder modulo the η.
func (d *Decoder[E]) reduce() {
	t, remainder, top := d.t, d.division.remainder, d.division.order+d.t.Top
	for order, j := top, top%t.Rank; order >= t.leastEta; order, j = order-1, previous(j, t.Rank) {
		if c := remainder[order]; c != 0 && order >= t.etaOrders[j] {
			d.meter.Spend(t.eta[j].cost)
			t.eta[j].addTo(d.field, remainder, order-t.etaOrders[j], d.field.Neg(c))
		}
	}
}

// addend is a fixed vector, kept sparse or dense as is faster. It comes in runs.
type addend[E gf.Symbol] struct {
	sparse []gf.SparseEntry[E]
	dense  []run[E]
	cost   int64 // of addTo
}

type run[E gf.Symbol] struct {
	start   int
	entries []E
}

// include adds terms, highest first, with their orders raised by start. It returns the
// bytes that they take.
func (a *addend[E]) include(f *gf.Field[E], terms []curve.Term[E], start int) int64 {
	low, high := int(terms[len(terms)-1].Order), int(terms[0].Order)
	if cost := f.Cost(high - low); cost < int64(len(terms)) {
		entries := make([]E, high-low+1)
		for _, term := range terms {
			entries[int(term.Order)-low] = term.Coefficient
		}
		a.dense, a.cost = append(a.dense, run[E]{start + low, entries}), a.cost+cost
		return int64(64 + 2*len(entries))
	}
	for _, term := range terms {
		a.sparse = append(a.sparse, gf.SparseEntry[E]{Index: int32(start) + term.Order, Value: term.Coefficient})
	}
	a.cost += int64(len(terms))
	return int64(16 * len(terms))
}

// addTo adds c times the vector to y[shift:].
func (a *addend[E]) addTo(f *gf.Field[E], y []E, shift int, c E) {
	f.MulAddSparse(y, a.sparse, shift, c)
	for _, r := range a.dense {
		f.MulAdd(y[shift+r.start:][:len(r.entries)], r.entries, c)
	}
}

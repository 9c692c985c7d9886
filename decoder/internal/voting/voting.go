// Package voting is the list decoder of section IV of the paper: majority voting
// inside Gröbner bases. docs/algorithms.md says where it departs from the print.
//
// The paper carries each basis element a·z + b whole. Here only a is stored, since
// b is -a·h modulo the η, and the one coefficient of b that a step reads is a dot
// product of a with a table of syndromes. To make that table, functions are
// expanded in ψ_t = x_1^e·η_j, e ∈ Z, one for each integer pole order t. Reducing
// modulo the η then just drops the terms with e ≥ 0.
//
// The paper's symbols are:
//
//	h_r, τ        Decoder.h, Received.Radius
//	w_s           Decoder.function[s]; votes are cast for e_s = h_s - w_s
//	B^(s)         a branch
//	f_i, g_i      branch.f[i], branch.g[i]
//	ν_i           branch.g[i].leading
//	i', a_1·c_i   pairing.j, pairing.growth
//	μ_i           change.mu[i']
package voting

import (
	"agdec/decoder/curve"
	"agdec/decoder/internal/code"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// Decoder is the memory of one goroutine. The zero value is ready to use.
type Decoder[E gf.Symbol] struct {
	t        *Tables[E]
	field    *gf.Field[E]
	received *code.Received[E]
	list     *code.List[E]
	meter    *work.Meter

	h, function, codeword, spare []E
	tally                        []int // by symbol; zero between votes
	branches                     []*branch[E]
	reserved                     int // the branches that the meter knows of
	width                        int // of a row
	stepCost, quotientCost       int64
	erased                       curve.Vanishing[E]
	scratch                      code.Scratch[E]
}

// Decode adds to the list every codeword within the radius.
func (d *Decoder[E]) Decode(t *Tables[E], r *code.Received[E], list *code.List[E], meter *work.Meter) {
	d.t, d.field, d.received, d.list, d.meter = t, t.Field, r, list, meter
	d.h = t.Interpolate(d.h, r.Word, &d.scratch, meter)
	if len(d.h) <= t.Top {
		d.h = append(d.h, make([]E, t.Top+1-len(d.h))...)
	}
	d.initialise()
	d.descend(0, max(len(gf.Trim(d.h))-1, t.MaxOrder()))
}

// descend runs the steps from s down on the branch at a depth. It takes every
// integer, gaps included: skipping them, as the paper does, loses codewords.
func (d *Decoder[E]) descend(depth, s int) {
	t, b := d.t, d.branches[depth]
	for class := s % t.Rank; s >= t.Gamma[0]; s, class = s-1, previous(class, t.Rank) {
		// f_min vanishes at the n-τ points that are right or erased. Once its pole
		// order is lower than that, it vanishes at the message identically.
		if b.leastOrder+s < t.N-d.received.Radius {
			d.terminate(b, s, class)
			return
		}
		d.list.Iterations++
		d.meter.Spend(d.stepCost)
		d.pair(b, s, class)
		if !t.InGamma[s] {
			if !d.rebase(b, s, class, d.h[s]) {
				return
			}
			continue
		}
		d.vote(b, class)
		if len(b.accepted) == 0 {
			return
		}
		for _, e := range b.accepted[1:] {
			d.rebase(d.fork(depth), s, class, e)
			d.descend(depth+1, s-1)
		}
		d.rebase(b, s, class, b.accepted[0])
	}
	d.offer()
}

func previous(class, rank int) int {
	if class == 0 {
		return rank - 1
	}
	return class - 1
}

// pair matches each f_i with the g_i' whose leading term its next coefficient
// meets, and computes that coefficient for e_s = 0.
func (d *Decoder[E]) pair(b *branch[E], s, class int) {
	t, field := d.t, d.field
	b.pairs = b.pairs[:0]
	known, j := t.Top+1-s, class
	for i := range b.f {
		// From the pole order of η_j on, the coefficient is reduced away.
		if f := &b.f[i]; f.order+s < len(t.Eta[j])-1 {
			a := b.rows[i*d.width:][:field.Pad(min(f.length, known))]
			b.pairs = append(b.pairs, pairing[E]{i, j, b.g[j].order - f.order - s, field.Dot(a, b.syndromes[j*t.stride+s:])})
		}
		if j++; j == len(b.f) {
			j = 0
		}
	}
}

// vote lists the values of e_s that keep Σ deg a_ii within τ. Each pair with
// c_i > 0 votes for one value, and raises that sum by c_i for any other. Whatever
// passes here also passes the paper's condition (10).
func (d *Decoder[E]) vote(b *branch[E], class int) {
	field, mu := d.field, d.t.changes[class].mu
	b.accepted = b.accepted[:0]
	total := 0
	for _, p := range b.pairs {
		if p.growth > 0 {
			e := field.Neg(field.Div(p.coefficient, mu[p.j]))
			if d.tally[e] == 0 {
				b.accepted = append(b.accepted, e)
			}
			d.tally[e] += p.growth
			total += p.growth
		}
	}
	voted := b.accepted
	b.accepted = b.accepted[:0]
	for _, e := range voted {
		if total-d.tally[e] <= b.slack {
			b.accepted = append(b.accepted, e)
		}
		d.tally[e] = 0
	}
	if total <= b.slack { // even a value without a vote passes
		b.accepted = b.accepted[:0]
		for e := range field.Size() {
			b.accepted = append(b.accepted, E(e))
		}
	}
}

// rebase substitutes for z, given e_s, and restores the Gröbner basis for the next
// order. It reports false if that would take Σ deg a_ii past τ.
func (d *Decoder[E]) rebase(b *branch[E], s, class int, e E) bool {
	field, mu := d.field, d.t.changes[class].mu
	for _, p := range b.pairs {
		discrepancy := field.Add(p.coefficient, field.Mul(e, mu[p.j]))
		if discrepancy == 0 { // w_i = w
			continue
		}
		f, g := &b.f[p.i], &b.g[p.j]
		fRow, gRow := b.rows[p.i*d.width:], b.rows[(len(b.f)+p.j)*d.width:]
		before := *f
		if p.growth > 0 {
			if b.slack -= p.growth; b.slack < 0 {
				return false
			}
			copy(d.spare, fRow[:field.Pad(f.length)])
		}
		// Rows are stored from their leading term down, so a factor x_1^c moves
		// nothing, and g falls one place further behind f at each step.
		if g.length > 0 {
			lag := g.step - s
			field.MulAdd(fRow[lag:lag+field.Pad(g.length)], gRow, field.Neg(field.Div(discrepancy, g.leading)))
			f.length = max(f.length, lag+g.length)
		}
		if p.growth > 0 {
			copy(gRow, d.spare[:field.Pad(before.length)])
			*g = gElement[E]{order: before.order + s, length: before.length, step: s, leading: discrepancy}
			f.order += p.growth
			b.findLeast()
		}
	}
	d.settle(b, s, class, e)
	return true
}

// settle records e_s and substitutes it into the syndromes.
func (d *Decoder[E]) settle(b *branch[E], s, class int, e E) {
	if s < len(d.function) {
		d.function[s] = d.field.Sub(d.h[s], e)
	}
	if e != 0 {
		d.t.substitute(b.syndromes, s, class, e)
	}
}

// terminate takes the quotient -α_0/α_1 of f_min, one coefficient at a time as in
// long division. No other function can complete the branch.
func (d *Decoder[E]) terminate(b *branch[E], s, class int) {
	t, field := d.t, d.field
	i := b.leastOrder % t.Rank
	a := b.rows[i*d.width:][:b.f[i].length]
	for j := (i + class) % t.Rank; s >= t.Gamma[0]; s, class, j = s-1, previous(class, t.Rank), previous(j, t.Rank) {
		d.meter.Spend(d.quotientCost)
		coefficient := field.Dot(a[:field.Pad(min(len(a), t.Top+1-s))], b.syndromes[j*t.stride+s:])
		e := field.Neg(field.Div(coefficient, t.changes[class].mu[j]))
		if !t.InGamma[s] && e != d.h[s] {
			return
		}
		d.settle(b, s, class, e)
	}
	d.offer()
}

// offer checks the distance of a candidate: the votes alone do not bound it.
func (d *Decoder[E]) offer() {
	d.t.Evaluate(d.codeword, d.function, &d.scratch, d.meter)
	d.list.Offer(d.field, d.codeword, d.received, d.meter)
}

package voting

import "agdec/gf"

// Above max Γ nothing is voted on, since e_s is h_s. All those substitutions can then be
// made first, and each basis element can carry the coefficients that the steps will
// read. Pairing becomes a look-up, and rebasing stays one row operation.

// grid is what row operations are rounded out to, over margins of zeros: a kernel that
// rewrites the same whole registers each time does not wait for its own stores.
const grid = 16

func roundDown(n int) int { return n &^ (grid - 1) }
func roundUp(n int) int   { return roundDown(n + grid - 1) }

// carriers holds the basis during those steps. A row has a margin, the coefficient of z
// as in a branch, and then the coefficient that each step reads.
type carriers[E gf.Symbol] struct {
	memory []E
	f, g   []int // where each row starts, past its margin
	spare  int
	// The coefficient of step s lies at origin-s, and rows end at end.
	origin, end int
}

// advance runs the steps from s down to just above stop, which is max Γ at least. It
// returns the next step, or reports false if Σ deg a_ii passes τ.
func (d *Decoder[E]) advance(b *branch[E], s, stop int) (next int, alive bool) {
	t, c := d.t, &d.carriers
	d.carry(b, s, stop)
	alive = true
	for class := s % t.Rank; alive && s > stop && !d.determined(b, s); s, class = s-1, previous(class, t.Rank) {
		d.list.Iterations++
		alive = d.stepKnown(b, s, class)
	}
	for i := range b.f {
		copy(d.fRow(b, i), c.memory[c.f[i]:])
		copy(d.gRow(b, i), c.memory[c.g[i]:])
	}
	return s, alive
}

// carry substitutes h from s down to just above stop, and makes the rows for those steps.
func (d *Decoder[E]) carry(b *branch[E], s, stop int) {
	t, c, steps := d.t, &d.carriers, s-stop
	d.meter.Spend(int64(steps) * (d.substitutionCost + int64(t.Rank)))
	for order, class := s, s%t.Rank; order > stop; order, class = order-1, previous(class, t.Rank) {
		d.substitute(b, order, class, d.h[order])
	}
	first := roundUp(d.longest)
	c.origin, c.end = first+s, roundUp(first+steps)
	stride := grid + c.end
	d.meter.Reserve(int64(2*t.Rank+1)*int64(stride)*3, "the basis of the vote")
	c.memory, c.f, c.g = gf.Zeroed(c.memory, (2*t.Rank+1)*stride), c.f[:0], c.g[:0]
	c.spare = 2*t.Rank*stride + grid
	for i := range b.f {
		c.f, c.g = append(c.f, i*stride+grid), append(c.g, (t.Rank+i)*stride+grid)
		row := c.memory[c.f[i]:]
		copy(row, d.fRow(b, i))
		d.coefficients(row[first:][:steps], b, i, s)
	}
}

// coefficients sets out to what the steps from s down would read of f_i as it stands.
func (d *Decoder[E]) coefficients(out []E, b *branch[E], i, s int) {
	t, row := d.t, d.fRow(b, i)
	j := (i + s) % t.Rank
	if len(row) == 1 {
		for k := range out {
			out[k], j = b.syndromes[j*t.stride+s-k], previous(j, t.Rank)
		}
		return
	}
	for k := range out {
		d.meter.Spend(t.dotCost(len(row)))
		out[k], j = d.dot(b, b.rows[i*d.width:], len(row), j, s-k), previous(j, t.Rank)
	}
	d.list.Multiplications += int64(len(out) * len(row))
}

// stepKnown is pair and rebase on rows that carry their coefficients.
func (d *Decoder[E]) stepKnown(b *branch[E], s, class int) bool {
	field, c := d.field, &d.carriers
	memory, at, etaOrders := c.memory, c.origin-s, d.t.etaOrders
	operations, symbols, j := 0, 0, class-1
	for i, start := range c.f {
		if j++; j == len(c.f) {
			j = 0
		}
		f, discrepancy := &b.f[i], memory[start+at]
		if discrepancy == 0 || f.order+s >= etaOrders[j] {
			continue
		}
		g, before, row := &b.g[j], *f, memory[start:start+c.end]
		growth := g.order - f.order - s
		if growth > 0 {
			if b.slack -= growth; b.slack < 0 {
				return false
			}
			copy(memory[c.spare:], row)
		}
		if g.length > 0 {
			lag, factor := g.step-s, field.Mul(discrepancy, g.minusInverse)
			from, used := roundDown(lag), roundUp(lag+g.length)
			if at-used > 8*grid { // it pays to skip what the steps have done with
				field.MulAdd(row[from:used], memory[c.g[j]+from-lag:], factor)
				from, symbols = roundDown(at), symbols+used-from
			}
			field.MulAdd(row[from:], memory[c.g[j]+from-lag:], factor)
			f.length, operations, symbols = max(f.length, lag+g.length), operations+1, symbols+c.end-from
		}
		if growth > 0 {
			c.g[j], c.spare = c.spare, c.g[j]
			b.grow(i, j, before, s, field.Neg(field.Inv(discrepancy)))
		}
	}
	d.list.Multiplications += int64(symbols)
	d.meter.Spend(d.t.rowsCost(len(c.f), operations, symbols))
	return true
}

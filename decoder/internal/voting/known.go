package voting

import (
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// Above max Γ nothing is voted on, since e_s is h_s. All those substitutions can then be
// made first, and each basis element can carry the coefficients that the steps will
// read. Pairing becomes a look-up, and rebasing stays one row operation.

// grid is what row operations are rounded out to, over margins of zeros: a kernel that
// rewrites the same whole registers each time does not wait for its own stores.
const grid = 16

func roundDown(n int) int { return n &^ (grid - 1) }
func roundUp(n int) int   { return roundDown(n + grid - 1) }

// carriers holds the basis during those steps. A row has the coefficient of z as in a
// branch, and then the coefficient that each step reads. Each g_i comes after a margin as
// long as it can lag.
type carriers[E gf.Symbol] struct {
	memory []E
	// The coefficient of step s lies at origin-s, and rows end at end.
	origin, end int
	// sources[j]+s is where g_j starts at step s, once it is shifted.
	sources []int
	// Each g_j has two places, which it takes in turns.
	places [][2]int
	// used bounds the length of the coefficients of z.
	used int
	// The steps run from start down to just above stop. The syndromes are behind while
	// they lack those substitutions.
	start, stop int
	behind      bool
	block       []E
}

// advance runs the steps from s down to just above stop, which is max Γ at least. It
// returns the next step, or reports false if Σ deg a_ii passes τ.
func (d *Decoder[E]) advance(b *branch[E], s, stop int) (next int, alive bool) {
	t, c := d.t, &d.carriers
	d.carry(b, s, stop)
	for class := s % t.Rank; s > stop && !d.determined(b, s); s, class = s-1, previous(class, t.Rank) {
		d.list.Iterations++
		tasks, growth := d.pairKnown(b, s, class)
		if growth && !d.growKnown(b, s, class) {
			return s, false
		}
		d.rebaseKnown(tasks, s)
	}
	for i := range b.f {
		f, g := &b.f[i], &b.g[i]
		f.length = f.order + 1
		copy(d.fRow(b, i), c.memory[i*c.end:])
		if g.length > 0 {
			copy(d.gRow(b, i), c.memory[c.places[i][0]:])
		}
	}
	return s, true
}

// carry makes the rows for the steps from s down to just above stop.
func (d *Decoder[E]) carry(b *branch[E], s, stop int) {
	t, c, steps := d.t, &d.carriers, s-stop
	c.start, c.stop, c.behind = s, stop, true
	tabulated, across := t.carried != nil && len(d.received.Erasures) == 0, t.Top-t.MaxOrder()
	if tabulated {
		c.block = gf.Zeroed(c.block, t.carriedStride())
		d.meter.Spend(d.field.CombineCost(steps, len(c.block)))
		d.field.Combine(c.block, d.h[stop+1:s+1], t.carried, (stop-t.MaxOrder())*len(c.block), len(c.block))
	} else {
		d.catchUp(b)
	}
	first, margin := d.longest, steps
	c.origin, c.end, c.used = first+s, roundUp(first+steps), 0
	size := t.Rank * (3*c.end + 2*margin)
	d.meter.Reserve(int64(size)*3, "the basis of the vote")
	c.memory, c.sources, c.places = gf.Zeroed(c.memory, size), c.sources[:0], c.places[:0]
	for i, f := range b.f {
		place := t.Rank*c.end + 2*i*(margin+c.end) + margin
		c.sources, c.places = append(c.sources, place-s), append(c.places, [2]int{place, place + margin + c.end})
		c.used = max(c.used, f.order+1)
		copy(c.memory[i*c.end:], d.fRow(b, i))
		if out := c.memory[i*c.end+first:][:steps]; tabulated {
			copy(out, c.block[i*across+t.Top-s:])
		} else {
			d.coefficients(out, b, i, s)
		}
	}
}

// catchUp substitutes the terms of h that advance is for, unless that is done. A word that
// needs no vote may never ask.
func (d *Decoder[E]) catchUp(b *branch[E]) {
	c, rank := &d.carriers, d.t.Rank
	if !c.behind {
		return
	}
	c.behind = false
	d.meter.Spend(int64(c.start-c.stop) * (d.substitutionCost + int64(rank)))
	for order, class := c.start, c.start%rank; order > c.stop; order, class = order-1, previous(class, rank) {
		d.substitute(b, order, class, d.h[order])
	}
}

// tabulateCarried makes, for a short code, the matrix that takes the terms of h above
// max Γ to the coefficients that the y_i carry, one y_i after the other.
func (t *Tables[E]) tabulateCarried(meter *work.Meter) {
	const mostEntries = 1 << 14
	across := t.Top - t.MaxOrder()
	if t.deepest < t.Top || across == 0 || int64(across)*int64(t.carriedStride()) > mostEntries {
		return
	}
	d := Decoder[E]{t: t, field: t.Field, floor: t.MaxOrder() / t.Rank * t.Rank}
	var b branch[E]
	t.carried = make([]E, across*t.carriedStride())
	for k := range across {
		s, row := t.MaxOrder()+1+k, t.carried[k*t.carriedStride():]
		meter.Spend(int64(t.Rank) * int64(across+t.stride/16))
		b.syndromes = gf.Zeroed(b.syndromes, t.Rank*t.stride)
		d.substitute(&b, s, s%t.Rank, 1)
		for i := range t.Rank {
			t.diagonal(row[i*across:][:across], b.syndromes, i, t.Top)
		}
	}
}

func (t *Tables[E]) carriedStride() int { return roundUp(t.Rank * (t.Top - t.MaxOrder())) }

// diagonal sets out to what the steps from s down would read of y_i.
func (t *Tables[E]) diagonal(out, syndromes []E, i, s int) {
	at := (i+s)%t.Rank*t.stride + s
	for k := range out {
		out[k] = syndromes[at]
		if at -= t.stride + 1; at < 0 {
			at += len(syndromes)
		}
	}
}

// coefficients sets out to what the steps from s down would read of f_i as it stands.
func (d *Decoder[E]) coefficients(out []E, b *branch[E], i, s int) {
	t, row := d.t, d.fRow(b, i)
	j := (i + s) % t.Rank
	if len(row) == 1 {
		t.diagonal(out, b.syndromes, i, s)
		return
	}
	for k := range out {
		d.meter.Spend(t.dotCost(len(row)))
		out[k], j = d.dot(b, b.rows[i*d.width:], len(row), j, s-k), previous(j, t.Rank)
	}
	d.list.Multiplications += int64(len(out) * len(row))
}

// pairKnown prepares to cancel the coefficient of each f_i by its g_i', whatever that
// coefficient is, and tells whether some c_i is positive. An η needs no operation.
func (d *Decoder[E]) pairKnown(b *branch[E], s, class int) (tasks []gf.RowTask[E], growth bool) {
	c, fs := &d.carriers, b.f
	gs, sources, etaOrders := b.g[:len(fs)], c.sources[:len(fs)], d.t.etaOrders[:len(fs)]
	n, least := 0, 0
	for i, j := 0, class; i < len(fs); i, j = i+1, following(j, len(fs)) {
		g, order := &gs[j], fs[i].order+s
		if least = min(least, order-g.order); g.length > 0 && order < etaOrders[j] {
			task, start := &d.tasks[n], i*c.end
			task.Y, task.X, task.Length, task.At, task.C = start, sources[j]+s, c.end, start+c.origin-s, g.minusInverse
			n++
		}
	}
	return d.tasks[:n], least < 0
}

// growKnown makes a g_i' of each f_i that has c_i > 0 and a coefficient to cancel.
func (d *Decoder[E]) growKnown(b *branch[E], s, class int) bool {
	c := &d.carriers
	for i, j := 0, class; i < len(b.f); i, j = i+1, following(j, len(b.f)) {
		order := b.f[i].order
		growth := b.g[j].order - order - s
		if growth <= 0 {
			continue
		}
		row := c.memory[i*c.end:][:c.end]
		discrepancy := row[c.origin-s]
		if discrepancy == 0 {
			continue
		}
		if b.slack -= growth; b.slack < 0 {
			return false
		}
		places := &c.places[j]
		places[0], places[1] = places[1], places[0]
		copy(c.memory[places[0]:], row)
		c.sources[j], c.used = places[0]-s, max(c.used, order+growth+1)
		b.grow(i, j, fElement{order, order + 1}, s, d.field.Neg(d.field.Inv(discrepancy)))
	}
	return true
}

// rebaseKnown does the row operations. On long rows it skips the stretch between the
// coefficients of z and that of the step.
func (d *Decoder[E]) rebaseKnown(tasks []gf.RowTask[E], s int) {
	c, n, length := &d.carriers, len(tasks), d.carriers.end
	if used, from := roundUp(c.used), roundDown(c.origin-s); from-used > 8*grid {
		tasks, length = tasks[:2*n], used+c.end-from
		for i, task := range tasks[:n] {
			tasks[i].Length = used
			task.Y, task.X, task.Length = task.Y+from, task.X+from, c.end-from
			tasks[n+i] = task
		}
	}
	d.list.Multiplications += int64(n * length)
	d.meter.Spend(d.t.rowsCost(d.t.Rank, n, n*length))
	d.field.MulAdds(tasks, c.memory, c.memory)
}

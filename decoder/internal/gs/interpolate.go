package gs

import (
	"slices"

	"agdec/gf"
)

// stage k stands for the generators (Z - h_0)···(Z - h_(k-1))·η_j of Theorem 1.
// With one multiplicity m, every h is h_r and the ideal is L(-(m-k)D+∞Q). Past the
// last stage h is 0 and the ideal is the whole ring.
type stage[E gf.Symbol] struct {
	h     []E
	ideal ideal[E]
}

// layout places the polynomials in Z of degree below width in a poly.Module. The
// monomial φ_s·Z^k has the index (s + k·u)·width + k, so the order is by weight.
type layout struct{ u, width int }

func (l layout) index(s, k int) int { return (s+k*l.u)*l.width + k }

// coefficient copies that of Z^k out of a row, into the memory of buffer.
func coefficient[E gf.Symbol](buffer, row []E, l layout, k int) []E {
	row = row[min(len(row), l.index(0, k)):]
	buffer = gf.Zeroed(buffer, (len(row)+l.width-1)/l.width)
	for s := range buffer {
		buffer[s] = row[s*l.width]
	}
	return gf.Trim(buffer)
}

func setCoefficient[E gf.Symbol](row []E, l layout, k int, function []E) {
	for s, at := 0, l.index(0, k); s < len(function); s, at = s+1, at+l.width {
		row[at] = function[s]
	}
}

// interpolate returns the least polynomial of the module, in the layout of width ℓ+1.
//
// It takes the generators in by Horner's rule, from the last stage to the first:
// multiply the basis by Z - h, add the stage's ideal, and reduce. Reducing at each
// stage keeps the rows far shorter than those of Theorem 1 multiplied out.
func (d *Decoder[E]) interpolate(listSize int) []E {
	t, field := d.t, d.t.Field
	first := min(len(d.stages), listSize)
	l := layout{t.MaxOrder(), listSize - first + 1}
	d.arenas[0].reserved, d.arenas[1].reserved = 0, 0
	d.beginStage(first, l)
	if first == len(d.stages) {
		for k := range l.width {
			for _, b := range t.Apery {
				row := d.newRow(first, l.index(b, k)+1)
				row.Entries()[l.index(b, k)] = 1
				d.module.Insert(field, row, d.meter)
			}
		}
	}
	for k := first - 1; k >= 0; k-- {
		l.width++
		d.previous = append(d.previous[:0], d.module.Rows...)
		d.beginStage(k, l)
		t.ring.SetFactor(d.stages[k].h, field.Neg(1), &d.ring, d.meter)
		for _, row := range d.previous {
			d.module.Insert(field, d.timesFactor(row.Entries(), k, l), d.meter)
		}
	}
	least := slices.MinFunc(d.module.Rows, func(p, q gf.Row[E]) int { return len(p.Entries()) - len(q.Entries()) })
	return least.Entries()
}

// beginStage starts a module from the ideal of stage k, if there is one.
func (d *Decoder[E]) beginStage(k int, l layout) {
	d.arenas[k%2].reset()
	d.module.Reset(d.t.Rank * l.width)
	if k == len(d.stages) {
		return
	}
	for _, function := range d.stages[k].ideal {
		row := d.newRow(k, l.index(len(function)-1, 0)+1)
		setCoefficient(row.Entries(), l, 0, function)
		d.module.Insert(d.t.Field, row, d.meter)
	}
}

// timesFactor returns (Z - h)·row for stage k. The row is one narrower than l.
func (d *Decoder[E]) timesFactor(row []E, k int, l layout) gf.Row[E] {
	old, h := layout{l.u, l.width - 1}, d.stages[k].h
	weight := (len(row)-1)/old.width + max(l.u, len(h)-1)
	product := d.newRow(k, (weight+1)*l.width)
	d.meter.Spend(int64(2 * len(product.Entries())))
	lower, current, sum := d.parts[0][:0], d.parts[1], d.parts[2]
	for power := range l.width {
		if current = current[:0]; power < old.width {
			current = coefficient(current, row, old, power)
		}
		sum = gf.Zeroed(sum, max(len(lower), len(current)+len(h)))
		copy(sum, lower)
		d.t.ring.AddProduct(sum, current, &d.ring, d.meter)
		setCoefficient(product.Entries(), l, power, gf.Trim(sum))
		lower, current = current, lower
	}
	d.parts = [3][]E{lower, current, sum}
	return product
}

// newRow returns n zeros that last until stage k-2 begins.
func (d *Decoder[E]) newRow(k, n int) gf.Row[E] {
	a, size := &d.arenas[k%2], gf.RowSize(n)
	if a.used += size; a.used > a.reserved {
		d.meter.Reserve(2*int64(a.used-a.reserved), "the interpolation")
		a.reserved = a.used
	}
	if a.used > len(a.memory) {
		return gf.NewRow(make([]E, size), n)
	}
	return gf.NewRow(gf.Zeroed(a.memory[a.used-size:a.used:a.used], size), n)
}

// arena is memory for the rows of one stage, sized by the stages before it.
type arena[E gf.Symbol] struct {
	memory         []E
	used, reserved int
}

// maxArena is the most symbols that an arena keeps between words.
const maxArena = 1 << 22

func (a *arena[E]) reset() {
	if a.used > len(a.memory) && a.used <= maxArena {
		a.memory = make([]E, a.used+a.used/8)
	}
	a.used = 0
}

// Package massey runs the Berlekamp-Massey algorithm on a rows at once, in time nearly
// linear in the number of steps. With a = 1 that solves the key equation of a
// Reed-Solomon code. On a curve it takes the steps of the voting decoder that have no
// vote.
//
// There are rows f_i and g_j for i, j < a, numbered 2i and 2j+1. Each has a residual:
// a vector of a power series, laid out as in a poly.Matrix. Step n cancels entry i+n of
// the residual of each f_i, with the g_j for j = i+n modulo a.
//
// A run of a·d steps reads only d+1 terms of the residuals, and what it does to the
// rows is a matrix of polynomials of degree about d/2. So the run is halved, as in the
// order bases of Giorgi, Jeannerod and Villard (ISSAC 2003): the matrix of the first
// half yields the residuals for the second, and that of the whole is their product.
package massey

import (
	"agdec/decoder/internal/work"
	"agdec/gf"
	"agdec/gf/poly"
)

// Orders says which of two rows is the lesser. When step n cancels an entry of f_i, its
// order grows by G[j] - F[i] + n if that is positive, and the old f_i becomes g_j.
type Orders[E gf.Symbol] struct {
	F, G []int
	// Since[j] is the step that made g_j, or -1, and Leading[j] the entry that its
	// residual starts with.
	Since   []int
	Leading []E
	// Slack is what the sum of the F may still grow by.
	Slack int
}

// run is the state of one call of Run.
type run[E gf.Symbol] struct {
	*Orders[E]
	f     *gf.Field[E]
	meter *work.Meter
	a     int
	step  int
	leaf  int // the most rounds that are not halved
	leafMemory[E]
}

// Run takes so many rounds of a steps. The residual of f_i starts at entry i or later,
// and that of g_j at entry j exactly. It returns the rows that result from the given
// ones, where g_j is moved up so that its residual starts at entry j + a·rounds. It
// reports false once the slack is used up.
func Run[E gf.Symbol](f *gf.Field[E], o *Orders[E], rows, residuals poly.Matrix[E], rounds int, meter *work.Meter) (poly.Matrix[E], bool) {
	leaf, _ := plan(f, len(o.F), rounds)
	return newRun(f, o, leaf, meter).apply(rows, residuals, rounds)
}

func newRun[E gf.Symbol](f *gf.Field[E], o *Orders[E], leaf int, meter *work.Meter) *run[E] {
	o.Since, o.Leading = make([]int, len(o.G)), make([]E, len(o.G))
	for j := range o.Since {
		o.Since[j] = -1
	}
	return &run[E]{Orders: o, f: f, meter: meter, a: len(o.F), leaf: leaf}
}

// apply is solve for rows that may be narrower than the matrix of the whole run, which
// it so avoids.
func (r *run[E]) apply(rows, residuals poly.Matrix[E], rounds int) (_ poly.Matrix[E], ok bool) {
	// Two bytes a symbol, for the matrices along one path and their products.
	bytes := 2 * int64(r.a) * (16*int64(r.a)*int64(rounds+4) + 4*int64(rows.Columns)*int64(rows.Terms()))
	r.meter.Reserve(bytes, "the fast steps")
	defer r.meter.Release(bytes)
	first, second := r.halves(residuals, rounds)
	if second.Rows == nil {
		return rows, false
	}
	return r.product(second, r.product(first, rows)), true
}

// solve returns the matrix of so many rounds. It has no rows if the slack ran out.
func (r *run[E]) solve(residuals poly.Matrix[E], rounds int) poly.Matrix[E] {
	if rounds <= r.leaf {
		return r.iterate(residuals, rounds)
	}
	first, second := r.halves(residuals, rounds)
	if second.Rows == nil {
		return second
	}
	return r.product(second, first)
}

func (r *run[E]) halves(residuals poly.Matrix[E], rounds int) (first, second poly.Matrix[E]) {
	half := rounds / 2
	if first = r.solve(residuals, half); first.Rows != nil {
		second = r.solve(poly.Product(r.f, first, residuals, half, rounds+1, r.meter), rounds-half)
	}
	return first, second
}

func (r *run[E]) product(a, b poly.Matrix[E]) poly.Matrix[E] {
	product := poly.Product(r.f, a, b, 0, a.Terms()+b.Terms()-1, r.meter)
	for i, row := range product.Rows {
		product.Rows[i] = gf.Trim(row)
	}
	return product
}

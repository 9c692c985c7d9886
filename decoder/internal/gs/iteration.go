package gs

import (
	"math"

	"agdec/decoder/internal/work"
	"agdec/gf"
)

// lane is the grid that the rows of an iteration are rounded out to.
const lane = 32

func roundUp(n int) int { return (n + lane - 1) &^ (lane - 1) }

// iteration is Kötter's: it keeps a reduced basis of an F_q[x_1]-module while linear
// conditions are imposed on it one by one.
//
// The basis itself is never written out. A row holds only the values of its element
// under the conditions still to come, and the steps are recorded, so that unwind can
// write one element of the last basis in terms of the first.
type iteration[E gf.Symbol] struct {
	field *gf.Field[E]
	meter *work.Meter
	// weights holds that of each row, to which x_1 adds rank.
	weights []int
	rank    int
	rows    []E
	stride  int
	x       []E // x_1 at each column
	shifts  []shift

	steps []step
	// multipliers holds, for each step, what each row took of the pivot. The last width
	// entries belong to the step in hand.
	multipliers []E
	width       int

	// operations counts row operations, and products the multiplications in them.
	operations, products int64
	touched              int // the rows that fail the condition in hand
	shifted, sum         []E
}

// step is a pivot, with the weight that it had.
type step struct{ pivot, weight int }

// start makes rows of zeros under the conditions, of which it will impose up to steps.
// The caller fills in the rows and their weights.
func (it *iteration[E]) start(t *Tables[E], rows, steps int, c *conditions[E], meter *work.Meter) {
	it.field, it.meter, it.rank, it.shifts = t.Field, meter, t.Rank, c.shifts
	it.stride, it.width = roundUp(len(c.x)), t.Field.Pad(rows)
	meter.Reserve(3*(int64(rows+3)*int64(it.stride)+int64(steps)*int64(it.width+8)), "the interpolation")
	meter.Spend(int64(rows+3) * t.Field.Cost(it.stride))
	it.weights, it.rows = extend(it.weights[:0], rows), gf.Zeroed(it.rows, rows*it.stride)
	it.x, it.shifted, it.sum = gf.Zeroed(it.x, it.stride), gf.Zeroed(it.shifted, it.stride), gf.Zeroed(it.sum, it.stride)
	copy(it.x, c.x)
	it.steps = extend(it.steps[:0], steps)[:0]
	it.multipliers = gf.Zeroed(it.multipliers, (steps+1)*it.width)[:it.width]
	it.operations, it.products = 0, 0
}

func (it *iteration[E]) row(i int) []E { return it.rows[i*it.stride:][:it.stride] }

// gather fills rows, from the first one on, with chosen terms of some series.
func (it *iteration[E]) gather(first int, series [][]E, terms []int32) {
	it.meter.Spend(int64(len(series)) * int64(len(terms)))
	for j, series := range series {
		row := it.row(first + j)[:len(terms)]
		for column, term := range terms {
			row[column] = series[term]
		}
	}
}

// impose imposes the first columns.
func (it *iteration[E]) impose(columns int) {
	for column := range columns {
		if pivot := it.lightest(column); pivot >= 0 {
			it.eliminate(pivot, column, column)
		}
	}
}

// lightest returns the lightest row that fails the condition in a column, or -1.
func (it *iteration[E]) lightest(column int) (pivot int) {
	values := it.multipliers[len(it.multipliers)-it.width:][:len(it.weights)]
	pivot, least, touched := -1, math.MaxInt, 0
	for i, weight := range it.weights {
		value := it.rows[i*it.stride+column]
		if values[i] = value; value == 0 {
			weight = math.MaxInt
		} else {
			touched++
		}
		if weight < least {
			pivot, least = i, weight
		}
	}
	it.touched = touched
	it.meter.Spend(int64(len(values)))
	return pivot
}

// eliminate clears the column that lightest has just read: the other rows take a
// multiple of the pivot, which is then multiplied by x_1 - x_1(P). The pivot is zero
// before the column from.
func (it *iteration[E]) eliminate(pivot, column, from int) {
	f, x := it.field, it.x[column]
	from &^= lane - 1
	row, multipliers := it.row(pivot), it.multipliers[len(it.multipliers)-it.width:]
	f.Scale(multipliers, multipliers, f.Neg(f.Inv(multipliers[pivot])))
	multipliers[pivot] = 0
	addOuter(f, it.rows[from:], it.stride, multipliers[:len(it.weights)], row[from:])

	for len(it.shifts) > 0 && it.shifts[0].to+it.shifts[0].count <= from {
		it.shifts = it.shifts[1:]
	}
	for _, s := range it.shifts {
		done := max(from-s.to, 0)
		copy(it.shifted[s.to+done:s.to+s.count], row[s.from+done:])
	}
	f.SumScaled(it.sum[from:], it.shifted[from:], row[from:], f.Neg(x))
	f.SumProduct(row[from:], it.sum[from:], row[from:], it.x[from:])

	multipliers[pivot] = f.Neg(x)
	it.multipliers = it.multipliers[:len(it.multipliers)+it.width]
	it.steps = append(it.steps, step{pivot, it.weights[pivot]})
	it.weights[pivot] += it.rank
	it.operations += int64(it.touched)
	it.products += int64(it.touched) * int64(it.stride-column)
	it.meter.Spend(int64(it.touched+stepRows) * f.Cost(it.stride-from))
}

// stepRows is how many row operations the multiplication of the pivot is worth.
const stepRows = 5

// unwind takes the coordinates of an element in the last basis to those in the first.
// The element has at most the given weight. Its coordinates are polynomials in x_1, a
// stride apart, each followed by gf.MaxPad zeros at least.
func (it *iteration[E]) unwind(coordinates []E, stride, weight int) {
	f, rows := it.field, len(it.weights)
	it.sum = gf.Zeroed(it.sum, stride)
	for i := len(it.steps) - 1; i >= 0; i-- {
		s := it.steps[i]
		if s.weight > weight {
			continue
		}
		sum, own := it.sum[:f.Pad((weight-s.weight)/it.rank+1)], coordinates[s.pivot*stride:]
		it.meter.Spend(int64(rows) * f.Cost(len(sum)))
		sum[0] = 0
		copy(sum[1:], own)
		f.Combine(sum, it.multipliers[i*it.width:][:rows], coordinates, 0, stride)
		copy(own, sum)
		it.products += int64(rows) * int64(len(sum))
	}
}

func addOuter[E gf.Symbol](f *gf.Field[E], rows []E, stride int, c, x []E) {
	for i, c := range c {
		if c != 0 {
			f.MulAdd(rows[i*stride:][:len(x)], x, c)
		}
	}
}

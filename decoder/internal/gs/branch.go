package gs

import (
	"slices"

	"agdec/decoder/curve"
	"agdec/decoder/internal/work"
	"agdec/gf"
	"agdec/gf/matrix"
)

// branch holds the coordinates of the curve near a point, as power series in a local
// parameter t. They solve the equations y_i·y_j = Σ c·φ_s, one power of t at a time.
// The parameter is x_1 - x_1(P) wherever that is one.
type branch[E gf.Symbol] struct {
	*curve.Curve[E]
	meter *work.Meter
	// powers[i] is x_1^i, and y[j] is y_j.
	powers, y [][]E
	// unknowns lists y_1, ..., y_(a_1-1) and last x_1.
	unknowns [][]E

	ascending []int    // the j > 0 by pole order
	equations [][2]int // a_1-1 pairs i, j whose gradients are independent
	jacobian  matrix.Echelon[E]
	gradients [][]E
	residuals []E
}

func newBranch[E gf.Symbol](c *curve.Curve[E], meter *work.Meter) *branch[E] {
	a := c.Rank
	meter.Reserve(int64(a)*int64(a)*4, "the local expansions")
	b := &branch[E]{Curve: c, meter: meter, powers: make([][]E, 2*c.MaxApery()/a+2), y: make([][]E, a),
		gradients: make([][]E, a), residuals: make([]E, a)}
	b.jacobian = matrix.Echelon[E]{Field: c.Field, Columns: a}
	for j := 1; j < a; j++ {
		b.ascending = append(b.ascending, j)
	}
	slices.SortFunc(b.ascending, func(i, j int) int { return c.Apery[i] - c.Apery[j] })
	return b
}

// x returns the series of x_1.
func (b *branch[E]) x() []E { return b.powers[1] }

// expand sets the series at a point, to so many terms.
func (b *branch[E]) expand(point []E, precision int) {
	b.meter.Spend(int64(10 * (len(b.powers) + b.Rank)))
	b.BasisAt(b.residuals, point)
	for j, value := range b.residuals {
		b.y[j] = gf.Zeroed(b.y[j], precision)
		b.y[j][0] = value
	}
	for i := range b.powers {
		b.powers[i] = gf.Zeroed(b.powers[i], precision)
	}
	b.powers[0][0], b.x()[0] = 1, point[0]
	if b.raise(0); precision == 1 {
		return
	}
	b.unknowns = append(append(b.unknowns[:0], b.y[1:]...), b.x())
	b.linearise()
	parameter := b.Rank - 1
	for slices.Contains(b.jacobian.Pivots, parameter) {
		parameter--
	}
	b.unknowns[parameter][1] = 1
	for level := 1; level < precision; level++ {
		b.lift(level)
	}
}

// raise sets the coefficient of t^level in the higher powers of x_1.
func (b *branch[E]) raise(level int) {
	b.meter.Spend(int64(2 * len(b.powers) * (level + 1)))
	for i := 2; i < len(b.powers); i++ {
		b.powers[i][level] = productAt(b.Field, b.x(), b.powers[i-1], level)
	}
}

// productAt returns the coefficient of t^level in u·v.
func productAt[E gf.Symbol](f *gf.Field[E], u, v []E, level int) (sum E) {
	for i, c := range u[:level+1] {
		if c != 0 {
			sum = f.Add(sum, f.Mul(c, v[level-i]))
		}
	}
	return sum
}

// linearise chooses the equations, and inverts their Jacobian matrix on its pivots.
func (b *branch[E]) linearise() {
	b.equations, b.jacobian.Rows, b.jacobian.Pivots = b.equations[:0], b.jacobian.Rows[:0], b.jacobian.Pivots[:0]
	for at, i := range b.ascending {
		for _, j := range b.ascending[at:] {
			if len(b.equations) == b.Rank-1 {
				break
			}
			if b.jacobian.Insert(b.gradient(i, j), b.meter) {
				b.equations = append(b.equations, [2]int{i, j})
			}
		}
	}
	b.jacobian.Diagonalise(b.meter)
}

// gradient returns that of the equation for y_i·y_j at the point, followed by a unit
// vector that marks it as the next equation.
func (b *branch[E]) gradient(i, j int) []E {
	f, a, next := b.Field, b.Rank, len(b.equations)
	b.gradients[next] = gf.Zeroed(b.gradients[next], 2*a)
	row := b.gradients[next]
	row[a+next], row[i-1] = 1, b.y[j][0]
	row[j-1] = f.Add(row[j-1], b.y[i][0])
	b.meter.Spend(int64(a + 12*len(b.Product(i, j))))
	for _, term := range b.Product(i, j) {
		e, class := b.split(term)
		if class > 0 {
			row[class-1] = f.Sub(row[class-1], f.Mul(term.Coefficient, b.powers[e][0]))
		}
		if e > 0 {
			derivative := f.Mul(f.Int(e), f.Mul(b.powers[e-1][0], b.y[class][0]))
			row[a-1] = f.Sub(row[a-1], f.Mul(term.Coefficient, derivative))
		}
	}
	return row
}

// split returns e and j with φ_s = x_1^e·y_j.
func (b *branch[E]) split(term curve.Term[E]) (e, j int) {
	j = int(term.Order) % b.Rank
	return (int(term.Order) - b.Apery[j]) / b.Rank, j
}

// lift finds the coefficients of t^level, on which the equations depend linearly.
func (b *branch[E]) lift(level int) {
	f := b.Field
	b.raise(level)
	for k, pair := range b.equations {
		terms := b.Product(pair[0], pair[1])
		b.meter.Spend(int64((1 + len(terms)) * (8 + 2*level)))
		residual := f.Neg(productAt(f, b.y[pair[0]], b.y[pair[1]], level))
		for _, term := range terms {
			e, j := b.split(term)
			residual = f.Add(residual, f.Mul(term.Coefficient, productAt(f, b.powers[e], b.y[j], level)))
		}
		b.residuals[k] = residual
	}
	for k, pivot := range b.jacobian.Pivots {
		b.unknowns[pivot][level] = f.Dot(b.residuals[:len(b.equations)], b.jacobian.Rows[k][b.Rank:])
	}
	b.raise(level)
}

// monomials returns the series of the φ_s for s below count, in the memory of buffer if
// they fit. The coefficient of t^level is at level·count+s.
func (b *branch[E]) monomials(buffer []E, count int) []E {
	f, x, a := b.Field, b.x(), b.Rank
	table := gf.Zeroed(buffer, len(x)*count)
	for level := range x {
		row := table[level*count:][:count]
		for depth := 1; depth <= level && count > a; depth++ {
			if x[depth] != 0 {
				b.meter.Spend(f.Cost(count))
				f.MulAdd(row[a:], table[(level-depth)*count:], x[depth])
			}
		}
		b.meter.Spend(int64(3 * count))
		for j, order := range b.Apery {
			for s, value := order, b.y[j][level]; s < count; s += a {
				if s > order {
					value = f.Add(row[s], f.Mul(x[0], value))
				}
				row[s] = value
			}
		}
	}
	return table
}

// ramification returns the order of x_1 - x_1(P) in t, or the precision if that is less.
func (b *branch[E]) ramification(precision int) int {
	e := 1
	for e < precision && b.x()[e] == 0 {
		e++
	}
	return e
}

// straightener returns the basis t^r·(x_1 - x_1(P))^i, r < e, of the series of some
// precision, in which x_1 - x_1(P) acts as a shift by the ramification e. Its element
// e·i+r has that order, and is stored from that term on.
func (b *branch[E]) straightener(precision int) (basis [][]E) {
	e := b.ramification(precision)
	power := make([]E, precision)
	power[0] = 1
	for level := range precision {
		if level > 0 && level%e == 0 {
			b.meter.Spend(int64(precision * precision))
			next := make([]E, precision-level)
			for i := range next {
				next[i] = productAt(b.Field, b.x()[e:], power, i)
			}
			power = next
		}
		basis = append(basis, power[:precision-level])
	}
	return basis
}

// straighten rewrites a series in the basis of a straightener.
func (b *branch[E]) straighten(series []E, basis [][]E) {
	f := b.Field
	b.meter.Spend(int64(len(series)) * f.Cost(len(series)))
	for level, element := range basis {
		series[level] = f.Div(series[level], element[0])
		f.MulAdd(series[level+1:], element[1:], f.Neg(series[level]))
	}
}

package gs

import (
	"math/bits"
	"slices"

	"agdec/decoder/curve"
	"agdec/decoder/internal/code"
	"agdec/decoder/internal/divisor"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// Tables is what the decoder keeps for a code. Goroutines may share it.
type Tables[E gf.Symbol] struct {
	*code.Code[E]
	ring *curve.Ring[E]
	// embedding takes the messages onto an ideal I of the ring. It is nil for I = L(∞Q).
	embedding *divisor.Embedding[E]
	shift     int // what that adds to an order
	// vanishing[i] is the order of I at P_i.
	vanishing []int
	// scale[i] takes a symbol at P_i to the value of Z, which is a message over t^vanishing[i].
	scale []E
	// values[j][i] is the symbol at P_i of the element j of the module's basis.
	values [][]E
	x      []E // x_1 at each point
	// expansions[i][j] has a precision of 2^i, and the powers of I up to 2^j.
	expansions [9][13]work.Lazy[expansions[E]]
}

// expansions holds the powers of I near each point. It is immutable.
type expansions[E gf.Symbol] struct {
	precision int
	// ramification[i] is that of x_1 at P_i, cut to the precision.
	ramification []int32
	// powers[k] is I^k. Where I is the ring there is only one.
	powers []power[E]
}

// power is I^k by its Gröbner basis over F_q[x_1].
type power[E gf.Symbol] struct {
	basis [][]E
	// series[j] holds, for each point in turn, the terms of basis[j]/t^(k·vanishing),
	// straightened.
	series [][]E
}

// NewTables prepares multiplication of the code's messages.
func NewTables[E gf.Symbol](c *code.Code[E], meter *work.Meter) *Tables[E] {
	meter.Reserve(int64(c.N)*int64(2*c.Rank+10), "the values of the basis")
	t := &Tables[E]{Code: c, ring: curve.NewRing(c.Curve, meter), vanishing: make([]int, c.N), scale: make([]E, c.N)}
	t.values, t.x = newMatrix[E](c.Rank, c.N), make([]E, c.N)
	values := make([]E, c.Rank)
	for i := range c.N {
		meter.Spend(int64(10 + 4*c.Rank))
		t.x[i] = c.Point(i)[0]
		if c.Module.BasisAt(values, i); c.Multipliers != nil {
			c.Field.Scale(values, values, c.Multipliers[i])
		}
		for j, value := range values {
			t.values[j][i] = value
		}
	}
	if c.Module.IsRing() {
		for i, value := range t.values[0] {
			t.scale[i] = c.Field.Inv(value)
		}
		return t
	}
	t.embedding = c.Module.Embed(meter)
	t.shift = t.embedding.Shift
	t.trivialise(meter)
	return t
}

func newMatrix[E gf.Symbol](rows, columns int) [][]E {
	memory, matrix := make([]E, rows*columns), make([][]E, rows)
	for i := range matrix {
		matrix[i] = memory[i*columns:][:columns]
	}
	return matrix
}

// monomial returns the element of the module or the ring that has just one term.
func monomial[E gf.Symbol](order int) []E { return append(make([]E, order), 1) }

// degree returns that of the divisor of I.
func (t *Tables[E]) degree() int { return t.shift - t.Module.Degree }

// trivialise sets vanishing and scale, from a message that generates I at each point.
func (t *Tables[E]) trivialise(meter *work.Meter) {
	images := make([][]E, t.Rank)
	for j, order := range t.Module.Apery {
		images[j] = t.embedding.ToRing(nil, monomial[E](order), meter)
	}
	b := newBranch(t.Curve, meter)
	var monomials []E
	for i := range t.N {
		j := slices.IndexFunc(t.values, func(row []E) bool { return row[i] != 0 })
		for precision := 1; t.scale[i] == 0; precision++ {
			b.expand(t.Point(i), precision)
			monomials = b.monomials(monomials, len(images[j]))
			t.vanishing[i] = precision - 1
			t.scale[i] = t.Field.Div(t.Field.Dot(images[j], monomials[t.vanishing[i]*len(images[j]):]), t.values[j][i])
		}
	}
}

// expansionsFor returns expansions of at least that precision, for the powers up to ℓ.
func (t *Tables[E]) expansionsFor(precision, listSize int, meter *work.Meter) *expansions[E] {
	i, j := bits.Len(uint(precision-1)), bits.Len(uint(listSize-1))
	if t.embedding == nil {
		j = 0
	}
	return t.expansions[i][j].Get(meter, new(work.Limits), func(meter *work.Meter) *expansions[E] {
		return t.expand(1<<i, t.powersUpTo(1<<j, meter), meter)
	})
}

// power returns I^k.
func (e *expansions[E]) power(k int) *power[E] { return &e.powers[min(k, len(e.powers)-1)] }

// powersUpTo returns the distinct powers of I, without their series.
func (t *Tables[E]) powersUpTo(last int, meter *work.Meter) []power[E] {
	meter.Reserve(int64(t.Rank)*int64(t.MaxApery())*2, "the local expansions")
	powers := make([]power[E], 1)
	for _, order := range t.Apery {
		powers[0].basis = append(powers[0].basis, monomial[E](order))
	}
	for k := 1; k <= last && t.embedding != nil; k++ {
		powers = append(powers, power[E]{basis: divisor.Multiply(t.Curve, powers[k-1].basis, t.embedding.Basis, meter)})
	}
	return powers
}

func (t *Tables[E]) expand(precision int, powers []power[E], meter *work.Meter) *expansions[E] {
	last, longest := len(powers)-1, 0
	for _, function := range powers[last].basis {
		longest = max(longest, len(function))
	}
	deepest := precision + last*slices.Max(t.vanishing)
	meter.Reserve(2*int64(len(powers)*t.Rank)*int64(t.N)*int64(precision)+4*int64(deepest)*int64(longest), "the local expansions")
	e := &expansions[E]{precision, make([]int32, t.N), powers}
	for k := range powers {
		powers[k].series = newMatrix[E](t.Rank, t.N*precision)
	}
	b := newBranch(t.Curve, meter)
	var monomials []E
	for i := range t.N {
		b.expand(t.Point(i), precision+last*t.vanishing[i])
		for j, series := range powers[0].series {
			copy(series[i*precision:][:precision], b.y[j])
		}
		if last > 0 {
			monomials = b.monomials(monomials, longest)
		}
		for k := 1; k <= last; k++ {
			for j, function := range powers[k].basis {
				meter.Spend(int64(precision) * 4 * t.Field.Cost(len(function)))
				for level := range precision {
					powers[k].series[j][i*precision+level] = t.Field.Dot(function, monomials[(k*t.vanishing[i]+level)*longest:])
				}
			}
		}
		e.straighten(b, i)
	}
	return e
}

// straighten records the ramification at a position, and rewrites the series there.
func (e *expansions[E]) straighten(b *branch[E], position int) {
	if e.ramification[position] = int32(b.ramification(e.precision)); e.ramification[position] == 1 {
		return
	}
	basis := b.straightener(e.precision)
	for _, power := range e.powers {
		for _, series := range power.series {
			b.straighten(series[position*e.precision:][:e.precision], basis)
		}
	}
}

// Package curve puts an algebraic curve into the standard form of Pellikaan and
// Miura (section II of the paper) and computes in its ring L(∞Q).
//
// The paper's symbols are:
//
//	a_1, b_j, g    Semigroup.Rank, Apery[j], Genus
//	y_j            the monomial of pole order b_j
//	φ_s            the monomial x_1^i·y_j of pole order s
//
// A function is a slice indexed by pole order: entry s is the coefficient of φ_s,
// and is zero at a gap. Multiplication by x_1 is then a shift by a_1.
//
// The package serves package decoder, whose meter its constructors need.
package curve

import (
	"strings"

	"agdec/decoder/internal/work"
	"agdec/gf"
)

// Model is a curve as a user writes it.
type Model struct {
	Variables []string
	Weights   []int  // the pole order of each variable at Q
	Equations string // separated by semicolons
}

// Term is the function Coefficient·φ_Order.
type Term[E gf.Symbol] struct {
	Order       int32
	Coefficient E
}

// Curve is a smooth curve in standard form. It is immutable.
type Curve[E gf.Symbol] struct {
	Semigroup
	Field *gf.Field[E]
	// Variables is t, the number of coordinates of a point.
	Variables int
	// Equations is the model's, in one canonical spelling.
	Equations string

	// factors builds each y_j from an earlier one.
	factors []factor
	// byVariable[v][j] is x_v·y_j and products[i·a_1+j] is y_i·y_j, highest term first.
	byVariable [][][]Term[E]
	products   [][]Term[E]
}

// factor says that y_class = x_variable·y_parent.
type factor struct{ class, variable, parent int }

// New checks that the model is a smooth curve in standard form.
func New[E gf.Symbol](f *gf.Field[E], model Model, meter *work.Meter) (_ *Curve[E], err error) {
	defer work.Catch(&err)
	semigroup, err := newSemigroup(model.Weights)
	if err == nil {
		err = checkNames(model.Variables)
	}
	if err != nil {
		return nil, err
	}
	c := &Curve[E]{Semigroup: semigroup, Field: f, Variables: len(model.Weights)}
	d := &ideal[E]{algebra: &algebra[E]{f, model.Variables, model.Weights, meter}}
	equations := d.parse(model.Equations)
	d.extend(equations)
	basis := d.reducedBasis()
	y, err := c.footprint(d, basis)
	if err != nil {
		return nil, err
	}
	if len(basis) > len(equations) {
		basis = equations // any generators do, and fewer have fewer minors
	}
	if !d.isSmooth(basis) {
		return nil, work.Invalidf("the curve is singular: its equations and their Jacobian minors have a common zero")
	}
	c.tabulate(d, y)
	spelled := make([]string, len(equations))
	for i, p := range equations {
		spelled[i] = d.format(p)
	}
	c.Equations = strings.Join(spelled, "; ")
	return c, nil
}

// footprint checks that the monomials outside the leading ideal are exactly the
// x_1^i·y_j, one for each nongap, and returns the y_j.
func (c *Curve[E]) footprint(d *ideal[E], basis []polynomial[E]) ([]monomial, error) {
	const refusal = "the equations and weights give no standard form: "
	if d.isWhole() {
		return nil, work.Invalidf(refusal + "the equations contradict each other")
	}
	for _, g := range basis {
		if len(g) < 2 || g[1].weight != g[0].weight {
			return nil, work.Invalidf(refusal+"they imply %.200s = 0, which has one term of the highest weight, %d, and needs two",
				d.format(g), g[0].weight)
		}
		if g[0].exponents[0] > 0 {
			return nil, work.Invalidf(refusal+"they imply %.200s = 0, whose leading term contains %s, so they define more than one curve",
				d.format(g), d.names[0])
		}
	}
	y, found := make([]monomial, c.Rank), make([]bool, c.Rank)
	found[0], c.factors = true, []factor{{}}
	for next := 0; next < len(c.factors); next++ {
		parent := c.factors[next].class
		for v := 1; v < c.Variables; v++ {
			m := d.variable(v).times(&y[parent], 1)
			j := int(m.weight) % c.Rank
			if found[j] && y[j] == m || d.divisor(&m) != nil {
				continue
			}
			if found[j] || int(m.weight) != c.Apery[j] {
				return nil, work.Invalidf(refusal+"no equation relates %s to the other monomials of weight %d",
					d.format(polynomial[E]{{m, 1}}), m.weight)
			}
			y[j], found[j], c.factors = m, true, append(c.factors, factor{j, v, parent})
		}
	}
	if len(c.factors) < c.Rank {
		return nil, work.Invalidf(refusal + "some nongap is the weight of no function")
	}
	c.factors = c.factors[1:]
	return y, nil
}

// tabulate fills the multiplication table.
func (c *Curve[E]) tabulate(d *ideal[E], y []monomial) {
	a := c.Rank
	d.meter.Reserve(int64(a*a)*32, "the multiplication table")
	c.byVariable = make([][][]Term[E], c.Variables)
	for v := 1; v < c.Variables; v++ {
		c.byVariable[v] = make([][]Term[E], a)
		for j := range y {
			for _, t := range d.normalForm(polynomial[E]{{d.variable(v).times(&y[j], 1), 1}}) {
				c.byVariable[v][j] = append(c.byVariable[v][j], Term[E]{t.weight, t.c})
			}
			d.meter.Reserve(int64(len(c.byVariable[v][j]))*16, "the multiplication table")
		}
	}
	c.products = make([][]Term[E], a*a)
	sum := NewAccumulator(c.Field, 2*c.MaxApery()+1)
	for i := range a {
		c.products[i*a] = []Term[E]{{int32(c.Apery[i]), 1}}
		for _, step := range c.factors {
			for _, t := range c.products[i*a+step.parent] {
				j := int(t.Order) % a
				sum.Add(c.byVariable[step.variable][j], int(t.Order)-c.Apery[j], t.Coefficient, d.meter)
			}
			c.products[i*a+step.class] = sum.Take()
			d.meter.Reserve(int64(len(c.products[i*a+step.class]))*8, "the multiplication table")
		}
	}
}

// Product returns y_i·y_j, highest term first.
func (c *Curve[E]) Product(i, j int) []Term[E] { return c.products[i*c.Rank+j] }

// BasisAt sets values[j] to y_j at the point.
func (c *Curve[E]) BasisAt(values, point []E) {
	values[0] = 1
	for _, step := range c.factors {
		values[step.class] = c.Field.Mul(point[step.variable], values[step.parent])
	}
}

package poly

import (
	"slices"

	"agdec/gf"
)

// maxTable bounds the symbols in a table of powers. Higher powers are reached
// a block at a time, so memory stays linear in the number of nodes.
const maxTable = 1 << 20

// blockSize returns how many of the wanted powers of n nodes to tabulate.
func blockSize(wanted, n int) int { return max(1, min(wanted, max(32, maxTable/n))) }

// Evaluator evaluates polynomials at fixed nodes. It is immutable.
type Evaluator[E gf.Symbol] struct {
	f             *gf.Field[E]
	block, stride int
	powers        []E // row j holds the nodes to the power j, for j ≤ block
	long          *logarithms[E]
}

// NewEvaluator prepares for polynomials that usually have up to terms coefficients.
func NewEvaluator[E gf.Symbol](f *gf.Field[E], nodes []E, terms int) *Evaluator[E] {
	n := len(nodes)
	e := &Evaluator[E]{f: f, block: blockSize(terms, n), stride: (n + 63) &^ 63}
	e.long = newLogarithms(f, nodes, max(terms, n))
	e.powers = make([]E, (e.block+1)*e.stride+gf.MaxPad)
	for i := range n {
		e.powers[i] = 1
	}
	for j := range e.block {
		f.Product(e.powers[(j+1)*e.stride:][:n], e.powers[j*e.stride:], nodes)
	}
	return e
}

// Evaluate sets values to p at the nodes from the first one on. It may run past
// the last node by padding, where the values mean nothing.
func (e *Evaluator[E]) Evaluate(values, p []E, first int, meter gf.Meter) {
	clear(values)
	if e.long.pays(len(p), len(values)) {
		e.long.evaluate(values, p, first, meter)
		return
	}
	for len(p) > 0 {
		low := 0
		if len(p) > e.block {
			low = (len(p) - 1) / e.block * e.block
		}
		meter.Spend(e.f.CombineCost(len(p)-low, len(values)))
		e.f.Combine(values, p[low:], e.powers, first, e.stride)
		if p = p[:low]; low > 0 {
			e.f.Product(values, values, e.powers[e.block*e.stride+first:])
		}
	}
}

// Cost estimates the work of Evaluate at all n nodes, on so many coefficients.
func (e *Evaluator[E]) Cost(terms, n int) float64 {
	if e.long.pays(terms, n) {
		return e.long.cost
	}
	return float64(e.f.CombineCost(terms, n))
}

// PowerSums computes Σ_i v_i·w_i·x_i^j for fixed nodes x and weights w: the
// transpose of evaluation. It is immutable.
type PowerSums[E gf.Symbol] struct {
	f     *gf.Field[E]
	block int
	table *gf.Table[E] // row i holds w_i·x_i^j for j < block
	step  []E          // x_i^block

	weights []E
	long    *logarithms[E]
}

// NewPowerSums prepares for the first count sums.
func NewPowerSums[E gf.Symbol](f *gf.Field[E], nodes, weights []E, count int) *PowerSums[E] {
	n := len(nodes)
	s := &PowerSums[E]{f: f, block: blockSize(f.Pad(count), n), step: make([]E, n)}
	if s.long = newLogarithms(f, nodes, count); s.long != nil {
		s.weights = slices.Clone(weights)
	}
	rows := make([]E, n*s.block)
	for i, x := range nodes {
		row := rows[i*s.block:][:s.block]
		row[0] = weights[i]
		for done := 1; done < s.block; done *= 2 {
			f.Scale(row[done:min(2*done, s.block)], row, f.Pow(x, done))
		}
		s.step[i] = f.Pow(x, s.block)
	}
	s.table = f.NewTable(rows, s.block)
	return s
}

// Compute sets the sums for the values v at the nodes from the first one on.
// The scratch is as long as v.
func (s *PowerSums[E]) Compute(sums, v, scratch []E, first int, meter gf.Meter) {
	if s.long.pays(len(sums), len(v)) {
		s.f.Product(scratch[:len(v)], v, s.weights[first:])
		s.long.powerSums(sums, scratch[:len(v)], first, meter)
		return
	}
	for len(sums) > 0 {
		n := min(len(sums), s.block)
		meter.Spend(s.f.CombineCost(len(v), n))
		s.f.Apply(sums[:n], v, s.table, first)
		if sums = sums[n:]; len(sums) > 0 {
			meter.Spend(s.f.ProductCost(len(v)))
			s.f.Product(scratch[:len(v)], v, s.step[first:])
			v = scratch[:len(v)]
		}
	}
}

// Cost estimates the work of Compute on n values, for so many sums.
func (s *PowerSums[E]) Cost(count, n int) float64 {
	if s.long.pays(count, n) {
		return s.long.cost
	}
	blocks := (count + s.block - 1) / s.block
	return float64(blocks)*float64(s.f.CombineCost(n, min(count, s.block))) + float64(max(0, blocks-1))*float64(s.f.ProductCost(n))
}

// Lagrange returns Π = Π (x - x_i) and the weights 1/Π'(x_i) of distinct nodes.
// The Numerator of Π and the PowerSums with these weights interpolates.
func Lagrange[E gf.Symbol](f *gf.Field[E], nodes []E, meter gf.Meter) (vanishing, weights []E) {
	if len(nodes) == f.Size() { // Π = x^q - x, and Π' = -1
		vanishing, weights = make([]E, len(nodes)+1), make([]E, len(nodes))
		vanishing[1], vanishing[len(nodes)] = f.Neg(1), 1
		for i := range weights {
			weights[i] = f.Neg(1)
		}
		return vanishing, weights
	}
	vanishing, weights = FromRoots(f, nil, nodes, meter), make([]E, len(nodes))
	NewEvaluator(f, nodes, len(nodes)).Evaluate(weights, gf.Trim(Derivative(f, nil, vanishing)), 0, meter)
	for i, w := range weights {
		weights[i] = f.Inv(w)
	}
	return vanishing, weights
}

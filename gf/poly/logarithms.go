package poly

import (
	"agdec/gf"
	"agdec/gf/internal/fft"
)

// logarithms writes nodes as powers of the generator α. A long evaluation at them, and
// its transpose, are then part of a Fourier transform of length q-1.
type logarithms[E gf.Symbol] struct {
	f    *gf.Field[E]
	logs []int32 // negative for the node 0
	span int     // one more than the largest
	cost float64
}

// newLogarithms returns nil if no transform would pay on so many coefficients.
func newLogarithms[E gf.Symbol](f *gf.Field[E], nodes []E, terms int) *logarithms[E] {
	q, direct := f.Size(), float64(f.CombineCost(terms, len(nodes)))
	if direct < float64(max(shortWork, 4*q)) {
		return nil
	}
	log := make([]int32, q)
	for j, x := 0, E(1); j < q-1; j, x = j+1, f.Mul(x, f.Generator()) {
		log[x] = int32(j)
	}
	log[0] = -1
	l := &logarithms[E]{f: f, logs: make([]int32, len(nodes)), span: 1}
	for i, x := range nodes {
		l.logs[i], l.span = log[x], max(l.span, int(log[x])+1)
	}
	terms = min(terms, q-1)
	l.cost = max(fft.AtPowersCost(f, terms, l.span), fft.AtPowersCost(f, l.span, terms)) + float64(2*len(nodes))
	if l.cost > direct {
		return nil
	}
	return l
}

// pays reports whether the transform beats a table of the powers of n nodes.
func (l *logarithms[E]) pays(terms, n int) bool {
	return l != nil && float64(l.f.CombineCost(terms, n)) > l.cost
}

// evaluate is Evaluator.Evaluate, on values that are zero.
func (l *logarithms[E]) evaluate(values, p []E, first int, meter gf.Meter) {
	meter.Spend(int64(2*len(values) + len(p)/16))
	order, folded, all := l.f.Size()-1, p, make([]E, l.span)
	if len(p) > order { // x^order is 1 at every node but 0
		folded = make([]E, order)
		for low := 0; low < len(p); low += order {
			l.f.MulAdd(folded[:min(order, len(p)-low)], p[low:], 1)
		}
	}
	fft.AtPowers(l.f, all, folded, meter)
	for i, log := range l.logs[first:min(len(l.logs), first+len(values))] {
		if log < 0 {
			values[i] = p[0]
		} else {
			values[i] = all[log]
		}
	}
}

// powerSums sets each sums[j] to Σ v_i·x_i^j, the value of Σ v_i·X^(log x_i) at α^j.
func (l *logarithms[E]) powerSums(sums, v []E, first int, meter gf.Meter) {
	meter.Spend(int64(2 * len(v)))
	order, p := l.f.Size()-1, make([]E, l.span)
	var atZero E
	for i, log := range l.logs[first:][:len(v)] {
		if log < 0 {
			atZero = l.f.Add(atZero, v[i])
		} else {
			p[log] = l.f.Add(p[log], v[i])
		}
	}
	fft.AtPowers(l.f, sums[:min(order, len(sums))], p, meter)
	for j := order; j < len(sums); j++ {
		sums[j] = sums[j-order]
	}
	sums[0] = l.f.Add(sums[0], atZero)
}

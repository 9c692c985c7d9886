package gs

import (
	"slices"

	"agdec/gf"
	"agdec/gf/poly"
)

// interpolate sets q to the coefficients of the least Q with the zeros of d.axis and
// d.zeros, and returns a bound on the pole order of Q(f) for a message f.
//
// The coefficient of Z^k lies in I^(ℓ-k), and weighs its pole order plus k times that
// of a message. The zeros on the axis bind each coefficient alone, so they are imposed
// on a_1 rows at a time. The others are imposed on all the a_1·(ℓ+1) rows that this leaves.
func (d *Decoder[E]) interpolate(q [][]E, e *expansions[E]) (weight int) {
	t, it, listSize := d.t, &d.iteration, len(q)-1
	d.listConditions(e, listSize)
	it.start(t, t.Rank*len(q), len(d.conditions.x), &d.conditions, d.meter)
	for k := range q {
		series := d.startCoefficient(k, e, e.power(listSize-k))
		d.fill(k, series)
	}
	it.impose(len(d.conditions.x))

	weight = slices.Min(it.weights)
	stride := roundUp((weight-listSize*t.degree())/t.Rank + 1 + gf.MaxPad)
	d.meter.Reserve(3*(int64(len(it.weights))*int64(stride)+int64(len(q))*int64(weight)), "the interpolation")
	d.coordinates = gf.Zeroed(d.coordinates, len(it.weights)*stride)
	d.coordinates[slices.Index(it.weights, weight)*stride] = 1
	it.unwind(d.coordinates, stride, weight)
	for k := range q {
		coordinates := d.coordinates[k*t.Rank*stride:][:t.Rank*stride]
		if k < d.onAxis {
			d.coefficients[k].unwind(coordinates, stride, weight)
		}
		q[k] = d.assemble(q[k], coordinates, e.power(listSize-k).basis, weight)
	}
	return weight
}

// listConditions lays out those of d.zeros. A zero of multiplicity m at (P, z) asks that
// the coefficient of (Z-z)^b vanish to the order m-b at P. The highest b come first, as
// they concern the fewest rows. The tag of a condition is its index into d.taylor.
func (d *Decoder[E]) listConditions(e *expansions[E], listSize int) {
	c, zeros := &d.conditions, d.zeros
	highest, count := 0, int64(0)
	clear(d.orders)
	for _, z := range zeros {
		m, cut := z.Multiplicity, max(z.Multiplicity-listSize-1, 0)
		highest, count = max(highest, m-cut), count+int64(m*(m+1)/2-cut*(cut+1)/2)
		d.orders[z.Position] = max(d.orders[z.Position], m)
	}
	d.meter.Reserve(24*count+3*int64(highest)*int64(len(zeros)), "the interpolation")
	d.meter.Spend(3 * count)
	c.reset()
	for b := highest - 1; b >= 0; b-- {
		for i, z := range zeros {
			if z.Multiplicity <= b {
				break
			}
			c.add(e, z.Position, d.t.x[z.Position], z.Multiplicity-b, b*len(zeros)+i)
		}
		c.closeGroup()
	}
	d.taylor, d.symbols = gf.Zeroed(d.taylor, highest*len(zeros)), gf.Zeroed(d.symbols, len(zeros))
	for i, z := range zeros {
		d.taylor[i], d.symbols[i] = 1, z.Symbol
	}
	if d.onAxis = 0; len(d.axis) > 0 {
		d.onAxis = min(d.axis[0].Multiplicity, listSize+1)
	}
	if more := d.onAxis - len(d.coefficients); more > 0 {
		d.coefficients = append(d.coefficients, make([]iteration[E], more)...)
	}
}

// startCoefficient finds a basis for the coefficient of Z^k: the part of a power of I that
// vanishes to the order m-k at each zero of the axis. It sets the weights of the rows of
// Z^k, and returns the series of that basis as far as d.orders needs them.
func (d *Decoder[E]) startCoefficient(k int, e *expansions[E], p *power[E]) (series [][]E) {
	t := d.t
	weights := d.iteration.weights[k*t.Rank:][:t.Rank]
	for j, function := range p.basis {
		weights[j] = len(function) - 1 + k*(t.MaxOrder()+t.shift)
	}
	if k >= d.onAxis {
		return p.series
	}
	it, c := &d.coefficients[k], &d.axisConditions
	c.reset()
	for _, z := range d.axis {
		c.add(e, z.Position, t.x[z.Position], z.Multiplicity-k, 0)
	}
	c.closeGroup()
	imposed := len(c.x)
	for position, order := range d.orders {
		c.add(e, position, t.x[position], order, 0)
	}
	c.closeGroup()
	it.start(t, t.Rank, imposed, c, d.meter)
	it.gather(0, p.series, c.terms)
	copy(it.weights, weights)
	it.impose(imposed)
	copy(weights, it.weights)

	if k == 0 {
		d.meter.Reserve(3*int64(t.Rank)*int64(len(p.series[0])), "the interpolation")
	}
	d.series = extend(d.series[:0], t.Rank)
	for j := range d.series {
		d.series[j] = extend(d.series[j][:0], len(p.series[j]))
		series, row := d.series[j], it.row(j)[imposed:]
		for column, term := range c.terms[imposed:] {
			series[term] = row[column]
		}
	}
	return d.series
}

// fill sets the rows of Z^k from the series of their coefficients. It then takes
// d.taylor, the coefficients of each (Z-z)^b in Z^k, on to the next k.
func (d *Decoder[E]) fill(k int, series [][]E) {
	t, f, it := d.t, d.t.Field, &d.iteration
	d.meter.Spend(int64(it.stride) + int64(t.Rank+2)*stepRows*f.Cost(it.stride))
	d.factors = gf.Zeroed(d.factors, it.stride)
	for column, tag := range d.conditions.tags {
		d.factors[column] = d.taylor[tag]
	}
	it.gather(k*t.Rank, series, d.conditions.terms)
	for j := range t.Rank {
		row := it.row(k*t.Rank + j)
		f.Product(row, row, d.factors)
	}
	n := len(d.symbols)
	for at := len(d.taylor) - n; at > 0; at -= n {
		f.SumProduct(d.taylor[at:at+n], d.taylor[at-n:], d.taylor[at:], d.symbols)
	}
	f.Product(d.taylor[:n], d.taylor, d.symbols)
}

// assemble returns Σ coordinate j·basis[j], of a pole order up to the weight, in the
// memory of buffer if it fits. Its capacity allows for that order.
func (d *Decoder[E]) assemble(buffer, coordinates []E, basis [][]E, weight int) []E {
	f, a := d.t.Field, d.t.Rank
	sum, stride := gf.Zeroed(buffer, weight+1), len(coordinates)/a
	for j, function := range basis {
		coordinate := gf.Trim(coordinates[j*stride:][:stride])
		if len(coordinate) == 0 {
			continue
		}
		d.factors = gf.Zeroed(d.factors, (len(coordinate)-1)*a+1)
		for i, c := range coordinate {
			d.factors[i*a] = c
		}
		d.meter.Spend(int64(stride + len(function)))
		d.product = poly.Mul(f, d.product, function, d.factors, d.meter)
		f.MulAdd(sum[:len(d.product)], d.product, 1)
	}
	return gf.Trim(sum)
}

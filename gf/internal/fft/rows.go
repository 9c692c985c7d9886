package fft

import "agdec/gf"

// rowsExtent covers a product of wide matrices.
func (c *Prices) rowsExtent(s Shape) extent {
	return c.cover(s.length(), float64(s.Inner)*c.combined/2)
}

// rowsWork returns the work of transforming a row on the left, on the right and in the
// product, and of one row of the product at one point.
func (c *Prices) rowsWork(s Shape, e extent) (left, right, product, point float64) {
	columns := padded(s.Columns)
	return c.additive(e, s.Left, padded(s.Inner)), c.additive(e, s.Right, columns), c.additive(e, e.points, columns),
		2*c.call + float64(s.Inner)*(1+float64(columns)*c.combined)
}

func (c *Prices) rowsCost(s Shape) float64 {
	e := c.rowsExtent(s)
	left, right, product, point := c.rowsWork(s, e)
	return float64(s.Inner)*right + float64(s.Rows)*(left+product+float64(e.points)*point)
}

// padded rounds a width up to one that the kernels do without a scalar tail.
func padded(width int) int { return (width + gf.MaxPad) &^ gf.MaxPad }

// addByRows evaluates both factors, a row at a time, and multiplies matrices of
// constants at each point.
func (m *workspace[E]) addByRows(sum [][]E, a, b Matrix[E], s Shape, meter gf.Meter) {
	const batch = 32 // rows on the left that share a pass over the right factor
	t := m.additive(m.prices.rowsExtent(s), 0)
	leftWork, rightWork, productWork, pointWork := m.prices.rowsWork(s, t.extent)
	inner, columns := padded(s.Inner), padded(s.Columns)
	leftSize, rightSize := t.points*inner, t.points*columns
	size := (s.Inner+batch)*rightSize + batch*leftSize
	defer reserve(meter, 2*int64(size))()
	m.symbols = grown(m.symbols, size)
	right, products, left := m.symbols, m.symbols[s.Inner*rightSize:], m.symbols[(s.Inner+batch)*rightSize:]

	// The right factor is stored point by point.
	for r, row := range b.Rows {
		meter.Spend(int64(rightWork))
		t.forwardRow(products[:rightSize], row, s.Columns)
		for k := range t.points {
			copy(right[(k*s.Inner+r)*columns:][:columns], products[k*columns:])
		}
	}
	for first := 0; first < s.Rows; first += batch {
		rows := a.Rows[first:min(s.Rows, first+batch)]
		for r, row := range rows {
			meter.Spend(int64(leftWork))
			t.forwardRow(left[r*leftSize:][:leftSize], row, s.Inner)
		}
		clear(products[:len(rows)*rightSize])
		for k := range t.points {
			meter.Spend(int64(len(rows)) * int64(pointWork))
			for r := range rows {
				m.f.Combine(products[r*rightSize+k*columns:][:columns], left[r*leftSize+k*inner:][:s.Inner], right, k*s.Inner*columns, columns)
			}
		}
		for r := range rows {
			meter.Spend(int64(productWork))
			product := products[r*rightSize:][:rightSize]
			t.inverse(product)
			for k := 1; k < t.points && columns > s.Columns; k++ {
				copy(product[k*s.Columns:][:s.Columns], product[k*columns:])
			}
			addShifted(m.f, sum[first+r], product[:s.length()*s.Columns], -s.From*s.Columns, 1)
		}
	}
}

// forwardRow sets values to the transform of a row of a Matrix.
func (t *additive[E]) forwardRow(values, row []E, columns int) {
	clear(values)
	width, terms := len(values)/t.points, ceilDiv(len(row), columns)
	for k := range terms {
		copy(values[k*width:][:columns], row[k*columns:])
	}
	t.forward(values, terms)
}

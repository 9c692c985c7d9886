package gs

import "agdec/decoder/internal/code"

// model prices the steps of Decode as they report to the meter.
type model struct {
	// A kernel call on n symbols costs call + n·symbol.
	call, symbol float64
	rank         float64
}

func (m *model) kernel(length float64) float64 { return m.call + m.symbol*length }

// impose prices some steps of an iteration, of whose rows some are touched. The last
// step leaves so many columns.
func (m *model) impose(steps, rows, touched, left float64) float64 {
	return steps * (rows + (touched+stepRows)*m.kernel(left+steps/2+lane))
}

// unwind prices that of some steps. They raise the weight of the average row to that of Q,
// less a slack.
func (m *model) unwind(steps, rows, slack float64) float64 {
	return steps * rows * m.kernel(steps/rows/2+slack/m.rank+8)
}

// Cost estimates the work and the bytes of Decode on n unerased positions.
func Cost(c *code.Shape, n int, p Parameters) (work, bytes float64) {
	const long = 1 << 20
	a, ell, length := float64(c.Rank), float64(p.ListSize), float64(c.N)
	m := model{float64(c.Kernel(0)), float64(c.Kernel(long)-c.Kernel(0)) / long, a}
	axis := min(c.Module.CountBelow(c.MaxOrder()+1), n)
	// left returns the columns that the zeros off the axis have for (Z-z)^b.
	left := func(b int) float64 {
		return float64(n-axis)*float64(max(p.Multiplicity-b, 0)) +
			float64(n)*float64(p.Alphabet-1)*float64(max(p.Others-b, 0)) +
			float64(c.N-n)*float64(p.Alphabet)*float64(max(p.Erased-b, 0))
	}
	rows, columns := a*(ell+1), 0.0
	series := float64((n-axis)*p.Multiplicity + axis*p.Others + (c.N-n)*p.Erased)
	work = 200 + (25+a)*length + m.impose(float64(axis), a+1, a+1, length-float64(axis))
	bytes = length * (64*float64(max(p.Alphabet, 1)) + 3*a*float64(p.Multiplicity+2) + 3*a + 72)
	for b := range min(p.Multiplicity, p.ListSize+1) {
		steps := float64(axis * (p.Multiplicity - b))
		work += a*(steps+series) + m.impose(steps, a, a, series) + m.unwind(steps, a, left(0))
		bytes += 3 * ((a+3)*(steps+series+lane) + steps*(a+24))
		work += m.impose(left(b), rows, rows-a*float64(b), columns)
		columns += left(b)
	}
	work += (rows+ell+4)*columns + (ell+1)*(a+2)*stepRows*m.kernel(columns) + m.unwind(columns, rows, 0)

	u := float64(degree(c) + c.Genus*min(c.Degree, 1))
	weight := float64(p.conditions(c, n))/(ell+1) + u*ell/2 + float64(c.Genus)
	work += u*(20+2*ell+min(a, 5)*(ell+2)*m.kernel(u/2)) + ell*ell*min(a, 5)*m.kernel(weight) + 2*c.Transform
	return work, bytes + columns*(6*rows+108) + 3*(ell+1)*(weight+2*lane*a)*min(ell+2, 6)
}

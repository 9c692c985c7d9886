package decoder

import (
	"slices"

	"agdec/decoder/internal/work"
)

// Encode sets the n symbols of word to the codeword of the k symbols of message.
func (c *Code) Encode(word, message []uint16, o Options) error { return c.encode(word, message, o) }

// IsCodeword reports whether the word lies in the code.
func (c *Code) IsCodeword(word []uint16, o Options) (bool, error) { return c.isCodeword(word, o) }

// GeneratorMatrix returns k rows of n symbols: the codewords of the unit messages.
// With basis=dual both matrices act on conventional symbols, since the change of
// basis is not linear over the field.
func (c *Code) GeneratorMatrix(o Options) ([]uint16, error) { return c.generatorMatrix(o) }

// ParityCheckMatrix returns n-k independent rows of n symbols that are orthogonal
// to the code.
func (c *Code) ParityCheckMatrix(o Options) ([]uint16, error) { return c.parityCheckMatrix(o) }

// InformationSet returns the first k independent positions. A systematic code has
// its message there.
func (c *Code) InformationSet(o Options) ([]int, error) { return c.informationSet(o) }

func (c *coder[E]) encode(word, message []uint16, o Options) (err error) {
	defer work.Catch(&err)
	checkLength("message", len(message), c.k, "k")
	checkLength("buffer for the codeword", len(word), c.n, "n")
	checkSymbols("message", message, c.q)
	w := c.acquire(&o)
	w.message = load(c, w.message, message)
	codeword := c.codewordOf(w, w.message)
	c.export(codeword)
	convert(word, codeword)
	c.release(w)
	return nil
}

// codewordOf encodes into w.word.
func (c *coder[E]) codewordOf(w *workspace[E], message []E) []E {
	w.word = slices.Grow(w.word[:0], c.n)[:c.n]
	switch {
	case !c.systematic:
		c.general(&w.meter).Encode(w.word, message, &w.scratch, &w.meter)
	case c.rs != nil:
		w.rs.Encode(c.rs, w.word, message, &w.meter)
	default:
		w.meter.Spend(c.field.Cost(c.k * (c.n - c.k)))
		c.systematicForm(&w.meter).Encode(c.field, w.word, message, &w.scratch)
	}
	return w.word
}

// messageOf undoes codewordOf, in either basis. The result lasts until w is next used.
func (c *coder[E]) messageOf(w *workspace[E], codeword []E) []E {
	switch {
	case !c.systematic:
		_, message := c.general(&w.meter).Analyse(codeword, &w.scratch, &w.meter)
		return message
	case c.rs != nil:
		return codeword[:c.k]
	}
	w.message = w.message[:0]
	for _, i := range c.systematicForm(&w.meter).Information {
		w.message = append(w.message, codeword[i])
	}
	return w.message
}

func (c *coder[E]) isCodeword(word []uint16, o Options) (is bool, err error) {
	defer work.Catch(&err)
	w := c.acquire(&o)
	c.receive(w, word, nil)
	is = c.contains(w, w.word)
	c.release(w)
	return is, nil
}

func (c *coder[E]) contains(w *workspace[E], word []E) bool {
	if c.rs != nil {
		return w.rs.Check(c.rs, word, nil, &w.meter)
	}
	checks, _ := c.general(&w.meter).Analyse(word, &w.scratch, &w.meter)
	return !slices.ContainsFunc(checks, func(check E) bool { return check != 0 })
}

// newMatrix returns zeros for so many rows of n symbols.
func (c *coder[E]) newMatrix(rows int, meter *work.Meter) []uint16 {
	meter.Reserve(4*int64(rows)*int64(c.n), "the matrix")
	return make([]uint16, rows*c.n)
}

func (c *coder[E]) generatorMatrix(o Options) (_ []uint16, err error) {
	defer work.Catch(&err)
	w := c.acquire(&o)
	matrix, unit := c.newMatrix(c.k, &w.meter), make([]E, c.k)
	for i := range unit {
		w.meter.Spend(int64(c.n))
		unit[i] = 1
		convert(matrix[i*c.n:], c.codewordOf(w, unit))
		unit[i] = 0
	}
	c.release(w)
	return matrix, nil
}

func (c *coder[E]) parityCheckMatrix(o Options) (_ []uint16, err error) {
	defer work.Catch(&err)
	meter, r := work.NewMeter(o.limits()), c.n-c.k
	matrix := c.newMatrix(r, meter)
	if c.rs != nil {
		row := slices.Clone(c.rs.Weights)
		for j := range r {
			meter.Spend(int64(c.n))
			convert(matrix[j*c.n:], row)
			c.field.Product(row, row, c.rs.Nodes)
		}
		return matrix, nil
	}
	s := c.systematicForm(meter)
	for j, position := range s.Redundancy {
		meter.Spend(4 * int64(c.k))
		row := matrix[j*c.n:]
		row[position] = 1
		for i, position := range s.Information {
			row[position] = uint16(c.field.Neg(s.Parity[i*r+j]))
		}
	}
	return matrix, nil
}

func (c *coder[E]) informationSet(o Options) (_ []int, err error) {
	defer work.Catch(&err)
	meter := work.NewMeter(o.limits())
	if c.rs != nil {
		return slices.Clone(c.gamma), nil // 0, ..., k-1
	}
	return slices.Clone(c.systematicForm(meter).Information), nil
}

func (c *coder[E]) points() []uint16 {
	points := make([]uint16, c.n*c.variables)
	if c.rs != nil {
		convert(points, c.rs.Nodes)
	} else {
		convert(points, c.general(nil).Points)
	}
	return points
}

func (c *coder[E]) weightBounds() []int {
	bounds := make([]int, c.k)
	for i, s := range c.gamma {
		if bounds[i] = c.n - s; c.rs == nil {
			bounds[i] = c.general(nil).Nu(s)
		}
	}
	return bounds
}

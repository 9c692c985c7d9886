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

// InformationSet returns the first k independent positions, or with order=ascending the
// last k. A systematic code has its message there.
func (c *Code) InformationSet(o Options) ([]int, error) { return c.informationSet(o) }

func (c *coder[E]) encode(word, message []uint16, o Options) (err error) {
	defer work.Catch(&err)
	checkLength("message", len(message), c.K, "k")
	checkLength("buffer for the codeword", len(word), c.N, "n")
	checkSymbols("message", message, c.Field.Size())
	w := c.acquire(&o)
	w.Data = load(w.Data, message)
	convert(word, c.Codeword(w, w.Data))
	c.Release(w)
	return nil
}

func (c *coder[E]) isCodeword(word []uint16, o Options) (is bool, err error) {
	defer work.Catch(&err)
	w := c.acquire(&o)
	c.receive(w, word, nil)
	is = c.Contains(w, w.Word)
	c.Release(w)
	return is, nil
}

// newMatrix returns room for so many rows, and the function that fills the next one.
func (c *coder[E]) newMatrix(rows int, meter *work.Meter) (matrix []uint16, add func(row []E)) {
	meter.Reserve(4*int64(rows)*int64(c.N), "the matrix")
	matrix = make([]uint16, rows*c.N)
	rest := matrix
	return matrix, func(row []E) {
		convert(rest, row)
		rest = rest[c.N:]
	}
}

func (c *coder[E]) generatorMatrix(o Options) (_ []uint16, err error) {
	defer work.Catch(&err)
	w := c.acquire(&o)
	matrix, add := c.newMatrix(c.K, &w.Meter)
	c.Generators(&w.Scratch, add)
	c.Release(w)
	return matrix, nil
}

func (c *coder[E]) parityCheckMatrix(o Options) (_ []uint16, err error) {
	defer work.Catch(&err)
	meter := o.meter()
	matrix, add := c.newMatrix(c.N-c.K, meter)
	c.Checks(meter, add)
	return matrix, nil
}

func (c *coder[E]) informationSet(o Options) (_ []int, err error) {
	defer work.Catch(&err)
	return slices.Clone(c.InformationSet(o.meter())), nil
}

package fft

import (
	"unsafe"

	"agdec/gf"
)

// spectra is a transform of single polynomials to vectors of S, under which a product
// is pointwise.
type spectra[E gf.Symbol, S any] interface {
	// size returns the length of a spectrum, and that of the scratch.
	size() (spectrum, scratch int)
	forward(spectrum, scratch []S, p []E, meter gf.Meter)
	mulAdd(sum, x, y []S, meter gf.Meter)
	// inverse sets p to the terms from x^from on, and destroys the spectrum.
	inverse(p []E, from int, spectrum, scratch []S, meter gf.Meter)
}

// entriesCost is the work of addByEntries, given that of its steps.
func entriesCost(s Shape, left, right, inverse, product float64) float64 {
	rows, inner, columns := float64(s.Rows), float64(s.Inner), float64(s.Columns)
	return rows*inner*left + inner*columns*right + rows*columns*(inverse+inner*product)
}

// addByEntries multiplies matrices that are too narrow for the kernels to take a row
// at a time. It transforms each entry once.
func addByEntries[E gf.Symbol, S any](f *gf.Field[E], t spectra[E, S], memory *[]S, sum [][]E, a, b Matrix[E], s Shape, meter gf.Meter) {
	size, extra := t.size()
	count := s.Inner*s.Columns + s.Inner + 1
	var unit S
	defer reserve(meter, int64(count*size+extra)*int64(unsafe.Sizeof(unit))+2*int64(s.length()))()
	*memory = grown(*memory, count*size+extra)
	spectrum := func(i int) []S { return (*memory)[i*size:][:size] }
	product, scratch, buffer := spectrum(count-1), (*memory)[count*size:], make([]E, s.length())

	// The spectra of b come first, then those of one row of a.
	nonzero := make([]bool, count)
	transform := func(first int, row []E, columns int) {
		for c := range columns {
			entry := buffer[:0]
			for at := c; at < len(row); at += columns {
				entry = append(entry, row[at])
			}
			entry = gf.Trim(entry)
			if nonzero[first+c] = len(entry) > 0; len(entry) > 0 {
				t.forward(spectrum(first+c), scratch, entry, meter)
			}
		}
	}
	for i, row := range b.Rows {
		transform(i*s.Columns, row, s.Columns)
	}
	left, low, high := s.Inner*s.Columns, max(0, s.From), min(s.To, s.length())
	for r, row := range a.Rows {
		transform(left, row, s.Inner)
		for c := range s.Columns {
			clear(product)
			for i := range s.Inner {
				if nonzero[left+i] && nonzero[i*s.Columns+c] {
					t.mulAdd(product, spectrum(left+i), spectrum(i*s.Columns+c), meter)
				}
			}
			t.inverse(buffer[:high-low], low, product, scratch, meter)
			out := sum[r][(low-s.From)*s.Columns+c:]
			for k, term := range buffer[:high-low] {
				out[k*s.Columns] = f.Add(out[k*s.Columns], term)
			}
		}
	}
}

package fft

import "agdec/gf"

// entriesCost is the work of addByEntries, given that of its steps.
func entriesCost(s Shape, left, right, inverse, product float64) float64 {
	rows, inner, columns := float64(s.Rows), float64(s.Inner), float64(s.Columns)
	return rows*inner*left + inner*columns*right + rows*columns*(inverse+inner*product)
}

// addByEntries multiplies matrices that are too narrow for the kernels to take a row
// at a time. It transforms each entry once.
func (m *workspace[E]) addByEntries(sum [][]E, a, b Matrix[E], s Shape, meter gf.Meter) {
	t, count := m.plane(s), s.Inner*s.Columns+s.Inner+1
	size, extra := t.size()
	defer reserve(meter, 2*int64(count*size+extra+s.length()))()
	memory := m.grown(count*size + extra + s.length())
	spectrum := func(i int) []E { return memory[i*size:][:size] }
	product, scratch, buffer := spectrum(count-1), memory[count*size:][:extra], memory[count*size+extra:]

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
				out[k*s.Columns] = m.f.Add(out[k*s.Columns], term)
			}
		}
	}
}

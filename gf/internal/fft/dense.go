package fft

import "agdec/gf"

// dense is a matrix of constants whose rows lie a stride apart.
type dense[E gf.Symbol] struct {
	entries []E
	stride  int
}

// addMatrixProduct adds to c the product of a, of rows × inner entries, and b, of
// inner × columns.
func addMatrixProduct[E gf.Symbol](f *gf.Field[E], c, a, b dense[E], rows, inner, columns int) {
	strip := max(256, 8192/max(inner, 1)&^63) // of b, which stays in the nearest cache
	for at := 0; at < columns; at += strip {
		for r := range rows {
			f.Combine(c.entries[r*c.stride+at:][:min(strip, columns-at)], a.entries[r*a.stride:][:inner], b.entries, at, b.stride)
		}
	}
}

// matrixWork is that of addMatrixProduct.
func (c *priceList) matrixWork(rows, inner, columns int) float64 {
	return float64(rows) * (3*c.call + float64(columns)*c.scaled + float64(inner)*float64(columns+16)*c.combined)
}

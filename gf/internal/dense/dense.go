// Package dense multiplies matrices of constants.
//
// A product by Combine takes each symbol on the right apart once for every row on the
// left, and in some fields that is most of the work. For those there are kernels here
// that take a strip of the right factor apart once, and sum a tile of the product in
// registers.
package dense

import "agdec/gf"

// Matrix has rows that lie a stride apart.
type Matrix[E gf.Symbol] struct {
	entries []E
	stride  int
}

// Of returns the matrix whose row r starts at entries[r·stride].
func Of[E gf.Symbol](entries []E, stride int) Matrix[E] { return Matrix[E]{entries, stride} }

// Size is that of a product: Rows × Inner times Inner × Columns.
type Size struct{ Rows, Inner, Columns int }

// Multiplier holds the tables of a field and the memory of one goroutine.
type Multiplier[E gf.Symbol] struct {
	f      *gf.Field[E]
	prices Prices
	tiles  tiles[E] // nil if the field or the processor has none
	strip  []byte
}

// tiles is a pair of kernels.
type tiles[E gf.Symbol] interface {
	// pack takes a strip of b apart.
	pack(strip []byte, b Matrix[E], inner int)
	// multiply sets a tile of c to the product of some rows of a and the strip.
	multiply(c, a Matrix[E], strip []byte, inner int)
}

// New returns a Multiplier for a field.
func New[E gf.Symbol](f *gf.Field[E]) *Multiplier[E] {
	prices := PricesOf(f)
	return &Multiplier[E]{f: f, prices: prices, tiles: newTiles(f, prices.tile.kind)}
}

// Multiply sets c to a·b. It overlaps neither.
func (m *Multiplier[E]) Multiply(c, a, b Matrix[E], s Size) {
	if m.tiles != nil && m.prices.byTiles(s) < m.prices.byRows(s) {
		m.byTiles(c, a, b, s)
	} else {
		m.byRows(c, a, b, s)
	}
}

func (m *Multiplier[E]) byRows(c, a, b Matrix[E], s Size) {
	strip := max(256, 8192/max(s.Inner, 1)&^63) // of b, which stays in the nearest cache
	for at := 0; at < s.Columns; at += strip {
		for r := range s.Rows {
			row := c.entries[r*c.stride+at:][:min(strip, s.Columns-at)]
			clear(row)
			m.f.Combine(row, a.entries[r*a.stride:][:s.Inner], b.entries, at, b.stride)
		}
	}
}

// byTiles lets the last tile in each direction overlap the one before.
func (m *Multiplier[E]) byTiles(c, a, b Matrix[E], s Size) {
	t := &m.prices.tile
	_, _, _ = c.from(s.Rows-1, s.Columns-1).entries[0], a.from(s.Rows-1, s.Inner-1).entries[0], b.from(s.Inner-1, s.Columns-1).entries[0]
	if len(m.strip) < s.Inner*t.stripBytes {
		m.strip = make([]byte, s.Inner*t.stripBytes)
	}
	for column := 0; column < s.Columns; column += t.columns {
		column := min(column, s.Columns-t.columns)
		m.tiles.pack(m.strip, b.from(0, column), s.Inner)
		for row := 0; row < s.Rows; row += t.rows {
			row := min(row, s.Rows-t.rows)
			m.tiles.multiply(c.from(row, column), a.from(row, 0), m.strip, s.Inner)
		}
	}
}

func (m Matrix[E]) from(row, column int) Matrix[E] {
	return Matrix[E]{m.entries[row*m.stride+column:], m.stride}
}

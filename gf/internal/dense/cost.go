package dense

import "math"

// Costs is a gf.Field of either symbol, as far as estimates go.
type Costs interface {
	Size() int
	Characteristic() int
	Cost(n int) int64
	CombineCost(rows, n int) int64
}

// Prices holds the work of products over one field. Like gf.Field.Cost, it is that on
// AVX2 whatever the processor.
type Prices struct {
	// Call is the work of an empty kernel call. The others are for one symbol of a
	// multiply-add, and of Combine.
	Call, Scaled, Combined float64
	tile                   tile
}

type kind int

const (
	noTiles kind = iota
	binary       // GF(512) to GF(4096)
	ternary      // GF(243) and GF(729)
	square       // GF(17²) to GF(101²)
)

// tile describes a pair of kernels.
type tile struct {
	kind          kind
	rows, columns int
	stripBytes    int // for a row of the right factor
	// The work of packing a row of a strip, of one more inner index in a tile, and of
	// storing a tile.
	packing, step, storing float64
}

func tileOf(p, q int) tile {
	switch {
	case p == 2 && q > 256 && q <= 4096:
		return tile{binary, 4, 32, 192, 2.5, 4.3, 8}
	case q == 243 || q == 729:
		return tile{ternary, 3, 96, 576, 22, 14, 100}
	case q == p*p && q > 256 && p*q < 1<<20:
		return tile{square, 3, 32, 64, 1, 2.2 + float64(q)/9000, 12}
	}
	return tile{}
}

// PricesOf returns those of a field.
func PricesOf(f Costs) Prices {
	const long = 1 << 12
	return Prices{
		Call:     float64(f.Cost(0)),
		Scaled:   float64(f.Cost(long)-f.Cost(0)) / long,
		Combined: float64(f.CombineCost(1, long)-f.CombineCost(0, long)) / long,
		tile:     tileOf(f.Characteristic(), f.Size()),
	}
}

// Work estimates that of Multiply.
func (c *Prices) Work(s Size) float64 { return min(c.byRows(s), c.byTiles(s)) }

func (c *Prices) byRows(s Size) float64 {
	return float64(s.Rows) * (3*c.Call + float64(s.Columns)*c.Scaled + float64(s.Inner)*float64(s.Columns+16)*c.Combined)
}

func (c *Prices) byTiles(s Size) float64 {
	t := &c.tile
	if t.kind == noTiles || s.Rows < t.rows || s.Columns < t.columns || s.Inner == 0 {
		return math.Inf(1)
	}
	down, across := float64((s.Rows+t.rows-1)/t.rows), float64((s.Columns+t.columns-1)/t.columns)
	return 3*c.Call + across*(c.Call+float64(s.Inner)*t.packing+down*(float64(s.Inner)*t.step+t.storing))
}

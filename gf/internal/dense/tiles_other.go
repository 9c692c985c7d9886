//go:build !amd64 || purego

package dense

import "agdec/gf"

func newTiles[E gf.Symbol](*gf.Field[E], kind) tiles[E] { return nil }

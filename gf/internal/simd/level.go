// Package simd holds the assembly of package gf, the layouts that it reads, and the
// choice of instruction set. The routines check nothing: gf sizes their arguments, and
// has their plain Go twins.
package simd

import (
	"os"
	"strings"
)

// Lane is the grid that the operations on a row are rounded out to.
const Lane = 64

// Level is an instruction set that kernels exist for.
type Level string

// The levels, as AGDEC_CPU names them.
const (
	Generic Level = "generic"
	AVX2    Level = "avx2"
	GFNI    Level = "gfni"
	NEON    Level = "neon"
)

// Available lists the levels that this processor runs, slowest first.
var Available = detectLevels()

// Current is the one place where the instruction set is chosen. A Field
// keeps the level that held when it was made.
func Current() Level {
	limit := Level(strings.ToLower(os.Getenv("AGDEC_CPU")))
	for _, l := range Available {
		if l == limit {
			return l
		}
	}
	return Available[len(Available)-1]
}

package gf

import "agdec/gf/internal/simd"

// Level names the instruction set that new fields use: the best of Levels,
// unless the environment variable AGDEC_CPU names another of them.
func Level() string { return string(simd.Current()) }

// Levels names the instruction sets that this processor runs, slowest first.
func Levels() []string {
	names := make([]string, len(simd.Available))
	for i, l := range simd.Available {
		names[i] = string(l)
	}
	return names
}

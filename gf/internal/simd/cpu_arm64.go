//go:build !purego

package simd

// NEON is part of every arm64 processor.
func detectLevels() []Level { return []Level{Generic, NEON} }

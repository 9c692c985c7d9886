//go:build purego || !(amd64 || arm64)

package simd

func detectLevels() []Level { return []Level{Generic} }

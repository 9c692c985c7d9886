package gf

import (
	"os"
	"strings"
)

// level is an instruction set that kernels exist for.
type level string

const (
	generic level = "generic"
	avx2    level = "avx2"
	gfni    level = "gfni"
	neon    level = "neon"
)

// available lists the levels that this processor runs, slowest first.
var available = detectLevels()

// currentLevel is the one place where the instruction set is chosen. A Field
// keeps the level that held when it was made.
func currentLevel() level {
	limit := level(strings.ToLower(os.Getenv("AGDEC_CPU")))
	for _, l := range available {
		if l == limit {
			return l
		}
	}
	return available[len(available)-1]
}

// Level names the instruction set that new fields use: the best of Levels,
// unless the environment variable AGDEC_CPU names another of them.
func Level() string { return string(currentLevel()) }

// Levels names the instruction sets that this processor runs, slowest first.
func Levels() []string {
	names := make([]string, len(available))
	for i, l := range available {
		names[i] = string(l)
	}
	return names
}

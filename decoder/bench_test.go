package decoder

import (
	"fmt"
	"testing"
)

// BenchmarkListDecode is for profiling; make bench measures through the C interface.
func BenchmarkListDecode(b *testing.B) {
	for _, w := range []struct {
		description string
		radius      int
	}{
		{"hermitian q=16 u=37", 13}, {"klein u=20", 2}, {"hermitian q=16 designed_distance=6", 3},
		{"hermitian q=16 u=20", 24}, {"rs q=64 n=63 k=15", 30}, {"rs q=256 n=255 k=63", 115}, {"ccsds", 17},
		{"hermitian q=256 k=3584", 196},
	} {
		c, rng := newCode(b, w.description), seeded(1)
		words := make([][]uint16, 200)
		for i := range words {
			words[i], _ = damage(rng, randomCodeword(b, rng, c), c.Q(), w.radius, 0)
		}
		b.Run(fmt.Sprintf("%s/%d", w.description, w.radius), func(b *testing.B) {
			var iterations int64
			for i := range b.N {
				iterations += must(c.ListDecode(words[i%len(words)], w.radius, nil, Options{})).Iterations
			}
			b.ReportMetric(float64(iterations)/float64(b.N), "iterations/op")
			b.ReportMetric(must(c.Estimate(w.radius, 0, Options{})).Work, "estimate/op")
		})
	}
}

package gf

import (
	"fmt"
	"math"
	"testing"
	"time"
)

// benchmarkKernels reports the best of many short rounds, which a busy machine does not spoil.
func benchmarkKernels[E Symbol](b *testing.B, q int) {
	const long, side = 4096, 128
	f := mustField[E](b, q, 0)
	x, y, z := randomize(f, make([]E, side*side)), randomize(f, make([]E, long)), make([]E, long)
	run := func(kernel string, symbols int, call func()) {
		b.Run(fmt.Sprintf("q=%d/%s", q, kernel), func(b *testing.B) {
			best, calls := math.Inf(1), 1+long/symbols
			for range b.N {
				start := time.Now()
				for range 8 * calls {
					call()
				}
				best = min(best, float64(time.Since(start))/float64(8*calls))
			}
			b.ReportMetric(best, "ns/op")
			b.ReportMetric(float64(symbols)/best, "Gsymbols/s")
		})
	}
	for _, n := range []int{32, long} {
		run(fmt.Sprint("MulAdd/", n), n, func() { f.MulAdd(z[:n], x, E(q-2)) })
		run(fmt.Sprint("SumProduct/", n), n, func() { f.SumProduct(z[:n], z, x, y) })
		run(fmt.Sprint("Dot/", n), n, func() { f.Dot(y[:n], x) })
	}
	run("Combine", side*side, func() { f.Combine(z[:side], y[:side], x, 0, side) })
	run("AddOuter", side*side, func() { f.AddOuter(x, side, y[:side], y[side:2*side]) })
}

// BenchmarkKernels times the instruction set that AGDEC_CPU names.
func BenchmarkKernels(b *testing.B) {
	for _, q := range []int{16, 256, 9, 251, 49, 27, 243} {
		benchmarkKernels[uint8](b, q)
	}
	for _, q := range []int{1024, 65536, 65521, 961, 343, 729, 59049} {
		benchmarkKernels[uint16](b, q)
	}
}

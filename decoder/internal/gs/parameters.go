package gs

import (
	"math"

	"agdec/decoder/internal/code"
)

// Limits on the parameters.
const (
	MaxMultiplicity = 255
	MaxListSize     = 4095
)

// Parameters are the multiplicity m and the bound ℓ on the degree in Z.
type Parameters struct{ Multiplicity, ListSize int }

// leastListSize returns the least ℓ for which the monomials φ_s·Z^k, k ≤ ℓ, of
// weight below m(n-τ) outnumber the conditions, or 0 if there is none.
func leastListSize(c *code.Shape, n, radius, m int) int {
	bound, missing := m*(n-radius), int64(n)*int64(m*(m+1)/2)
	for k := 0; k <= MaxListSize && bound > 0; k, bound = k+1, bound-c.MaxOrder() {
		if missing -= int64(c.CountBelow(bound)); missing < 0 {
			return max(k, 1)
		}
	}
	return 0
}

// Choose returns the cheapest parameters that reach the radius on n unerased
// positions. It keeps those that are set in fixed.
func Choose(c *code.Shape, n, radius int, fixed Parameters) (best Parameters, reached bool) {
	if agree := int64(n - radius); agree*agree <= int64(n)*int64(c.MaxOrder()) {
		return Parameters{}, false // at or past the Johnson radius
	}
	low, high := 1, MaxMultiplicity
	if fixed.Multiplicity > 0 {
		low, high = fixed.Multiplicity, fixed.Multiplicity
	}
	cheapest := math.Inf(1)
	for m := low; m <= high; m++ {
		p := Parameters{m, leastListSize(c, n, radius, m)}
		if p.ListSize == 0 || fixed.ListSize > 0 && fixed.ListSize < p.ListSize {
			continue
		}
		p.ListSize = max(p.ListSize, fixed.ListSize)
		if cost, _ := Cost(c, n, p); cost < cheapest {
			best, cheapest = p, cost
		}
		// A larger m can pay for itself only by a smaller ℓ, and soon stops doing so.
		high = min(high, best.Multiplicity+2)
	}
	return best, best.Multiplicity > 0
}

// Cost estimates the work and the bytes of Decode on n unerased positions, stage
// by stage: the number of row operations follows from the degree that
// multiplication by Z - h adds, and their length from the determinant.
func Cost(c *code.Shape, n int, p Parameters) (work, bytes float64) {
	call := float64(c.Kernel(0))
	perSymbol := float64(c.Kernel(1<<20)) / (1 << 20)
	a, u, g, ell := float64(c.Rank), float64(c.MaxOrder()), float64(c.Genus), float64(p.ListSize)
	h := float64(n) + g
	excess := max(h-u, 1)
	var weight float64
	for stage := min(p.Multiplicity-1, p.ListSize-1); stage >= 0; stage-- {
		m, width := float64(p.Multiplicity-stage), ell-float64(stage)+1
		weight = (float64(n)*m*(m+1)/2+u*width*(width-1)/2)/width + g
		length := width * (weight + excess/2)
		work += excess * a * width * (width - 1) * (call + 2 + perSymbol*length)
		work += a * (width - 1) * (2*length + 20*a*width + length*h*perSymbol/2)
	}
	work += float64(len(c.Gamma)) * ell * ell * min(a, 3) * (call + perSymbol*weight) / 2
	if n < c.N {
		work += a * h * (3 + float64(p.Multiplicity)*(a+2)) * (call + perSymbol*weight)
	}
	work += 2*c.Transform + 1000
	return work, 5 * a * (ell + 1) * (ell + 1) * (weight + excess + u*ell + 2*g + a)
}

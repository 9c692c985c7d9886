package voting

import (
	"math"

	"agdec/decoder/internal/code"
)

// stepCost is the work of pairing and rebasing, given that of one row.
func stepCost(rank int, row int64) int64 { return 60 + int64(rank)*(16+2*row) }

// quotientCost is the work of one coefficient of the quotient.
func quotientCost(row int64) int64 { return 25 + 2*row }

// Cost estimates the work of Decode on a word with as many errors as the radius.
//
// It counts the branches alive at each step. Each s in Γ multiplies them by q.
// Where ν(s) passes 2τ+e by c, a wrong branch meets c conditions, each of which
// leaves one in q.
func Cost(c *code.Shape, radius, erasures int) float64 {
	locator := radius + erasures + c.Genus
	row, substitution := c.Kernel(2*locator), 2*int64(c.Rank)
	step, quotient := float64(stepCost(c.Rank, row)+substitution), float64(quotientCost(row)+substitution)
	last := max(c.Gamma[0], c.N-radius-locator)
	finish := quotient*float64(last-c.Gamma[0]) + c.Transform + step
	total := c.Transform + float64(erasures*c.Rank)*2*float64(row)
	freedom, alive, next := 0, 1.0, len(c.Gamma)-1
	for s := len(c.Nu) - 1; s >= last; s-- {
		total += step * alive
		if next >= 0 && c.Gamma[next] == s {
			freedom, next = freedom+1, next-1
		}
		if freedom > 0 {
			freedom = max(0, freedom-max(0, int(c.Nu[s])-2*radius-erasures))
			alive = math.Pow(float64(c.Q), float64(freedom))
		}
	}
	return total + alive*finish
}

package gs

import (
	"agdec/decoder/internal/code"
)

// Cost estimates the work and the bytes of Decode on n unerased positions.
func Cost(c *code.Shape, n int, p Parameters) (work, bytes float64) {
	rows, conditions := float64(c.Rank*(p.ListSize+1)), float64(p.conditions(c, n))
	return conditions * (rows + stepRows) * float64(c.Kernel(int(conditions/2))) / 2, 6 * rows * conditions
}

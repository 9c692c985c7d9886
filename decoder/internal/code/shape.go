package code

import (
	"agdec/decoder/curve"
	"agdec/decoder/internal/divisor"
	"agdec/gf"
	"agdec/gf/poly"
)

// Shape is as much of a code as the cost of decoding depends on. A long
// Reed-Solomon code has one without building a Code.
type Shape struct {
	*curve.Semigroup
	// Module holds the orders of the messages, and the Semigroup those of the ring.
	Module *divisor.Orders
	// Degree is such that a message of order s has at most s+Degree zeros.
	Degree int
	N, Q   int
	Gamma  []int
	// Nu holds ν(s) for s up to Code.Top.
	Nu []int32
	// Kernel is gf.Field.Cost, and Transform the work of Evaluate or Interpolate.
	Kernel    func(length int) int64
	Transform float64
	Field     poly.Costs
}

// MaxOrder returns the largest pole order in Γ.
func (s *Shape) MaxOrder() int { return s.Gamma[len(s.Gamma)-1] }

// Shape returns that of the code.
func (c *Code[E]) Shape() *Shape {
	s := &Shape{&c.Semigroup, &c.Module.Orders, c.Module.Degree, c.N, c.Field.Size(), c.Gamma, make([]int32, c.Top+1), c.Field.Cost, c.TransformCost(), c.Field}
	for order := range c.Span {
		s.Nu[order] = int32(c.Nu(order))
	}
	return s
}

// LineShape returns the shape of an [n,k] code on the line.
func LineShape[E gf.Symbol](line *curve.Curve[E], n, k int) *Shape {
	f := line.Field
	s := &Shape{&line.Semigroup, &divisor.Ring(line, nil).Orders, 0, n, f.Size(), make([]int, k), make([]int32, n), f.Cost, transformCost(f, n, n, 1, n, 1), f}
	for order := range n {
		if s.Nu[order] = int32(n - order); order < k {
			s.Gamma[order] = order
		}
	}
	return s
}

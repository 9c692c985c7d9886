package rs

import "agdec/gf/poly"

// Cost estimates the work of Decode on a word with as many errors as the radius.
func (c *Code[E]) Cost(radius, erasures int) float64 {
	left, errata := c.Redundancy-erasures, radius+erasures
	key, _ := keyCost(c.Field, left, radius)
	cost := 200 + float64(c.N)/2 + c.syndromes.Cost(c.Redundancy, c.N) + key + c.evaluator.Cost(radius+1, c.N)
	forney, _ := c.forneyCost(errata, c.N)
	cost += c.productCost(errata, errata/2) + forney + 4*float64(errata)
	if erasures > 0 {
		cost += 2*c.productCost(erasures, erasures/4) + c.productCost(erasures, left) + c.productCost(radius, erasures)
	}
	if 2*radius > left {
		cost += 2*c.evaluator.Cost(radius+1, c.N) + 8*float64(c.N)
	}
	if 2*radius > left+1 {
		n := float64(c.N)
		group := n / float64(max(1, (radius-1)/2))
		cost += n * (2*group + (1+group/float64(c.Field.Size()))*float64(c.Field.Cost(2*c.N)))
	}
	return cost
}

// productCost is the work of multiplying polynomials of two lengths.
func (c *Code[E]) productCost(a, b int) float64 {
	if min(a, b) <= long {
		return float64(a) * float64(c.Field.Cost(b))
	}
	return poly.ProductCost(c.Field, poly.ProductShape{Rows: 1, Inner: 1, Columns: 1, Left: a, Right: b, To: a + b})
}

package voting

import (
	"agdec/decoder/internal/code"
	"agdec/decoder/internal/massey"
	"agdec/gf/poly"
)

// shortWork is work that the methods for long codes never beat.
const shortWork = 300_000

// leapCost estimates the work of so many steps above max Γ, by leap or by advance, and
// tells whether leap is the cheaper.
func leapCost(f poly.Costs, a, genus, steps, radius, erasures int) (cost float64, pays bool) {
	cost = float64(a) * float64(min(steps, 2*radius+genus)) * float64(f.Cost(erasures+(radius+steps)/2))
	if erasures > 0 {
		cost += float64(a) * float64(steps) * float64(f.DotCost(erasures+genus))
	}
	if cost < shortWork {
		return cost, false
	}
	rounds, locator := steps/a+1, (erasures+genus)/a+1
	leap := massey.Cost(f, a, rounds) + 10*float64(a)*float64(steps+erasures+genus)
	if erasures > 0 {
		leap += 3 * poly.ProductCost(f, poly.ProductShape{Rows: a, Inner: a, Columns: a, Left: locator, Right: rounds, To: rounds + locator})
	}
	return min(cost, leap), leap < cost
}

// quotientWork estimates the work of terminate with a locator of some order, and tells
// whether terminateLong is the cheaper.
func quotientWork(f poly.Costs, a, top, order int) (cost float64, pays bool) {
	cost = float64(top) * float64(f.Cost(order))
	if cost < shortWork {
		return cost, false
	}
	terms := top/a + 1
	long := 3 * poly.ProductCost(f, poly.ProductShape{Rows: 1, Inner: a, Columns: a, Left: terms, Right: order/a + 1, To: 2 * terms})
	return min(cost, long), long < cost
}

func isLongQuotient(f poly.Costs, a, top, order int) bool {
	_, pays := quotientWork(f, a, top, order)
	return pays
}

// guessPays reports whether so many votes cost far more than a guess, which is mostly a
// quotient.
func guessPays(a, votes, order, top int) bool {
	return 2*a*votes > top && float64(a*votes)*float64(order) > 10*shortWork
}

// longCost estimates the work of Decode on a long code within half its order bound. It
// reports false for any other.
func longCost(c *code.Shape, radius, erasures int) (cost float64, applies bool) {
	top, u := len(c.Nu)-1, c.MaxOrder()
	cost, applies = leapCost(c.Field, c.Rank, c.Genus, top-u, radius, erasures)
	order := radius + erasures
	for c.CountBelow(order+1) <= radius+erasures {
		order++
	}
	votes := max(0, min(u-c.Gamma[0], order+u-(c.N-radius-c.Degree)))
	quotient, long := quotientWork(c.Field, c.Rank, top, order)
	cost += quotient + 2*c.Transform + c.VanishingCost(erasures)
	if step := float64(c.Field.DotCost(order) + 4*int64(c.Rank)); guessPays(c.Rank, votes, order, top) {
		cost, long = cost+float64(max(0, votes-radius))*step, true
	} else {
		cost += float64(votes*c.Rank) * step
	}
	for _, s := range c.Gamma {
		if int(c.Nu[s]) <= 2*radius+erasures {
			return 0, false
		}
	}
	return cost, applies || long
}

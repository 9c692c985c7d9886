package massey

import "agdec/gf/poly"

// Cost estimates the work of Run on a rows f, where every step has work to do.
func Cost(f poly.Costs, a, rounds int) float64 {
	_, cost := plan(f, a, rounds)
	return cost
}

// plan returns the most rounds that are best not halved, and the work of a run.
func plan(f poly.Costs, a, rounds int) (leaf int, cost float64) {
	iterated := float64(a*a) * float64(rounds) * float64(2*callWork+f.Cost(a*(rounds+3)))
	if iterated < 50_000 || rounds < 2 {
		return rounds, iterated
	}
	half := (rounds + 1) / 2
	leaf, cost = plan(f, a, half)
	terms := half/2 + 2
	residuals := poly.ProductShape{Rows: 2 * a, Inner: 2 * a, Columns: a, Left: terms, Right: rounds + 1, From: half, To: rounds + 1}
	product := poly.ProductShape{Rows: 2 * a, Inner: 2 * a, Columns: 2 * a, Left: terms, Right: terms, To: 2 * terms}
	if cost = 2*cost + poly.ProductCost(f, residuals) + poly.ProductCost(f, product); cost < iterated {
		return leaf, cost
	}
	return rounds, iterated
}

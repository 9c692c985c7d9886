package curve

import (
	"slices"

	"agdec/decoder/internal/work"
)

// Limits on a standard form.
const (
	maxVariables = 16
	maxRank      = 1024 // a_1
	// MaxOrder bounds the weights, the b_j and every pole order in Γ.
	MaxOrder = 1 << 20
)

// Semigroup is the Weierstrass semigroup H(Q): the pole orders of functions.
type Semigroup struct {
	// Rank is a_1, the rank of L(∞Q) as an F_q[x_1]-module.
	Rank int
	// Apery[j] is b_j, the least nongap that is j modulo a_1: the pole order of y_j.
	Apery []int
	// Genus is the number of gaps.
	Genus int

	below []int32 // below[s] counts the nongaps under s, up to the largest b_j
}

func newSemigroup(weights []int) (Semigroup, error) {
	if len(weights) > maxVariables {
		return Semigroup{}, work.Limitf("%d variables are more than the limit of %d", len(weights), maxVariables)
	}
	for _, w := range weights {
		if w < 1 || w > MaxOrder {
			return Semigroup{}, work.Invalidf("the weight %d is outside 1..%d", w, MaxOrder)
		}
	}
	a := weights[0]
	if a > maxRank {
		return Semigroup{}, work.Limitf("the first weight, %d, is past the limit of %d; list the least weight first", a, maxRank)
	}
	apery := aperySet(weights)
	if slices.Contains(apery, -1) {
		return Semigroup{}, work.Invalidf("the weights %v have a common factor, so they are not the pole orders at a rational place", weights)
	}
	top := slices.Max(apery)
	if top > MaxOrder {
		return Semigroup{}, work.Limitf("the weights %v leave gaps past the limit of %d", weights, MaxOrder)
	}
	s := Semigroup{Rank: a, Apery: apery, below: make([]int32, top+1)}
	for order := range top {
		if s.below[order+1] = s.below[order]; s.Contains(order) {
			s.below[order+1]++
		}
	}
	s.Genus = top - int(s.below[top])
	return s, nil
}

// aperySet returns the least sum of weights in each class, or -1 where none is.
func aperySet(weights []int) []int {
	a := weights[0]
	least := make([]int, a)
	for j := 1; j < a; j++ {
		least[j] = -1
	}
	for changed := true; changed; {
		changed = false
		for _, b := range least {
			for _, w := range weights[1:] {
				if next := &least[(max(b, 0)+w)%a]; b >= 0 && (*next < 0 || b+w < *next) {
					*next, changed = b+w, true
				}
			}
		}
	}
	return least
}

// Contains reports whether s ≥ 0 is a nongap.
func (g *Semigroup) Contains(s int) bool { return s >= g.Apery[s%g.Rank] }

// CountBelow returns the number of nongaps under s, which is dim L((s-1)Q).
func (g *Semigroup) CountBelow(s int) int {
	if s < len(g.below) {
		return int(g.below[max(s, 0)])
	}
	return s - g.Genus
}

// MaxApery returns the largest b_j.
func (g *Semigroup) MaxApery() int { return len(g.below) - 1 }

package voting

import (
	"math"
	"math/rand/v2"

	"agdec/decoder/internal/code"
	"agdec/decoder/internal/work"
	"agdec/gf"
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
	if cost, applies := longCost(c, radius, erasures); applies {
		return cost
	}
	locator := radius + erasures + c.Genus
	row, substitution := c.Kernel(2*locator), 2*int64(c.Rank)
	step, quotient := float64(stepCost(c.Rank, row)+substitution), float64(quotientCost(row)+substitution)
	last := max(c.Gamma[0], c.N-radius-locator-c.Degree)
	finish := quotient*float64(last-c.Gamma[0]) + c.Transform + step
	total := c.Transform + c.VanishingCost(erasures)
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

// Samples is how many paths Sample takes.
const Samples = 64

// Sample estimates the same work as Cost, which can be a thousand times too high with
// erasures or at a high genus. It follows Knuth: on a random path through the branches,
// each step counts for the product of the choices above it. The seed is fixed.
func Sample[E gf.Symbol](t *Tables[E], radius, erasures int, caller *work.Meter) float64 {
	limits := caller.Limits()
	limits.Work, limits.Memory = math.MaxInt64, max(limits.Memory, work.DefaultMemory)
	meter, p := work.NewMeter(limits), probe[E]{rng: rand.New(rand.NewPCG(1, 1))}
	d := Decoder[E]{probe: &p}
	var list code.List[E]
	for range Samples {
		order := p.rng.Perm(t.N)
		r := code.Received[E]{Word: make([]E, t.N), Erasures: order[:erasures], Radius: radius}
		for _, i := range order[:erasures+radius] {
			r.Word[i] = E(1 + p.rng.IntN(t.Field.Size()-1))
		}
		meter.Restart()
		list.Reset(t.N)
		p.weight, p.counted = 1, 0
		d.Decode(t, &r, &list, meter)
		p.count(meter)
	}
	return p.total / Samples
}

// probe weighs the work on the paths of Sample.
type probe[E gf.Symbol] struct {
	rng           *rand.Rand
	weight, total float64
	counted       int64 // of the work on this path
}

func (p *probe[E]) count(meter *work.Meter) {
	if spent := meter.Spent(); spent > p.counted {
		p.total, p.counted = p.total+p.weight*float64(spent-p.counted), spent
	}
}

func (p *probe[E]) choose(accepted []E, meter *work.Meter) []E {
	p.count(meter)
	p.weight *= float64(len(accepted))
	return accepted[p.rng.IntN(len(accepted)):][:1]
}

// prices turns counts of row operations into work.
type prices struct {
	call   int64 // of a kernel
	symbol int64 // of 1024 symbols in it
}

func newPrices(kernel func(length int) int64) prices {
	return prices{kernel(0), kernel(1024) - kernel(0)}
}

// rowsCost is the work of looking at some rows, and of operations on so many symbols in all.
func (p prices) rowsCost(rows, operations, symbols int) int64 {
	return int64(4*rows) + int64(operations)*(p.call+8) + int64(symbols)*p.symbol>>10
}

func (p prices) dotCost(length int) int64 { return p.rowsCost(1, 1, 3*length) }

// stepCost is the work of pair, vote and rebase, with so many symbols in the rows of the pairs.
func (p prices) stepCost(pairs, symbols int) int64 {
	return 30 + p.rowsCost(4*pairs, 2*pairs, 4*symbols)
}

// forkCost is the work of copying a branch with rows of these lengths.
func (t *Tables[E]) forkCost(syndromes, width int) int64 {
	return 20 + int64(t.Rank)*int64(6+(syndromes+2*width)/32)
}

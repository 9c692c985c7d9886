package decoder

import (
	"fmt"
	"sort"

	"agdec/decoder/internal/gs"
	"agdec/decoder/internal/voting"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// Plan is how a word would be list-decoded.
type Plan struct {
	// Method is Voting, GS or RS.
	Method Method
	// Multiplicity and ListSize are m and ℓ of GS.
	Multiplicity, ListSize int
	// Work is the estimate for one word, in the units of Options.WorkLimit.
	Work float64
	// Feasible tells whether ListDecode would try it under the limits.
	Feasible bool
}

// Estimate returns the plan for a radius and a number of erasures. It fails only
// if the method cannot reach the radius at any cost.
func (c *Code) Estimate(radius, erasures int, o Options) (Plan, error) {
	return c.estimate(radius, erasures, o)
}

// MaxRadius returns the largest radius whose plan is feasible, or -1 if none is.
func (c *Code) MaxRadius(erasures int, o Options) (int, error) { return c.maxRadius(erasures, o) }

// request is all that a plan depends on, but for the radius.
type request struct {
	method       Method
	fixed        gs.Parameters
	erasures     int
	work, memory int64
}

// cachedPlan spares a run of like words the estimates.
type cachedPlan[E gf.Symbol] struct {
	coder   *coder[E]
	request request
	radius  int
	plan    Plan
}

func (c *coder[E]) newRequest(erasures int, o *Options) request {
	limits := work.Limits{Work: o.WorkLimit, Memory: o.MemoryLimit}.WithDefaults()
	r := request{o.Method, gs.Parameters{Multiplicity: o.Multiplicity, ListSize: o.ListSize}, erasures, limits.Work, limits.Memory}
	if r.fixed != (gs.Parameters{}) {
		if r.method != Auto && r.method != GS {
			refuse("multiplicity and list_size belong to the method gs, not %v", r.method)
		}
		r.method = GS
	}
	switch {
	case r.method > RS:
		refuse("%v is a method of soft decoding; list decoding has auto, voting, gs and rs", r.method)
	case r.method == RS && c.rs == nil:
		refuse("the method rs is for Reed-Solomon codes, and this is not one")
	case erasures < 0 || erasures > c.n:
		refuse("%d erasures are outside 0..%d", erasures, c.n)
	}
	return r
}

// uniqueRadius returns half the order bound, or -1 if the erasures leave nothing.
func (c *coder[E]) uniqueRadius(erasures int) int {
	return max(-1, (max(c.orderBound, 1)-1-erasures)>>1)
}

// checkRadius resolves Unique, and cuts the radius to the unerased positions.
func (c *coder[E]) checkRadius(radius, erasures int) int {
	if radius < Unique {
		refuse("the radius %d is negative", radius)
	}
	if radius == Unique {
		return max(0, c.uniqueRadius(erasures))
	}
	return min(radius, c.n-erasures)
}

// choose returns the cheapest plan among the methods asked for, feasible if it can
// be. Its Method is Auto if none reaches the radius.
func (c *coder[E]) choose(r request, radius int, meter *work.Meter) (best Plan) {
	consider := func(p Plan, bytes float64) {
		p.Feasible = p.Work <= float64(r.work) && bytes <= float64(r.memory)
		if best.Method == Auto || p.Feasible && !best.Feasible || p.Feasible == best.Feasible && p.Work < best.Work {
			best = p
		}
	}
	wanted := func(m Method) bool { return r.method == m || r.method == Auto }
	if wanted(RS) && c.rs != nil && radius <= c.rs.Reach(r.erasures) {
		consider(Plan{Method: RS, Work: c.rs.Cost(radius, r.erasures)}, 0)
		if best.Feasible {
			return best
		}
	}
	if wanted(Voting) {
		consider(Plan{Method: Voting, Work: c.votingCost(radius, r.erasures, meter)}, 0)
	}
	if wanted(GS) {
		if p, reached := gs.Choose(c.shape(meter), c.n-r.erasures, radius, r.fixed); reached {
			cost, bytes := gs.Cost(c.shape(meter), c.n-r.erasures, p)
			consider(Plan{Method: GS, Multiplicity: p.Multiplicity, ListSize: p.ListSize, Work: cost}, bytes)
		}
	}
	return best
}

// votingCost is the formula, lowered by sampling where that is cheap beside the cost and
// might bring it within reach. Sampling tends to fall short, so it counts double.
func (c *coder[E]) votingCost(radius, erasures int, meter *work.Meter) float64 {
	const mostSampling, hopeless = 5e7, 1e20
	cost := voting.Cost(c.shape(meter), radius, erasures)
	if c.genus == 0 || cost > hopeless {
		return cost
	}
	sampling := voting.Samples * voting.Cost(c.shape(meter), c.uniqueRadius(0), 0)
	if sampling > mostSampling || cost < 20*sampling {
		return cost
	}
	return min(cost, 2*voting.Sample(c.votingTables(meter), radius, erasures, meter))
}

func (c *coder[E]) largestRadius(r request, meter *work.Meter) int {
	return sort.Search(c.n-r.erasures+1, func(radius int) bool { return !c.choose(r, radius, meter).Feasible }) - 1
}

// refusal explains a plan that is not feasible, and names the radius that is.
func (c *coder[E]) refusal(r request, radius int, p Plan, meter *work.Meter) error {
	reach := "no radius is in reach"
	if largest := c.largestRadius(r, meter); largest >= 0 {
		reach = fmt.Sprintf("the largest radius in reach is %d", largest)
	}
	if r.erasures > 0 {
		reach += fmt.Sprintf(" with %d erasures", r.erasures)
	}
	switch {
	case p.Method == Auto && r.fixed != gs.Parameters{}:
		return work.Invalidf("gs cannot reach radius %d with the given multiplicity and list_size; %s", radius, reach)
	case p.Method == Auto:
		return work.Invalidf("%v cannot reach radius %d on this code; %s", r.method, radius, reach)
	case p.Work <= float64(r.work):
		return work.Limitf("radius %d by %v would pass the memory limit of %d bytes; %s, unless you raise memory_limit",
			radius, p.Method, r.memory, reach)
	}
	return work.Limitf("radius %d needs about %.2g units of work by %v, past the work limit of %d; %s, unless you raise work_limit",
		radius, p.Work, p.Method, r.work, reach)
}

// planFor returns the plan for a checked radius, and aborts unless it is feasible.
func (c *coder[E]) planFor(w *workspace[E], radius, erasures int, o *Options) Plan {
	r := c.newRequest(erasures, o)
	if cached := &w.plan; cached.coder != c || cached.request != r || cached.radius != radius {
		*cached = cachedPlan[E]{c, r, radius, c.choose(r, radius, &w.meter)}
	}
	if !w.plan.plan.Feasible {
		work.Abort(c.refusal(r, radius, w.plan.plan, &w.meter))
	}
	return w.plan.plan
}

func (c *coder[E]) estimate(radius, erasures int, o Options) (_ Plan, err error) {
	defer work.Catch(&err)
	meter, r := work.NewMeter(o.limits()), c.newRequest(erasures, &o)
	radius = c.checkRadius(radius, erasures)
	p := c.choose(r, radius, meter)
	if p.Method == Auto {
		return Plan{}, c.refusal(r, radius, p, meter)
	}
	return p, nil
}

func (c *coder[E]) maxRadius(erasures int, o Options) (_ int, err error) {
	defer work.Catch(&err)
	meter := work.NewMeter(o.limits())
	return c.largestRadius(c.newRequest(erasures, &o), meter), nil
}

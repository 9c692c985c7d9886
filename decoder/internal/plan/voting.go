package plan

import (
	"agdec/decoder/internal/code"
	"agdec/decoder/internal/mother"
	"agdec/decoder/internal/voting"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// votingMethod is majority voting inside Gröbner bases.
type votingMethod[E gf.Symbol] struct {
	code *mother.Code[E]
	lazy work.Lazy[voting.Tables[E]]
}

func bindVoting[E gf.Symbol](c *mother.Code[E]) Method[E] { return &votingMethod[E]{code: c} }

func (m *votingMethod[E]) tables(meter *work.Meter) *voting.Tables[E] {
	return m.lazy.Get(meter, &m.code.Limits, func(meter *work.Meter) *voting.Tables[E] {
		return voting.NewTables(m.code.General(meter), meter)
	})
}

func (m *votingMethod[E]) Reach(erasures int) int { return m.code.N - erasures }

// Cost is the formula, lowered by sampling where that is cheap beside the cost and
// might bring it within reach. Sampling tends to fall short, so it counts double.
func (m *votingMethod[E]) Cost(r *Request, radius int, meter *work.Meter) (Plan, bool) {
	const mostSampling, hopeless = 5e7, 1e20
	shape := m.code.Shape(meter)
	cost := voting.Cost(shape, radius, r.Erasures)
	if m.code.Genus == 0 || cost > hopeless {
		return Plan{Work: cost}, true
	}
	sampling := voting.Samples * voting.Cost(shape, m.code.UniqueRadius(0), 0)
	if sampling <= mostSampling && cost >= 20*sampling {
		cost = min(cost, 2*voting.Sample(m.tables(meter), radius, r.Erasures, meter))
	}
	return Plan{Work: cost}, true
}

func (m *votingMethod[E]) Decode(slot *any, _ *Plan, r *code.Received[E], list *code.List[E], meter *work.Meter) {
	memoryIn[voting.Decoder[E]](slot).Decode(m.tables(meter), r, list, meter)
}

package plan

import (
	"agdec/decoder/internal/code"
	"agdec/decoder/internal/mother"
	"agdec/decoder/internal/rs"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// rsMethod is the key equation of genus zero.
type rsMethod[E gf.Symbol] struct{ code *rs.Code[E] }

func bindRS[E gf.Symbol](c *mother.Code[E]) Method[E] {
	if c.RS == nil {
		return nil
	}
	return &rsMethod[E]{c.RS}
}

func (m *rsMethod[E]) Reach(erasures int) int { return m.code.Reach(erasures) }

func (m *rsMethod[E]) Cost(r *Request, radius int, _ *work.Meter) (Plan, bool) {
	return Plan{Work: m.code.Cost(radius, r.Erasures), Unrivalled: true}, true
}

func (m *rsMethod[E]) Decode(slot *any, _ *Plan, r *code.Received[E], list *code.List[E], meter *work.Meter) {
	memoryIn[rs.Decoder[E]](slot).Decode(m.code, r, list, meter)
}

func (m *rsMethod[E]) Unique(slot *any, r *code.Received[E], list *code.List[E], meter *work.Meter) (clean bool) {
	d := memoryIn[rs.Decoder[E]](slot)
	if clean = d.Check(m.code, r.Word, r.Erasures, meter); !clean {
		d.Repair(r, list)
	}
	return clean
}

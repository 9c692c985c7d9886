package build

import (
	"agdec/decoder/internal/describe"
	"agdec/decoder/internal/layout"
	"agdec/decoder/internal/mother"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// takeSubfield narrows a code to the subfield that its description names, if it names one.
func takeSubfield[E gf.Symbol](c *layout.Code[E], d *describe.Description, meter *work.Meter) *layout.Code[E] {
	if d.Subfield == 0 {
		return c
	}
	c.TakeSubcode(layout.NewSubfield(c.Field, d.Subfield), c.Checks, meter)
	c.Mother.SetAlphabet(d.Subfield, func(visit func(row []E)) {
		var lowered layout.Lowered[E]
		scratch := mother.Scratch[E]{Meter: *meter}
		c.Generators(&scratch, func(row []E) {
			row, _ = c.Down(&lowered, row, nil)
			visit(row)
		})
	})
	return c
}

package layout

import (
	"agdec/decoder/internal/code"
	"agdec/decoder/internal/mother"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// subcode is the words of the code below whose symbols all lie in a subfield. Its generator
// matrix is the reduced echelon form.
type subcode[E gf.Symbol] struct {
	*Subfield[E]
	matrix *code.Systematic[byte]
}

// TakeSubcode adds the subfield subcode. The checks define it among the words over the
// subfield: those of the code so far do, and fewer may.
func (c *Code[E]) TakeSubcode(s *Subfield[E], checks func(*work.Meter, func(row []E)), meter *work.Meter) {
	matrix := code.SystematicByChecks(s.Bytes, c.N, func(add func(row []byte)) {
		checks(meter, func(check []E) { s.expand(check, meter, add) })
	}, meter)
	if len(matrix.Information) == 0 {
		work.Refuse("the code has no word but zero whose symbols all lie in GF(%d)", s.Field.Size())
	}
	c.restrict(&subcode[E]{s, matrix}, s, len(matrix.Information))
	c.Shorten = nil
}

func (l *subcode[E]) Encode(s *mother.Scratch[E], word, message []E) {
	k, r := len(message), len(l.matrix.Redundancy)
	s.Meter.Spend(l.Bytes.Cost(k*r) + int64(k+r))
	s.Bytes = gf.Zeroed(s.Bytes, k+r)
	for i, symbol := range message {
		s.Bytes[i] = byte(symbol)
	}
	l.Bytes.Combine(s.Bytes[k:], s.Bytes[:k], l.matrix.Parity, 0, r)
	for i, position := range l.matrix.Information {
		word[position] = E(s.Bytes[i])
	}
	for j, position := range l.matrix.Redundancy {
		word[position] = E(s.Bytes[k+j])
	}
}

func (l *subcode[E]) Message(s *mother.Scratch[E], codeword []E) []E {
	return s.Select(codeword, l.matrix.Information)
}

func (l *subcode[E]) InformationSet(*work.Meter) []int { return l.matrix.Information }

func (l *subcode[E]) Generators(s *mother.Scratch[E], visit func(row []E)) {
	r := len(l.matrix.Redundancy)
	row := make([]E, len(l.matrix.Information)+r)
	for i, own := range l.matrix.Information {
		s.Meter.Spend(int64(len(row)))
		clear(row)
		row[own] = 1
		for j, position := range l.matrix.Redundancy {
			row[position] = E(l.matrix.Parity[i*r+j])
		}
		visit(row)
	}
}

func (l *subcode[E]) Checks(meter *work.Meter, visit func(row []E)) {
	mother.SystematicChecks(l.Bytes, l.matrix, meter, widen(visit))
}

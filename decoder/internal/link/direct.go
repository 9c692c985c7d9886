package link

import (
	"agdec/decoder/internal/layout"
	"agdec/decoder/internal/rs"
	"agdec/gf"
)

// direct works on a frame of one codeword as it stands, with no workspace. Each method
// reports false, and changes nothing, where it leaves the work to the general path.
type direct interface {
	encode(frame, data []byte) bool
	// surelyClean recognises a codeword.
	surelyClean(frame []byte) bool
}

// directFor returns nil for most codes.
func directFor[E gf.Symbol](l *layout.Code[E]) direct {
	code, narrow := any(l.Mother.RS).(*rs.Code[byte])
	if narrow && code != nil && l.IsPlain() && (!l.Packed || l.Field.Size() == 256) {
		return directRS{code}
	}
	return nil
}

// directRS uses the encoder's table, which only a systematic code has.
type directRS struct{ code *rs.Code[byte] }

func (d directRS) encode(frame, data []byte) bool { return d.code.EncodeByTable(frame, data) }

func (d directRS) surelyClean(frame []byte) bool { return d.code.SurelyClean(frame) }

// EncodeDirectly is EncodeFrame for one codeword without the randomiser, if it reports true.
func (c *Code[E]) EncodeDirectly(frame, data []byte) bool {
	return c.direct != nil && c.direct.encode(frame, data)
}

// SurelyClean recognises such a frame that has no errors, where that is very fast.
func (c *Code[E]) SurelyClean(frame []byte) bool {
	return c.direct != nil && c.direct.surelyClean(frame)
}

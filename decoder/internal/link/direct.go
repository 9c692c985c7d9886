package link

import (
	"agdec/decoder/internal/layout"
	"agdec/decoder/internal/rs"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// Direct works on a frame of one codeword as it stands, with no workspace and no meter: a
// code has one only where a word is so little work that no default limit could matter.
type Direct interface {
	// Encode is EncodeFrame, for a word of the code that the Direct belongs to. It reports
	// false, and changes nothing, where it leaves the work to the general path.
	Encode(frame, data []byte) bool
	// Correct is DecodeFrame up to half the order bound, with no erasures. Likewise it may
	// report that it has not tried.
	Correct(frame []byte, corrected []int) (changed int, tried bool, err error)
	// Prepare builds any tables that the others lack, within the limits of a call.
	Prepare(limits work.Limits)

	// shortened returns the Direct of the shortened code with this length and dimension.
	shortened(n, k int) Direct
}

// directFor returns nil for most codes.
func directFor[E gf.Symbol](l *layout.Code[E]) Direct {
	code, narrow := any(l.Mother.RS).(*rs.Code[byte])
	if narrow && code != nil && l.IsPlain() && (!l.Packed || l.Field.Size() == 256) {
		return &directRS{code, code.IsShort()}
	}
	return binaryFor(l)
}

// directRS uses the encoder's table, which only a systematic code has.
type directRS struct {
	code  *rs.Code[byte]
	short bool
}

func (d *directRS) Prepare(work.Limits) {}

func (d *directRS) shortened(int, int) Direct { return d }

func (d *directRS) Encode(frame, data []byte) bool { return d.code.EncodeByTable(frame, data) }

func (d *directRS) Correct(frame []byte, corrected []int) (changed int, tried bool, err error) {
	if !d.short {
		return 0, false, nil
	}
	changed, decoded := d.code.Correct(frame, corrected)
	return verdict(changed, decoded)
}

func verdict(changed int, decoded bool) (int, bool, error) {
	if !decoded {
		return 0, true, errTooFar
	}
	return changed, true, nil
}

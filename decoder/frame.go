package decoder

import (
	"bytes"

	"agdec/decoder/internal/work"
	"agdec/gf"
)

// A frame is a number of interleaved codewords, a byte for each symbol: symbol i of
// codeword j is byte i·interleave + j. Its data is their messages, interleaved alike.
// For the family rs the frame starts with its data, and a shorter frame belongs to
// the code shortened from the front. Frames need q ≤ 256.

// maxInterleave keeps every length within 32 bits.
const maxInterleave = 1 << 14

// FrameLength returns the length of the frame that carries so many bytes.
func (c *Code) FrameLength(dataLength, interleave int) (_ int, err error) {
	defer work.Catch(&err)
	return c.forFrame("data", dataLength, interleave, c.K()).n * interleave, nil
}

// DataLength returns the number of bytes that a frame carries.
func (c *Code) DataLength(frameLength, interleave int) (_ int, err error) {
	defer work.Catch(&err)
	return c.forFrame("frame", frameLength, interleave, c.N()).k * interleave, nil
}

// forFrame returns the code of each codeword, given the length of a frame or of its
// data, and the length of one full codeword or message.
func (c *Code) forFrame(what string, length, interleave, full int) *coder[byte] {
	b := c.narrow
	if b == nil {
		refuse("frames are made of bytes, which cannot hold the symbols of GF(%d)", c.Q())
	}
	if interleave < 1 || interleave > maxInterleave {
		refuse("interleave=%d is outside 1..%d", interleave, maxInterleave)
	}
	if length == full*interleave {
		return b
	}
	if b.shortened == nil {
		refuse("the %s has %d bytes, but must have %d: only rs codes are shortened", what, length, full*interleave)
	}
	if length%interleave != 0 {
		refuse("the %s has %d bytes, which is not a multiple of interleave=%d", what, length, interleave)
	}
	cut := full - length/interleave
	if cut < 0 || cut >= b.k {
		refuse("the %s has %d bytes, outside %d..%d", what, length, (full-b.k+1)*interleave, full*interleave)
	}
	return b.shortenedTo(b.n - cut)
}

// isPlain reports whether a frame is a systematic word of c.rs just as it stands.
func (c *coder[E]) isPlain(interleave int) bool {
	return interleave == 1 && c.rs != nil && c.systematic && c.fromUser == nil
}

// gather returns strand j of interleaved bytes in the coder's basis. It may be the
// bytes themselves, and otherwise lies in *buffer.
func gather(c *coder[byte], buffer *[]byte, interleaved []byte, j, interleave int) []byte {
	if interleave == 1 && c.fromUser == nil {
		return interleaved
	}
	if interleave > 1 {
		strand := gf.Zeroed(*buffer, len(interleaved)/interleave)
		for i := range strand {
			strand[i] = interleaved[i*interleave+j]
		}
		*buffer, interleaved = strand, strand
	}
	*buffer = load(c, *buffer, interleaved)
	return *buffer
}

// scatter takes strand j in the coder's basis, and returns the interleaved bytes so
// far in the user's. They may be the strand itself.
func scatter(c *coder[byte], w *workspace[byte], strand []byte, j, interleave int) []byte {
	if c.export(strand); interleave == 1 {
		return strand
	}
	if j == 0 {
		w.meter.Reserve(int64(len(strand)*interleave)*10, "the frame")
		w.frame = gf.Zeroed(w.frame, len(strand)*interleave)
	}
	for i, symbol := range strand {
		w.frame[i*interleave+j] = symbol
	}
	return w.frame
}

// EncodeFrame sets the frame, of FrameLength bytes, from the data. They may overlap.
func (c *Code) EncodeFrame(frame, data []byte, interleave int, o Options) (err error) {
	defer work.Catch(&err)
	b := c.forFrame("data", len(data), interleave, c.K())
	if len(frame) != b.n*interleave {
		refuse("the buffer for the frame has %d bytes, but %d bytes of data need %d", len(frame), len(data), b.n*interleave)
	}
	checkSymbols("data", data, b.q)
	if o.check(); b.isPlain(interleave) && b.rs.EncodeByTable(frame, data) {
		return nil
	}
	w := b.acquire(&o)
	var result []byte
	for j := range interleave {
		w.meter.Restart()
		result = scatter(b, w, b.codewordOf(w, gather(b, &w.message, data, j, interleave)), j, interleave)
	}
	copy(frame, result)
	b.release(w)
	return nil
}

// FrameData sets data, of DataLength bytes, from a frame that has no errors.
func (c *Code) FrameData(data, frame []byte, interleave int, o Options) (err error) {
	defer work.Catch(&err)
	b := c.forFrame("frame", len(frame), interleave, c.N())
	if len(data) != b.k*interleave {
		refuse("the buffer for the data has %d bytes, but the frame carries %d", len(data), b.k*interleave)
	}
	checkSymbols("frame", frame, b.q)
	w := b.acquire(&o)
	var result []byte
	for j := range interleave {
		w.meter.Restart()
		result = scatter(b, w, b.messageOf(w, gather(b, &w.word, frame, j, interleave)), j, interleave)
	}
	copy(data, result)
	b.release(w)
	return nil
}

// DecodeFrame corrects a frame in place. Erasures are positions in the frame. Each
// codeword becomes the nearest one within the radius, which may be Unique; if one
// has none, or two as near, the error is ErrUndecodable.
//
// It returns the number of bytes that it changed, and stores as many of their
// positions, ascending, as fit in corrected.
func (c *Code) DecodeFrame(frame []byte, interleave int, erasures []int, radius int, corrected []int, o Options) (changed int, err error) {
	defer work.Catch(&err)
	b := c.forFrame("frame", len(frame), interleave, c.N())
	checkSymbols("frame", frame, b.q)
	if o.check(); b.isPlain(interleave) && len(erasures) == 0 && radius == Unique && b.rs.SurelyClean(frame) {
		return 0, nil
	}
	w := b.acquire(&o)
	w.checkErasures(erasures, len(frame))
	var result []byte
	for j := 0; j < interleave && err == nil; j++ {
		w.meter.Restart()
		w.erasures = w.erasures[:0]
		for _, i := range erasures {
			if i%interleave == j {
				w.erasures = append(w.erasures, i/interleave)
			}
		}
		w.meter.Spend(int64(len(erasures)))
		w.received.Word, w.received.Erasures = gather(b, &w.word, frame, j, interleave), w.erasures
		var codeword []byte
		if codeword, err = b.nearest(w, radius, &o); err == nil {
			result = scatter(b, w, codeword, j, interleave)
		}
	}
	if w.received.Word = nil; err == nil && !bytes.Equal(frame, result) {
		changed = b.report(w, frame, result, corrected)
		copy(frame, result)
	}
	b.release(w)
	return changed, err
}

// report counts the positions at which two frames differ, and stores those that fit.
func (c *coder[E]) report(w *workspace[E], before, after []E, corrected []int) int {
	w.positions = c.field.AppendDifferences(w.positions[:0], before, after)
	copy(corrected, w.positions)
	return len(w.positions)
}

// nearest returns the one nearest codeword within the radius of w.received.
func (c *coder[E]) nearest(w *workspace[E], radius int, o *Options) ([]E, error) {
	erasures := len(w.received.Erasures)
	if radius == Unique {
		codeword, _, err := c.runUnique(w)
		return codeword, err
	}
	if radius = c.checkRadius(radius, erasures); erasures > c.n-c.k {
		return nil, errTooManyHoles
	}
	p := c.planFor(w, radius, erasures, o)
	if radius > c.uniqueRadius(erasures) { // what lies within half the distance is nearest
		if codeword, _, err := c.runUnique(w); err == nil {
			return codeword, nil
		}
	}
	w.received.Radius = radius
	if c.run(w, &p); w.list.Len() == 0 {
		return nil, errTooFar
	}
	if w.list.Sort(&w.meter); w.list.Tied() {
		return nil, errTie
	}
	codeword, _ := w.list.At(0)
	return codeword, nil
}

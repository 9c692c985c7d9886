package link

import (
	"agdec/decoder/internal/layout"
	"agdec/decoder/internal/soft"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

var errNoEvidence = work.Errorf(work.ErrUndecodable, "no codeword was found that noise could not explain")

// Channel returns what the next search will work on.
func (w *Workspace[E]) Channel() *soft.Channel[E] { return &w.soft.channel }

// SoftDecodeFrame is DecodeFrame from the soft bits of the frame's symbols, which are free
// of the randomiser. It compares the frame with their signs.
func SoftDecodeFrame[E gf.Symbol, S soft.Bit](c *Code[E], w *Workspace[E], f *layout.Frame, frame []byte, values []S, report Report) (int, error) {
	m, channel := &w.frame, w.Channel()
	w.reserveFrame(f)
	m.received = gf.Zeroed(m.received, f.N*f.Interleave)
	m.begin(m.received)
	// A frame whose first codeword fails may be noise. It gets no further search
	// until another codeword decodes, unless the caller wants each one tried.
	hopeful := report.Failed != nil || w.Settings.Bursts
	for j := range f.Interleave {
		w.Meter.Restart()
		codeword, _ := softWord(c, w, softStrand(f, values, j), hopeful || j == 0)
		channel.Signs(m.received[j:], f.Interleave)
		var err error
		if codeword == nil {
			err = errNoEvidence
			channel.Signs(m.result[j:], f.Interleave)
		}
		w.record(f, codeword, err, report)
		hopeful = hopeful || codeword != nil
	}
	if m.mendable() {
		mendSoftBursts(c, w, *f, values)
	}
	w.soft.signs = append(w.soft.signs[:0], c.pack(w, f, m.received)...)
	return c.deliver(w, f, frame, w.soft.signs, report)
}

// softStrand returns the soft bits of codeword j.
func softStrand[S soft.Bit](f *layout.Frame, values []S, j int) soft.Bits[S] {
	width := len(values) / (f.N * f.Interleave)
	return soft.Bits[S]{Values: values[j*width:], N: f.N, Width: width, Stride: f.Interleave * width}
}

// SoftWord returns the codeword that the evidence accepts, or else nil and the search
// that failed.
func SoftWord[E gf.Symbol, S soft.Bit](c *Code[E], w *Workspace[E], values soft.Bits[S]) ([]E, *soft.Search[E]) {
	return softWord(c, w, values, true)
}

// softWord is SoftWord, but if told not to search gives up when hard decoding fails.
func softWord[E gf.Symbol, S soft.Bit](c *Code[E], w *Workspace[E], values soft.Bits[S], search bool) ([]E, *soft.Search[E]) {
	channel := w.Channel()
	soft.Decide(channel, values)
	codeword, errors := c.hardTrial(w, channel.Hard, channel.Unknown)
	if codeword != nil && soft.HardEvidence(c.Field.Size(), c.N, c.K, errors, len(channel.Unknown)) == soft.Sure {
		return codeword, nil
	}
	if codeword == nil && !search {
		return nil, nil
	}
	soft.Weigh(channel, values)
	s := c.searchFrom(w, codeword, errors)
	return s.Accepted(), s
}

// Search soft-decodes the workspace's Channel. It works on the user's words, which are
// the ones that the channel sees.
func (c *Code[E]) Search(w *Workspace[E]) *soft.Search[E] {
	codeword, errors := c.hardTrial(w, w.Channel().Hard, w.Channel().Unknown)
	return c.searchFrom(w, codeword, errors)
}

// hardTrial is Unique, with nil for a failure.
func (c *Code[E]) hardTrial(w *Workspace[E], word []E, erasures []int) ([]E, int) {
	reserved := w.Meter.Reserved()
	codeword, errors, _ := c.Unique(w, word, erasures)
	w.Meter.Release(w.Meter.Reserved() - reserved)
	return codeword, errors
}

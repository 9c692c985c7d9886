package link

import (
	"agdec/decoder/internal/gs"
	"agdec/decoder/internal/layout"
	"agdec/decoder/internal/plan"
	"agdec/decoder/internal/rs"
	"agdec/decoder/internal/soft"
	"agdec/decoder/internal/voting"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// What an Effort of 1 buys for one word.
const (
	treePatterns = 1 << 15 // for a Reed-Solomon code
	hardPatterns = 1 << 14 // for any other
	searchWork   = 5e7     // but no more work than this for the patterns,
	kvWork       = 5e6     // and this for the largest interpolation
)

var errNoEvidence = work.Errorf(work.ErrUndecodable, "no codeword was found that noise could not explain")

// softTables is what soft decoding keeps for a code.
type softTables[E gf.Symbol] struct{}

// softMemory is what the soft searches of one goroutine reuse.
type softMemory[E gf.Symbol] struct {
	channel soft.Channel[E]
	rs      rs.Decoder[E]
	tree    rs.Tree[E]
	signs   []byte
}

// Channel returns what the next search will work on.
func (w *Workspace[E]) Channel() *soft.Channel[E] { return &w.soft.channel }

// CheckSoftMethod aborts on a method of list decoding.
func CheckSoftMethod(m plan.ID) {
	if m != plan.Auto && m != plan.Chase && m != plan.KV {
		work.Refuse("%v is a method of list decoding; soft decoding has %s", m, plan.Names([]plan.ID{plan.Chase, plan.KV}))
	}
}

// SoftDecodeFrame is DecodeFrame from the soft bits of the frame's symbols, which are free
// of the randomiser. It compares the frame with their signs.
func SoftDecodeFrame[E gf.Symbol, S soft.Bit](c *Code[E], w *Workspace[E], f *layout.Frame, frame []byte, values []S, report Report) (int, error) {
	m, width := &w.frame, len(values)/(f.N*f.Interleave)
	w.Meter.Reserve(12*int64(f.N)*int64(f.Interleave), "the frame")
	m.received = gf.Zeroed(m.received, f.N*f.Interleave)
	m.begin(m.received)
	for j := range f.Interleave {
		w.Meter.Restart()
		codeword, _ := SoftWord(c, w, soft.Bits[S]{Values: values[j*width:], N: c.N, Width: width, Stride: f.Interleave * width})
		w.soft.channel.Signs(m.received[j:], f.Interleave)
		var err error
		if codeword == nil {
			err = errNoEvidence
			w.soft.channel.Signs(m.result[j:], f.Interleave)
		}
		if !w.record(f, codeword, err, report) {
			break
		}
	}
	w.soft.signs = append(w.soft.signs[:0], c.pack(w, f, m.received)...)
	return c.deliver(w, f, frame, w.soft.signs, report)
}

// SoftWord returns the codeword that the evidence accepts, or else nil and the search
// that failed.
func SoftWord[E gf.Symbol, S soft.Bit](c *Code[E], w *Workspace[E], values soft.Bits[S]) ([]E, *soft.Search[E]) {
	channel := w.Channel()
	soft.Decide(channel, values)
	codeword, errors := c.hardTrial(w, channel.Hard, channel.Unknown)
	if codeword != nil && soft.HardEvidence(c.Field.Size(), c.N, c.K, errors, len(channel.Unknown)) {
		return codeword, nil
	}
	soft.Weigh(channel, values)
	s := c.Search(w)
	if s.Accepted == nil {
		return nil, s
	}
	return s.Accepted, nil
}

// hardTrial is Unique, with nil for a failure.
func (c *Code[E]) hardTrial(w *Workspace[E], word []E, erasures []int) ([]E, int) {
	reserved := w.Meter.Reserved()
	codeword, errors, _ := c.Unique(w, word, erasures)
	w.Meter.Release(w.Meter.Reserved() - reserved)
	return codeword, errors
}

// Search soft-decodes the workspace's Channel. It works on the user's words, which are
// the ones that the channel sees.
func (c *Code[E]) Search(w *Workspace[E]) *soft.Search[E] {
	s := &soft.Search[E]{Channel: w.Channel(), K: c.K, Distance: max(c.Mother.OrderBound, 1), Meter: &w.Meter}
	s.Hard = func(word []E, erasures []int) ([]E, int) { return c.hardTrial(w, word, erasures) }
	method, effort := w.Settings.Method, w.Settings.Effort
	if effort == 0 {
		effort = 1
	}
	s.Begin()
	// Interpolation gains over hard decoding only where the rate leaves it room.
	if lowRate := 5*(c.N-c.Mother.GoppaBound) <= 3*c.N; method == plan.KV || method == plan.Auto && lowRate {
		s.KoetterVardy(c.Mother.Shape(&w.Meter), effort*kvWork, c.interpolator(w))
	}
	if method != plan.KV {
		c.chase(w, s, effort)
	}
	return s
}

func (c *Code[E]) chase(w *Workspace[E], s *soft.Search[E], effort float64) {
	line, m := c.Mother.RS, &w.soft
	if line == nil {
		cost := voting.Cost(c.Mother.Shape(&w.Meter), c.Mother.UniqueRadius(0), 0)
		s.Chase(int(effort*min(hardPatterns, searchWork/cost)), nil, 0)
		return
	}
	cost := line.EdgeCost(c.N)
	s.Chase(int(effort*min(treePatterns, searchWork/float64(cost))), func(positions []int, symbols []E) soft.Filter[E] {
		for i := range positions {
			positions[i], symbols[i] = c.Move(positions[i], symbols[i])
		}
		word, erasures := c.Down(&w.lowered, m.channel.Hard, m.channel.Unknown)
		m.rs.BeginTree(line, &m.tree, word, erasures, positions, symbols, &w.Meter)
		return &m.tree
	}, cost)
}

func (c *Code[E]) interpolator(w *Workspace[E]) soft.Interpolator[E] {
	return func(zeros []gs.Zero[E], listSize int, visit func([]E)) {
		for i := range zeros {
			z := &zeros[i]
			z.Position, z.Symbol = c.Move(z.Position, z.Symbol)
		}
		c.Planner.DecodeZeros(&w.methods, zeros, listSize, func(codeword []E) {
			if c.Up(codeword) {
				visit(codeword)
			}
		}, &w.Meter)
	}
}

package decoder

import (
	"math/bits"

	"agdec/decoder/internal/gs"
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

var errNoEvidence = work.Errorf(ErrUndecodable, "no codeword was found that noise could not explain")

// SoftDecode returns the codewords that it finds, likeliest first, from n rows of q
// likelihoods, each row at any scale. It stops early at a codeword that is surely
// right, so unlike ListDecode it promises no complete list.
func (c *Code) SoftDecode(likelihoods []float64, o Options) (*List, error) {
	return c.softDecode(likelihoods, o)
}

// SoftDecodeFrame sets frame from a soft value for each of its bits: positive for 1,
// 0 for unknown, at any scale, most significant first. The field must have 2^m ≤ 256
// elements, and each byte of the frame has m bits.
//
// It accepts a codeword only on evidence that noise gives less than once in 10,000
// words, and otherwise returns ErrUndecodable. Its result and corrected are as for
// DecodeFrame, against the hard decisions.
func SoftDecodeFrame[S int8 | float32 | float64](c *Code, frame []byte, values []S, interleave int, corrected []int, o Options) (changed int, err error) {
	defer work.Catch(&err)
	width := bitsPerSymbol(c.Q())
	if len(values)%width != 0 {
		refuse("%d soft bits are not a multiple of the %d in a symbol", len(values), width)
	}
	b := c.forFrame("frame of soft bits", len(values)/width, interleave, c.N())
	if len(frame)*width != len(values) {
		refuse("the buffer for the frame has %d bytes, but %d soft bits need %d", len(frame), len(values), len(values)/width)
	}
	if i := soft.FirstNaN(values); i >= 0 {
		refuse("soft bit %d is NaN", i)
	}
	w := b.acquire(&o)
	checkSoftMethod(o.Method)
	var result []byte
	w.signs = gf.Zeroed(w.signs, len(frame))
	for j := 0; j < interleave && err == nil; j++ {
		w.meter.Restart()
		strand := soft.Bits[S]{Values: values[j*width:], N: b.n, Width: width, Stride: interleave * width}
		if codeword, _ := softStrand(b, w, strand, &o); codeword == nil {
			err = errNoEvidence
		} else {
			result = scatter(b, w, codeword, j, interleave)
			w.channel.Signs(w.signs[j:], interleave)
		}
	}
	if err == nil {
		changed = b.report(w, w.signs, result, corrected)
		copy(frame, result)
	}
	b.release(w)
	return changed, err
}

func bitsPerSymbol(q int) int {
	if q&(q-1) != 0 {
		refuse("soft bits need a field of 2^m elements, not q=%d", q)
	}
	return bits.TrailingZeros(uint(q))
}

func checkSoftMethod(m Method) {
	if m != Auto && m != Chase && m != KV {
		refuse("%v is a method of list decoding; soft decoding has auto, chase and kv", m)
	}
}

// softStrand returns the codeword that the evidence accepts, in the coder's basis,
// or else nil and the search that failed.
func softStrand[E gf.Symbol, S soft.Bit](c *coder[E], w *workspace[E], values soft.Bits[S], o *Options) ([]E, *soft.Search[E]) {
	soft.Decide(&w.channel, values)
	codeword, errors := c.hardTrial(w, w.channel.Hard, w.channel.Unknown)
	if codeword != nil && soft.HardEvidence(c.q, c.n, c.k, errors, len(w.channel.Unknown)) {
		return codeword, nil
	}
	soft.Weigh(&w.channel, values)
	s := c.search(w, o)
	if s.Accepted == nil {
		return nil, s
	}
	return load(c, nil, s.Accepted), nil
}

// hardTrial decodes a word in the user's basis, and returns nil or a codeword in the coder's.
func (c *coder[E]) hardTrial(w *workspace[E], word []E, erasures []int) ([]E, int) {
	w.word = load(c, w.word, word)
	w.received.Word, w.received.Erasures = w.word, erasures
	reserved := w.meter.Reserved()
	codeword, errors, _ := c.runUnique(w)
	w.meter.Release(w.meter.Reserved() - reserved)
	return codeword, errors
}

// search soft-decodes w.channel. The search works in the user's basis, which is the
// one that the channel sees.
func (c *coder[E]) search(w *workspace[E], o *Options) *soft.Search[E] {
	s := &soft.Search[E]{Channel: &w.channel, K: c.k, Distance: max(c.orderBound, 1), Meter: &w.meter}
	s.Hard = func(word []E, erasures []int) ([]E, int) {
		codeword, errors := c.hardTrial(w, word, erasures)
		c.export(codeword)
		return codeword, errors
	}
	effort := o.Effort
	if effort == 0 {
		effort = 1
	}
	s.Begin()
	// Interpolation gains over hard decoding only where the rate leaves it room.
	if lowRate := 5*c.gamma[c.k-1] <= 3*c.n; o.Method == KV || o.Method == Auto && lowRate {
		s.KoetterVardy(c.shape(&w.meter), effort*kvWork, c.interpolator(w))
	}
	if o.Method != KV {
		c.chase(w, s, effort)
	}
	return s
}

func (c *coder[E]) chase(w *workspace[E], s *soft.Search[E], effort float64) {
	if c.rs == nil {
		cost := voting.Cost(c.shape(&w.meter), c.uniqueRadius(0), 0)
		s.Chase(int(effort*min(hardPatterns, searchWork/cost)), nil, 0)
		return
	}
	cost := c.rs.EdgeCost(c.n)
	s.Chase(int(effort*min(treePatterns, searchWork/float64(cost))), func(positions []int, symbols []E) soft.Filter[E] {
		w.word = load(c, w.word, w.channel.Hard)
		w.rs.BeginTree(c.rs, &w.tree, w.word, w.channel.Unknown, positions, load(c, nil, symbols), &w.meter)
		return &w.tree
	}, cost)
}

func (c *coder[E]) interpolator(w *workspace[E]) soft.Interpolator[E] {
	return func(zeros []gs.Zero[E], listSize int, visit func([]E)) {
		for i := 0; c.fromUser != nil && i < len(zeros); i++ {
			zeros[i].Symbol = E(c.fromUser.Of(byte(zeros[i].Symbol)))
		}
		w.gs.DecodeZeros(c.gsTables(&w.meter), zeros, listSize, func(codeword []E) {
			c.export(codeword)
			visit(codeword)
		}, &w.meter)
	}
}

func (c *coder[E]) softDecode(likelihoods []float64, o Options) (_ *List, err error) {
	defer work.Catch(&err)
	if int64(len(likelihoods)) != int64(c.n)*int64(c.q) {
		refuse("there are %d likelihoods, but the code needs n=%d rows of q=%d", len(likelihoods), c.n, c.q)
	}
	w := c.acquire(&o)
	checkSoftMethod(o.Method)
	if err := w.channel.SetLikelihoods(likelihoods, c.q, &w.meter); err != nil {
		return nil, err
	}
	s := c.search(w, &o)
	list := &List{Method: max(o.Method, Chase), Iterations: s.Trials}
	w.received.Word, w.received.Erasures = w.channel.Hard, w.channel.Unknown
	for i, found := range s.Ranked() {
		if i == 0 && found.Source == soft.FromKV {
			list.Method = KV
		}
		list.Candidates = append(list.Candidates, c.candidate(w, found.Codeword))
		list.Candidates[i].LogLikelihood = 0 - found.Cost
	}
	c.release(w)
	return list, nil
}

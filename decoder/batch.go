package decoder

import (
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// Batch is many words and the room for their results, each end to end. Any of the
// results may be nil. Symbols may be bytes where q ≤ 256.
type Batch[S uint8 | uint16] struct {
	Words []S
	// ListSizes counts the codewords within the radius of each word.
	ListSizes []int32
	// Distances, Codewords and Messages describe the first of each list. For an
	// empty list they are -1 and zeros.
	Distances           []int32
	Codewords, Messages []S
}

// DecodeBatch list-decodes every word, in parallel. If a limit or Cancel ends it,
// some results have been written. Codewords may be Words itself.
func DecodeBatch[S uint8 | uint16](c *Code, b Batch[S], radius int, o Options) error {
	if c.narrow != nil {
		return decodeBatch(c.narrow, b, radius, o)
	}
	return decodeBatch(c.wide, b, radius, o)
}

// check returns the number of words.
func (b *Batch[S]) check(p *parameters) int {
	count := len(b.Words) / p.n
	if p.q-1 > int(^S(0)) {
		refuse("the symbols of GF(%d) do not fit in bytes", p.q)
	}
	if len(b.Words)%p.n != 0 {
		refuse("the batch has %d symbols, which is not a multiple of n=%d", len(b.Words), p.n)
	}
	fits := func(what string, wanted bool, got, want int) {
		if wanted && got != want {
			refuse("the buffer for the %s has %d entries, but %d words need %d", what, got, count, want)
		}
	}
	fits("list sizes", b.ListSizes != nil, len(b.ListSizes), count)
	fits("distances", b.Distances != nil, len(b.Distances), count)
	fits("codewords", b.Codewords != nil, len(b.Codewords), count*p.n)
	fits("messages", b.Messages != nil, len(b.Messages), count*p.k)
	if i := firstOutside(b.Words, p.q); i >= 0 {
		refuse("word %d has the symbol %d at position %d, but symbols lie in 0..%d", i/p.n, b.Words[i], i%p.n, p.q-1)
	}
	return count
}

func decodeBatch[E, S gf.Symbol](c *coder[E], b Batch[S], radius int, o Options) (err error) {
	defer work.Catch(&err)
	count, radius := b.check(&c.parameters), c.checkRadius(radius, 0)
	w := c.acquire(&o)
	p := c.planFor(w, radius, 0, &o)
	c.release(w)
	return c.each(count, p.Work, &o, func(w *workspace[E], i int) {
		runWhole(c, w, b.Words[i*c.n:][:c.n], radius, &p)
		codeword, distance := w.word, -1
		if w.list.Len() > 0 {
			codeword, distance = w.list.At(0)
		} else {
			clear(codeword)
		}
		if b.ListSizes != nil {
			b.ListSizes[i] = int32(w.list.Len())
		}
		if b.Distances != nil {
			b.Distances[i] = int32(distance)
		}
		if b.Codewords != nil {
			convert(b.Codewords[i*c.n:], codeword)
		}
		if b.Messages != nil {
			convert(b.Messages[i*c.k:], c.messageOf(w, codeword))
		}
	})
}

package decoder

import (
	"agdec/decoder/internal/link"
	"agdec/decoder/internal/soft"
	"agdec/decoder/internal/work"
)

// SoftDecode returns the codewords that it finds, likeliest first, from n rows of q
// likelihoods, each row at any scale. It stops early at a codeword that is surely
// right, so unlike ListDecode it promises no complete list.
func (c *Code) SoftDecode(likelihoods []float64, o Options) (*List, error) {
	return c.softDecode(likelihoods, o)
}

func (c *coder[E]) softDecode(likelihoods []float64, o Options) (_ *List, err error) {
	defer work.Catch(&err)
	q := c.Field.Size()
	if int64(len(likelihoods)) != int64(c.N)*int64(q) {
		work.Refuse("there are %d likelihoods, but the code needs n=%d rows of q=%d", len(likelihoods), c.N, q)
	}
	w := c.acquire(&o)
	link.CheckSoftMethod(w.Settings.Method)
	channel := w.Channel()
	if err := channel.SetLikelihoods(likelihoods, q, &w.Meter); err != nil {
		return nil, err
	}
	s := c.Search(w)
	list := &List{Method: max(o.Method, Chase), Iterations: s.Trials}
	for i, found := range s.Ranked() {
		if i == 0 && found.Source == soft.FromKV {
			list.Method = KV
		}
		list.Candidates = append(list.Candidates, c.candidate(w, found.Codeword, channel.Hard, channel.Unknown))
		list.Candidates[i].LogLikelihood = 0 - found.Cost
	}
	c.Release(w)
	return list, nil
}

package decoder

import (
	"slices"

	"agdec/decoder/internal/gs"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// Candidate is one codeword of a List.
type Candidate struct {
	Codeword, Message []uint16
	// Distance counts the unerased positions at which the codeword differs from the
	// word, or from the hard decisions of a soft decoder, and ErrorPositions lists them.
	Distance       int
	ErrorPositions []int
	// LogLikelihood, from a soft decoder, is the natural logarithm of the codeword's
	// likelihood over that of the hard decisions.
	LogLikelihood float64
}

// List is the result of a list decoder.
type List struct {
	Candidates []Candidate
	// Method is the one that ran, with its Multiplicity and ListSize if it is GS.
	Method                 Method
	Multiplicity, ListSize int
	// Iterations counts steps of pairing, voting and rebasing for Voting, row
	// operations for GS, syndromes for RS, and trials for a soft decoder.
	Iterations int64
	// Multiplications counts the field products in the steps of Voting and GS.
	Multiplications int64
}

// These are made once, so that a failure allocates no more than a success.
var (
	errTooFar       = work.Errorf(ErrUndecodable, "too many errors: no codeword lies within the radius")
	errTooManyHoles = work.Errorf(ErrUndecodable, "too many erasures: they must be fewer than the order bound")
	errTie          = work.Errorf(ErrUndecodable, "a tie: two codewords are equally near")
)

// Decode finds the codeword with 2·errors + erasures < OrderBound, and returns its
// distance, or ErrUndecodable. It sets codeword and message, either of which may be
// nil. It does not allocate once the code has been used.
func (c *Code) Decode(codeword, message, word []uint16, erasures []int, o Options) (distance int, err error) {
	return c.decode(codeword, message, word, erasures, o)
}

// ListDecode returns every codeword within the radius of the word.
func (c *Code) ListDecode(word []uint16, radius int, erasures []int, o Options) (*List, error) {
	return c.listDecode(word, radius, erasures, o)
}

// run fills w.list for w.received by a plan, in no order.
func (c *coder[E]) run(w *workspace[E], p *Plan) {
	w.list.Reset(c.n)
	switch p.Method {
	case RS:
		w.rs.Decode(c.rs, &w.received, &w.list, &w.meter)
	case Voting:
		w.voting.Decode(c.votingTables(&w.meter), &w.received, &w.list, &w.meter)
	default:
		parameters := gs.Parameters{Multiplicity: p.Multiplicity, ListSize: p.ListSize}
		w.gs.Decode(c.gsTables(&w.meter), &w.received, parameters, &w.list, &w.meter)
	}
}

// runUnique decodes w.received up to half the order bound. The codeword may be the
// received word itself.
func (c *coder[E]) runUnique(w *workspace[E]) (codeword []E, distance int, err error) {
	r := &w.received
	switch r.Radius = c.uniqueRadius(len(r.Erasures)); {
	case r.Radius < 0:
		return nil, 0, errTooManyHoles
	case c.rs == nil:
		c.run(w, &Plan{Method: Voting})
	case w.rs.Check(c.rs, r.Word, r.Erasures, &w.meter):
		return r.Word, 0, nil
	default:
		w.list.Reset(c.n)
		w.rs.Repair(r, &w.list)
	}
	if w.list.Len() == 0 {
		return nil, 0, errTooFar
	}
	codeword, distance = w.list.At(0)
	return codeword, distance, nil
}

// runSorted is run with the list in the user's basis and order.
func (c *coder[E]) runSorted(w *workspace[E], p *Plan) {
	c.run(w, p)
	c.export(w.list.Symbols())
	w.list.Sort(&w.meter)
}

// runWhole is runSorted for a checked word without erasures, which it loads into w.word.
func runWhole[E, S gf.Symbol](c *coder[E], w *workspace[E], word []S, radius int, p *Plan) {
	w.word = load(c, w.word, word)
	w.received.Word, w.received.Erasures, w.received.Radius = w.word, nil, radius
	c.runSorted(w, p)
}

func (c *coder[E]) decode(codeword, message, word []uint16, erasures []int, o Options) (_ int, err error) {
	defer work.Catch(&err)
	if codeword != nil {
		checkLength("buffer for the codeword", len(codeword), c.n, "n")
	}
	if message != nil {
		checkLength("buffer for the message", len(message), c.k, "k")
	}
	w := c.acquire(&o)
	c.receive(w, word, erasures)
	found, distance, err := c.runUnique(w)
	if err == nil {
		if c.export(found); message != nil {
			convert(message, c.messageOf(w, found))
		}
		if codeword != nil {
			convert(codeword, found)
		}
	}
	c.release(w)
	return distance, err
}

func (c *coder[E]) listDecode(word []uint16, radius int, erasures []int, o Options) (_ *List, err error) {
	defer work.Catch(&err)
	w := c.acquire(&o)
	c.receive(w, word, erasures)
	w.received.Radius = c.checkRadius(radius, len(erasures))
	p := c.planFor(w, w.received.Radius, len(erasures), &o)
	c.runSorted(w, &p)
	list := &List{make([]Candidate, w.list.Len()), p.Method, p.Multiplicity, p.ListSize, w.list.Iterations, w.list.Multiplications}
	c.export(w.word)
	for i := range list.Candidates {
		codeword, _ := w.list.At(i)
		list.Candidates[i] = c.candidate(w, codeword)
	}
	c.release(w)
	return list, nil
}

// candidate copies a codeword out. It and w.received are in the user's basis.
func (c *coder[E]) candidate(w *workspace[E], codeword []E) Candidate {
	w.meter.Spend(int64(100 + 2*c.n))
	symbols := make([]uint16, c.n+c.k)
	convert(symbols, codeword)
	convert(symbols[c.n:], c.messageOf(w, codeword))
	word := w.received.Word
	for _, i := range w.received.Erasures {
		word[i] = codeword[i]
	}
	w.positions = c.field.AppendDifferences(w.positions[:0], codeword, word)
	return Candidate{Codeword: symbols[:c.n:c.n], Message: symbols[c.n:], Distance: len(w.positions), ErrorPositions: slices.Clone(w.positions)}
}

package soft

import (
	"cmp"
	"math"
	"slices"

	"agdec/decoder/internal/work"
	"agdec/gf"
)

// Source names the decoder that found a candidate.
type Source int

// The sources.
const (
	FromChase Source = iota
	FromKV
	FromSets
)

// Candidate is a codeword with its cost.
type Candidate[E gf.Symbol] struct {
	Codeword []E
	Cost     float64
	Source   Source
}

// Search gathers the candidates for one word.
type Search[E gf.Symbol] struct {
	Channel *Channel[E]
	// K is the code's dimension, and Distance a bound on its minimum distance.
	K, Distance int
	// Hard decodes up to half of Distance. It returns nil, or a codeword that lasts
	// until the next call and its distance.
	Hard  func(word []E, erasures []int) (codeword []E, errors int)
	Meter *work.Meter

	// Trials counts test patterns, interpolations and information sets.
	Trials int64

	candidates []Candidate[E]
	known      map[uint64][]int // the candidates by a hash of the codeword
	best       float64          // the least cost among them
	unbeatable bool             // no codeword costs less
	// accepted ends the search, and fallback stands if nothing is accepted.
	accepted, fallback verdict[E]
	evidence           costEvidence
	weakest            []int     // the positions by their second cost
	second             []float64 // by position
	marginals          []float64 // the costs of the bits of a channel of symbols
}

// verdict is the likeliest of the codewords that have passed some test.
type verdict[E gf.Symbol] struct {
	codeword []E
	cost     float64
	tied     bool
}

func (v *verdict[E]) add(codeword []E, cost float64) {
	if v.codeword == nil || cost < v.cost {
		*v = verdict[E]{codeword: slices.Clone(codeword), cost: cost}
	} else if cost == v.cost && !slices.Equal(codeword, v.codeword) {
		v.tied = true
	}
}

// Done reports whether more searching is pointless.
func (s *Search[E]) Done() bool { return s.accepted.codeword != nil || s.unbeatable }

// Accepted returns the one codeword that the evidence speaks for, or nil.
func (s *Search[E]) Accepted() []E {
	v := s.accepted
	if v.codeword == nil {
		v = s.fallback
	}
	if v.tied {
		return nil
	}
	return v.codeword
}

// Ranked returns the candidates, likeliest first. No search may follow.
func (s *Search[E]) Ranked() []Candidate[E] {
	slices.SortFunc(s.candidates, func(a, b Candidate[E]) int {
		if a.Cost != b.Cost {
			return cmp.Compare(a.Cost, b.Cost)
		}
		return slices.Compare(a.Codeword, b.Codeword)
	})
	return s.candidates
}

// Begin starts from what Hard made of the hard decisions.
func (s *Search[E]) Begin(codeword []E, errors int) {
	c := s.Channel
	s.start(costChance)
	if s.Trials++; codeword != nil {
		s.offer(codeword, FromChase, HardEvidence(c.q, len(c.Hard), s.K, errors, len(c.Unknown)))
	}
}

// start prepares for candidates, which their cost proves at this chance for noise.
func (s *Search[E]) start(chance float64) {
	s.known, s.best, s.evidence.chance = map[uint64][]int{}, math.Inf(1), chance
}

// try decodes a word as one of at most so many trials.
func (s *Search[E]) try(word []E, erasures []int, trials int) {
	if codeword, errors := s.Hard(word, erasures); codeword != nil {
		chance := logBall(s.Channel.q, len(word), s.K, errors, len(erasures)) + math.Log(float64(trials))
		s.offer(codeword, FromChase, proofBy(chance, searchChance))
	}
}

// offer records a codeword, and weighs the evidence for it.
func (s *Search[E]) offer(codeword []E, source Source, proof Proof) {
	s.Meter.Spend(4 * int64(len(codeword)))
	var hash uint64
	for _, symbol := range codeword {
		hash = (hash + uint64(symbol) + 1) * 0x9e3779b97f4a7c15
	}
	cost := s.Channel.Cost(codeword)
	if !slices.ContainsFunc(s.known[hash], func(i int) bool { return slices.Equal(s.candidates[i].Codeword, codeword) }) {
		s.Meter.Reserve(int64(len(codeword))*16+256, "the list of codewords")
		s.known[hash] = append(s.known[hash], len(s.candidates))
		s.candidates = append(s.candidates, Candidate[E]{slices.Clone(codeword), cost, source})
	}
	s.best = min(s.best, cost)
	switch {
	case proof == Sure, cost == s.best && accepts(&s.evidence, s.Channel, s.K, cost, s.Meter), proof == Enough && s.quiet():
		s.accepted.add(codeword, cost)
	case proof == Enough:
		s.fallback.add(codeword, cost)
	}
	if !s.Done() && cost == s.best && cost < s.rivalCost(codeword) {
		s.unbeatable = true
	}
}

// quiet reports whether the channel expects no wrong symbol, and so has no other
// explanation to offer for those that there are.
func (s *Search[E]) quiet() bool {
	expected := 0.0
	for i := range s.Channel.Hard {
		s.Meter.Spend(10 * s.Channel.scanCost())
		if expected += 1 - 1/s.Channel.partition(i, 1); expected >= float64(1+len(s.Channel.Unknown)) {
			return false
		}
	}
	return true
}

// rivalCost bounds the cost of any other codeword from below: it differs from this
// one in Distance places, so from the hard decisions wherever this one does not.
func (s *Search[E]) rivalCost(codeword []E) (sum float64) {
	hard := s.Channel.Hard
	missing := s.Distance
	for i := range hard {
		if codeword[i] != hard[i] {
			missing--
		}
	}
	for _, i := range s.weakestFirst() {
		if missing > 0 && codeword[i] == hard[i] {
			sum, missing = sum+s.second[i], missing-1
		}
	}
	return sum
}

// weakestFirst orders the positions by the cost of their second symbol, with the
// unknown ones first.
func (s *Search[E]) weakestFirst() []int {
	if c := s.Channel; s.weakest == nil {
		s.weakest, s.second = make([]int, len(c.Hard)), make([]float64, len(c.Hard))
		for i := range s.weakest {
			s.Meter.Spend(c.scanCost() + 50)
			s.weakest[i], s.second[i] = i, c.secondCost(i)
		}
		unknown := make([]int, len(c.Hard))
		for _, i := range c.Unknown {
			unknown[i] = 1
		}
		slices.SortFunc(s.weakest, func(i, j int) int {
			if s.second[i] != s.second[j] {
				return cmp.Compare(s.second[i], s.second[j])
			}
			return cmp.Or(unknown[j]-unknown[i], i-j)
		})
	}
	return s.weakest
}

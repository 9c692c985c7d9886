package decoder

import (
	"sync"
	"sync/atomic"

	"agdec/decoder/curve"
	"agdec/decoder/internal/code"
	"agdec/decoder/internal/gs"
	"agdec/decoder/internal/rs"
	"agdec/decoder/internal/soft"
	"agdec/decoder/internal/voting"
	"agdec/decoder/internal/work"
	"agdec/gf"
	"agdec/gf/poly"
)

// coder is a Code over symbols of one width. What only some calls need is built
// on first use.
type coder[E gf.Symbol] struct {
	parameters
	field      *gf.Field[E]
	curve      *curve.Curve[E]
	limits     work.Limits // of the construction, which also hold for the lazy tables
	systematic bool
	// rs is the code as a generalised Reed-Solomon code, if it is one. For a
	// shortened code it is the full one.
	rs *rs.Code[E]
	// toUser and fromUser change the basis of the symbols, if that is asked for.
	toUser, fromUser *gf.LinearMap
	// shortened holds the code of each lesser length, for the frames of the family rs.
	shortened []atomic.Pointer[coder[E]]

	lazyCode       work.Lazy[code.Code[E]]
	lazyShape      work.Lazy[code.Shape]
	lazySystematic work.Lazy[code.Systematic[E]]
	lazyVoting     work.Lazy[voting.Tables[E]]
	lazyGS         work.Lazy[gs.Tables[E]]

	workspaces *sync.Pool
}

// workspace is the memory of one call.
type workspace[E gf.Symbol] struct {
	meter    work.Meter
	received code.Received[E]
	list     code.List[E]
	plan     cachedPlan[E]

	word, message, frame, signs []E
	erased                      []bool // all false between uses
	erasures, positions         []int

	scratch code.Scratch[E]
	voting  voting.Decoder[E]
	gs      gs.Decoder[E]
	rs      rs.Decoder[E]
	tree    rs.Tree[E]
	channel soft.Channel[E]
}

// maxKept is the most memory that a workspace may have reserved and be reused.
const maxKept = 64 << 20

// acquire returns a workspace with its meter started. The caller defers work.Catch
// first, and calls release on the way out; an abort drops the workspace, whose
// state is then unknown.
func (c *coder[E]) acquire(o *Options) *workspace[E] {
	limits := o.limits()
	w, _ := c.workspaces.Get().(*workspace[E])
	if w == nil {
		w = new(workspace[E])
	}
	w.meter.Start(limits)
	return w
}

func (c *coder[E]) release(w *workspace[E]) {
	if w.meter.Stop(); w.meter.Reserved() <= maxKept {
		c.workspaces.Put(w)
	}
}

// general returns the code as the general decoders see it. Only the family rs
// starts without it.
func (c *coder[E]) general(meter *work.Meter) *code.Code[E] {
	return c.lazyCode.Get(meter, &c.limits, func(meter *work.Meter) *code.Code[E] {
		first := c.rs.N - c.n
		nodes := c.rs.Nodes[first:]
		support := code.NewSupport(c.curve, nodes, dualWeights(c.field, nodes, c.rs.Weights[first:], meter), meter)
		return must(code.New(support, c.gamma, meter))
	})
}

// dualWeights returns the column multipliers of the dual of a generalised
// Reed-Solomon code with the given ones, which may be nil for all 1.
func dualWeights[E gf.Symbol](f *gf.Field[E], nodes, multipliers []E, meter *work.Meter) []E {
	_, weights := poly.Lagrange(f, nodes, meter)
	for i, m := range multipliers {
		weights[i] = f.Div(weights[i], m)
	}
	return weights
}

func (c *coder[E]) shape(meter *work.Meter) *code.Shape {
	return c.lazyShape.Get(meter, &c.limits, func(meter *work.Meter) *code.Shape {
		if c.rs != nil {
			return code.LineShape(c.curve, c.n, c.k)
		}
		return c.general(meter).Shape()
	})
}

func (c *coder[E]) systematicForm(meter *work.Meter) *code.Systematic[E] {
	return c.lazySystematic.Get(meter, &c.limits, func(meter *work.Meter) *code.Systematic[E] {
		return code.NewSystematic(c.general(meter), meter)
	})
}

func (c *coder[E]) votingTables(meter *work.Meter) *voting.Tables[E] {
	return c.lazyVoting.Get(meter, &c.limits, func(meter *work.Meter) *voting.Tables[E] {
		return voting.NewTables(c.general(meter), meter)
	})
}

func (c *coder[E]) gsTables(meter *work.Meter) *gs.Tables[E] {
	return c.lazyGS.Get(meter, &c.limits, func(meter *work.Meter) *gs.Tables[E] {
		return gs.NewTables(c.general(meter), meter)
	})
}

// shortenedTo returns the code without its first symbols, of a length n < c.n.
func (c *coder[E]) shortenedTo(n int) *coder[E] {
	if short := c.shortened[n].Load(); short != nil {
		return short
	}
	short := &coder[E]{parameters: c.parameters, field: c.field, curve: c.curve, limits: c.limits,
		systematic: true, rs: c.rs, toUser: c.toUser, fromUser: c.fromUser, workspaces: c.workspaces}
	short.n, short.k = n, n-c.rs.Redundancy
	short.gamma = c.gamma[:short.k]
	c.shortened[n].Store(short)
	return short
}

// must aborts on an error.
func must[T any](value T, err error) T {
	if err != nil {
		work.Abort(err)
	}
	return value
}

// refuse aborts with an error of the kind ErrInvalid.
func refuse(format string, args ...any) { work.Abort(work.Invalidf(format, args...)) }

package voting

import (
	"slices"

	"agdec/decoder/curve"
	"agdec/decoder/internal/code"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// Tables says how the substitution z → z + w·φ_s changes the syndromes. It is
// immutable.
//
// The term ψ_t of y_i·φ_s that lies d below the leading one belongs in row
// t mod a_1 of the syndromes, at s-d. A factor x_1 only shifts it, so the change
// depends on s modulo a_1 alone.
type Tables[E gf.Symbol] struct {
	*code.Code[E]
	stride  int // of a row of syndromes: Top+1 entries, then zeros
	changes []change[E]
	// etaOrders holds the pole order of each η_j.
	etaOrders []int
	// live counts, for each s, the sparse entries of depth at most s.
	live []int32
}

// change is the effect of one class of s, kept sparse or dense as is faster.
type change[E gf.Symbol] struct {
	mu           []E                 // for each row, the entry at depth 0: the paper's μ_i
	minusInverse []E                 // -1/μ_i
	sparse       []gf.SparseEntry[E] // for s = 0, by ascending depth
	dense        []E                 // rows like the syndromes', for s = Top
}

// NewTables expands every product y_i·m_j in the ψ_t.
func NewTables[E gf.Symbol](c *code.Code[E], meter *work.Meter) *Tables[E] {
	a, top := c.Rank, c.Top
	t := &Tables[E]{Code: c, stride: (top + 1 + gf.MaxPad + 63) &^ 63, changes: make([]change[E], a)}
	t.live = make([]int32, top+1)
	series := expandBasis(c, meter)
	sum := curve.NewAccumulator(c.Field, top+1)
	for class := range t.changes {
		t.etaOrders = append(t.etaOrders, len(c.Eta[class])-1)
		ch := &t.changes[class]
		ch.mu, ch.minusInverse = make([]E, a), make([]E, a)
		for i := range a {
			product := c.Module.Product(i, class)
			ch.mu[(i+class)%a] = product[0].Coefficient
			ch.minusInverse[(i+class)%a] = c.Field.Neg(c.Field.Inv(product[0].Coefficient))
			for _, term := range product {
				sum.Add(series[int(term.Order)%a], int(term.Order-product[0].Order), term.Coefficient, meter)
			}
			for _, term := range sum.Take() {
				depth := top - int(term.Order)
				t.record(ch, (i+class+a-depth%a)%a, depth, term.Coefficient, meter)
			}
		}
		slices.SortStableFunc(ch.sparse, func(x, y gf.SparseEntry[E]) int { return t.depth(x) - t.depth(y) })
		for s, n := class, 0; s <= top; s += a {
			for n < len(ch.sparse) && t.depth(ch.sparse[n]) <= s {
				n++
			}
			t.live[s] = int32(n)
		}
	}
	return t
}

// depth undoes the index row·stride - depth.
func (t *Tables[E]) depth(entry gf.SparseEntry[E]) int {
	return (t.Rank*t.stride - int(entry.Index)) % t.stride
}

// record adds an entry, and turns to the dense form once that is cheaper.
func (t *Tables[E]) record(ch *change[E], row, depth int, c E, meter *work.Meter) {
	offset := row*t.stride - depth
	if ch.dense != nil {
		ch.dense[offset+t.Top] = c
		return
	}
	meter.Reserve(24, "the voting tables")
	ch.sparse = append(ch.sparse, gf.SparseEntry[E]{Index: int32(offset), Value: c})
	if int64(len(ch.sparse)) > int64(t.Rank)*t.Field.Cost(t.Top/2) {
		meter.Release(24 * int64(len(ch.sparse)))
		meter.Reserve(int64(t.Rank)*int64(t.stride)*2, "the voting tables")
		ch.dense = make([]E, t.Rank*t.stride)
		for _, e := range ch.sparse {
			ch.dense[int(e.Index)+t.Top] = e.Value
		}
		ch.sparse = nil
	}
}

// expandBasis divides each m_j by the η, without stopping at the remainder. A
// term that lies d below the leading one gets the order Top-d.
func expandBasis[E gf.Symbol](c *code.Code[E], meter *work.Meter) [][]curve.Term[E] {
	f, a := c.Field, c.Rank
	series, rest := make([][]curve.Term[E], a), make([]E, c.Top+1)
	for j := range series {
		meter.Spend(int64(c.Top))
		rest[c.Top] = 1
		for at := c.Top; at >= 0; at-- {
			if coefficient := rest[at]; coefficient != 0 {
				eta := c.Eta[(j+a-(c.Top-at)%a)%a]
				n := min(len(eta), at+1)
				meter.Spend(f.Cost(n))
				f.MulAdd(rest[at+1-n:at+1], eta[len(eta)-n:], f.Neg(coefficient))
				series[j] = append(series[j], curve.Term[E]{Order: int32(at), Coefficient: coefficient})
			}
		}
		meter.Reserve(int64(len(series[j]))*16, "the voting tables")
	}
	return series
}

// substitute adds the syndromes of e·φ_s, where s is class modulo a_1.
func (t *Tables[E]) substitute(syndromes []E, s, class int, e E) {
	f, ch := t.Field, &t.changes[class]
	if ch.dense != nil {
		n := f.Pad(s + 1)
		for row := 0; row < len(ch.dense); row += t.stride {
			f.MulAdd(syndromes[row:row+n], ch.dense[row+t.Top-s:], e)
		}
		return
	}
	f.MulAddSparse(syndromes, ch.sparse[:t.live[s]], s, e)
}

// substitutionCost is the work of substitute.
func (t *Tables[E]) substitutionCost() int64 {
	ch := &t.changes[t.Rank-1]
	if ch.dense != nil {
		return int64(t.Rank) * t.Field.Cost(t.Top/2)
	}
	return int64(len(ch.sparse))
}

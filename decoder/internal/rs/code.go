// Package rs decodes the codes of genus zero, which are the generalised
// Reed-Solomon codes, up to one error past half the distance.
//
// Position i has a node x_i and a weight v_i, and a word c is a codeword when its
// syndromes S_j = Σ c_i·v_i·x_i^j vanish for j < n-k. A word shorter than n stands
// for one with zeros in front: a word of the shortened code.
package rs

import (
	"sync"

	"agdec/decoder/internal/work"
	"agdec/gf"
	"agdec/gf/poly"
)

// maxParityTable is the most entries that the encoder tabulates.
const maxParityTable = 1 << 22

// Code is a generalised Reed-Solomon code. It is immutable.
type Code[E gf.Symbol] struct {
	Field *gf.Field[E]
	// N is the length, and Redundancy is n-k.
	N, Redundancy  int
	Nodes, Weights []E

	syndromes *poly.PowerSums[E]
	evaluator *poly.Evaluator[E]
	parity    *gf.Table[E] // a padded row for each data symbol; nil if too large or unused

	shortDecoders sync.Pool
}

// New returns the code with k data symbols on distinct nodes and nonzero weights. Only
// a systematic code is encoded here, so no other gets the encoder's table.
func New[E gf.Symbol](f *gf.Field[E], nodes, weights []E, k int, systematic bool, meter *work.Meter) *Code[E] {
	n := len(nodes)
	meter.Reserve(int64(n)*int64(min(n-k+16, 512))*6, "the Reed-Solomon tables")
	c := &Code[E]{Field: f, N: n, Redundancy: n - k, Nodes: nodes, Weights: weights}
	c.syndromes = poly.NewPowerSums(f, nodes, weights, c.Redundancy)
	meter.Check()
	c.evaluator = poly.NewEvaluator(f, nodes, c.Redundancy+1)
	if systematic && k < n && int64(n-k)*int64(n-k) <= maxParityTable && int64(k)*int64(f.Pad(n-k)) <= maxParityTable {
		c.tabulateParity(meter)
	}
	return c
}

// tabulateParity fills a Cauchy matrix. With Π and λ_j from Lagrange's formula on
// the parity nodes, data symbol i adds -v_i·Π(x_i)·λ_j / (v_j·(x_i - x_j)) at j.
func (c *Code[E]) tabulateParity(meter *work.Meter) {
	f, k, stride := c.Field, c.N-c.Redundancy, c.Field.Pad(c.Redundancy)
	vanishing, column := poly.Lagrange(f, c.Nodes[k:], meter)
	for j := range column {
		column[j] = f.Div(column[j], c.Weights[k+j])
	}
	scale := make([]E, k)
	c.evaluator.Evaluate(scale, vanishing, 0, meter)
	rows := make([]E, k*stride)
	for i := range k {
		meter.Spend(int64(3 * stride))
		row, factor := rows[i*stride:][:c.Redundancy], f.Mul(scale[i], c.Weights[i])
		for j, x := range c.Nodes[k:] {
			row[j] = f.Div(factor, f.Sub(x, c.Nodes[i]))
		}
		f.Product(row, row, column)
	}
	c.parity = f.NewTable(rows, stride)
}

// EncodeByTable sets the word to the data, which it may overlap, followed by n-k
// symbols of parity. It reports false, and does nothing, if the code has no table.
func (c *Code[E]) EncodeByTable(word, data []E) bool {
	if c.parity != nil {
		k := copy(word, data)
		c.Field.Apply(word[k:], word[:k], c.parity, c.N-len(word))
	}
	return c.parity != nil
}

// SurelyClean recognises a codeword by encoding its data again, with no workspace. It
// tries only where that is so fast that a damaged word hardly notices.
func (c *Code[E]) SurelyClean(word []E) bool {
	var parity [gf.PackedColumns]E
	if c.parity == nil || !c.parity.Packed() {
		return false
	}
	k := len(word) - c.Redundancy
	c.Field.Apply(parity[:c.Redundancy], word[:k], c.parity, c.N-len(word))
	return gf.Equal(parity[:c.Redundancy], word[k:])
}

// Encode is EncodeByTable for any code.
func (d *Decoder[E]) Encode(c *Code[E], word, data []E, meter *work.Meter) {
	if c.EncodeByTable(word, data) {
		meter.Spend(c.Field.Cost(len(data) * c.Redundancy))
		return
	}
	// Without a table, the parity is a run of erasures.
	clear(word[copy(word, data):])
	d.roots = d.roots[:0]
	for i := len(data); i < len(word); i++ {
		d.roots = append(d.roots, i)
	}
	d.begin(c, word, d.roots, meter)
	d.correct(word, []E{1}, nil)
}

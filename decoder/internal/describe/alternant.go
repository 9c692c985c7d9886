package describe

import (
	"slices"

	"agdec/gf"
)

// Alternant is the part of a Description that only bch and goppa have. Their symbols lie in
// the Subfield, and GF(q^m) is the mother's field.
type Alternant struct {
	// Errors is t of bch, or -1 if K chooses the code. Its N is 0 for the full length.
	Errors int
	// Polynomial and Support are those of goppa. A nil Support is every non-root.
	Polynomial string
	Support    []int
	// Designed is q: the field that t or k speaks of, which subfield= may have narrowed.
	Designed int
}

// Ground returns the field of a bch or goppa code before any dual is taken. Without one,
// subfield= merely names another such code.
func (d *Description) Ground() int {
	if d.Dual {
		return d.Designed
	}
	return d.Subfield
}

// checkSubfield refuses a size that no subfield of GF(q) has.
func checkSubfield(size, q int) {
	var sizes []int
	p, degree, _ := gf.PrimePower(q)
	for e, power := 1, p; e <= degree; e, power = e+1, power*p {
		if degree%e == 0 {
			sizes = append(sizes, power)
		}
	}
	if !slices.Contains(sizes, size) {
		fail("subfield=%d is no subfield of GF(%d), whose subfields have the sizes %s", size, q, join(sizes))
	}
}

// checkSubcode checks subfield= on a family that is not alternant by nature.
func (d *Description) checkSubcode() {
	if checkSubfield(d.Subfield, d.Q); d.DualBasis {
		fail("subfield= has the symbols of the small field, so it takes basis=conventional")
	}
	if d.Systematic = d.Subfield == d.Q; d.Systematic { // the subcode has its own encoder otherwise
		d.Subfield = 0
	}
}

// readExtension reads q and m, of which the second may have a default.
func (d *Description) readExtension(w words, m int) {
	d.readField(w)
	if w.has("m") || m == 0 {
		m = w.required("m", d.Family)
	}
	if d.Designed = d.Q; d.Subfield == 0 {
		d.Subfield = d.Q
	}
	checkSubfield(d.Subfield, d.Designed)
	for range min(m-1, 16) {
		d.Q = min(d.Q*d.Designed, gf.MaxSize+1)
	}
	if m < 1 || d.Q > gf.MaxSize {
		fail("m=%d is out of range: q^m must lie in %d..%d", m, d.Designed, gf.MaxSize)
	}
}

func (d *Description) readBCH(text string) {
	w := d.readWords(text, slices.Concat([]string{"q", "m", "n", "t", "k", "modulus", "fcr", "prim"}, layoutKeys))
	d.N = w.number("n", 0)
	length := d.N + w.number("puncture", 0)
	degree := cyclicDegree(w.required("q", "bch"), length)
	if degree == 0 && d.N > 0 && !w.has("m") {
		fail("bch needs m=, since n=%d divides no q^m - 1 below %d; with m, it is a shortened code", length, gf.MaxSize)
	}
	d.readExtension(w, degree)
	d.readLayout(w)
	if !w.has("m") && !w.has("prim") { // n is the length of a cyclic code
		d.RootStep = (d.Q - 1) / length
	}
	if w.has("t") == w.has("k") {
		fail("bch takes exactly one of t, the errors that it corrects, and k")
	}
	if w.has("n") && (d.N < 1 || length >= d.Q) {
		fail("n=%d is outside 1..%d, the lengths of bch over GF(%d)", d.N, d.Q-1-d.Punctured, d.Q)
	}
	d.Errors, d.K = w.number("t", -1), w.number("k", 0)
}

// cyclicDegree returns the least m for which n divides q^m - 1, or 0 if that field is too large.
func cyclicDegree(q, n int) int {
	for m, size := 1, q; n > 0 && q > 1 && size <= gf.MaxSize; m, size = m+1, size*q {
		if (size-1)%n == 0 {
			return m
		}
	}
	return 0
}

func (d *Description) writeExtension(t *text) {
	m := 0
	for size := 1; size < d.Q; size *= d.Ground() {
		m++
	}
	t.add(true, "q=%d m=%d", d.Ground(), m)
}

// writeBCH names the code by k: several t may give the same one.
func (d *Description) writeBCH(t *text) {
	d.writeExtension(t)
	t.add(true, "n=%d k=%d", d.N, d.K)
	d.writeLayout(t)
}

func (d *Description) readGoppa(text string) {
	w := d.readWords(text, []string{"q", "m", "modulus", "polynomial", "points"})
	if d.readExtension(w, 0); !w.has("polynomial") {
		fail(`goppa needs polynomial=, such as polynomial="x^4 + x + 1"`)
	}
	d.Polynomial, d.Support = w["polynomial"], w.numbers("points")
}

func (d *Description) writeGoppa(t *text) {
	d.writeExtension(t)
	d.writeModulus(t)
	t.add(true, `polynomial="%s"`, d.Polynomial)
	t.add(d.Support != nil, "points=%s", join(d.Support))
}

package describe

import (
	"fmt"
	"slices"
	"strconv"
)

// ccsdsModulus defines the field of the CCSDS code.
const ccsdsModulus = 0x187

// HasDualBasis reports whether basis=dual is defined for a field.
func HasDualBasis(q, modulus int) bool { return q == 256 && modulus == ccsdsModulus }

// Cyclic is the part of a Description that only a code with a generator polynomial has.
type Cyclic struct {
	// N counts the symbols that are sent.
	N, K int
	// The generator's roots are α^(RootStep·(FirstRoot+j)).
	FirstRoot, RootStep int
	// Punctured is the number of parity symbols that are never sent.
	Punctured                         int
	DualBasis, Ascending, FillBetween bool
}

// layoutKeys are those that say how a word of a Cyclic code is sent.
var layoutKeys = []string{"order", "fill", "puncture"}

func (d *Description) readRS(text string) {
	d.setRS(d.readWords(text, slices.Concat([]string{"q", "n", "k", "modulus", "fcr", "prim", "basis"}, layoutKeys)))
}

// readCCSDS reads the codes of CCSDS 131.0-B, which correct e = 16 or 8 errors.
func (d *Description) readCCSDS(text string) {
	w := d.readWords(text, slices.Concat([]string{"e", "n", "k", "basis"}, layoutKeys))
	e := w.number("e", 16)
	if e != 8 && e != 16 {
		fail("ccsds has e=16 and e=8, not e=%d", e)
	}
	hint := ""
	if n, k := w.number("n", 255), w.number("k", 0); e == 16 && w.has("k") && (n-k == 16 || k > 223 && k <= 239) {
		hint = "; the code with 16 parity symbols is ccsds e=8"
	}
	d.setPreset(w, words{"modulus": strconv.Itoa(ccsdsModulus), "fcr": strconv.Itoa(128 - e), "prim": "11", "basis": "dual"}, 255, 2*e, hint)
}

func (d *Description) readDVB(text string) {
	d.setPreset(d.readWords(text, slices.Concat([]string{"n", "k", "basis"}, layoutKeys)), words{"fcr": "0"}, 204, 16, "")
}

// setPreset completes a preset over GF(256), which n or k may shorten.
func (d *Description) setPreset(w, preset words, n, parity int, hint string) {
	punctured := w.number("puncture", 0)
	if punctured > parity {
		fail("puncture=%d is more than the %d parity symbols of %s", punctured, parity, d.Family)
	}
	sent := parity - punctured
	n = w.number("n", w.number("k", n-parity)+sent)
	if k := w.number("k", n-sent); k != n-sent || k < 1 || n+punctured > 255 {
		fail("%s has %d parity symbols, at least one of data, and a length in 1..%d, which n=%d, k=%d do not fit%s",
			d.Family, sent, 255-punctured, n, k, hint)
	}
	preset["q"], w["n"], w["k"] = "256", strconv.Itoa(n), strconv.Itoa(n-sent)
	for key, value := range preset {
		if !w.has(key) {
			w[key] = value
		}
	}
	d.Family = "rs"
	d.setRS(w)
}

func (d *Description) setRS(w words) {
	d.readField(w)
	d.readLayout(w)
	d.N, d.K = w.number("n", d.Q-1-d.Punctured), w.number("k", 0)
	d.DualBasis = w.choice("basis", []string{"conventional"}, []string{"dual"}, false)
	if d.N < 1 || d.N+d.Punctured >= d.Q {
		fail("n=%d is outside 1..%d, the lengths of rs over GF(%d)%s", d.N, d.Q-1-d.Punctured, d.Q, d.lengthHint())
	}
	if w.required("k", "rs"); d.K < 1 || d.K > d.N {
		fail("k=%d is outside 1..%d", d.K, d.N)
	}
	if d.DualBasis && !HasDualBasis(d.Q, d.Modulus) {
		fail("basis=dual is defined for q=256 modulus=%#x only, the field of CCSDS", ccsdsModulus)
	}
}

// lengthHint names what was probably meant by a length that is too great.
func (d *Description) lengthHint() string {
	k := "..."
	if d.K > 0 {
		k = strconv.Itoa(d.K)
	}
	switch {
	case d.Punctured > 0:
		return fmt.Sprintf(" with puncture=%d; n counts only the symbols that are sent", d.Punctured)
	case d.N == d.Q:
		return fmt.Sprintf("; the extended code, on every element of the field, is line q=%d k=%s", d.Q, k)
	case d.N == d.Q+1:
		return fmt.Sprintf(`; a code of length q+1 is line q=%d divisor="[f]", for any f of degree k-1 without roots`, d.Q)
	case d.N > d.Q:
		return "; a longer code needs a larger field, or interleaving"
	}
	return ""
}

func (d *Description) readLayout(w words) {
	d.FirstRoot, d.RootStep, d.Punctured = w.number("fcr", 1), w.number("prim", 1), w.number("puncture", 0)
	d.Ascending = w.choice("order", []string{"descending"}, []string{"ascending"}, false)
	d.FillBetween = w.choice("fill", []string{"before"}, []string{"between"}, false)
	if d.Punctured > d.Q-2 {
		fail("puncture=%d leaves no symbol of a word over GF(%d)", d.Punctured, d.Q)
	}
}

func (d *Description) writeRS(t *text) {
	t.add(true, "q=%d n=%d k=%d", d.Q, d.N, d.K)
	d.writeLayout(t)
}

func (d *Description) writeLayout(t *text) {
	d.writeModulus(t)
	t.add(true, "fcr=%d prim=%d", d.FirstRoot, d.RootStep)
	t.add(d.DualBasis, "basis=dual")
	t.add(d.Ascending, "order=ascending")
	t.add(d.FillBetween, "fill=between")
	t.add(d.Punctured > 0, "puncture=%d", d.Punctured)
}

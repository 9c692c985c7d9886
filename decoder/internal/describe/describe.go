// Package describe reads and writes the one line of text that names a code.
package describe

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"agdec/decoder/curve"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// MaxLength is the longest description, in bytes.
const MaxLength = 1 << 20

// The keys that choose Γ.
const (
	ByOrder     = "u"
	ByDimension = "k"
	ByDistance  = "designed_distance"
	ByGamma     = "gamma"
)

// ccsdsModulus defines the field of the CCSDS code.
const ccsdsModulus = 0x187

var (
	families  = []string{"line", "hermitian", "klein", "norm-trace", "suzuki", "gk", "curve", "rs", "ccsds", "dvb"}
	selectors = []string{ByOrder, ByDimension, ByDistance, ByGamma}
	curveKeys = append([]string{"q", "modulus", "points", "multipliers", "systematic"}, selectors...)
)

// Description is a code as named, checked as far as can be without building it.
type Description struct {
	Family     string // the presets become rs
	Q, Modulus int    // a Modulus of 0 is the default
	Model      curve.Model

	// For a curve:
	Subfield            int    // r of norm-trace
	Selector            string // the key that chooses Γ
	Selection           []int  // its value
	Points, Multipliers []int  // nil if absent
	Systematic          bool

	// For rs:
	N, K, FirstRoot, RootStep int
	DualBasis                 bool
}

// Parse reads a description.
func Parse(text string) (_ *Description, err error) {
	defer work.Catch(&err)
	if len(text) > MaxLength {
		return nil, work.Limitf("the description is longer than the limit of %d bytes", MaxLength)
	}
	name, rest := cutWord(strings.TrimSpace(strings.TrimPrefix(text, "\ufeff")), ' ')
	d := &Description{Family: strings.ReplaceAll(normalise(name), "_", "-")}
	switch {
	case !slices.Contains(families, d.Family):
		fail("a description starts with a family, not %.40q; the families are %s", name, strings.Join(families, ", "))
	case d.Family == "rs":
		d.readRS(readWords(rest, "rs", []string{"q", "n", "k", "modulus", "fcr", "prim", "basis"}))
	case d.Family == "ccsds":
		d.readPreset(rest, words{"modulus": strconv.Itoa(ccsdsModulus), "fcr": "112", "prim": "11", "basis": "dual"}, 255, 32)
	case d.Family == "dvb":
		d.readPreset(rest, words{"fcr": "0"}, 204, 16)
	default:
		d.readCurve(rest)
	}
	return d, nil
}

func (d *Description) readField(w words) (characteristic int) {
	d.Q, d.Modulus = w.required("q", d.Family), w.number("modulus", 0)
	characteristic, _, err := gf.PrimePower(d.Q)
	if err != nil {
		fail("%v", err)
	}
	if w.has("modulus") && d.Modulus == 0 {
		fail("modulus=0 is not irreducible; leave it out for the Conway polynomial")
	}
	return characteristic
}

func (d *Description) readCurve(text string) {
	extra := map[string][]string{"curve": {"weights", "equations"}, "norm-trace": {"r"}}[d.Family]
	w := readWords(text, d.Family, slices.Concat(curveKeys, extra))
	if d.Family == "klein" && !w.has("q") {
		w["q"] = "8"
	}
	d.Subfield = w.number("r", d.readField(w))
	if d.Family == "curve" {
		d.readModel(w)
	} else {
		d.setFamily(d.Family)
	}
	given := slices.DeleteFunc(slices.Clone(selectors), func(key string) bool { return !w.has(key) })
	if len(given) != 1 {
		fail("%s takes exactly one of %s, and has %d", d.Family, strings.Join(selectors, ", "), len(given))
	}
	if d.Selector = given[0]; d.Selector == ByGamma {
		d.Selection = w.numbers(ByGamma)
		slices.Sort(d.Selection)
	} else {
		d.Selection = []int{w.number(d.Selector, 0)}
	}
	d.Points, d.Multipliers = w.numbers("points"), w.numbers("multipliers")
	for i, m := range d.Multipliers {
		if m == 0 || m >= d.Q {
			fail("multipliers[%d] is %d, outside 1..%d", i, m, d.Q-1)
		}
	}
	d.Systematic = w.choice("systematic", []string{"false", "no", "0"}, []string{"true", "yes", "1"}, false)
}

func (d *Description) setFamily(name string) {
	var err error
	if d.Model, err = curve.Family(name, d.Q, d.Subfield); err != nil {
		work.Abort(err)
	}
}

func (d *Description) readModel(w words) {
	if !w.has("weights") {
		fail("curve needs weights=, such as weights=x:2,y:3")
	}
	for _, item := range strings.Split(w["weights"], ",") {
		name, weight, found := strings.Cut(item, ":")
		if !found {
			fail("weights: %.40q is not of the form variable:weight", item)
		}
		d.Model.Variables = append(d.Model.Variables, strings.TrimSpace(name))
		d.Model.Weights = append(d.Model.Weights, parseNumber("weights", weight))
	}
	d.Model.Equations = w["equations"]
}

// readPreset completes a preset over GF(256), which n or k may shorten.
func (d *Description) readPreset(text string, w words, n, parity int) {
	given := readWords(text, d.Family, []string{"n", "k", "basis"})
	n = given.number("n", given.number("k", n-parity)+parity)
	if k := given.number("k", n-parity); k != n-parity || k < 1 {
		fail("%s has %d parity symbols and at least one of data, which n=%d, k=%d do not fit", d.Family, parity, n, k)
	}
	if w["q"], w["n"], w["k"] = "256", strconv.Itoa(n), strconv.Itoa(n-parity); given.has("basis") {
		w["basis"] = given["basis"]
	}
	d.Family = "rs"
	d.readRS(w)
}

func (d *Description) readRS(w words) {
	d.readField(w)
	d.setFamily("line")
	d.N, d.K, d.Systematic = w.number("n", d.Q-1), w.required("k", "rs"), true
	d.FirstRoot, d.RootStep = w.number("fcr", 1), w.number("prim", 1)
	d.DualBasis = w.choice("basis", []string{"conventional"}, []string{"dual"}, false)
	if d.N < 1 || d.N >= d.Q {
		fail("n=%d is outside 1..%d, the lengths of rs over GF(%d)", d.N, d.Q-1, d.Q)
	}
	if d.K < 1 || d.K > d.N {
		fail("k=%d is outside 1..%d", d.K, d.N)
	}
	if d.DualBasis && (d.Q != 256 || d.Modulus != ccsdsModulus) {
		fail("basis=dual is defined for q=256 modulus=%#x only, the field of CCSDS", ccsdsModulus)
	}
}

// String returns the description with its keys in one order and spelling.
func (d *Description) String() string {
	text := fmt.Sprintf("%s q=%d", d.Family, d.Q)
	add := func(wanted bool, format string, args ...any) {
		if wanted {
			text += " " + fmt.Sprintf(format, args...)
		}
	}
	add(d.Family == "rs", "n=%d k=%d", d.N, d.K)
	add(d.Modulus != 0 && d.Q%2 == 0, "modulus=%#x", d.Modulus)
	add(d.Modulus != 0 && d.Q%2 == 1, "modulus=%d", d.Modulus)
	if d.Family == "rs" {
		add(true, "fcr=%d prim=%d", d.FirstRoot, d.RootStep)
		add(d.DualBasis, "basis=dual")
		return text
	}
	weights := make([]string, len(d.Model.Weights))
	for v, weight := range d.Model.Weights {
		weights[v] = fmt.Sprintf("%s:%d", d.Model.Variables[v], weight)
	}
	add(d.Family == "norm-trace", "r=%d", d.Subfield)
	add(d.Family == "curve", "weights=%s", strings.Join(weights, ","))
	add(d.Family == "curve" && d.Model.Equations != "", `equations="%s"`, d.Model.Equations)
	add(true, "%s=%s", d.Selector, join(d.Selection))
	add(d.Points != nil, "points=%s", join(d.Points))
	add(d.Multipliers != nil, "multipliers=%s", join(d.Multipliers))
	add(d.Systematic, "systematic=true")
	return text
}

func join(numbers []int) string {
	items := make([]string, len(numbers))
	for i, n := range numbers {
		items[i] = strconv.Itoa(n)
	}
	return strings.Join(items, ",")
}

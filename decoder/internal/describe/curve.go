package describe

import (
	"fmt"
	"slices"
	"strings"

	"agdec/decoder/curve"
	"agdec/decoder/internal/work"
)

// The keys that choose Γ.
const (
	ByOrder     = "u"
	ByDimension = "k"
	ByDistance  = "designed_distance"
	ByGamma     = "gamma"
)

var (
	curveFamilies = []string{"line", "hermitian", "klein", "norm-trace", "suzuki", "gk", "curve"}
	selectors     = []string{ByOrder, ByDimension, ByDistance, ByGamma}
	curveKeys     = append([]string{"q", "modulus", "points", "multipliers", "systematic"}, selectors...)
)

// OnCurve is the part of a Description that only a code on a curve has.
type OnCurve struct {
	Model               curve.Model
	NormField           int    // r of norm-trace
	Selector            string // the key that chooses Γ
	Selection           []int  // its value
	Points, Multipliers []int  // nil if absent
	Systematic          bool
}

func (d *Description) readCurve(text string) {
	extra := map[string][]string{"curve": {"weights", "equations"}, "norm-trace": {"r"}}[d.Family]
	w := d.readWords(text, slices.Concat(curveKeys, extra))
	if d.Family == "klein" && !w.has("q") {
		w["q"] = "8"
	}
	d.NormField = w.number("r", d.readField(w))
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
	d.Systematic = w.flag("systematic")
}

func (d *Description) setFamily(name string) {
	d.Model = work.Must(curve.Family(name, d.Q, d.NormField))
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

func (d *Description) writeCurve(t *text) {
	t.add(true, "q=%d", d.Q)
	d.writeModulus(t)
	weights := make([]string, len(d.Model.Weights))
	for v, weight := range d.Model.Weights {
		weights[v] = fmt.Sprintf("%s:%d", d.Model.Variables[v], weight)
	}
	t.add(d.Family == "norm-trace", "r=%d", d.NormField)
	t.add(d.Family == "curve", "weights=%s", strings.Join(weights, ","))
	t.add(d.Family == "curve" && d.Model.Equations != "", `equations="%s"`, d.Model.Equations)
	t.add(true, "%s=%s", d.Selector, join(d.Selection))
	t.add(d.Points != nil, "points=%s", join(d.Points))
	t.add(d.Multipliers != nil, "multipliers=%s", join(d.Multipliers))
	t.add(d.Systematic, "systematic=true")
}

package decoder

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

type generalAnswers struct {
	Description    string
	Q, N, K, Genus int
	Designed       int `json:"designed_distance"`
	RationalPlaces int `json:"rational_places"`
	WithoutPoints  *struct {
		Description string
		N           int
	} `json:"without_points"`
	Centres, Generator [][]uint16
	Lists              []struct {
		Radius    int
		Erasures  []int
		Word      []uint16
		Codewords [][]uint16
	}
}

func eachGeneralAnswer(tb testing.TB, visit func(name string, v *generalAnswers)) {
	paths, _ := filepath.Glob("../tests/data/general/*.json")
	if len(paths) != 16 {
		tb.Fatalf("found %d files of known answers, want 16", len(paths))
	}
	for _, path := range paths {
		var v generalAnswers
		if err := json.Unmarshal(must(os.ReadFile(path)), &v); err != nil {
			tb.Fatal(err)
		}
		visit(filepath.Base(path), &v)
	}
}

func TestGeneralAnswers(t *testing.T) {
	atEveryLevel(t, func(t *testing.T) {
		eachGeneralAnswer(t, func(name string, v *generalAnswers) { t.Run(name, v.check) })
	})
}

func (v *generalAnswers) check(t *testing.T) {
	c := newCode(t, v.Description)
	if c.Q() != v.Q || c.N() != v.N || c.K() != v.K || c.Genus() != v.Genus || c.GoppaBound() != v.Designed || c.OrderBound() < v.Designed {
		t.Fatalf("q=%d n=%d k=%d genus=%d, Goppa bound %d, order bound %d", c.Q(), c.N(), c.K(), c.Genus(), c.GoppaBound(), c.OrderBound())
	}
	if !slices.Equal(must(c.GeneratorMatrix(Options{})), slices.Concat(v.Generator...)) {
		t.Fatal("wrong generator matrix")
	}
	if v.Centres != nil {
		v.checkCurve(t, c)
	}
	for _, l := range v.Lists {
		for _, method := range []Method{Auto, Voting, GS} {
			o := Options{Method: method}
			if plan, err := c.Estimate(l.Radius, len(l.Erasures), o); method == Auto || err == nil && plan.Feasible {
				checkList(t, c, l.Word, l.Radius, l.Erasures, o, l.Codewords)
			} else if method == Voting && c.Q() == must(c.Curve(o)).Q() {
				t.Errorf("voting does not reach radius %d: %v", l.Radius, err)
			}
		}
	}
}

func (v *generalAnswers) checkCurve(t *testing.T, c *Code) {
	if !slices.EqualFunc(must(c.Places(Options{})), v.Centres, func(p Place, centre []uint16) bool { return slices.Equal(p.Centre, centre) }) {
		t.Error("wrong centres")
	}
	for i, centre := range v.Centres {
		if width := c.Variables(); !slices.Equal(c.Points()[i*width:][:width], centre[:width]) || width == 2 && centre[2] == 0 {
			t.Fatalf("wrong point at position %d", i)
		}
	}
	if places := must(must(c.Curve(Options{})).Places(Options{})); len(places) != v.RationalPlaces {
		t.Errorf("%d rational places", len(places))
	}
	if full := v.WithoutPoints; full != nil && newCode(t, full.Description).N() != full.N {
		t.Error("wrong length without points=")
	}
	checkSpellings(t, c)
}

func BenchmarkBuildGeneral(b *testing.B) {
	run := func(name, description string) {
		b.Run(name, func(b *testing.B) {
			for range b.N {
				newCode(b, description)
			}
		})
	}
	eachGeneralAnswer(b, func(name string, v *generalAnswers) { run(name, v.Description) })
	run("tower-77", "tower q=9 level=3 u=60")
	for rng := seeded(12); ; {
		description := randomPlaneCurve(rng, 256, 12, 1)
		if c, err := NewCurve(description, Options{}); err == nil && c.Genus() == 55 {
			run("degree-12", description+" u=150")
			return
		}
	}
}

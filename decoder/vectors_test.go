package decoder

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

type knownAnswers struct {
	Description string
	N, K, Genus int
	OrderBound  int `json:"order_bound"`
	Gamma       []int
	Points      [][]uint16
	Methods     []string
	Encodings   []struct{ Message, Codeword []uint16 }
	Lists       []struct {
		Radius    int
		Erasures  []int
		Word      []uint16
		Codewords [][]uint16
	}
}

func TestKnownAnswers(t *testing.T) {
	paths, _ := filepath.Glob("../tests/data/vectors/*.json")
	if len(paths) != 18 {
		t.Fatalf("found %d files of known answers, want 18", len(paths))
	}
	atEveryLevel(t, func(t *testing.T) {
		for _, path := range paths {
			var v knownAnswers
			if err := json.Unmarshal(must(os.ReadFile(path)), &v); err != nil {
				t.Fatal(err)
			}
			t.Run(filepath.Base(path), v.check)
		}
	})
}

func (v *knownAnswers) check(t *testing.T) {
	c := newCode(t, v.Description)
	if c.N() != v.N || c.K() != v.K || c.Genus() != v.Genus || c.OrderBound() != v.OrderBound ||
		!slices.Equal(c.Gamma(), v.Gamma) || !slices.Equal(c.Points(), slices.Concat(v.Points...)) {
		t.Fatalf("n=%d k=%d genus=%d order bound=%d, or Γ or the points, are wrong", c.N(), c.K(), c.Genus(), c.OrderBound())
	}
	for _, e := range v.Encodings {
		if !slices.Equal(encode(t, c, e.Message), e.Codeword) {
			t.Fatalf("wrong codeword for %v", e.Message)
		}
	}
	for _, name := range append(v.Methods, "auto") {
		method := map[string]Method{"auto": Auto, "voting": Voting, "gs": GS}[name]
		for _, l := range v.Lists {
			checkList(t, c, l.Word, l.Radius, l.Erasures, Options{Method: method}, l.Codewords)
		}
	}
}

package decoder

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"agdec/gf"
)

// randomPlaneCurve has each monomial with the given probability. It may be singular or reducible.
func randomPlaneCurve(rng *rand.Rand, q, degree int, density float64) string {
	equation := fmt.Sprintf("x^%d*y^%d", degree/2, degree-degree/2)
	for i := range degree + 1 {
		for j := 0; i+j <= degree; j++ {
			if rng.Float64() < density && (i != degree/2 || i+j < degree) {
				equation += fmt.Sprintf(" + %d*x^%d*y^%d", 1+rng.IntN(q-1), i, j)
			}
		}
	}
	return fmt.Sprintf(`curve q=%d equations="%s"`, q, equation)
}

// orNil takes a refusal for nil.
func orNil[T any](t testing.TB, value *T, err error) *T {
	t.Helper()
	if err != nil && !errors.Is(err, ErrInvalid) {
		t.Fatal(err)
	}
	return value
}

func tryCode(t testing.TB, description string) *Code {
	t.Helper()
	c, err := New(description, Options{})
	return orNil(t, c, err)
}

// anyCurve returns a plane model at some place, a family, a tower or a standard form.
func anyCurve(t testing.TB, rng *rand.Rand) (*Curve, []Place) {
	for {
		description := randomPlaneCurve(rng, []int{2, 3, 4, 5, 7, 8, 9}[rng.IntN(7)], 2+rng.IntN(4), 0.25+rng.Float64()/2)
		switch rng.IntN(12) {
		case 0, 1, 2, 3:
			description = randomCurve(rng)
		case 4:
			description = []string{"tower q=4 level=2", "tower q=4 level=3", "tower q=9 level=2"}[rng.IntN(3)]
		}
		c, err := NewCurve(description, Options{})
		if orNil(t, c, err) == nil || c.Genus() > 14 {
			continue
		}
		places := must(c.Places(Options{}))
		if slices.Equal(c.Variables(), []string{"x", "y"}) && rng.IntN(2) == 0 {
			c = must(NewCurve(description+" at="+places[rng.IntN(len(places))].Name, Options{}))
		}
		return c, places
	}
}

// randomDivisor returns places and zeros with random signs, of about the given degree. It
// leaves Q out of the support as often as not.
func randomDivisor(t testing.TB, rng *rand.Rand, c *Curve, places []Place, degree int) string {
	text, filler := "", places[rng.IntN(len(places))].Name
	for range rng.IntN(3) {
		text += fmt.Sprintf("%+d*%s", rng.IntN(9)-4, places[rng.IntN(len(places))].Name)
	}
	if v := c.Variables(); rng.IntN(2) == 0 {
		text += fmt.Sprintf("%+d[%s^2 + %s + %d]", rng.IntN(4)-1, v[0], v[rng.IntN(len(v))], rng.IntN(c.Q()))
	}
	if rng.IntN(3) == 0 {
		filler = c.At().Name
	}
	if large := tryCode(t, fmt.Sprintf(`%s divisor="%s+99*%s"`, c.Description(), text, filler)); large != nil {
		text += fmt.Sprintf("%+d*%s", degree-(large.N()-large.GoppaBound()-99), filler)
	}
	return text
}

// anyCode returns a code of at most so many codewords, and its dual unless that is zero.
func anyCode(t testing.TB, rng *rand.Rand, codewords float64) (c, dual *Code) {
	for {
		curve, places := anyCurve(t, rng)
		n, most := len(places), int(math.Log(codewords)/math.Log(float64(curve.Q())))
		k := 1 + rng.IntN(most)
		if rng.IntN(2) == 0 {
			k = max(1, n-k-rng.IntN(2))
		}
		description := curve.Description()
		switch u := k - 1 + curve.Genus(); rng.IntN(8) {
		case 0:
			description += fmt.Sprintf(" u=%d", u)
		case 1:
			description += fmt.Sprintf(" designed_distance=%d", max(1, n-u))
		case 2:
			gamma := rng.Perm(u + 3)[:k]
			description += " gamma=" + joined(gamma)
		default:
			description += fmt.Sprintf(` divisor="%s"`, randomDivisor(t, rng, curve, places, u))
		}
		if c = tryCode(t, description); c == nil {
			continue
		}
		if description = withRandomPositions(rng, description, c, places); rng.IntN(2) == 0 {
			c, dual = tryCode(t, description), tryCode(t, description+" dual=true")
		} else {
			dual, c = tryCode(t, description), tryCode(t, description+" dual=true")
		}
		if c != nil && c.K() <= most {
			return c, dual
		}
	}
}

// withRandomPositions may shuffle the positions, drop a few, and scale them.
func withRandomPositions(rng *rand.Rand, description string, c *Code, places []Place) string {
	var points, multipliers []int
	for _, p := range must(c.Places(Options{})) {
		points = append(points, slices.IndexFunc(places, func(other Place) bool { return other.Name == p.Name }))
		multipliers = append(multipliers, 1+rng.IntN(c.Q()-1))
	}
	if rng.IntN(2) == 0 {
		rng.Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
		points = points[:max(1, len(points)-rng.IntN(3))]
		description += " points=" + joined(points)
	}
	if rng.IntN(2) == 0 {
		description += " multipliers=" + joined(multipliers[:len(points)])
	}
	return description
}

// checkSpellings builds a code again from its description and from its standard form.
func checkSpellings(t testing.TB, c *Code) {
	t.Helper()
	again, standard := newCode(t, c.Description()), newCode(t, must(c.StandardForm(Options{})))
	if again.Description() != c.Description() || !strings.Contains(standard.Description(), "weights=") {
		t.Fatalf("%s reads back as %s, with the standard form %s", c.Description(), again.Description(), standard.Description())
	}
	for _, other := range []*Code{again, standard} {
		if !slices.Equal(must(other.GeneratorMatrix(Options{})), must(c.GeneratorMatrix(Options{}))) || other.OrderBound() != c.OrderBound() {
			t.Fatalf("%s is another code than %s", other.Description(), c.Description())
		}
	}
}

func checkOrthogonal(t testing.TB, c *Code, rows []uint16) {
	t.Helper()
	f, n, generators := fieldOf(c), c.N(), must(c.GeneratorMatrix(Options{}))
	if len(rows) != n*(n-c.K()) {
		t.Fatalf("%s: the dimensions do not add up to n", c.Description())
	}
	for ; len(rows) > 0; rows = rows[n:] {
		for i := range c.K() {
			if f.Dot(rows[:n], generators[i*n:][:n]) != 0 {
				t.Fatalf("%s: not orthogonal to %v", c.Description(), rows[:n])
			}
		}
	}
}

func checkEchelonForm(t testing.TB, c *Code) {
	t.Helper()
	generators, information := must(c.GeneratorMatrix(Options{})), must(c.InformationSet(Options{}))
	for i, pivot := range information {
		row := generators[i*c.N():][:c.N()]
		others := slices.ContainsFunc(information, func(j int) bool { return j != pivot && row[j] != 0 })
		if len(gf.Trim(row[:pivot])) > 0 || row[pivot] != 1 || others || !must(c.IsCodeword(row, Options{})) {
			t.Fatalf("%s: row %d is %v", c.Description(), i, row)
		}
	}
}

func TestAnyCodeMatchesItsDualAndExhaustiveSearch(t *testing.T) {
	ran, withQ := map[Method]int{}, 0
	for seed := range 200 {
		rng := seeded(seed)
		c, dual := anyCode(t, rng, 800)
		checkSpellings(t, c)
		checkOrthogonal(t, c, must(c.ParityCheckMatrix(Options{})))
		if dual != nil {
			checkOrthogonal(t, c, must(dual.GeneratorMatrix(Options{})))
		}
		if d := c.Description(); strings.Contains(d, "divisor") || strings.Contains(d, "dual") {
			checkEchelonForm(t, c)
		}
		codewords, zero := allCodewords(t, c), make([]uint16, c.N())
		if len(within(codewords, zero, c.OrderBound()-1, nil)) > 1 || c.OrderBound() < c.GoppaBound() || slices.Min(c.WeightBounds()) != c.OrderBound() {
			t.Fatalf("%s: order bound %d, Goppa bound %d", c.Description(), c.OrderBound(), c.GoppaBound())
		}
		word, _ := damage(rng, codewords[rng.IntN(len(codewords))], c.Q(), 1, 0)
		if must(c.IsCodeword(word, Options{})) != (len(within(codewords, word, 0, nil)) == 1) {
			t.Fatalf("%s: IsCodeword is wrong on %v", c.Description(), word)
		}
		compareWithSearch(t, rng, c, 6, ran)
		at := must(c.Curve(Options{})).At().Name
		if slices.ContainsFunc(must(c.Places(Options{})), func(p Place) bool { return p.Name == at }) {
			withQ++
		}
	}
	if ran[Voting] < 1000 || ran[GS] < 200 || ran[RS] < 50 || withQ < 30 {
		t.Errorf("too few comparisons: %v, and %d codes with Q as a position", ran, withQ)
	}
}

// A subfield subcode holds just those words of its code, with Q as a position too.
func TestSubfieldSubcodesOfAnyCode(t *testing.T) {
	for seed, checked := 0, 0; checked < 40; seed++ {
		rng := seeded(seed)
		whole, _ := anyCode(t, rng, 800)
		p, m, _ := gf.PrimePower(whole.Q())
		if m == 1 {
			continue
		}
		want := slices.DeleteFunc(allCodewords(t, whole), func(word []uint16) bool { return int(slices.Max(word)) >= p })
		if len(want) == 1 || strings.Contains(whole.Description(), "modulus") {
			continue
		}
		c, zero := newCode(t, fmt.Sprintf("%s subfield=%d", whole.Description(), p)), make([]uint16, whole.N())
		if checked++; !slices.EqualFunc(within(allCodewords(t, c), zero, c.N(), nil), within(want, zero, c.N(), nil), slices.Equal) {
			t.Fatalf("%s has other words than its code", c.Description())
		}
		checkSpellings(t, c)
		compareWithSearch(t, rng, c, 6, map[Method]int{})
	}
}

// The dimension follows Riemann and Roch, and the code does not depend on at=.
func TestRiemannRochAtAnyPlace(t *testing.T) {
	checked := 0
	for seed := range 300 {
		rng := seeded(seed)
		curve, places := anyCurve(t, rng)
		g, degree := curve.Genus(), 2*curve.Genus()-1+rng.IntN(4)
		if excess := float64(len(places) - curve.Q() - 1); excess*excess > float64(4*g*g*curve.Q()) || len(curve.Gaps()) != g {
			t.Fatalf("%s: %d places and the gaps %v for genus %d", curve.Description(), len(places), curve.Gaps(), g)
		}
		divisor := fmt.Sprintf(` divisor="%s"`, randomDivisor(t, rng, curve, places, degree))
		c := tryCode(t, curve.Description()+divisor)
		if c == nil || c.N() <= degree || c.GoppaBound() != c.N()-degree {
			continue
		}
		if checked++; c.K() != degree+1-g {
			t.Fatalf("%s: k=%d for degree %d and genus %d", c.Description(), c.K(), degree, g)
		}
		plain, _, _ := strings.Cut(curve.Description(), " at=")
		other := tryCode(t, plain+" at="+places[rng.IntN(len(places))].Name+divisor)
		if other != nil && !slices.Equal(must(other.GeneratorMatrix(Options{})), must(c.GeneratorMatrix(Options{}))) {
			t.Fatalf("%s is another code than %s", other.Description(), c.Description())
		}
	}
	if checked < 100 {
		t.Errorf("only %d codes were checked", checked)
	}
}

// If a line l misses the curve at infinity, then any form of degree m over l^m lies in L(m·[l]).
func TestQuotientsOfFormsAreCodewords(t *testing.T) {
	checked := 0
	for seed := range 150 {
		rng := seeded(seed)
		q, m := []int{4, 5, 7, 8, 9, 11, 13, 16}[rng.IntN(8)], 1+rng.IntN(2)
		curve, err := NewCurve(randomPlaneCurve(rng, q, 2+rng.IntN(3), 0.5), Options{})
		if orNil(t, curve, err) == nil {
			continue
		}
		f, line := must(gf.New[uint16](q, 0)), []uint16{1, uint16(rng.IntN(q)), uint16(rng.IntN(q))}
		description := fmt.Sprintf(`%s divisor="%d*[x + %d*y + %d]"`, curve.Description(), m, line[1], line[2])
		_, err = New(fmt.Sprintf("%s at=(%d:1:0) u=1", curve.Description(), f.Neg(line[1])), Options{})
		c := tryCode(t, description)
		if c == nil || err == nil || !strings.Contains(err.Error(), "not on the curve") {
			continue
		}
		forms, word := randomSymbols(rng, 3*m, q), make([]uint16, c.N())
		for i, p := range must(c.Places(Options{})) {
			word[i] = 1
			for j := range m {
				word[i] = f.Mul(word[i], f.Div(f.Dot(forms[3*j:][:3], p.Centre), f.Dot(line, p.Centre)))
			}
		}
		if checked++; !must(c.IsCodeword(word, Options{})) {
			t.Fatalf("%s lacks %v", description, word)
		}
	}
	if checked < 60 {
		t.Errorf("only %d codes were checked", checked)
	}
}

// A curve has the greatest genus for its degree just when it is smooth, and then its places are its points.
func TestSmoothCurvesHaveTheirPointsAsPlaces(t *testing.T) {
	for _, p := range []int{5, 7, 11, 13} {
		for b := 1; b < p; b++ {
			curve := must(NewCurve(fmt.Sprintf(`curve q=%d equations="x^4 + %d*y^4 + x"`, p, b), Options{}))
			var want [][]uint16
			for _, z := range []int{1, 0} {
				for i := range p * p {
					if x, y := i/p, i%p; (z == 1 || y == 1) && (x*x*x*x+b*y*y*y*y+x*z)%p == 0 {
						want = append(want, []uint16{uint16(x), uint16(y), uint16(z)})
					}
				}
			}
			if places := must(curve.Places(Options{})); curve.Genus() != 3 ||
				!slices.EqualFunc(places, want, func(p Place, centre []uint16) bool { return slices.Equal(p.Centre, centre) }) {
				t.Errorf("%s: genus %d and the places %v", curve.Description(), curve.Genus(), places)
			}
		}
	}
}

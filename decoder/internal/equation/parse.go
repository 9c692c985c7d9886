package equation

import (
	"fmt"
	"strconv"
	"strings"

	"agdec/decoder/internal/work"
	"agdec/gf"
)

const (
	maxNesting   = 100
	maxEquations = 1 << 17
	maxName      = 32
)

// parser reads one equation by recursive descent, and aborts on a mistake.
//
//	equation = sum ["=" sum]
//	sum      = ["+" | "-"] product {("+" | "-") product}
//	product  = power {["*"] power}
//	power    = (number | variable | "a" | "(" sum ")") [("^" | "**") number]
//
// Unless it is a variable, a is the field's generator.
type parser[E gf.Symbol] struct {
	*Algebra[E]
	variables map[string]int
	noun      string // what an error calls the text
	number    int    // of the text in its list, from 1
	rest      string
	depth     int
}

// Parse returns the nonzero equations of a list separated by semicolons, made monic.
func (a *Algebra[E]) Parse(text string) []Polynomial[E] {
	return a.Proper(a.ParseList(text, ";", "equation"))
}

// Proper drops the zeros of a list, and makes the others monic, in its memory.
func (a *Algebra[E]) Proper(list []Polynomial[E]) []Polynomial[E] {
	proper := list[:0]
	for _, p := range list {
		if len(p) > 0 {
			proper = append(proper, a.Monic(p))
		}
	}
	return proper
}

// ParseList returns the polynomials between separators, and skips blank entries.
// An error names the entry by the noun and its number.
func (a *Algebra[E]) ParseList(text, separator, noun string) (list []Polynomial[E]) {
	if strings.Count(text, separator) > maxEquations {
		work.Abort(work.Limitf("there are more than %d %ss", maxEquations, noun))
	}
	p := parser[E]{Algebra: a, variables: map[string]int{}, noun: noun}
	for v, name := range a.Names {
		p.variables[name] = v
	}
	for i, entry := range strings.Split(text, separator) {
		if p.number, p.rest = i+1, entry; strings.TrimSpace(entry) == "" {
			continue
		}
		sum := p.sum()
		if p.accept("=") {
			sum = a.AddMultiple(sum, a.Field.Neg(1), Monomial{}, p.sum())
		}
		if p.peek(); p.rest != "" {
			p.fail("expected an operator")
		}
		a.Meter.Reserve(int64(len(sum))*TermBytes, "the equations")
		list = append(list, sum)
	}
	return list
}

func (p *parser[E]) fail(format string, args ...any) {
	where := "at its end"
	if p.rest != "" {
		where = fmt.Sprintf("at %.20q", p.rest)
	}
	work.Abort(work.Invalidf("%s %d, %s: %s", p.noun, p.number, where, fmt.Sprintf(format, args...)))
}

// peek skips white space and returns the next byte, or 0 at the end.
func (p *parser[E]) peek() byte {
	if p.rest = strings.TrimSpace(p.rest); p.rest == "" {
		return 0
	}
	return p.rest[0]
}

func (p *parser[E]) accept(token string) (found bool) {
	p.peek()
	p.rest, found = strings.CutPrefix(p.rest, token)
	return found
}

func (p *parser[E]) sum() Polynomial[E] {
	var terms []Term[E]
	for first, tidy := true, 0; ; first = false {
		sign := E(1)
		if p.accept("-") {
			sign = p.Field.Neg(1)
		} else if !p.accept("+") && !first {
			return p.Sum(terms)
		}
		if !first && p.accept("-") { // as in a + -b
			sign = p.Field.Neg(sign)
		}
		held := int64(len(terms)) * TermBytes
		p.Meter.Reserve(held, "the equations")
		for _, t := range p.product() {
			terms = append(terms, Term[E]{t.Monomial, p.Field.Mul(sign, t.C)})
		}
		p.Meter.Release(held)
		if len(terms) > min(2*tidy+1024, maxTerms) {
			terms = p.Sum(terms)
			tidy = len(terms)
			CheckTerms(tidy)
		}
	}
}

func (p *parser[E]) product() Polynomial[E] {
	product := p.power()
	for p.accept("*") || p.peek() == '(' || isLetter(p.peek()) {
		held := int64(len(product)) * TermBytes
		p.Meter.Reserve(held, "the equations")
		product = p.AddProduct(nil, 1, p.power(), product)
		p.Meter.Release(held)
	}
	return product
}

func (p *parser[E]) power() Polynomial[E] {
	base := p.atom()
	if !p.accept("^") && !p.accept("**") {
		return base
	}
	power := Polynomial[E]{{C: 1}}
	for e := p.integer("the exponent", maxWeight); e > 0; e /= 2 {
		if e%2 == 1 {
			power = p.AddProduct(nil, 1, power, base)
		}
		if e > 1 {
			base = p.AddProduct(nil, 1, base, base)
		}
	}
	return power
}

func (p *parser[E]) atom() Polynomial[E] {
	switch next := p.peek(); {
	case isDigit(next):
		if c := p.integer("the coefficient, a symbol,", p.Field.Size()-1); c != 0 {
			return Polynomial[E]{{C: E(c)}}
		}
		return nil
	case isLetter(next):
		return Polynomial[E]{p.name()}
	case !p.accept("("):
		p.fail("expected a number, a variable or a parenthesis")
	}
	if p.depth++; p.depth > maxNesting {
		p.fail("parentheses are nested more than %d deep", maxNesting)
	}
	sum := p.sum()
	if p.depth--; !p.accept(")") {
		p.fail("expected a closing parenthesis")
	}
	return sum
}

// name reads the longest variable that fits, so that xy is x·y.
func (p *parser[E]) name() Term[E] {
	n := 1
	for n < min(len(p.rest), maxName) && (isLetter(p.rest[n]) || isDigit(p.rest[n])) {
		n++
	}
	for p.Meter.Spend(int64(n) * TermCost); n > 0; n-- {
		if v, found := p.variables[p.rest[:n]]; found {
			p.rest = p.rest[n:]
			return Term[E]{p.Variable(v), 1}
		}
	}
	if p.accept(generatorName) {
		return Term[E]{C: p.Field.Generator()}
	}
	if len(p.Names) == 0 {
		p.fail("expected a symbol, or a power of the generator %s", generatorName)
	}
	p.fail("unknown variable; the variables are %.200s", strings.Join(p.Names, ", "))
	return Term[E]{}
}

func (p *parser[E]) integer(what string, limit int) int {
	p.peek()
	digits, base, rest := cutNumber(p.rest)
	value, err := strconv.ParseInt(digits, base, 32)
	if err != nil || int(value) > limit {
		p.fail("%s must be an integer in 0..%d", what, limit)
	}
	p.rest = rest
	return int(value)
}

// cutNumber splits off the decimal or hexadecimal digits that start the text.
func cutNumber(text string) (digits string, base int, rest string) {
	digits, base = "0123456789", 10
	if len(text) > 2 && strings.EqualFold(text[:2], "0x") {
		digits, base, text = "0123456789abcdefABCDEF", 16, text[2:]
	}
	rest = strings.TrimLeft(text, digits)
	return text[:len(text)-len(rest)], base, rest
}

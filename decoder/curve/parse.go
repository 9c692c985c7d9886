package curve

import (
	"fmt"
	"strconv"
	"strings"

	"agdec/decoder/internal/work"
	"agdec/gf"
)

const (
	maxNesting   = 100
	maxEquations = 4096
	// termBytes is the size of a term, with room for the copy that a sum makes.
	termBytes = 160
)

// parser reads one equation by recursive descent, and aborts on a mistake.
//
//	equation = sum ["=" sum]
//	sum      = ["+" | "-"] product {("+" | "-") product}
//	product  = power {["*"] power}
//	power    = (number | variable | "(" sum ")") [("^" | "**") number]
type parser[E gf.Symbol] struct {
	*algebra[E]
	number int // of the equation, from 1
	rest   string
	depth  int
}

// parse returns the nonzero equations of a list separated by semicolons.
func (a *algebra[E]) parse(text string) (equations []polynomial[E]) {
	if strings.Count(text, ";") > maxEquations {
		work.Abort(work.Limitf("there are more than %d equations", maxEquations))
	}
	for i, equation := range strings.Split(text, ";") {
		p := parser[E]{algebra: a, number: i + 1, rest: equation}
		if strings.TrimSpace(equation) == "" {
			continue
		}
		sum := p.sum()
		if p.accept("=") {
			sum = a.addMultiple(sum, term[E]{c: a.f.Neg(1)}, p.sum())
		}
		if p.peek(); p.rest != "" {
			p.fail("expected an operator")
		}
		if len(sum) > 0 {
			a.meter.Reserve(int64(len(sum))*termBytes, "the equations")
			equations = append(equations, a.monic(sum))
		}
	}
	return equations
}

func (p *parser[E]) fail(format string, args ...any) {
	where := "at its end"
	if p.rest != "" {
		where = fmt.Sprintf("at %.20q", p.rest)
	}
	work.Abort(work.Invalidf("equation %d, %s: %s", p.number, where, fmt.Sprintf(format, args...)))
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

func (p *parser[E]) sum() (sum polynomial[E]) {
	for first := true; ; first = false {
		sign := E(1)
		if p.accept("-") {
			sign = p.f.Neg(1)
		} else if !p.accept("+") && !first {
			return sum
		}
		if !first && p.accept("-") { // as in a + -b
			sign = p.f.Neg(sign)
		}
		held := int64(len(sum)) * termBytes
		p.meter.Reserve(held, "the equations")
		sum = p.addMultiple(sum, term[E]{c: sign}, p.product())
		p.meter.Release(held)
	}
}

func (p *parser[E]) product() polynomial[E] {
	product := p.power()
	for p.accept("*") || p.peek() == '(' || isLetter(p.peek()) {
		held := int64(len(product)) * termBytes
		p.meter.Reserve(held, "the equations")
		product = p.addProduct(nil, 1, p.power(), product)
		p.meter.Release(held)
	}
	return product
}

func (p *parser[E]) power() polynomial[E] {
	base := p.atom()
	if !p.accept("^") && !p.accept("**") {
		return base
	}
	power := polynomial[E]{{c: 1}}
	for e := p.integer("the exponent", maxWeight); e > 0; e /= 2 {
		if e%2 == 1 {
			power = p.addProduct(nil, 1, power, base)
		}
		if e > 1 {
			base = p.addProduct(nil, 1, base, base)
		}
	}
	return power
}

func (p *parser[E]) atom() polynomial[E] {
	switch next := p.peek(); {
	case isDigit(next):
		if c := p.integer("the coefficient, a symbol,", p.f.Size()-1); c != 0 {
			return polynomial[E]{{c: E(c)}}
		}
		return nil
	case isLetter(next):
		return polynomial[E]{{p.variable(p.name()), 1}}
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
func (p *parser[E]) name() int {
	best := -1
	for v, name := range p.names {
		if strings.HasPrefix(p.rest, name) && (best < 0 || len(name) > len(p.names[best])) {
			best = v
		}
	}
	if best < 0 {
		p.fail("unknown variable; the weights name %s", strings.Join(p.names, ", "))
	}
	p.rest = p.rest[len(p.names[best]):]
	return best
}

func (p *parser[E]) integer(what string, limit int) int {
	p.peek()
	digits, base, text := "0123456789", 10, p.rest
	if len(text) > 2 && strings.EqualFold(text[:2], "0x") {
		digits, base, text = "0123456789abcdefABCDEF", 16, text[2:]
	}
	rest := strings.TrimLeft(text, digits)
	value, err := strconv.ParseInt(text[:len(text)-len(rest)], base, 32)
	if err != nil || int(value) > limit {
		p.fail("%s must be an integer in 0..%d", what, limit)
	}
	p.rest = rest
	return int(value)
}

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return c == '_' || 'a' <= c|0x20 && c|0x20 <= 'z' }

// checkNames refuses variables that the parser could not tell apart.
func checkNames(names []string) error {
	for v, name := range names {
		valid := name != "" && len(name) <= 32 && isLetter(name[0])
		for i := range len(name) {
			valid = valid && (isLetter(name[i]) || isDigit(name[i]))
		}
		if !valid {
			return work.Invalidf("%.40q is not a variable: use a letter, then up to 31 letters and digits", name)
		}
		for _, earlier := range names[:v] {
			if name == earlier {
				return work.Invalidf("the variable %s has two weights", name)
			}
		}
	}
	return nil
}

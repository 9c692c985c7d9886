// Package construct finds what a finite field is built from: an irreducible modulus
// and a generator.
package construct

import "fmt"

// Quotient is F_p[x]/(modulus) computed digit by digit. It only serves to
// check a modulus and to fill a Field's tables.
type Quotient struct{ P, M, Q, Modulus int }

// CheckField reports why the quotient is not a field of q elements.
func (r Quotient) CheckField() error {
	if r.Modulus < r.Q || r.Modulus >= 2*r.Q {
		return fmt.Errorf("modulus=%d (%#x) is not a monic polynomial of degree %d over GF(%d): it must lie in %d..%d",
			r.Modulus, r.Modulus, r.M, r.P, r.Q, 2*r.Q-1)
	}
	for size := r.P; size <= r.Q/size; size *= r.P {
		for divisor := size; divisor < 2*size; divisor++ {
			if (Quotient{P: r.P, Q: size, Modulus: divisor}).Reduce(r.Modulus) == 0 {
				return fmt.Errorf("modulus=%d (%#x) is not irreducible: the polynomial %d divides it",
					r.Modulus, r.Modulus, divisor)
			}
		}
	}
	return nil
}

// AddMultiple returns a + c·b for c in F_p.
func (r Quotient) AddMultiple(a, c, b int) int {
	if r.P == 2 {
		return a ^ c*b
	}
	sum := 0
	for place := 1; a > 0 || b > 0; place, a, b = place*r.P, a/r.P, b/r.P {
		sum += int((int64(a%r.P)+int64(c)*int64(b%r.P))%int64(r.P)) * place
	}
	return sum
}

// timesX returns x·a.
func (r Quotient) timesX(a int) int {
	a *= r.P
	if a < r.Q {
		return a
	}
	return r.AddMultiple(a, r.P-a/r.Q, r.Modulus)
}

// Reduce returns the remainder of a polynomial of any degree.
func (r Quotient) Reduce(a int) int { return r.Mul(1, a) }

// Mul returns a·b.
func (r Quotient) Mul(a, b int) int {
	product := r.AddMultiple(0, b%r.P, a)
	for b /= r.P; b > 0; b /= r.P {
		a = r.timesX(a)
		product = r.AddMultiple(product, b%r.P, a)
	}
	return product
}

// Pow returns a^e.
func (r Quotient) Pow(a, e int) int {
	power := 1
	for ; e > 0; e, a = e/2, r.Mul(a, a) {
		if e%2 == 1 {
			power = r.Mul(power, a)
		}
	}
	return power
}

// LeastGenerator returns the least element of order q-1.
func (r Quotient) LeastGenerator() int {
	var primes []int
	for prime, rest := 2, r.Q-1; rest > 1; prime++ {
		if rest%prime == 0 {
			primes = append(primes, prime)
		}
		for rest%prime == 0 {
			rest /= prime
		}
	}
search:
	for a := 1; ; a++ {
		for _, prime := range primes {
			if r.Pow(a, (r.Q-1)/prime) == 1 {
				continue search
			}
		}
		return a
	}
}

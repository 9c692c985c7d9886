package gf

import "fmt"

// quotient is F_p[x]/(modulus) computed digit by digit. It only serves to
// check a modulus and to fill a Field's tables.
type quotient struct{ p, m, q, modulus int }

// checkField reports why the quotient is not a field of q elements.
func (r quotient) checkField() error {
	if r.modulus < r.q || r.modulus >= 2*r.q {
		return fmt.Errorf("modulus=%d (%#x) is not a monic polynomial of degree %d over GF(%d): it must lie in %d..%d",
			r.modulus, r.modulus, r.m, r.p, r.q, 2*r.q-1)
	}
	for size := r.p; size <= r.q/size; size *= r.p {
		for divisor := size; divisor < 2*size; divisor++ {
			if (quotient{p: r.p, q: size, modulus: divisor}).reduce(r.modulus) == 0 {
				return fmt.Errorf("modulus=%d (%#x) is not irreducible: the polynomial %d divides it",
					r.modulus, r.modulus, divisor)
			}
		}
	}
	return nil
}

// addMultiple returns a + c·b for c in F_p.
func (r quotient) addMultiple(a, c, b int) int {
	if r.p == 2 {
		return a ^ c*b
	}
	sum := 0
	for place := 1; a > 0 || b > 0; place, a, b = place*r.p, a/r.p, b/r.p {
		sum += int((int64(a%r.p)+int64(c)*int64(b%r.p))%int64(r.p)) * place
	}
	return sum
}

// timesX returns x·a.
func (r quotient) timesX(a int) int {
	a *= r.p
	if a < r.q {
		return a
	}
	return r.addMultiple(a, r.p-a/r.q, r.modulus)
}

// reduce returns the remainder of a polynomial of any degree.
func (r quotient) reduce(a int) int { return r.mul(1, a) }

func (r quotient) mul(a, b int) int {
	product := r.addMultiple(0, b%r.p, a)
	for b /= r.p; b > 0; b /= r.p {
		a = r.timesX(a)
		product = r.addMultiple(product, b%r.p, a)
	}
	return product
}

func (r quotient) pow(a, e int) int {
	power := 1
	for ; e > 0; e, a = e/2, r.mul(a, a) {
		if e%2 == 1 {
			power = r.mul(power, a)
		}
	}
	return power
}

// leastGenerator returns the least element of order q-1.
func (r quotient) leastGenerator() int {
	var primes []int
	for prime, rest := 2, r.q-1; rest > 1; prime++ {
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
			if r.pow(a, (r.q-1)/prime) == 1 {
				continue search
			}
		}
		return a
	}
}

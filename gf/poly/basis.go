package poly

import (
	"math"

	"agdec/gf"
)

// Reduce replaces v by its normal form modulo a basis of full rank, laid out like
// the entries of the rows of a Module.
func Reduce[E gf.Symbol](f *gf.Field[E], v []E, basis [][]E, meter gf.Meter) {
	const longest = 1024 // for each row of the basis: a transform has work for each of its entries
	if shortest := shortestRow(basis); min(shortest, len(v)-shortest) > longest*len(basis) {
		DivideByBasis(f, v, basis, meter)
	} else {
		reduceBySteps(f, v, basis, meter)
	}
}

func shortestRow[E gf.Symbol](basis [][]E) int {
	shortest := math.MaxInt
	for _, row := range basis {
		shortest = min(shortest, len(row))
	}
	return shortest
}

func reduceBySteps[E gf.Symbol](f *gf.Field[E], v []E, basis [][]E, meter gf.Meter) {
	for n, shortest := len(v), shortestRow(basis); n >= shortest; n-- {
		if v[n-1] == 0 {
			continue
		}
		if row := basis[(n-1)%len(basis)]; len(row) <= n {
			meter.Spend(f.Cost(len(row)))
			f.MulAdd(v[n-len(row):n], row, f.Neg(f.Div(v[n-1], row[len(row)-1])))
		}
	}
}

// DivideByBasis is Reduce in time nearly linear in the length. It returns the quotient:
// entry i is the factor of the multiple of a row that leads at i.
func DivideByBasis[E gf.Symbol](f *gf.Field[E], v []E, basis [][]E, meter gf.Meter) []E {
	a := len(basis)
	terms := (len(v) + a - 1) / a
	d := basisDivision[E]{f, meter, Matrix[E]{a, make([][]E, a)}, make([]E, terms*a), make([]E, terms*a)}
	for j, row := range basis {
		meter.Spend(int64(len(row)))
		d.rows.Rows[a-1-j] = make([]E, a-1-j+len(row))
		reverseInto(d.rows.Rows[a-1-j], row)
	}
	reverseInto(d.rest, v)
	reducible := max(0, terms-(shortestRow(basis)-1)/a)
	d.divide(0, reducible)
	d.subtract(0, reducible, terms)
	reverseInto(v, d.rest[len(d.rest)-len(v):])
	quotient := d.rest[:len(v)]
	reverseInto(quotient, d.quotient[len(d.quotient)-len(v):])
	return quotient
}

// reverseInto copies x to the end of y, back to front.
func reverseInto[E gf.Symbol](y, x []E) {
	for i, c := range x {
		y[len(y)-1-i] = c
	}
}

// basisDivision holds its vectors back to front, which makes them power series in 1/x.
type basisDivision[E gf.Symbol] struct {
	f              *gf.Field[E]
	meter          gf.Meter
	rows           Matrix[E]
	rest, quotient []E
}

// divide finds the terms of the quotient from low to below high. It changes no others
// of the rest.
func (d *basisDivision[E]) divide(low, high int) {
	const leaf = 512
	a := d.rows.Columns
	if high-low > leaf {
		middle := (low + high) / 2
		d.divide(low, middle)
		d.subtract(low, middle, high)
		d.divide(middle, high)
		return
	}
	for at := low * a; at < high*a; at++ {
		row := d.rows.Rows[at%a][at%a:]
		if d.rest[at] != 0 && len(row) <= len(d.rest)-at {
			n := min(len(row), high*a-at)
			d.meter.Spend(8 + d.f.Cost(n))
			d.quotient[at] = d.f.Div(d.rest[at], row[0])
			d.f.MulAdd(d.rest[at:at+n], row, d.f.Neg(d.quotient[at]))
		}
	}
}

// subtract takes the quotient's terms from low to below middle, times the rows, from
// the terms of the rest that follow, up to high.
func (d *basisDivision[E]) subtract(low, middle, high int) {
	a := d.rows.Columns
	product := Product(d.f, Matrix[E]{a, [][]E{d.quotient[low*a : middle*a]}}, d.rows, middle-low, high-low, d.meter)
	d.f.MulAdd(d.rest[middle*a:high*a], product.Rows[0], d.f.Neg(1))
}

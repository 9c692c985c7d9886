package fft

import "agdec/gf"

// transpose copies a matrix of so many rows and columns, turning it over.
func transpose[E gf.Symbol](to []E, toStride int, from []E, fromStride, rows, columns int) {
	r := 0
	for ; r+8 <= rows; r += 8 {
		row := func(i int) []E { return from[(r+i)*fromStride:][:columns] }
		r0, r1, r2, r3, r4, r5, r6, r7 := row(0), row(1), row(2), row(3), row(4), row(5), row(6), row(7)
		for c := range r0 {
			out := to[c*toStride+r:][:8]
			out[0], out[1], out[2], out[3] = r0[c], r1[c], r2[c], r3[c]
			out[4], out[5], out[6], out[7] = r4[c], r5[c], r6[c], r7[c]
		}
	}
	for ; r < rows; r++ {
		for c, symbol := range from[r*fromStride:][:columns] {
			to[c*toStride+r] = symbol
		}
	}
}

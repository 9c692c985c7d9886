//go:build !purego

package gf

import "agdec/gf/internal/simd"

func (f *Field[E]) prepareOdd() {
	t := &f.simd
	switch {
	case isByte[E]() && f.q < 16:
		t.set, t.tiny = tinyOddAVX2, f.tinyTables()
		return
	case isByte[E]() && f.m == 1:
		t.set, t.odd = primeAVX2, simd.OddConstants{P: uint16(f.p), Reciprocal: uint16(65536 / f.p)}
	case isByte[E]() && f.m == 2:
		square := int(f.Mul(E(f.p), E(f.p)))
		t.set = squareAVX2
		t.odd = simd.OddConstants{P: uint16(f.p), Reciprocal: uint16(65536/f.p + 1), S0: uint16(square % f.p), S1: uint16(square / f.p)}
	case f.m == 1:
		p, inverse := uint16(f.p), uint16(1)
		for inverse*p != 1 { // Newton's iteration
			inverse *= 2 - inverse*p
		}
		t.set, t.montgomery = largePrimeAVX2, simd.Montgomery{P: p, Inverse: inverse, R2: uint16(1 << 32 % f.p)}
	default:
		t.set = digitsAVX2
	}
	t.digits = &simd.Digits{ByP: simd.NewDivisor(f.p), P: uint32(f.p), M: uint32(f.m), Inverse: 1 / float32(f.p)}
	if f.m == 1 || f.m == 2 && !isByte[E]() {
		f.tabulateWideDigits(t.digits)
	} else {
		f.tabulateNarrowDigits(t.digits)
	}
}

// tabulateWideDigits prepares for sums of digits in 32 bits. A row adds less than 2^24 to
// one, and less than 2^9 to its quotient by p.
func (f *Field[E]) tabulateWideDigits(k *simd.Digits) {
	k.Matrices, k.MaxRows = make([]uint32, f.q*f.m), 128
	pair := func(low, high uint32) uint32 {
		if low > k.P/2 {
			low -= k.P
		}
		if high > k.P/2 {
			high -= k.P
		}
		return low&0xffff | high<<16
	}
	for c := range uint32(f.q) {
		if f.m == 1 {
			k.Matrices[c] = pair(c, 256*c%k.P)
			continue
		}
		next := uint32(f.Mul(E(c), E(f.p)))
		k.Matrices[2*c], k.Matrices[2*c+1] = pair(c%k.P, next%k.P), pair(c/k.P, next/k.P)
	}
}

// tabulateNarrowDigits prepares for sums of digits in 16 bits.
func (f *Field[E]) tabulateNarrowDigits(k *simd.Digits) {
	p, m, order, logX := f.p, f.m, f.q-1, int(f.log[f.p])
	k.ByP2, k.Tens, k.Carry = simd.NewDivisor(p*p), simd.Fill(65536/p+1), simd.Fill(256-p)
	for j, place := 0, 1; j < m; j, place = j+1, place*p {
		k.Places[j] = simd.Fill(place)
	}
	k.MaxRows = min(128, (65535-p)/(m*(p-1)*(p-1)))
	k.Log, k.Matrices = f.log, make([]uint32, order*m)
	k.Step = uint32(2 * logX % order * 4 * m)
	k.Back = uint32(order*4*m) - k.Step
	for i, c := range f.exp[:order] {
		own, before := k.Matrices[i*m:], k.Matrices[(i+order-logX)%order*m:]
		for j, rest := 0, uint32(c); rest > 0; j, rest = j+1, rest/k.P {
			own[j] |= rest % k.P * 0x00010001
			before[j] |= rest % k.P * 0x01000100
		}
	}
}

package gf

import "encoding/binary"

// These are the plain Go twins of the assembly kernels. They serve the fields
// and processors that have no assembly, and the tails that it leaves.

func (f *Field[E]) sumScaledGeneric(z, a, x []E, c E) {
	a, x = a[:len(z)], x[:len(z)]
	if f.times != nil {
		times := &f.times[c]
		for i := range z {
			z[i] = a[i] ^ times[byte(x[i])]
		}
		return
	}
	log, times := f.log, f.exp[f.log[c]:]
	if f.p == 2 {
		for i := range z {
			z[i] = a[i] ^ times[log[x[i]]]
		}
		return
	}
	spread, fold := f.spread, f.fold
	for i := range z {
		z[i] = fold[spread[a[i]]+spread[times[log[x[i]]]]]
	}
}

func (f *Field[E]) sumProductGeneric(z, a, x, y []E) {
	a, x, y = a[:len(z)], x[:len(z)], y[:len(z)]
	for i := range z {
		z[i] = f.Add(a[i], f.Mul(x[i], y[i]))
	}
}

func (f *Field[E]) dotGeneric(x, y []E) (sum E) {
	y = y[:len(x)]
	if times := f.times; times != nil {
		for i, v := range x {
			sum ^= times[v][byte(y[i])]
		}
		return sum
	}
	if f.m == 1 {
		var total uint64
		for i, v := range x {
			total += uint64(v) * uint64(y[i])
		}
		return E(total % uint64(f.p))
	}
	log, exp, spread, fold := f.log, f.exp, f.spread, f.fold
	if f.p == 2 {
		for i, v := range x {
			sum ^= exp[log[v]+log[y[i]]]
		}
		return sum
	}
	var other E // two sums in turn do not wait for each other
	for i, v := range x {
		sum, other = other, fold[spread[sum]+spread[exp[log[v]+log[y[i]]]]]
	}
	return f.Add(sum, other)
}

// differencesGeneric has bit i set where x[i] ≠ y[i], for up to 64 symbols.
func differencesGeneric[E Symbol](x, y []E) (mask uint64) {
	const low7, gather = 0x7f7f7f7f7f7f7f7f, 0x0002040810204081
	i, y := 0, y[:len(x)]
	if isByte[E]() {
		for a, b := asBytes(x), asBytes(y); i+8 <= len(a); i += 8 {
			w := binary.LittleEndian.Uint64(a[i:]) ^ binary.LittleEndian.Uint64(b[i:])
			mask |= (w&low7 + low7 | w) &^ low7 * gather >> 56 << (i & 63)
		}
	}
	for ; i < len(x); i++ {
		mask |= -uint64(x[i]^y[i]) >> 63 << (i & 63)
	}
	return mask
}

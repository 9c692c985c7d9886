package decoder

import (
	"encoding/binary"
	"slices"
	"unsafe"

	"agdec/decoder/internal/link"
	"agdec/decoder/internal/work"
	"agdec/gf"
)

// This file checks what callers pass, and converts between their symbols and a
// coder's.

func checkLength(what string, got, want int, name string) {
	if got != want {
		work.Refuse("the %s has %d symbols, but %s=%d", what, got, name, want)
	}
}

// firstOutside returns the position of the first symbol of q or more, or -1.
func firstOutside[S gf.Symbol](symbols []S, q int) int {
	if q > int(^S(0)) {
		return -1
	}
	// No symbol is larger than the OR of all, which settles it when q is a power of 2.
	var all uint64
	raw, size := rawBytes(symbols), unsafe.Sizeof(S(0))
	for ; len(raw) >= 8; raw = raw[8:] {
		all |= binary.NativeEndian.Uint64(raw)
	}
	for shift := uintptr(32); shift >= 8*size; shift /= 2 {
		all |= all >> shift
	}
	start := 0
	if int(S(all)) < q {
		start = len(symbols) - len(raw)/int(size)
	}
	for i := start; i < len(symbols); i++ {
		if int(symbols[i]) >= q {
			return i
		}
	}
	return -1
}

func rawBytes[S gf.Symbol](symbols []S) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(symbols))), len(symbols)*int(unsafe.Sizeof(S(0))))
}

func checkSymbols[S gf.Symbol](what string, symbols []S, q int) {
	if i := firstOutside(symbols, q); i >= 0 {
		work.Refuse("the %s has the symbol %d at position %d, but symbols lie in 0..%d", what, symbols[i], i, q-1)
	}
}

// convert copies symbols that fit the destination.
func convert[To, From gf.Symbol](to []To, from []From) {
	to = to[:len(from)]
	if unsafe.Sizeof(To(0)) == unsafe.Sizeof(From(0)) {
		copy(rawBytes(to), rawBytes(from))
		return
	}
	// Four symbols at a time, as long as they are stored little-endian.
	const evenBytes, evenPairs = 0x00ff00ff00ff00ff, 0x0000ffff0000ffff
	i, source, target, order := 0, rawBytes(from), rawBytes(to), binary.LittleEndian
	for ; i+4 <= len(from) && binary.NativeEndian.Uint16([]byte{1, 0}) == 1; i += 4 {
		if unsafe.Sizeof(To(0)) == 1 {
			x := order.Uint64(source[2*i : 2*i+8])
			x = (x | x>>8) & evenPairs
			order.PutUint32(target[i:i+4], uint32(x|x>>16))
		} else {
			x := uint64(order.Uint32(source[i : i+4]))
			x = (x | x<<16) & evenPairs
			order.PutUint64(target[2*i:2*i+8], (x|x<<8)&evenBytes)
		}
	}
	for ; i < len(from); i++ {
		to[i] = To(from[i])
	}
}

// load returns a copy of symbols that fit, in the memory of buffer if it has room.
func load[To, From gf.Symbol](buffer []To, symbols []From) []To {
	buffer = slices.Grow(buffer[:0], len(symbols))[:len(symbols)]
	convert(buffer, symbols)
	return buffer
}

// checkErasures refuses positions that repeat or lie outside a word of n symbols.
// The marks are all false before and after.
func checkErasures(marks *[]bool, erasures []int, n int) {
	if len(erasures) == 0 {
		return
	}
	if len(*marks) < n {
		*marks = make([]bool, n)
	}
	erased := *marks
	for k, i := range erasures {
		if i < 0 || i >= n {
			work.Refuse("erasures[%d] is %d, but positions lie in 0..%d", k, i, n-1)
		}
		if erased[i] {
			work.Refuse("erasures[%d] repeats the position %d", k, i)
		}
		erased[i] = true
	}
	for _, i := range erasures {
		erased[i] = false
	}
}

// receive checks a word and its erasures, and copies them to the workspace.
func (c *coder[E]) receive(w *link.Workspace[E], word []uint16, erasures []int) {
	checkLength("word", len(word), c.N, "n")
	checkSymbols("word", word, c.Field.Size())
	checkErasures(&w.Marks, erasures, c.N)
	w.Word, w.Erasures = load(w.Word, word), append(w.Erasures[:0], erasures...)
}

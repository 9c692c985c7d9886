package main

// #include "call.h"
import "C"

import (
	"slices"
	"sync"
	"unsafe"

	"agdec/decoder"
)

//export agdecgo_correct
func agdecgo_correct(c *C.call, handle C.uintptr_t, word unsafe.Pointer, n, symbolSize C.size_t, erasures unsafe.Pointer, erased C.size_t,
	message unsafe.Pointer, k C.size_t, errors unsafe.Pointer, capacity C.size_t, distance *C.size_t) (status C.int) {
	defer guard(c, &status)
	code, positions, located := codeOf(handle), slice[int]("erasures", erasures, erased), optional[int]("errors", errors, capacity)
	if uint64(n) != uint64(code.N()) {
		refuse("the word has %d symbols, but n=%d", n, code.N())
	}
	if message != nil && uint64(k) != uint64(code.K()) {
		refuse("the buffer for the message has %d symbols, but k=%d", k, code.K())
	}
	var d int
	var err error
	switch {
	case !isNarrow(symbolSize):
		d, err = correct(code, slice[uint16]("word", word, n), optional[uint16]("message", message, k), positions, located, options(c))
	case code.Q() <= 256:
		d, err = correct(code, slice[uint8]("word", word, n), optional[uint8]("message", message, k), positions, located, options(c))
	default:
		refuse("the symbols of GF(%d) do not fit in bytes", code.Q())
	}
	return storeCount(c, distance, d, err)
}

var spareSymbols = sync.Pool{New: func() any { return new([]uint16) }}

// correct decodes a copy of the word, and notes the errors as it copies the codeword back.
func correct[S uint8 | uint16](code *decoder.Code, word, message []S, erasures, errors []int, o decoder.Options) (distance int, err error) {
	spare, size := spareSymbols.Get().(*[]uint16), len(word)+len(message)
	defer spareSymbols.Put(spare)
	*spare = slices.Grow((*spare)[:0], size)[:size]
	codeword, decoded := (*spare)[:len(word)], (*spare)[len(word):]
	if message == nil {
		decoded = nil
	}
	for i, symbol := range word {
		codeword[i] = uint16(symbol)
	}
	if distance, err = code.Decode(codeword, decoded, codeword, erasures, o); err != nil {
		return 0, err
	}
	for _, i := range erasures {
		word[i] = S(codeword[i])
	}
	for i, symbol := range codeword {
		if word[i] != S(symbol) {
			if word[i] = S(symbol); len(errors) > 0 {
				errors[0], errors = i, errors[1:]
			}
		}
	}
	for i, symbol := range decoded {
		message[i] = S(symbol)
	}
	return distance, nil
}

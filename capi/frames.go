package main

// #include "call.h"
import "C"

import (
	"unsafe"

	"agdec/decoder"
)

//export agdecgo_frame_length
func agdecgo_frame_length(c *C.call, handle C.uintptr_t, dataLength, interleave C.size_t, frameLength *C.size_t) (status C.int) {
	defer guard(c, &status)
	n, err := codeOf(handle).FrameLength(count("data_length", dataLength), count("interleave", interleave))
	return storeCount(c, required("frame_length", frameLength), n, err)
}

//export agdecgo_data_length
func agdecgo_data_length(c *C.call, handle C.uintptr_t, frameLength, interleave C.size_t, dataLength *C.size_t) (status C.int) {
	defer guard(c, &status)
	n, err := codeOf(handle).DataLength(count("frame_length", frameLength), count("interleave", interleave))
	return storeCount(c, required("data_length", dataLength), n, err)
}

//export agdecgo_soft_frame_length
func agdecgo_soft_frame_length(c *C.call, handle C.uintptr_t, bitCount, interleave C.size_t, frameLength *C.size_t) (status C.int) {
	defer guard(c, &status)
	n, err := codeOf(handle).SoftFrameLength(count("bit_count", bitCount), count("interleave", interleave))
	return storeCount(c, required("frame_length", frameLength), n, err)
}

//export agdecgo_encode_frame
func agdecgo_encode_frame(c *C.call, handle C.uintptr_t, data unsafe.Pointer, dataLength, interleave C.size_t,
	frame unsafe.Pointer, frameLength C.size_t) (status C.int) {
	defer guard(c, &status)
	return report(c, codeOf(handle).EncodeFrame(slice[byte]("frame", frame, frameLength), slice[byte]("data", data, dataLength),
		count("interleave", interleave), options(c)))
}

//export agdecgo_frame_data
func agdecgo_frame_data(c *C.call, handle C.uintptr_t, frame unsafe.Pointer, frameLength, interleave C.size_t,
	data unsafe.Pointer, dataLength C.size_t) (status C.int) {
	defer guard(c, &status)
	return report(c, codeOf(handle).FrameData(slice[byte]("data", data, dataLength), slice[byte]("frame", frame, frameLength),
		count("interleave", interleave), options(c)))
}

//export agdecgo_decode_frame
func agdecgo_decode_frame(c *C.call, handle C.uintptr_t, frame unsafe.Pointer, frameLength, interleave C.size_t,
	erasures unsafe.Pointer, erased C.size_t, radius C.int, corrected unsafe.Pointer, capacity C.size_t, changed *C.size_t) (status C.int) {
	defer guard(c, &status)
	n, err := codeOf(handle).DecodeFrame(slice[byte]("frame", frame, frameLength), count("interleave", interleave),
		slice[int]("erasures", erasures, erased), int(radius), optional[int]("corrected", corrected, capacity), options(c))
	return storeCount(c, changed, n, err)
}

//export agdecgo_decode_partial_frame
func agdecgo_decode_partial_frame(c *C.call, handle C.uintptr_t, frame unsafe.Pointer, frameLength, interleave C.size_t,
	erasures unsafe.Pointer, erased C.size_t, radius C.int, corrected unsafe.Pointer, capacity C.size_t, changed *C.size_t,
	failed unsafe.Pointer, failedLength C.size_t) (status C.int) {
	defer guard(c, &status)
	n, err := codeOf(handle).DecodePartialFrame(slice[byte]("frame", frame, frameLength), count("interleave", interleave),
		slice[int]("erasures", erasures, erased), int(radius), optional[int]("corrected", corrected, capacity),
		slice[bool]("failed", failed, failedLength), options(c))
	return storeCount(c, changed, n, err)
}

//export agdecgo_soft_decode_frame
func agdecgo_soft_decode_frame(c *C.call, handle C.uintptr_t, bits unsafe.Pointer, bitCount C.size_t, softType C.int, interleave C.size_t,
	frame unsafe.Pointer, frameLength C.size_t, corrected unsafe.Pointer, capacity C.size_t, changed *C.size_t) (status C.int) {
	defer guard(c, &status)
	f := newSoftFrame(handle, interleave, frame, frameLength, corrected, capacity)
	n, err := f.decode(softType, bits, bitCount, options(c))
	return storeCount(c, changed, n, err)
}

//export agdecgo_soft_decode_partial_frame
func agdecgo_soft_decode_partial_frame(c *C.call, handle C.uintptr_t, bits unsafe.Pointer, bitCount C.size_t, softType C.int, interleave C.size_t,
	frame unsafe.Pointer, frameLength C.size_t, corrected unsafe.Pointer, capacity C.size_t, changed *C.size_t,
	failed unsafe.Pointer, failedLength C.size_t) (status C.int) {
	defer guard(c, &status)
	f := newSoftFrame(handle, interleave, frame, frameLength, corrected, capacity)
	f.partial, f.failed = true, slice[bool]("failed", failed, failedLength)
	n, err := f.decode(softType, bits, bitCount, options(c))
	return storeCount(c, changed, n, err)
}

// softFrame holds the arguments of soft decoding that do not depend on the type of the bits.
type softFrame struct {
	code       *decoder.Code
	interleave int
	bytes      []byte
	corrected  []int
	partial    bool
	failed     []bool
}

func newSoftFrame(handle C.uintptr_t, interleave C.size_t, frame unsafe.Pointer, frameLength C.size_t,
	corrected unsafe.Pointer, capacity C.size_t) softFrame {
	return softFrame{code: codeOf(handle), interleave: count("interleave", interleave),
		bytes: slice[byte]("frame", frame, frameLength), corrected: optional[int]("corrected", corrected, capacity)}
}

func (f *softFrame) decode(softType C.int, bits unsafe.Pointer, bitCount C.size_t, o decoder.Options) (changed int, err error) {
	switch softType {
	case C.AGDEC_SOFT_INT8:
		return decodeSoft[int8](f, bits, bitCount, o)
	case C.AGDEC_SOFT_UINT8:
		return decodeSoft[uint8](f, bits, bitCount, o)
	case C.AGDEC_SOFT_FLOAT:
		return decodeSoft[float32](f, bits, bitCount, o)
	case C.AGDEC_SOFT_DOUBLE:
		return decodeSoft[float64](f, bits, bitCount, o)
	}
	refuse("soft_type is %d, which is no agdec_soft_type", softType)
	return 0, nil
}

func decodeSoft[S int8 | uint8 | float32 | float64](f *softFrame, bits unsafe.Pointer, bitCount C.size_t, o decoder.Options) (changed int, err error) {
	values := slice[S]("soft_bits", bits, bitCount)
	if f.partial {
		return decoder.SoftDecodePartialFrame(f.code, f.bytes, values, f.interleave, f.corrected, f.failed, o)
	}
	return decoder.SoftDecodeFrame(f.code, f.bytes, values, f.interleave, f.corrected, o)
}

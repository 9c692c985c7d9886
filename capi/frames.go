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

//export agdecgo_soft_decode_frame
func agdecgo_soft_decode_frame(c *C.call, handle C.uintptr_t, bits unsafe.Pointer, bitCount C.size_t, softType C.int, interleave C.size_t,
	frame unsafe.Pointer, frameLength C.size_t, corrected unsafe.Pointer, capacity C.size_t, changed *C.size_t) (status C.int) {
	defer guard(c, &status)
	code, depth := codeOf(handle), count("interleave", interleave)
	bytes, positions := slice[byte]("frame", frame, frameLength), optional[int]("corrected", corrected, capacity)
	var n int
	var err error
	switch softType {
	case C.AGDEC_SOFT_INT8:
		n, err = decoder.SoftDecodeFrame(code, bytes, slice[int8]("soft_bits", bits, bitCount), depth, positions, options(c))
	case C.AGDEC_SOFT_UINT8:
		n, err = decoder.SoftDecodeFrame(code, bytes, slice[uint8]("soft_bits", bits, bitCount), depth, positions, options(c))
	case C.AGDEC_SOFT_FLOAT:
		n, err = decoder.SoftDecodeFrame(code, bytes, slice[float32]("soft_bits", bits, bitCount), depth, positions, options(c))
	case C.AGDEC_SOFT_DOUBLE:
		n, err = decoder.SoftDecodeFrame(code, bytes, slice[float64]("soft_bits", bits, bitCount), depth, positions, options(c))
	default:
		refuse("soft_type is %d, which is no agdec_soft_type", softType)
	}
	return storeCount(c, changed, n, err)
}

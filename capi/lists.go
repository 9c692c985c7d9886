package main

// #include "call.h"
import "C"

import (
	"unsafe"

	"agdec/decoder"
)

//export agdecgo_list_decode
func agdecgo_list_decode(c *C.call, handle C.uintptr_t, word unsafe.Pointer, n C.size_t, erasures unsafe.Pointer, erased C.size_t,
	radius C.int, result *C.uintptr_t) (status C.int) {
	defer guard(c, &status)
	required("the place for the list", result)
	list, err := codeOf(handle).ListDecode(slice[uint16]("word", word, n), int(radius), slice[int]("erasures", erasures, erased), options(c))
	return publish(c, result, list, err)
}

//export agdecgo_soft_decode
func agdecgo_soft_decode(c *C.call, handle C.uintptr_t, likelihoods unsafe.Pointer, length C.size_t, result *C.uintptr_t) (status C.int) {
	defer guard(c, &status)
	required("the place for the list", result)
	list, err := codeOf(handle).SoftDecode(slice[float64]("likelihoods", likelihoods, length), options(c))
	return publish(c, result, list, err)
}

//export agdecgo_list_free
func agdecgo_list_free(c *C.call, handle C.uintptr_t) (status C.int) {
	defer guard(c, &status)
	freeHandle[decoder.List]("list", handle)
	return C.AGDEC_OK
}

//export agdecgo_list_get_info
func agdecgo_list_get_info(c *C.call, handle C.uintptr_t, info *C.agdec_list_info) (status C.int) {
	defer guard(c, &status)
	list := listOf(handle)
	info.count, info.method = C.size_t(len(list.Candidates)), C.int32_t(list.Method)
	info.iterations, info.multiplications = C.int64_t(list.Iterations), C.int64_t(list.Multiplications)
	info.multiplicity, info.list_size = C.int32_t(list.Multiplicity), C.int32_t(list.ListSize)
	return C.AGDEC_OK
}

func candidateOf(handle C.uintptr_t, index C.size_t) *decoder.Candidate {
	return element("codewords in the list", listOf(handle).Candidates, index)
}

// room is exact for an optional buffer.
func room[T any](name string, pointer unsafe.Pointer, length C.size_t, values []T) []T {
	if pointer == nil {
		return nil
	}
	return exact[T](name, pointer, length, len(values))
}

//export agdecgo_list_get
func agdecgo_list_get(c *C.call, handle C.uintptr_t, index C.size_t, codeword unsafe.Pointer, n C.size_t,
	message unsafe.Pointer, k C.size_t, distance *C.size_t) (status C.int) {
	defer guard(c, &status)
	found := candidateOf(handle, index)
	forCodeword, forMessage := room("the codeword", codeword, n, found.Codeword), room("the message", message, k, found.Message)
	copy(forCodeword, found.Codeword)
	copy(forMessage, found.Message)
	store(distance, C.size_t(found.Distance))
	return C.AGDEC_OK
}

//export agdecgo_list_get_errors
func agdecgo_list_get_errors(c *C.call, handle C.uintptr_t, index C.size_t, positions unsafe.Pointer, length C.size_t,
	logLikelihood *C.double) (status C.int) {
	defer guard(c, &status)
	found := candidateOf(handle, index)
	copy(room("the positions", positions, length, found.ErrorPositions), found.ErrorPositions)
	store(logLikelihood, C.double(found.LogLikelihood))
	return C.AGDEC_OK
}

//export agdecgo_list_get_accepted
func agdecgo_list_get_accepted(c *C.call, handle C.uintptr_t, index C.size_t, accepted *C.int) (status C.int) {
	defer guard(c, &status)
	*required("accepted", accepted) = truth(candidateOf(handle, index).Accepted)
	return C.AGDEC_OK
}

//export agdecgo_estimate
func agdecgo_estimate(c *C.call, handle C.uintptr_t, radius C.int, erased C.size_t, plan *C.agdec_plan) (status C.int) {
	defer guard(c, &status)
	p, err := codeOf(handle).Estimate(int(radius), count("erasure_count", erased), options(c))
	plan.work, plan.method, plan.feasible = C.double(p.Work), C.int32_t(p.Method), C.int32_t(truth(p.Feasible))
	plan.multiplicity, plan.list_size = C.int32_t(p.Multiplicity), C.int32_t(p.ListSize)
	return report(c, err)
}

//export agdecgo_max_radius
func agdecgo_max_radius(c *C.call, handle C.uintptr_t, erased C.size_t, radius *C.int) (status C.int) {
	defer guard(c, &status)
	required("radius", radius)
	largest, err := codeOf(handle).MaxRadius(count("erasure_count", erased), options(c))
	if err == nil {
		*radius = C.int(largest)
	}
	return report(c, err)
}

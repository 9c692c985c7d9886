package main

// #include <string.h>
// #include "call.h"
import "C"

import (
	"unsafe"

	"agdec/decoder"
)

// descriptionScan is more than the longest description, so that a longer one is
// refused without being read to its end.
const descriptionScan = 1<<24 + 1

//export agdecgo_cpu
func agdecgo_cpu(c *C.call, name unsafe.Pointer, capacity C.size_t) (status C.int) {
	defer guard(c, &status)
	storeString(decoder.CPU(), name, capacity)
	return C.AGDEC_OK
}

//export agdecgo_code_new
func agdecgo_code_new(c *C.call, description *C.char, handle *C.uintptr_t) (status C.int) {
	defer guard(c, &status)
	required("the place for the code", handle)
	length := C.strnlen(required("the description", description), descriptionScan)
	code, err := decoder.New(C.GoStringN(description, C.int(length)), options(c))
	return publish(c, handle, code, err)
}

//export agdecgo_code_free
func agdecgo_code_free(c *C.call, handle C.uintptr_t) (status C.int) {
	defer guard(c, &status)
	freeHandle[decoder.Code]("code", handle)
	return C.AGDEC_OK
}

//export agdecgo_code_get_info
func agdecgo_code_get_info(c *C.call, handle C.uintptr_t, info *C.agdec_code_info) (status C.int) {
	defer guard(c, &status)
	code := codeOf(handle)
	info.n, info.k, info.q = C.size_t(code.N()), C.size_t(code.K()), C.size_t(code.Q())
	info.genus, info.variables = C.size_t(code.Genus()), C.size_t(code.Variables())
	info.order_bound, info.goppa_bound = C.int32_t(code.OrderBound()), C.int32_t(code.GoppaBound())
	return C.AGDEC_OK
}

//export agdecgo_code_description
func agdecgo_code_description(c *C.call, handle C.uintptr_t, text unsafe.Pointer, capacity C.size_t, length *C.size_t) (status C.int) {
	defer guard(c, &status)
	description := codeOf(handle).Description()
	if text != nil {
		storeString(description, text, capacity)
	}
	store(length, C.size_t(len(description)))
	return C.AGDEC_OK
}

//export agdecgo_code_gamma
func agdecgo_code_gamma(c *C.call, handle C.uintptr_t, gamma unsafe.Pointer, length C.size_t) (status C.int) {
	defer guard(c, &status)
	code := codeOf(handle)
	copy(exact[int]("gamma", gamma, length, code.K()), code.Gamma())
	return C.AGDEC_OK
}

//export agdecgo_code_weight_bounds
func agdecgo_code_weight_bounds(c *C.call, handle C.uintptr_t, bounds unsafe.Pointer, length C.size_t) (status C.int) {
	defer guard(c, &status)
	code := codeOf(handle)
	copy(exact[int]("the bounds", bounds, length, code.K()), code.WeightBounds())
	return C.AGDEC_OK
}

//export agdecgo_code_points
func agdecgo_code_points(c *C.call, handle C.uintptr_t, points unsafe.Pointer, length C.size_t) (status C.int) {
	defer guard(c, &status)
	code := codeOf(handle)
	copy(exact[uint16]("the points", points, length, code.N()*code.Variables()), code.Points())
	return C.AGDEC_OK
}

// fill copies what a method computes into a buffer that has been checked.
func fill[T any](c *C.call, buffer []T, method func(decoder.Options) ([]T, error)) C.int {
	values, err := method(options(c))
	copy(buffer, values)
	return report(c, err)
}

//export agdecgo_code_information_set
func agdecgo_code_information_set(c *C.call, handle C.uintptr_t, positions unsafe.Pointer, length C.size_t) (status C.int) {
	defer guard(c, &status)
	code := codeOf(handle)
	return fill(c, exact[int]("the positions", positions, length, code.K()), code.InformationSet)
}

//export agdecgo_code_generator_matrix
func agdecgo_code_generator_matrix(c *C.call, handle C.uintptr_t, matrix unsafe.Pointer, length C.size_t) (status C.int) {
	defer guard(c, &status)
	code := codeOf(handle)
	return fill(c, exact[uint16]("the matrix", matrix, length, code.K()*code.N()), code.GeneratorMatrix)
}

//export agdecgo_code_parity_check_matrix
func agdecgo_code_parity_check_matrix(c *C.call, handle C.uintptr_t, matrix unsafe.Pointer, length C.size_t) (status C.int) {
	defer guard(c, &status)
	code := codeOf(handle)
	return fill(c, exact[uint16]("the matrix", matrix, length, (code.N()-code.K())*code.N()), code.ParityCheckMatrix)
}

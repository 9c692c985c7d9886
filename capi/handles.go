package main

// #include "call.h"
import "C"

import (
	"fmt"
	"sync"
	"sync/atomic"

	"agdec/decoder"
)

// A handle is a slot's number under a serial number that is not used again, so a
// stale or invented one matches no entry. A look-up takes no lock.
const (
	pageBits = 10
	slotBits = 22
)

type entry struct {
	handle uintptr
	value  any
}

type page [1 << pageBits]atomic.Pointer[entry]

var handles struct {
	pages [1 << (slotBits - pageBits)]atomic.Pointer[page]

	sync.Mutex
	free           []uintptr
	slots, serials uintptr
}

// slotOf returns the slot of a handle, or nil if its page does not exist.
func slotOf(handle uintptr) *atomic.Pointer[entry] {
	slot := handle % (1 << slotBits)
	if p := handles.pages[slot>>pageBits].Load(); p != nil {
		return &p[slot%(1<<pageBits)]
	}
	return nil
}

func newHandle(value any) C.uintptr_t {
	h := &handles
	h.Lock()
	defer h.Unlock()
	slot := h.slots
	switch {
	case len(h.free) > 0:
		slot, h.free = h.free[len(h.free)-1], h.free[:len(h.free)-1]
	case slot == 1<<slotBits:
		panic(refusal{C.AGDEC_LIMIT, fmt.Sprintf("%d handles are open, which is the limit", slot)})
	default:
		if h.slots++; slotOf(slot) == nil {
			h.pages[slot>>pageBits].Store(new(page))
		}
	}
	if h.serials++; h.serials<<slotBits == 0 { // 32 bits have wrapped round
		h.serials++
	}
	handle := h.serials<<slotBits | slot
	slotOf(handle).Store(&entry{handle, value})
	return C.uintptr_t(handle)
}

// publish hands the caller a handle to a new value, unless there is an error.
func publish(c *C.call, handle *C.uintptr_t, value any, err error) C.int {
	if err == nil {
		*handle = newHandle(value)
	}
	return report(c, err)
}

// publishAll is publish for a sequence, whose length is an optional result.
func publishAll[T any](c *C.call, handle *C.uintptr_t, length *C.size_t, values []T, err error) C.int {
	if err == nil {
		*handle = newHandle(&values)
	}
	return storeCount(c, length, len(values), err)
}

// find returns the entry of a live handle of the right kind, and its value.
func find[T any](kind string, handle C.uintptr_t) (*entry, *T) {
	var e *entry
	if slot := slotOf(uintptr(handle)); slot != nil {
		e = slot.Load()
	}
	if handle == 0 {
		refuse("the %s is NULL", kind)
	}
	if e == nil || e.handle != uintptr(handle) {
		refuse("the %s handle %#x has been freed, or never was one", kind, handle)
	}
	value, ok := e.value.(*T)
	if !ok {
		refuse("the handle %#x is not a %s", handle, kind)
	}
	return e, value
}

func freeHandle[T any](kind string, handle C.uintptr_t) {
	handles.Lock()
	defer handles.Unlock()
	e, _ := find[T](kind, handle)
	slotOf(e.handle).Store(nil)
	handles.free = append(handles.free, e.handle%(1<<slotBits))
}

func codeOf(handle C.uintptr_t) *decoder.Code {
	_, code := find[decoder.Code]("code", handle)
	return code
}

func listOf(handle C.uintptr_t) *decoder.List {
	_, list := find[decoder.List]("list", handle)
	return list
}

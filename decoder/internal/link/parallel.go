package link

import (
	"fmt"
	"runtime"
	"sync/atomic"
	"time"

	"agdec/decoder/internal/work"
)

// ChunkWork is about how much work a goroutine takes at a time.
const ChunkWork = 100_000

// Each calls job for the items 0..count-1, of an estimated cost each, on up to
// s.Threads goroutines. Every item has the work and memory limits to itself. The
// calling goroutine takes part, and it alone calls Cancel.
func (c *Code[E]) Each(count int, cost float64, s *Settings, job func(w *Workspace[E], item int)) error {
	chunk := int(max(1, ChunkWork/max(cost, 100)))
	threads := min(runtime.GOMAXPROCS(0), 1+count/chunk/2)
	if s.Threads > 0 {
		threads = min(threads, s.Threads)
	}
	var next atomic.Int64
	var failure atomic.Pointer[error]
	fail := func(err error) {
		if err != nil {
			failure.CompareAndSwap(nil, &err)
		}
	}
	failed := func() bool { return failure.Load() != nil }
	worker := func(cancel func() bool) (err error) {
		defer func() {
			if r := recover(); r != nil { // no caller could catch it on another goroutine
				err = fmt.Errorf("internal error: %v", r)
			}
		}()
		defer work.Catch(&err)
		own := *s
		own.Limits.Cancel = cancel
		w := c.Acquire(&own)
		for !failed() {
			first := int(next.Add(int64(chunk))) - chunk
			if first >= count {
				break
			}
			for item := first; item < min(count, first+chunk); item++ {
				w.Meter.Restart()
				job(w, item)
			}
		}
		c.Release(w)
		return nil
	}
	canceled := func() bool {
		if !failed() && s.Limits.Cancel != nil && s.Limits.Cancel() {
			fail(work.ErrCanceled)
		}
		return failed()
	}
	if threads > 1 { // the others might finish before this goroutine first asks
		canceled()
	}
	done := make(chan struct{}, threads)
	for range threads - 1 {
		go func() {
			fail(worker(failed))
			done <- struct{}{}
		}()
	}
	fail(worker(canceled))
	for running := threads - 1; running > 0; {
		select {
		case <-done:
			running--
		case <-time.After(work.PollEvery):
			canceled()
		}
	}
	if failed() {
		return *failure.Load()
	}
	return nil
}

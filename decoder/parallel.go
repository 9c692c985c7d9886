package decoder

import (
	"fmt"
	"runtime"
	"sync/atomic"
	"time"

	"agdec/decoder/internal/work"
)

// chunkWork is about how much work a goroutine takes at a time.
const chunkWork = 100_000

// each calls job for the items 0..count-1, of an estimated cost each, on up to
// o.Threads goroutines. Every item has the work and memory limits to itself. The
// calling goroutine takes part, and it alone calls o.Cancel.
func (c *coder[E]) each(count int, cost float64, o *Options, job func(w *workspace[E], item int)) error {
	limits := o.limits()
	chunk := int(max(1, chunkWork/max(cost, 100)))
	threads := min(runtime.GOMAXPROCS(0), 1+count/chunk/2)
	if o.Threads > 0 {
		threads = min(threads, o.Threads)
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
		own := limits
		own.Cancel = cancel
		w := c.acquire(o)
		w.meter.Start(own)
		for !failed() {
			first := int(next.Add(int64(chunk))) - chunk
			if first >= count {
				break
			}
			for item := first; item < min(count, first+chunk); item++ {
				w.meter.Restart()
				job(w, item)
			}
		}
		c.release(w)
		return nil
	}
	done := make(chan struct{}, threads)
	for range threads - 1 {
		go func() {
			fail(worker(failed))
			done <- struct{}{}
		}()
	}
	canceled := func() bool {
		if !failed() && o.Cancel != nil && o.Cancel() {
			fail(ErrCanceled)
		}
		return failed()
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

// Package parallel shares out jobs among the processors.
//
// A job that panics ends no process. The panic goes on in the goroutine that waits, as if that had done the job itself.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// Start begins jobs 0 to n-1 in order, and returns a function that waits for them. After a panic no more are begun.
func Start(n int, job func(i int)) (wait func()) {
	var next atomic.Int64
	var first atomic.Pointer[fault.Panic]
	var workers sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			defer func() { first.CompareAndSwap(nil, fault.Recovered(recover())) }()
			for i := int(next.Add(1)) - 1; i < n && first.Load() == nil; i = int(next.Add(1)) - 1 {
				job(i)
			}
		})
	}
	return func() {
		workers.Wait()
		if p := first.Load(); p != nil {
			panic(p)
		}
	}
}

// Go begins one job, and returns a function that waits for it.
func Go(job func()) (wait func()) { return Start(1, func(int) { job() }) }

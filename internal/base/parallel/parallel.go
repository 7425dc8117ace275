// Package parallel shares out jobs among the processors.
//
// A job that panics ends no process. The panic goes on in the goroutine that waits, as if that had done the job itself.
package parallel

import (
	"os"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// spare is how many of GOMAXPROCS stand for no core.
var spare atomic.Int64

// StayResponsive is for a server. While long jobs hold all of Go's processors, a goroutine that wakes
// waits 10 ms or more for one, and a request wakes several. So this adds processors, which the jobs leave free and the system serves first.
func StayResponsive() {
	const more = 4
	if os.Getenv("GOMAXPROCS") == "" && spare.CompareAndSwap(0, more) {
		runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + more)
	}
}

// Start begins jobs 0 to n-1 in order, and returns a function that waits for them. After a panic no more are begun.
func Start(n int, job func(i int)) (wait func()) {
	var next atomic.Int64
	var first atomic.Pointer[fault.Panic]
	var workers sync.WaitGroup
	for range min(n, max(1, runtime.GOMAXPROCS(0)-int(spare.Load()))) {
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

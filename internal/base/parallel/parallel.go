// Package parallel shares out jobs among the processors.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Start begins jobs 0 to n-1 in order, and returns a function that waits for them.
func Start(n int, job func(i int)) (wait func()) {
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				job(i)
			}
		})
	}
	return workers.Wait
}

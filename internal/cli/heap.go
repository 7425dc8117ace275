package cli

import (
	"cmp"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
)

// leastHeadroom is how far the heap may always grow between collections.
const leastHeadroom = 192 << 20

// leastGrowth is how far a large heap may grow, in percent. A server sets it lower, as it keeps what it takes.
var leastGrowth atomic.Uint64

// paceHeap sets the next collection by those two, unless GOGC says otherwise.
// Go's doubling collects a command's small heap dozens of times, and leaves a server twice its size.
func paceHeap() {
	if os.Getenv("GOGC") != "" {
		return
	}
	const smallestHeap = 4 << 20 // by which Go scales its first goal
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(int(max(cmp.Or(leastGrowth.Load(), 100), 100*leastHeadroom/max(smallestHeap, live[0].Value.Uint64()))))
	runtime.AddCleanup(new(*byte), func(struct{}) { paceHeap() }, struct{}{}) // runs after the next collection
}

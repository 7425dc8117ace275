package cli

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// leastHeadroom is how far the heap may always grow between collections.
const leastHeadroom = 192 << 20

// paceHeap lets the heap grow by that much or by a third, whichever is more, unless GOGC says otherwise.
// Go's doubling collects a command's small heap dozens of times, and leaves a server twice its size.
func paceHeap() {
	if os.Getenv("GOGC") != "" {
		return
	}
	const smallestHeap = 4 << 20 // by which Go scales its first goal
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(int(max(33, 100*leastHeadroom/max(smallestHeap, live[0].Value.Uint64()))))
	runtime.AddCleanup(new(*byte), func(struct{}) { paceHeap() }, struct{}{}) // runs after the next collection
}

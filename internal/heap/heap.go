// Package heap paces the garbage collector for a whole process.
package heap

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

// leastGrowth is how far a large heap may grow, in percent.
var leastGrowth atomic.Uint64

// Spare has a large heap grow by only a third, for a server, which keeps what it takes.
func Spare() { leastGrowth.Store(33) }

// Pace lets the heap double or grow by 192 MiB, whichever is more, unless GOGC says otherwise.
// Doubling alone collects a command's small heap dozens of times.
func Pace() {
	if os.Getenv("GOGC") != "" {
		return
	}
	const smallestHeap = 4 << 20 // by which Go scales its first goal
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(int(max(cmp.Or(leastGrowth.Load(), 100), 100*leastHeadroom/max(smallestHeap, live[0].Value.Uint64()))))
	runtime.AddCleanup(new(*byte), func(struct{}) { Pace() }, struct{}{}) // runs after the next collection
}

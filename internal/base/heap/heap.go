// Package heap paces the garbage collector for a whole process.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
)

var spare atomic.Bool

// Spare makes [Pace] allow less, for a server, which keeps what it takes: the heap doubles up to 512 MiB, and then grows by an eighth.
func Spare() { spare.Store(true) }

// Pace lets the heap double or grow by 192 MiB, whichever is more, unless GOGC says otherwise.
// Doubling alone collects a command's small heap dozens of times.
func Pace() {
	if os.Getenv("GOGC") != "" {
		return
	}
	const smallestHeap = 4 << 20 // by which Go scales its first goal
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	size := max(smallestHeap, int64(live[0].Value.Uint64()))
	room := max(size, 192<<20)
	if spare.Load() {
		room = max(min(max(size, 96<<20), 512<<20-size), size/8)
	}
	debug.SetGCPercent(int(100 * room / size))
	runtime.AddCleanup(new(*byte), func(struct{}) { Pace() }, struct{}{}) // runs after the next collection
}

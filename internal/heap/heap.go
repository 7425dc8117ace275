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

// Spare makes [Pace] allow only a fifth or 96 MiB, for a server, which keeps what it takes.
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
	percent, room := uint64(100), uint64(192<<20)
	if spare.Load() {
		percent, room = 20, room/2
	}
	debug.SetGCPercent(int(max(percent, 100*room/max(smallestHeap, live[0].Value.Uint64()))))
	runtime.AddCleanup(new(*byte), func(struct{}) { Pace() }, struct{}{}) // runs after the next collection
}

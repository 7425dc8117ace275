package journal

import (
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

const benchWhy = "a flat soffit keeps the ceiling high, and the client wants no column in the hall"

func timed(total *time.Duration, do func()) {
	start := time.Now()
	do()
	*total += time.Since(start)
}

// BenchmarkAppend takes turns with a bare synced publish of the same act.
func BenchmarkAppend(b *testing.B) {
	r := newRig(b)
	_, err := r.store.js.CreateStream(b.Context(), jetstream.StreamConfig{Name: "bare"})
	r.ok(err)
	var (
		at         Position
		ours, bare time.Duration
	)
	for b.Loop() {
		acts := script(at, 1, benchWhy)
		timed(&ours, func() { at, _, err = r.Append(b.Context(), at, acts) })
		r.ok(err)
		timed(&bare, func() { _, err = r.store.js.Publish(b.Context(), "bare", acts[0]) })
		r.ok(err)
	}
	b.ReportMetric(float64(b.N)/ours.Seconds(), "acts/s")
	b.ReportMetric(bare.Seconds()/ours.Seconds(), "x-bare")
}

// BenchmarkRead compares checked reads with a bare ordered read of one message an act.
func BenchmarkRead(b *testing.B) {
	const acts = 20_000
	single, framed := newRig(b), newRig(b)
	single.write(Position{}, lone(acts)...)
	framed.write(Position{}, acts)
	skip := func(Entry) error { return nil }
	bareRead := func() {
		consumer, err := single.store.js.OrderedConsumer(b.Context(), logStream, jetstream.OrderedConsumerConfig{})
		single.ok(err)
		messages, err := consumer.Messages()
		single.ok(err)
		defer messages.Stop()
		for range acts {
			_, err := messages.Next()
			single.ok(err)
		}
	}
	for name, r := range map[string]*rig{"lone": single, "script": framed} {
		b.Run(name, func(b *testing.B) {
			var ours, bare time.Duration
			for b.Loop() {
				timed(&ours, func() { _, err := r.ReadAfter(b.Context(), Position{}, skip); r.ok(err) })
				timed(&bare, bareRead)
			}
			b.ReportMetric(float64(b.N*acts)/ours.Seconds(), "acts/s")
			b.ReportMetric(bare.Seconds()/ours.Seconds(), "x-bare")
		})
		b.Run(name+"/one-message", func(b *testing.B) {
			for b.Loop() {
				r.ok(r.ReadMessages(b.Context(), 50, 50, skip))
			}
		})
	}
}

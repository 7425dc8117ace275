package engine_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/engine"
)

// Each benchmark times its baseline in the same run, on the same server, and reports a ratio.

var projectActs = flag.Int("acts", 100_000, "the size of the large project; it has a tenth as many entities")

func refinement(entity, n int) string {
	return fmt.Sprintf(`{"act": "refine", "entity": "e%d", "component": "section", "values": {"depth": "%d mm", "grade": "C30/37"}, "why": "checked again"}`+"\n", entity, 100+n%900)
}

// grow records a project of n acts, in scripts of a thousand.
func grow(b *testing.B, p *engine.Project, n int) {
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	for i := range n {
		if i < n/10 {
			fmt.Fprintf(&text, `{"act": "create", "entity": "e%d", "classes": ["beam"]}`+"\n", i)
		} else {
			text.WriteString(refinement(random.IntN(n/10), i))
		}
		if (i+1)%1000 == 0 || i == n-1 {
			submit(b, p, text.String())
			text.Reset()
		}
	}
}

// bare returns a stream with nothing of ours on it, and a message as long as one of our acts.
func bare(nc *nats.Conn) (jetstream.JetStream, jetstream.Stream, []byte) {
	js := must(jetstream.New(nc))
	return js, must(js.CreateStream(ctx, jetstream.StreamConfig{Name: "bare", Storage: jetstream.FileStorage})), make([]byte, 220)
}

func timed(work func()) time.Duration {
	began := time.Now()
	work()
	return time.Since(began)
}

func inParallel(writers, n int, write func(i int)) time.Duration {
	return timed(func() {
		var group sync.WaitGroup
		for w := range writers {
			group.Go(func() {
				for i := w; i < n; i += writers {
					write(i)
				}
			})
		}
		group.Wait()
	})
}

// BenchmarkAppend runs on a small project and a large one: the cost of an act must not grow.
func BenchmarkAppend(b *testing.B) {
	for _, size := range []int{1000, *projectActs} {
		r := newRig(b)
		e := r.engine(engine.Options{CacheDir: r.cache()})
		p := must(e.Project("p"))
		grow(b, p, size)
		js, _, message := bare(r.nats.Conn())
		for _, writers := range []int{1, 32} {
			b.Run(fmt.Sprintf("acts=%d/writers=%d", size, writers), func(b *testing.B) {
				const round = 1024
				var ours, theirs time.Duration
				for n := 0; b.Loop(); n += round {
					scripts := make([]*engine.Script, round)
					for i := range scripts {
						scripts[i] = must(parse(refinement(rand.IntN(size/10), n+i)))
					}
					ours += inParallel(writers, round, func(i int) { must(p.Submit(ctx, scripts[i])) })
					theirs += inParallel(writers, round, func(int) { must(js.Publish(ctx, "bare", message)) })
				}
				b.ReportMetric(float64(b.N*round)/ours.Seconds(), "acts/s")
				b.ReportMetric(theirs.Seconds()/ours.Seconds(), "x-bare")
			})
		}
		e.Close()
	}
}

func BenchmarkRead(b *testing.B) {
	r, n := newRig(b), *projectActs
	e := r.engine(engine.Options{CacheDir: r.cache()})
	grow(b, must(e.Project("p")), n)
	e.Close()
	bareRead := bareReader(b, n)
	against := func(name string, work func()) {
		b.Run(name, func(b *testing.B) {
			var ours, theirs time.Duration
			for b.Loop() {
				ours += timed(work)
				theirs += timed(bareRead)
			}
			b.ReportMetric(ours.Seconds()*1000/float64(b.N), "ms")
			b.ReportMetric(theirs.Seconds()/ours.Seconds(), "x-bare")
		})
	}
	stateAt := func(e *engine.Engine, seq int) {
		if state := must(must(must(e.Project("p")).History(ctx)).StateAt(ctx, uint64(seq))); state.Seq() != uint64(seq) {
			b.Fatalf("got the state after act %d, want %d", state.Seq(), seq)
		}
	}
	against("replay", func() {
		e := r.engine(engine.Options{})
		defer e.Close()
		stateAt(e, n)
	})
	against("cold-past-state", func() {
		e := r.engine(engine.Options{CacheDir: r.cache()})
		defer e.Close()
		stateAt(e, 1+rand.IntN(n))
	})

	e = r.engine(engine.Options{})
	defer e.Close()
	stateAt(e, n)
	b.Run("warm-past-state", func(b *testing.B) {
		for b.Loop() {
			stateAt(e, 1+rand.IntN(n))
		}
		var memory runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&memory)
		b.ReportMetric(float64(memory.HeapAlloc)/(1<<20), "heap-MiB")
	})
}

// bareReader returns a function that reads n messages in order. They are written without sync, which a read does not feel.
func bareReader(b *testing.B, n int) func() {
	s := must(server.NewServer(&server.Options{JetStream: true, StoreDir: b.TempDir(), DontListen: true, NoSigs: true, NoLog: true}))
	s.Start()
	s.ReadyForConnections(10 * time.Second)
	nc := must(nats.Connect("", nats.InProcessServer(s)))
	b.Cleanup(func() { nc.Close(); s.Shutdown(); s.WaitForShutdown() })
	js, stream, message := bare(nc)
	for i := range n {
		if must(js.PublishAsync("bare", message)); i%1000 == 999 || i == n-1 {
			<-js.PublishAsyncComplete()
		}
	}
	return func() {
		messages := must(must(stream.OrderedConsumer(ctx, jetstream.OrderedConsumerConfig{})).Messages())
		defer messages.Stop()
		for range n {
			must(messages.Next())
		}
	}
}

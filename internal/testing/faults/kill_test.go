//go:build linux

package faults_test

import (
	"errors"
	"math/rand/v2"
	"net"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/events/feed"
)

// A restarting is an engine with its own NATS, on new ports at each start.
type restarting struct{ atomic.Pointer[engine] }

func (r *restarting) Dial(network, _ string) (net.Conn, error) {
	e := r.Load()
	if e == nil {
		return nil, errors.New("the engine is down")
	}
	return net.Dial(network, strings.TrimPrefix(e.NATS, "nats://"))
}

func TestTwentyKillsLoseNothing(t *testing.T) {
	t.Parallel()
	var current restarting
	dir := t.TempDir()
	e := serve(t, dir)
	current.Store(e)
	found(t, e)
	token := e.newToken(t, "writer")
	heard := follow(t, connect(t, e.NATS, nats.Token(token), nats.SetCustomDialer(&current)), "structure")
	l := startLoad(t, token, func(int) *engine { return current.Load() })
	for range 20 {
		l.advance(20 + rand.Uint64N(40))
		time.Sleep(rand.N(50 * time.Millisecond))
		current.Store(nil)
		e.kill()
		seq, w := l.latest()
		e = serve(t, dir)
		_, answer := e.do(token, "POST", "/api/v1/projects/p/acts", w.act())
		same(t, "a retry", seq, decode[struct{ Seq uint64 }](answer).Seq)
		current.Store(e)
	}
	l.advance(20)
	heard(l.check(e, connect(t, e.NATS, nats.Token(token)))["structure"])
}

// A power cut can take a feed's tail, and leave a consumer that was sent some of it and had not acknowledged that.
// NATS puts the consumer back to where the feed ends, so all of the tail comes again, even what was acknowledged.
func TestAConsumerAheadOfItsFeedMissesNothing(t *testing.T) {
	t.Parallel()
	const kept, acknowledged, acts = writers / 2, 10, 3000
	dir, early := t.TempDir(), t.TempDir()
	e := serve(t, dir)
	found(t, e)
	token := e.newToken(t, "reader")
	conn := connect(t, e.NATS, nats.Token(token))
	stored(t, conn, "structure", kept)
	folder := must(filepath.Glob(filepath.Join(dir, "jetstream", "*", "streams", feed.Stream("p", "structure"))))[0]
	blocks := filepath.Join(folder, "msgs")
	same(t, "copying", nil, os.CopyFS(early, os.DirFS(blocks)))

	// Acts of another discipline come first, so that the feed takes a while to be made again.
	var script strings.Builder
	for i := range acts {
		w := write{1, i + 1}
		if i >= acts-20 {
			w.entity = 0
		}
		script.WriteString("- " + w.act() + "\n")
	}
	e.ok(t, "POST", "/projects/p/acts", script.String())
	var want []uint64
	for _, m := range stored(t, conn, "structure", kept+20)[kept:] {
		want = append(want, m.Seq)
	}
	consumer := must(must(jetstream.New(conn)).CreateConsumer(t.Context(), feed.Stream("p", "structure"), jetstream.ConsumerConfig{
		Durable: "checker", AckPolicy: jetstream.AckExplicitPolicy, AckWait: 6 * time.Second, MaxAckPending: 1,
	}))
	for range acknowledged {
		same(t, "acknowledging", nil, must(consumer.Next()).DoubleAck(t.Context()))
	}
	must(consumer.Next())
	time.Sleep(time.Second) // for the consumer's state to be written
	conn.Close()
	e.kill()
	same(t, "losing the tail", nil, errors.Join(os.RemoveAll(blocks), os.CopyFS(blocks, os.DirFS(early)), os.RemoveAll(filepath.Join(dir, "cache"))))

	e = serve(t, dir)
	follow(t, connect(t, e.NATS, nats.Token(token)), "structure")(want)
}

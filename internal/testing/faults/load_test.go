//go:build linux

package faults_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/anishathalye/porcupine"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/events/feed"
)

const writers = 8

// Each entity has one discipline, which alone sees it.
var disciplines = []string{"structure", "lighting"}

func entity(i int) string       { return fmt.Sprint("e", i) }
func disciplineOf(i int) string { return disciplines[i%len(disciplines)] }

// found makes the entities of project p, with one act each.
func found(t *testing.T, e *engine) {
	t.Helper()
	for i := range writers {
		e.ok(t, "POST", "/projects/p/acts", fmt.Sprintf(`{act: create, entity: %s, discipline: %s}`, entity(i), disciplineOf(i)))
	}
}

// A write sets an entity's value to a number that no other write has.
type write struct{ entity, value int }

func (w write) id() string { return fmt.Sprint("w", w.value) }

func (w write) act() string {
	return fmt.Sprintf(`{"act":"refine","id":%q,"entity":%q,"discipline":%q,"component":"c","values":{"n":%d}}`, w.id(), entity(w.entity), disciplineOf(w.entity), w.value)
}

// A load is clients of project p, which send each act until it is acknowledged.
type load struct {
	t     *testing.T
	token string
	pick  func(client int) *engine // nil while there is none
	began time.Time

	stopping chan struct{}
	clients  sync.WaitGroup

	mu      sync.Mutex
	acked   map[uint64]write
	last    uint64
	retries int
	history []porcupine.Operation
}

func startLoad(t *testing.T, token string, pick func(int) *engine) *load {
	return startPacedLoad(t, token, pick, 2*time.Millisecond)
}

func startPacedLoad(t *testing.T, token string, pick func(int) *engine, pause time.Duration) *load {
	l := &load{t: t, token: token, pick: pick, began: time.Now(), stopping: make(chan struct{}), acked: map[uint64]write{}}
	t.Cleanup(l.stop)
	for i := range writers {
		l.repeat(pause, func(n int) { l.write(i, write{i, 1 + n*writers + i}) })
	}
	return l
}

func (l *load) repeat(pause time.Duration, do func(n int)) {
	l.clients.Go(func() {
		for n := 0; ; n++ {
			select {
			case <-l.stopping:
				return
			case <-time.After(pause):
				do(n)
			}
		}
	})
}

func (l *load) stop() {
	select {
	case <-l.stopping:
	default:
		close(l.stopping)
	}
	l.clients.Wait()
}

func (l *load) now() int64 { return int64(time.Since(l.began)) }

// send tries again after a failure. A refusal, such as a conflict, fails the test.
func (l *load) send(client int, method, path, body string) (answer string, ok bool) {
	for deadline := time.Now().Add(patience); l.t.Context().Err() == nil && !l.t.Failed(); time.Sleep(10 * time.Millisecond) {
		e := l.pick(client)
		if e == nil {
			continue
		}
		status, answer := e.do(l.token, method, "/api/v1/projects/p"+path, body)
		if status == http.StatusOK {
			return answer, true
		}
		if status != 0 && status != http.StatusServiceUnavailable || time.Now().After(deadline) {
			l.t.Errorf("%s %s %s: %d %s", method, path, body, status, answer)
		}
		l.mu.Lock()
		l.retries++
		l.mu.Unlock()
	}
	return "", false
}

func (l *load) write(client int, w write) {
	call := l.now()
	answer, ok := l.send(client, "POST", "/acts", w.act())
	if !ok {
		return
	}
	seq := decode[struct{ Seq uint64 }](answer).Seq
	l.mu.Lock()
	defer l.mu.Unlock()
	if other, taken := l.acked[seq]; taken {
		l.t.Errorf("%v and %v were both acknowledged as act %d", other, w, seq)
	}
	l.acked[seq], l.last = w, max(l.last, seq)
	l.history = append(l.history, porcupine.Operation{ClientId: client, Input: w, Output: seq, Call: call, Return: l.now()})
}

// A snapshot is the answer to a read of the whole state.
type snapshot struct {
	seq    uint64
	values [writers]int
}

func (l *load) read(client int) {
	call := l.now()
	answer, ok := l.send(client, "GET", "/state", "")
	if !ok {
		return
	}
	state := decode[struct {
		Seq      uint64
		Entities []struct {
			ID     string
			Design struct{ C struct{ N int } }
		}
	}](answer)
	seen := snapshot{seq: state.Seq}
	for _, e := range state.Entities {
		seen.values[e.ID[1]-'0'] = e.Design.C.N
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.history = append(l.history, porcupine.Operation{Output: seen, Call: call, Return: l.now()})
}

// project is the specification: a write takes the next number, and a read sees all before it.
var project = porcupine.Model{
	Init: func() any { return snapshot{seq: writers} },
	Step: func(state, input, output any) (bool, any) {
		s := state.(snapshot)
		w, isWrite := input.(write)
		if !isWrite {
			return output == state, s
		}
		s.seq, s.values[w.entity] = s.seq+1, w.value
		return output == any(s.seq), s
	},
}

func (l *load) latest() (uint64, write) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.last, l.acked[l.last]
}

// hasWritten reports whether one of some clients has had an act acknowledged that it first sent after a time.
func (l *load) hasWritten(since int64, isWanted func(client int) bool) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, op := range slices.Backward(l.history) {
		if op.Return < since {
			break
		}
		if op.Call >= since && isWanted(op.ClientId) {
			return true
		}
	}
	return false
}

// advance waits until some more acts have been acknowledged.
func (l *load) advance(acts uint64) {
	l.t.Helper()
	from, _ := l.latest()
	until(l.t, "more acts are acknowledged", func() bool { seq, _ := l.latest(); return seq >= max(from, writers)+acts })
}

// check stops the load, and compares the log and the feeds with what was acknowledged. It returns the acts of each feed.
func (l *load) check(e *engine, conn *nats.Conn) map[string][]uint64 {
	t := l.t
	t.Helper()
	l.stop()
	logged, acked, expected := map[uint64]string{}, map[uint64]string{}, map[string][]uint64{}
	for line := range strings.Lines(e.ok(t, "GET", "/projects/p/log", "")) {
		act := decode[struct {
			Seq            uint64
			ID, Discipline string
		}](line)
		if expected[act.Discipline] = append(expected[act.Discipline], act.Seq); act.Seq > writers {
			logged[act.Seq] = act.ID
		}
	}
	for seq, w := range l.acked {
		acked[seq] = w.id()
	}
	same(t, "the log", acked, logged)
	verified := decode[map[string]any](e.ok(t, "GET", "/projects/p/verify", ""))
	delete(verified, "replicas")
	same(t, "verify", map[string]any{"acts": float64(writers + len(acked)), "files": 0.0, "head": verified["head"]}, verified)
	same(t, "linearizable", porcupine.Ok, porcupine.CheckOperationsTimeout(project, l.history, patience))

	for _, discipline := range disciplines {
		var seqs []uint64
		for _, m := range stored(t, conn, discipline, len(expected[discipline])) {
			if seqs = append(seqs, m.Seq); m.Seq > writers {
				w := l.acked[m.Seq]
				if !slices.ContainsFunc(m.Changes, func(c feed.Change) bool { return c.Entity == entity(w.entity) && c.After == float64(w.value) }) {
					t.Errorf("act %d is %v, and its message has %v", m.Seq, w, m.Changes)
				}
			}
		}
		same(t, "the feed of "+discipline, expected[discipline], seqs)
	}
	t.Logf("%d acts, %d reads, %d retries", len(acked), len(l.history)-len(acked), l.retries)
	return expected
}

// stored returns all that a feed's stream holds, once that is enough. It asks no engine, which would prompt it to catch up.
func stored(t *testing.T, conn *nats.Conn, discipline string, enough int) (messages []*feed.Message) {
	t.Helper()
	var stream jetstream.Stream
	until(t, "the feed of "+discipline+" catches up", func() bool {
		stream = streamOf(conn, feed.Stream("p", discipline))
		return stream != nil && stream.CachedInfo().State.Msgs >= uint64(enough)
	})
	for seq := range stream.CachedInfo().State.LastSeq {
		messages = append(messages, must(feed.Decode(must(stream.GetMsg(t.Context(), seq+1)).Data)))
	}
	return messages
}

// streamOf returns nil unless the stream's leader answers.
func streamOf(conn *nats.Conn, name string) jetstream.Stream {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	stream, err := must(jetstream.New(conn)).Stream(ctx, name)
	if err != nil || stream.CachedInfo().Cluster != nil && stream.CachedInfo().Cluster.Leader == "" {
		return nil
	}
	return stream
}

func connect(t *testing.T, url string, options ...nats.Option) *nats.Conn {
	t.Helper()
	conn := must(nats.Connect(url, append(options, nats.MaxReconnects(-1), nats.ReconnectWait(20*time.Millisecond), nats.ErrorHandler(func(*nats.Conn, *nats.Subscription, error) {}))...))
	t.Cleanup(conn.Close)
	return conn
}

// follow runs the durable consumer "checker" of a feed. Heard waits for its last act, and compares.
func follow(t *testing.T, conn *nats.Conn, discipline string) (heard func(want []uint64)) {
	var (
		mu      sync.Mutex
		seqs    []uint64
		running sync.WaitGroup
	)
	t.Cleanup(running.Wait)
	running.Go(func() {
		consumer := feed.Consumer{Client: feed.Client{Conn: conn, Project: "p"}, Discipline: discipline, Name: "checker"}
		err := consumer.Run(t.Context(), func(_ context.Context, m *feed.Message) error {
			mu.Lock()
			defer mu.Unlock()
			seqs = append(seqs, m.Seq)
			return nil
		})
		if !errors.Is(err, context.Canceled) {
			t.Errorf("the consumer stopped: %v", err)
		}
	})
	return func(want []uint64) {
		t.Helper()
		var got []uint64
		until(t, "the consumer catches up", func() bool {
			mu.Lock()
			defer mu.Unlock()
			got = slices.Clone(seqs)
			return slices.Contains(got, want[len(want)-1])
		})
		same(t, "what the consumer heard", want, got)
	}
}

package journal

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"go.uber.org/goleak"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/ops/broker"
)

func TestMain(m *testing.M) {
	goleak.VerifyTestMain(m)
}

// A rig is a real server on a folder, with the project "house" open.
type rig struct {
	testing.TB
	*Journal
	dir    string
	broker *broker.Broker

	mu       sync.Mutex
	warnings []string
}

func newRig(t testing.TB) *rig {
	r := &rig{TB: t, dir: t.TempDir()}
	r.start()
	t.Cleanup(r.stop)
	return r
}

func (r *rig) ok(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

func (r *rig) start() {
	var err error
	r.broker, err = broker.Embed(r.dir, broker.Options{})
	r.ok(err)
	r.Journal = r.open(filepath.Join(r.dir, "heads"))
}

func (r *rig) open(headDir string) *Journal {
	store, err := NewStore(r.broker.Conn(), Options{HeadDir: headDir, Warn: func(w string) {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.warnings = append(r.warnings, w)
	}})
	r.ok(err)
	j, err := store.Journal("house")
	r.ok(err)
	return j
}

func (r *rig) stop() { r.ok(errors.Join(r.Close(), r.broker.Close())) }

// restart lets meddle work on the folder while the server is down.
func (r *rig) restart(meddle ...func()) {
	r.stop()
	for _, do := range meddle {
		do()
	}
	r.start()
}

func (r *rig) warned(text string) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return strings.Contains(strings.Join(r.warnings, "\n"), text)
}

// script makes n acts that follow at.
func script(at Position, n int, why string) (acts [][]byte) {
	for range n {
		at.Seq++
		act := &events.Act{Seq: at.Seq, Prev: at.Hash, Why: fmt.Sprintf("%s %d.", why, at.Seq)}
		acts = append(acts, act.Encode())
		at.Hash = events.Sum(acts[len(acts)-1])
	}
	return acts
}

func noise(seed byte, n int) []byte {
	data := make([]byte, n)
	_, _ = rand.NewChaCha8([32]byte{seed}).Read(data)
	return data
}

// write appends a script of each size.
func (r *rig) write(at Position, sizes ...int) (_ Position, all [][]byte) {
	r.Helper()
	for _, n := range sizes {
		acts := script(at, n, "act")
		var err error
		at, _, err = r.Append(r.Context(), at, acts)
		r.ok(err)
		all = append(all, acts...)
	}
	return at, all
}

// frames returns what Append would publish.
func (r *rig) frames(at Position, acts [][]byte) []frame {
	frames, err := r.split(r.Context(), at.Seq+1, acts, events.Sum(acts[len(acts)-1]))
	r.ok(err)
	for i := range frames {
		frames[i].begin, frames[i].end, frames[i].follows = at.Message+1, at.Message+uint64(len(frames)), at.Script
	}
	return frames
}

// send publishes frames as a writer would that then died.
func (r *rig) send(frames ...frame) {
	for _, f := range frames {
		r.sendRaw(f.encode())
	}
}

func (r *rig) sendRaw(data []byte) {
	_, err := r.lastMessage(r.Context(), true)
	r.ok(err)
	_, err = r.store.js.Publish(r.Context(), r.subject, data)
	r.ok(err)
}

func (r *rig) read(from Position) (_ Position, acts [][]byte, _ error) {
	pos, err := r.ReadAfter(r.Context(), from, func(e Entry) error {
		if acts = append(acts, e.Bytes); e.Seq != from.Seq+uint64(len(acts)) || e.Hash != events.Sum(e.Bytes) {
			r.Errorf("entry %d after act %d has number %d and hash %s", len(acts), from.Seq, e.Seq, e.Hash)
		}
		return nil
	})
	return pos, acts, err
}

func (r *rig) wantActs(from Position, want [][]byte) Position {
	r.Helper()
	pos, got, err := r.read(from)
	r.ok(err)
	if !slices.EqualFunc(got, want, bytes.Equal) {
		r.Fatalf("read %d acts after %d, which are not the %d written", len(got), from.Seq, len(want))
	}
	return pos
}

// wantDamage checks that the good acts are read, the next is blamed, and writes are refused.
func (r *rig) wantDamage(good [][]byte, reason string) {
	r.Helper()
	pos, got, err := r.read(Position{})
	damage, _ := errors.AsType[*events.Damage](err)
	if damage == nil || damage.Seq != uint64(len(good)+1) || !strings.Contains(damage.Reason, reason) {
		r.Fatalf("read gave %v; want damage at act %d, %q", err, len(good)+1, reason)
	}
	if !slices.EqualFunc(got, good, bytes.Equal) || pos.Seq != uint64(len(good)) {
		r.Fatalf("read %d acts, to %d; want the %d good ones", len(got), pos.Seq, len(good))
	}
	if _, _, err := r.Append(r.Context(), pos, script(pos, 1, "late")); !errors.As(err, &damage) {
		r.Fatalf("Append after damage gave %v", err)
	}
}

const (
	logStream  = "PENTIMENTO_LOG_house"
	blobStream = "OBJ_PENTIMENTO_BLOBS_house"
)

func (r *rig) streamFile(stream, name string) string {
	return filepath.Join(r.dir, "jetstream", "$G", "streams", stream, name)
}

func (r *rig) edit(path string, change func([]byte) []byte) func() {
	return func() {
		data, err := os.ReadFile(path)
		r.ok(err)
		r.ok(os.WriteFile(path, change(data), 0o600))
	}
}

// atText changes a stream's first block where it holds text.
func (r *rig) atText(stream string, text []byte, change func(data []byte, at int) []byte) func() {
	return r.edit(r.streamFile(stream, "msgs/1.blk"), func(data []byte) []byte {
		at := bytes.Index(data, text)
		if at < 0 {
			r.Fatalf("the block does not hold %.20q", text)
		}
		return change(data, at)
	})
}

func flip(data []byte, at int) []byte { data[at] ^= 1; return data }
func cut(data []byte, at int) []byte  { return data[:at] }

func (r *rig) remove(path string) func() { return func() { r.ok(os.RemoveAll(path)) } }

// lose deletes messages, by way of a stream that allows it for a while.
func (r *rig) lose(seqs ...uint64) {
	ctx, js := r.Context(), r.store.js
	var all [][]byte
	r.ok(r.log.walk(ctx, 1, 1000, func(m message) error { all = append(all, m.data); return nil }))
	r.ok(js.DeleteStream(ctx, logStream))
	lax := r.config()
	lax.DenyDelete = false
	stream, err := js.CreateStream(ctx, lax)
	r.ok(err)
	for _, data := range all {
		_, err := js.Publish(ctx, r.subject, data)
		r.ok(err)
	}
	for _, seq := range seqs {
		r.ok(stream.DeleteMsg(ctx, seq))
	}
	_, err = js.UpdateStream(ctx, r.config())
	r.ok(err)
}

// forgetHead carries on as a process would that has no head file.
func (r *rig) forgetHead() {
	r.ok(r.Close())
	r.Journal = r.open("")
}

func lone(n int) []int { return slices.Repeat([]int{1}, n) }

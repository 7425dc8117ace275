package journal

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/safename"
	"github.com/pentimento/pentimento/ops/broker"
)

func TestActsComeBackFromAnyPlace(t *testing.T) {
	r := newRig(t)
	end, acts := r.write(Position{}, 1, 3, 600, 1, 256, 257)
	r.restart()
	if pos := r.wantActs(Position{}, acts); pos != end {
		t.Errorf("read ends at %+v, Append at %+v", pos, end)
	}
	r.wantActs(end, nil)

	enough := errors.New("enough")
	for _, n := range []uint64{1, 2, 4, 260, 261, 604, 605, end.Seq - 1} {
		var last Entry
		pos, err := r.ReadAfter(t.Context(), Position{}, func(e Entry) error {
			if e.Seq > n {
				return enough
			}
			last = e
			return nil
		})
		if !errors.Is(err, enough) || pos.Seq != n || r.Damage() != nil {
			t.Fatalf("stopping after act %d gave %+v, %v", n, pos, err)
		}
		for _, from := range []Position{pos, {Seq: n, Hash: last.Hash, Frame: last.Message}} {
			if got := r.wantActs(from, acts[n:]); got != end {
				t.Errorf("read from %+v ends at %+v", from, got)
			}
			held, err := r.Holds(t.Context(), from)
			from.Hash[0]++
			other, otherErr := r.Holds(t.Context(), from)
			if !held || other || err != nil || otherErr != nil {
				t.Errorf("Holds act %d = %v, %v; with another hash %v, %v", n, held, err, other, otherErr)
			}
		}
	}
}

func TestEachActIsInTheMessageThatAppendNames(t *testing.T) {
	r := newRig(t)
	var (
		at    Position
		acts  [][]byte
		where []uint64
	)
	for _, s := range []struct {
		n   int
		why []byte
	}{{300, nil}, {5, noise(1, 30<<10)}, {1, noise(2, 200<<10)}, {2, noise(3, 3<<20)}, {1, nil}} {
		more := script(at, s.n, string(s.why))
		next, messages, err := r.Append(t.Context(), at, more)
		r.ok(err)
		at, acts, where = next, append(acts, more...), append(where, messages...)
		if held, err := r.Holds(t.Context(), at); !held {
			t.Errorf("Holds(%+v) = false, %v", at, err)
		}
	}
	if want := []uint64{2, 3, 3, 4, 4, 5, 6, 7, 8, 9}; !slices.Equal(where[299:], want) {
		t.Errorf("acts from 300 are in messages %v, want %v", where[299:], want)
	}
	r.restart()
	r.wantActs(Position{}, acts)
	count := 0
	for m := range at.Message + 2 {
		r.ok(r.ReadMessages(t.Context(), m, m, func(e Entry) error {
			if count++; e.Message != m || where[e.Seq-1] != m || !bytes.Equal(e.Bytes, acts[e.Seq-1]) {
				t.Errorf("message %d gave a wrong act %d", m, e.Seq)
			}
			return nil
		}))
	}
	if count != len(acts) {
		t.Errorf("the messages hold %d acts, want %d", count, len(acts))
	}
}

func TestReadSpansBatches(t *testing.T) {
	r := newRig(t)
	acts := script(Position{}, 40, string(noise(1, 200<<10))) // four times batchBytes
	at, _, err := r.Append(t.Context(), Position{}, acts)
	r.ok(err)
	_, more := r.write(at, lone(batchMessages+10)...)
	r.wantActs(Position{}, append(acts, more...))
}

func TestAppendRefusesABrokenChain(t *testing.T) {
	r := newRig(t)
	at, acts := r.write(Position{}, 2)
	good := script(at, 3, "act")
	for _, bad := range [][][]byte{good[1:], {good[0], good[2]}, script(Position{Seq: 2}, 1, "act"), {{0xc0}}} {
		if _, _, err := r.Append(t.Context(), at, bad); err == nil {
			t.Error("Append took a broken chain")
		}
	}
	r.wantActs(Position{}, acts)
}

func TestRacingWritersLoseNothing(t *testing.T) {
	r := newRig(t)
	const writers, rounds = 4, 8
	var (
		wg    sync.WaitGroup
		acked sync.Map
	)
	for w := range writers {
		j := r.open(filepath.Join(r.dir, []string{"heads", "other"}[w%2]))
		wg.Go(func() {
			defer j.Close()
			var at Position
			for done := 0; done < rounds; {
				acts := script(at, 1+done%2*600, fmt.Sprint("writer ", w))
				next, _, err := j.Append(t.Context(), at, acts)
				if err == nil {
					for i, act := range acts {
						if _, twice := acked.Swap(at.Seq+1+uint64(i), string(act)); twice {
							t.Error("one number was acknowledged twice")
						}
					}
					done++
				} else if errors.Is(err, ErrBehind) {
					next, err = j.ReadAfter(t.Context(), at, func(Entry) error { return nil })
				}
				if at = next; err != nil {
					t.Error(err)
					return
				}
			}
		})
	}
	wg.Wait()
	want := make([][]byte, writers*rounds/2*602)
	acked.Range(func(seq, act any) bool { want[seq.(uint64)-1] = []byte(act.(string)); return true })
	r.wantActs(Position{}, want)
}

func TestUnfinishedScriptIsVoid(t *testing.T) {
	for _, sent := range []int{1, 2} { // with 2, the next script stands where the commit would have
		t.Run(fmt.Sprint(sent), func(t *testing.T) {
			t.Parallel()
			r := newRig(t)
			at, acts := r.write(Position{}, 2)
			r.send(r.frames(at, script(at, 600, "void"))[:sent]...)
			r.restart()
			if _, _, err := r.Append(t.Context(), at, script(at, 1, "act")); !errors.Is(err, ErrBehind) {
				t.Fatalf("Append before catching up gave %v", err)
			}
			end, more := r.write(r.wantActs(at, nil), 1, 300)
			r.wantActs(at, more)
			if pos := r.wantActs(Position{}, append(acts, more...)); pos != end {
				t.Errorf("read ends at %+v, Append at %+v", pos, end)
			}
			r.lose(2)
			r.wantActs(Position{}, append(acts, more...))
			if !r.warned("message 2 is missing") {
				t.Error("no warning of a lost void message")
			}
		})
	}
}

func TestLostSuccessorDoesNotCommitAVoidScript(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	at, acts := r.write(Position{}, 2)
	r.send(r.frames(at, script(at, 600, "void"))[:2]...)
	r.write(r.wantActs(at, nil), 1, 1)
	r.lose(4)
	r.wantDamage(acts, "message 4 is missing")
}

func TestWriterGivesWayToAGrowingScript(t *testing.T) {
	r := newRig(t)
	at, _ := r.write(Position{}, 1)
	long := script(at, 1000, "long")
	frames := r.frames(at, long)
	r.send(frames[0])
	at = r.wantActs(at, nil)
	outcome := make(chan error)
	go func() {
		_, _, err := r.Append(t.Context(), at, script(at, 1, "short"))
		outcome <- err
	}()
	for _, f := range frames[1:] {
		time.Sleep(scriptPoll)
		r.send(f)
	}
	if err := <-outcome; !errors.Is(err, ErrBehind) {
		t.Fatalf("Append gave %v", err)
	}
	r.wantActs(at, long)
}

func TestLostConnectionIsAnUnknownOutcome(t *testing.T) {
	r := newRig(t)
	at, _ := r.write(Position{}, 1)
	r.broker.Conn().Close()
	if _, _, err := r.Append(t.Context(), at, script(at, 1, "act")); !errors.Is(err, ErrUnanswered) {
		t.Errorf("Append gave %v", err)
	}
	if _, _, err := r.read(Position{}); err == nil || r.Damage() != nil {
		t.Errorf("read gave %v, and marked %v", err, r.Damage())
	}
}

func TestUnsafeStreamIsRefused(t *testing.T) {
	r := newRig(t)
	r.write(Position{}, 1)
	config := r.config()
	config.MaxAge = time.Hour
	_, err := r.store.js.UpdateStream(t.Context(), config)
	r.ok(err)
	if _, _, err := r.read(Position{}); err == nil || !strings.Contains(err.Error(), "max_age") {
		t.Errorf("read gave %v", err)
	}
}

func TestProjectNames(t *testing.T) {
	r := newRig(t)
	r.wantActs(Position{}, nil)
	if _, err := r.Blob(t.Context(), events.Digest{1}); !errors.Is(err, ErrBlobMissing) {
		t.Errorf("Blob gave %v", err)
	}
	if made, _ := os.ReadDir(r.streamFile("", "")); len(made) > 0 {
		t.Errorf("reading made %v", made)
	}
	names := []string{"*", "../up", "A", "_41", "a", "a.b >", "con", "nul\x00", strings.Repeat("é", 32)}
	for _, name := range names {
		j, err := r.store.Journal(name)
		r.ok(err)
		_, _, err = j.Append(t.Context(), Position{}, script(Position{}, 1, name))
		r.ok(err)
		_, err = j.PutBlob(t.Context(), []byte(name), events.Digest{})
		r.ok(errors.Join(err, j.Close()))
	}
	r.restart()
	for _, store := range []*Store{r.store, r.open("").store} {
		if got, err := store.Projects(t.Context()); !slices.Equal(got, names) {
			t.Errorf("Projects = %q, %v", got, err)
		}
	}
	for _, name := range []string{"", "\xff", strings.Repeat("a", 65)} {
		if _, err := r.store.Journal(name); err == nil {
			t.Errorf("Journal(%q) gave no error", name)
		}
	}
	if got := safename.Encode("Hall 2.b") + " " + safename.Encode("con"); got != "_48all_202_2eb _63on" {
		t.Errorf("FileName gave %s", got)
	}
}

func TestExternalServerWithSmallMessages(t *testing.T) {
	srv, err := server.NewServer(&server.Options{
		Host: "127.0.0.1", Port: server.RANDOM_PORT, NoSigs: true,
		JetStream: true, StoreDir: t.TempDir(), MaxPayload: 16 << 10,
	})
	r := &rig{TB: t}
	r.ok(err)
	srv.Start()
	defer srv.WaitForShutdown()
	defer srv.Shutdown()
	if !srv.ReadyForConnections(10 * time.Second) {
		t.Fatal("the server did not start")
	}
	r.broker, err = broker.Connect(srv.ClientURL())
	r.ok(err)
	r.Journal = r.open(t.TempDir())
	defer r.stop()

	at, acts := r.write(Position{}, 1, 1000)
	large := script(at, 2, string(noise(1, 50<<10)))
	_, _, err = r.Append(t.Context(), at, large)
	r.ok(err)
	r.wantActs(Position{}, append(acts, large...))
}

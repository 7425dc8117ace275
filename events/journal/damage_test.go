package journal

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/events"
)

func TestDamagedBlock(t *testing.T) {
	for _, tt := range []struct {
		name      string
		change    func([]byte, int) []byte
		act       int
		keepIndex bool
	}{
		{"flipped bit", flip, 5, true},
		{"flipped bit, no index", flip, 5, false},
		{"flipped bit in the first", flip, 1, true},
		{"flipped bit in the last", flip, 10, true},
		{"cut", cut, 8, true},
		{"cut, no index", cut, 8, false},
	} {
		t.Run(tt.name, func(t *testing.T) {
			r := newRig(t)
			_, acts := r.write(Position{}, lone(10)...)
			meddle := []func(){r.atText(logStream, acts[tt.act-1], tt.change)}
			if !tt.keepIndex {
				meddle = append(meddle, r.remove(r.streamFile(logStream, "msgs/index.db")))
			}
			r.restart(meddle...)
			r.wantDamage(acts[:tt.act-1], "")
		})
	}
}

func TestLostMessage(t *testing.T) {
	// Message 1 holds act 1; messages 2 to 4 hold acts 2 to 601, 256 apiece.
	for _, tt := range []struct {
		name     string
		scripts  []int
		lost     []uint64
		keepHead bool
		good     int
	}{
		{"a lone act", []int{1, 600, 1, 1}, []uint64{5}, false, 601},
		{"the last", []int{1, 600, 1}, []uint64{5}, false, 601},
		{"a script's first", []int{1, 600}, []uint64{2}, false, 1},
		{"a script's middle", []int{1, 600}, []uint64{3}, false, 257},
		{"a commit that the next frame vouches for", []int{1, 600, 1}, []uint64{4}, false, 513},
		{"a commit that the head vouches for", []int{1, 600}, []uint64{3, 4}, true, 257},
		{"a commit that nothing vouches for", []int{1, 600}, []uint64{4}, false, 1},
	} {
		t.Run(tt.name, func(t *testing.T) {
			r := newRig(t)
			_, acts := r.write(Position{}, tt.scripts...)
			r.lose(tt.lost...)
			if !tt.keepHead {
				r.forgetHead()
			}
			r.wantDamage(acts[:tt.good], "missing from the stream")

			last := uint64(0)
			r.ok(r.ReadMessages(t.Context(), 1, 99, func(e Entry) error {
				if last = e.Message; slices.Contains(tt.lost, last) {
					t.Errorf("read lost message %d", last)
				}
				return nil
			}))
			if len(tt.scripts) == 4 && last != 6 {
				t.Errorf("ReadMessages stopped at message %d", last)
			}
		})
	}
}

func TestLostTailWhoseNumbersAreUsedAgain(t *testing.T) {
	r := newRig(t)
	end, acts := r.write(Position{}, lone(10)...)
	r.restart(r.atText(logStream, acts[9], cut), r.remove(r.streamFile(logStream, "msgs/index.db")))

	unaware := &rig{TB: t, Journal: r.open("")}
	at := unaware.wantActs(Position{}, acts[:9])
	if _, _, err := r.Append(t.Context(), at, script(at, 1, "other")); !errors.Is(err, ErrBehind) {
		t.Fatalf("Append behind the head gave %v", err)
	}
	_, _, err := unaware.Append(t.Context(), at, script(at, 2, "other"))
	r.ok(err)
	if held, err := r.Holds(t.Context(), end); held || err != nil {
		t.Errorf("Holds = %v, %v for a lost act", held, err)
	}
	r.wantDamage(acts[:9], "numbers used again")
}

func TestAlteredActIsNotHandedOver(t *testing.T) {
	r := newRig(t)
	at, acts := r.write(Position{}, 2)
	forged := script(at, 3, "act")
	forged[0] = script(at, 1, "forged")[0]
	r.send(r.frames(at, forged)...)
	r.wantDamage(acts, "act 4 holds")
}

func TestLostBodyOfALargeAct(t *testing.T) {
	r := newRig(t)
	at, acts := r.write(Position{}, 2)
	_, _, err := r.Append(t.Context(), at, script(at, 1, string(noise(1, 1<<20))))
	r.ok(err)
	r.restart(r.remove(r.streamFile(blobStream, "")))
	r.wantDamage(acts, "is missing")
}

func TestVanishedStream(t *testing.T) {
	r := newRig(t)
	_, acts := r.write(Position{}, 3)
	digest, err := r.PutBlob(t.Context(), []byte("plan"), events.Digest{})
	r.ok(err)
	spoil := func(data []byte) []byte { return flip(data, 0) }
	r.restart(r.edit(r.streamFile(logStream, "meta.sum"), spoil), r.edit(r.streamFile(blobStream, "meta.sum"), spoil))
	r.wantActs(Position{}, acts)
	r.wantBlob(digest, []byte("plan"))

	r.restart(r.remove(r.streamFile(logStream, "")))
	if got, err := r.store.Projects(t.Context()); !slices.Equal(got, []string{"house"}) {
		t.Errorf("Projects = %q, %v", got, err)
	}
	r.wantDamage(nil, "once reached act 3")
}

func TestMarkOutlivesTheProcess(t *testing.T) {
	r := newRig(t)
	at, _ := r.write(Position{}, 5)
	for _, seq := range []uint64{4, 2, 3} {
		r.MarkDamaged(&events.Damage{Seq: seq, Reason: "bad fact"})
	}
	r.restart()
	_, _, err := r.Append(t.Context(), at, script(at, 1, "act"))
	if got, _ := errors.AsType[*events.Damage](err); got == nil || *got != (events.Damage{Seq: 2, Reason: "bad fact"}) {
		t.Errorf("Append gave %v", err)
	}
	r.restart(r.edit(r.mark.path, func(data []byte) []byte { return flip(data, 2) }))
	if r.Damage() == nil {
		t.Error("a damaged mark counts as none")
	}
	r.ClearDamage()
	r.restart()
	r.write(at, 1)
}

func TestHeadFile(t *testing.T) {
	r := newRig(t)
	path := r.head.path
	wantHead := func(want Position) {
		t.Helper()
		if got, err := readHead(path); got.Seq != want.Seq || got.Hash != want.Hash {
			t.Fatalf("the head file is at act %d, %v; want %d", got.Seq, err, want.Seq)
		}
	}
	at, acts := r.write(Position{}, 2)
	slow := &rig{TB: t, Journal: r.open(filepath.Dir(path))}
	slow.wantActs(Position{}, acts)
	end, more := r.write(at, 2)
	r.ok(errors.Join(r.Close(), slow.Close()))
	wantHead(end)

	r.restart(r.edit(path, func(data []byte) []byte { return flip(data, 3) }))
	r.wantActs(Position{}, append(acts, more...))
	r.ok(r.Close())
	if wantHead(end); !r.warned("head file") {
		t.Error("no warning of a damaged head file")
	}

	r.ok(os.Remove(path))
	r.restart()
	r.wantActs(end, nil)
	r.ok(r.Close())
	wantHead(end)
}

func TestAMarkIsSeenAfterALookThatFoundNone(t *testing.T) {
	r := newRig(t)
	other := r.open(r.store.opts.HeadDir)
	for _, alone := range []bool{false, true} {
		r.store.opts.Alone = alone
		marker := map[bool]*Journal{false: other, true: r.Journal}[alone]
		if r.Damage() != nil {
			t.Errorf("alone: %t; it is damaged before any mark", alone)
		}
		marker.MarkDamaged(&events.Damage{Seq: 1})
		if r.Damage() == nil {
			t.Errorf("alone: %t; the mark is not seen", alone)
		}
		marker.ClearDamage()
	}
}

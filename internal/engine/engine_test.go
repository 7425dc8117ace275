package engine_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
)

func messagesIn(r *rig, project string) uint64 {
	return must(must(jetstream.New(r.nats.Conn())).Stream(ctx, "PENTIMENTO_LOG_"+project)).CachedInfo().State.Msgs
}

func TestConcurrentActsShareASync(t *testing.T) {
	r := newRig(t)
	e := r.engine(engine.Options{})
	defer e.Close()
	p := must(e.Project("p"))
	const writers, each = 32, 10
	var group sync.WaitGroup
	for w := range writers {
		group.Go(func() {
			for i := range each {
				if _, err := p.Submit(ctx, must(parse(fmt.Sprintf("{act: create, entity: e%d-%d}", w, i)))); err != nil {
					t.Error(err)
				}
				// A refusal must not spoil the scripts that it is stored with.
				if _, err := p.Submit(ctx, must(parse("[{act: create, entity: void}, {act: remove, entity: none}]"))); fault.CodeOf(err) != fault.NotFound {
					t.Errorf("a bad script gave %v", err)
				}
			}
		})
	}
	group.Wait()
	if n := len(r.plainReplay("p")[writers*each].Entities()); n != writers*each {
		t.Errorf("%d entities, want %d", n, writers*each)
	}
	if n := messagesIn(r, "p"); n > writers*each/2 {
		t.Errorf("%d acts took %d messages", writers*each, n)
	}
}

func TestTwoEnginesWriteOneProject(t *testing.T) {
	r := newRig(t)
	const each = 40
	var group sync.WaitGroup
	for w := range 2 {
		e := r.engine(engine.Options{Shared: true})
		defer e.Close()
		group.Go(func() {
			for i := range each {
				for _, text := range []string{"{act: create, entity: own%[1]d-%[2]d}", "{act: create, entity: common%[2]d, id: c%[2]d}"} {
					if _, err := must(e.Project("p")).Submit(ctx, must(parse(fmt.Sprintf(text, w, i)))); err != nil {
						t.Error(err)
					}
				}
			}
		})
	}
	group.Wait()
	if states := r.plainReplay("p"); len(states) != 3*each || len(states[3*each].Entities()) != 3*each {
		t.Errorf("%d acts, want %d, each making an entity", len(states), 3*each)
	}
}

func creations(n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, `{"act": "create", "entity": "e%d", "id": "e%[1]d"}`+"\n", i)
	}
	return text.String()
}

func TestALongScriptIsWholeAndRepeatsAfterARestart(t *testing.T) {
	r := newRig(t)
	options := engine.Crowded(engine.Options{CacheDir: r.cache()})
	e := r.engine(options)
	p := must(e.Project("p"))
	if _, err := p.Submit(ctx, must(parse(creations(3000)+`{"act": "remove", "entity": "none"}`))); err == nil || len(r.plainReplay("p")) != 0 {
		t.Fatalf("a script whose last act is bad gave %v", err)
	}
	submit(t, p, creations(3000))
	e.Close()

	e = r.engine(options)
	defer e.Close()
	if got := submit(t, must(e.Project("p")), creations(3001)); got.First != 1 || got.Last != 3001 || got.Repeated != 3000 || messagesIn(r, "p") < 3 {
		t.Errorf("acts %d to %d, %d repeated, in %d messages", got.First, got.Last, got.Repeated, messagesIn(r, "p"))
	}
}

func TestASpoiltCacheIsRebuilt(t *testing.T) {
	r := newRig(t)
	warnings := 0
	options := engine.Crowded(engine.Options{CacheDir: r.cache(), Warn: func(string) { warnings++ }})
	e := r.engine(options)
	submit(t, must(e.Project("p")), creations(100))
	e.Close()
	for _, file := range must(filepath.Glob(r.cache() + "/p/*")) {
		data := must(os.ReadFile(file))
		data[len(data)/2] ^= 1
		must(0, os.WriteFile(file, data, 0o600))
	}
	e = r.engine(options)
	defer e.Close()
	if n := len(must(must(must(e.Project("p")).History(ctx)).StateAt(ctx, 77)).Entities()); n != 77 || warnings == 0 {
		t.Errorf("%d entities after act 77, and %d warnings", n, warnings)
	}
}

// With an index, a command reads only some of the log. What it does read is checked all the same.
func TestDamageBehindAnIndexIsNeverAnAnswer(t *testing.T) {
	r := newRig(t)
	options := engine.Crowded(engine.Options{CacheDir: r.cache()})
	e := r.engine(options)
	for i := range 30 {
		submit(t, must(e.Project("p")), fmt.Sprintf("{act: create, entity: entity-%d-}", i+1))
	}
	e.Close()
	r.nats.Close()
	block := must(filepath.Glob(r.dir + "/jetstream/*/streams/*/msgs/1.blk"))[0]
	must(0, os.WriteFile(block, []byte(strings.Replace(string(must(os.ReadFile(block))), "entity-7-", "entity-X-", 1)), 0o600))
	r.restart()

	e = r.engine(options)
	defer e.Close()
	p := must(e.Project("p"))
	if err := must(p.History(ctx)).Acts(ctx, []uint64{7}, func(*events.Act) error { return nil }); fault.CodeOf(err) != fault.Damaged {
		t.Errorf("reading the damaged act gave %v", err)
	}
	if _, err := p.Submit(ctx, must(parse("{act: create, entity: more}"))); fault.CodeOf(err) != fault.Damaged {
		t.Errorf("a write gave %v", err)
	}
	if verdict, err := p.Verify(ctx, func(uint64) {}); verdict.Acts != 6 || fault.CodeOf(err) != fault.Damaged {
		t.Errorf("verify passed %d acts, and gave %v", verdict.Acts, err)
	}
}

func TestAnEntityIsShownFromAFewPiecesOfACheckpoint(t *testing.T) {
	r := newRig(t)
	options := engine.Crowded(engine.Options{CacheDir: r.cache()})
	e := r.engine(options)
	var script strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&script, "{\"act\": \"create\", \"entity\": \"e%d\", \"in\": [%s]}\n", i, map[bool]string{true: fmt.Sprintf(`"e%d"`, i/3)}[i > 0])
		if i > 9 && i%7 == 0 {
			fmt.Fprintf(&script, "{\"act\": \"relate\", \"entity\": \"e%d\", \"relation\": \"supports\", \"to\": \"e%d\"}\n", i, i/5)
		}
	}
	last := submit(t, must(e.Project("p")), script.String()).Last
	e.Close()
	want := r.plainReplay("p")
	for _, id := range []string{"e0", "e14", "e42", "e280", "e700", "e2100"} {
		e = r.engine(options)
		h := must(must(e.Project("p")).History(ctx))
		got := must(h.StateAround(ctx, last-100, id))
		if a, b := describe(h, got, id), describe(h, want[last-100], id); a != b || got.Size() == want[last-100].Size() {
			t.Errorf("from %d entities, %s is\n%s\nwant\n%s", got.Size(), id, a, b)
		}
		e.Close()
	}
}

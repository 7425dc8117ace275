//go:build linux

package faults_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/nats-io/nats.go"

	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/app/acts"
)

// Of these, cost never acts, and so sees by its view alone.
var watchers = []string{"structure", "lighting", "cost"}

// changeOfView returns an act that changes what a discipline sees, and perhaps no design.
func (d *designer) changeOfView() (kind, fields string) {
	classes := pick(d.Rand, "slab", "member", "slab, IfcElement", "IfcWall, wall, space", "")
	shown := pick(d.Rand, "", "components: [loading, design.plate]", "components: [evaluation]", "hide: [function, shape]")
	return "learn", pick(d.Rand,
		fmt.Sprintf("views: {%s: {classes: [%s], %s}}", pick(d.Rand, watchers...), classes, shown),
		fmt.Sprintf("views: {%s: {classes: [%s], %s}}", pick(d.Rand, watchers...), classes, shown),
		"classes: {slab: {is: member}}", "classes: {slab: {}}")
}

func (e *engine) snapshot(t *testing.T, discipline, query string) feed.Snapshot {
	t.Helper()
	return decode[feed.Snapshot](e.ok(t, "GET", "/projects/p/snapshot?discipline="+discipline+query, ""))
}

func (e *engine) viewAt(t *testing.T, discipline string, seq uint64) (view feed.View) {
	t.Helper()
	for _, view = range e.snapshot(t, discipline, fmt.Sprint("&at=", seq)).Branches {
		break
	}
	return view
}

// stateAt returns a view by another route: from the answer to state, which knows nothing of feeds, and has no decisions.
func (e *engine) stateAt(t *testing.T, discipline string, seq uint64) feed.View {
	t.Helper()
	state := decode[struct{ Entities []map[string]any }](e.ok(t, "GET", fmt.Sprintf("/projects/p/state?view=%s&at=%d", discipline, seq), ""))
	view := feed.View{}
	for _, entity := range state.Entities {
		values := map[string]feed.Value{"exists": true}
		var flatten func(path string, value any, depth int)
		flatten = func(path string, value any, depth int) {
			if depth == 0 {
				values[path] = value
				return
			}
			for name, inner := range value.(map[string]any) {
				flatten(path+"."+name, inner, depth-1)
			}
		}
		slices.SortFunc(entity["classes"].([]any), func(a, b any) int { return strings.Compare(a.(string), b.(string)) })
		for path, depth := range map[string]int{"name": 0, "classes": 0, "part_of": 0, "relations": 1, "function": 2, "design": 2, "evaluation": 3} {
			if text := fmt.Sprint(entity[path]); text != "" && text != "[]" {
				flatten(path, entity[path], depth)
			}
		}
		view[entity["id"].(string)] = values
	}
	return view
}

func withoutDecisions(view feed.View) feed.View {
	rest := feed.View{}
	for id, values := range view {
		rest[id] = map[string]feed.Value{}
		for path, value := range values {
			if !strings.HasPrefix(path, feed.PathDecisions) {
				rest[id][path] = value
			}
		}
	}
	return rest
}

// A consumer joins at a random act, and hears the feed from there. After each act, it must hold each branch as it then was.
func TestASnapshotAndItsFeedMakeTheView(t *testing.T) {
	skipUnderRace(t)
	t.Parallel()
	seeded(t, func(t *testing.T, random *rand.Rand) {
		e := serve(t, t.TempDir())
		d := &designer{Rand: random, made: map[string][]string{}}
		d.first = e.record(t, "p", groundwork(false))
		d.last = d.first

		// What each discipline saw after each act, from the one at which it joins.
		seen, joins := map[string][]feed.Snapshot{}, map[string]int{}
		for _, discipline := range watchers {
			joins[discipline] = random.IntN(*steps / 2)
		}
		missing := acts.KindNames()
		for step := 0; step < 2**steps || len(missing) > 0; step++ {
			kind := pick(random, pick(random, acts.KindNames()...), pick(random, "merge", "backtrack", "revert", "branch"), "")
			if step > 2**steps+1000 {
				t.Fatalf("no act of kinds %v was ever accepted", missing)
			} else if len(missing) > 0 && step%2 == 0 {
				kind = pick(random, missing...)
			}
			d.name, d.files = fmt.Sprint("n", step), nil
			fields := d.fields(kind)
			if kind == "" {
				kind, fields = d.changeOfView()
			}
			text := fmt.Sprintf("{act: %s, branch: %s, discipline: %s, why: x, %s}", kind, pick(random, "main", "main", d.branch()), pick(random, disciplines...), fields)
			got := e.apply("p", script{text, d.files})
			if got.Status != http.StatusOK {
				same(t, text+": "+got.Detail, true, got.Status == http.StatusUnprocessableEntity || got.Status == http.StatusConflict)
				continue
			}
			d.last = got.Seq
			if !strings.Contains(fields, "slab: {") && !strings.HasPrefix(fields, "views") {
				d.made[kind] = append(d.made[kind], d.name)
			}
			missing = slices.DeleteFunc(missing, func(k string) bool { return k == kind })
			for _, discipline := range watchers {
				if step >= joins[discipline] {
					seen[discipline] = append(seen[discipline], e.snapshot(t, discipline, ""))
				}
			}
		}
		e.ok(t, "GET", "/projects/p/feeds", "")
		conn := connect(t, e.NATS, nats.Token(e.Token))
		for _, discipline := range watchers {
			replayFeed(t, e, discipline, stored(t, conn, discipline, 1), seen[discipline])
		}
	})
}

// replayFeed applies the messages after the first snapshot to it, and compares the result with each of the others.
func replayFeed(t *testing.T, e *engine, discipline string, messages []*feed.Message, snapshots []feed.Snapshot) {
	held, applied := snapshots[0].Branches, 0
	messages = slices.DeleteFunc(messages, func(m *feed.Message) bool { return m.Seq <= snapshots[0].Seq })
	unheardOf := map[string]feed.View{} // branches with no message yet, as they began
	for _, want := range snapshots[1:] {
		what := fmt.Sprintf("what %s sees after act %d", discipline, want.Seq)
		act := decode[struct {
			Act, Branch, Name string
			Target            uint64
		}](e.ok(t, "GET", fmt.Sprintf("/projects/p/log?all=true&limit=1&after=%d", want.Seq-1), ""))
		if act.Act == "branch" {
			unheardOf[act.Name] = e.viewAt(t, discipline, act.Target)
		}
		for ; applied < len(messages) && messages[applied].Seq <= want.Seq; applied++ {
			m := messages[applied]
			if held[m.Branch] == nil {
				held[m.Branch] = e.viewAt(t, discipline, m.Previous)
				delete(unheardOf, m.Branch)
			}
			for _, c := range m.Changes {
				if c.Path != feed.PathInView {
					same(t, fmt.Sprintf("%s: %s of %s, before", what, c.Path, c.Entity), held[m.Branch][c.Entity][c.Path], c.Before)
				}
			}
			held[m.Branch].Apply(m)
			same(t, what+": the hash", true, m.Seq < want.Seq || m.Hash == want.Hash)
		}
		got := maps.Clone(held)
		maps.Copy(got, unheardOf)
		if !reflect.DeepEqual(want.Branches, got) {
			same(t, what, want.Branches, got)
		}
		if state, view := e.stateAt(t, discipline, want.Seq), withoutDecisions(got[act.Branch]); !reflect.DeepEqual(state, view) {
			same(t, what+", by its state", state, view)
		}
		if t.Failed() {
			t.FailNow()
		}
	}
	t.Logf("%s joined at act %d, and applied %d messages on %d branches, up to act %d", discipline, snapshots[0].Seq, applied, len(held), snapshots[len(snapshots)-1].Seq)
	same(t, "there were messages", true, applied > 0)
}

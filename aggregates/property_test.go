package aggregates_test

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/diff"
)

// TestMain makes every run try the same histories. For others, pass -rapid.seed=0 -rapid.checks=N.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// randomHistory makes acts of every kind, and checks after each the rules that are its own.
func randomHistory(t *rapid.T, each func(h *history)) *history {
	h := newHistory(t)
	actions := map[string]func(*rapid.T){
		"restore": func(t *rapid.T) {
			h.restore(rapid.IntRange(0, len(h.acts)).Draw(t, "to"))
			each(h)
		},
	}
	for _, source := range sources {
		actions["import "+source] = func(t *rapid.T) {
			before := h.now()
			h.do(func(d *aggregates.Draft) error { return d.Supply(source, events.File{}, mover{t, d}.file()) })
			checkOtherLayers(t, before, h.now(), source)
			each(h)
		}
	}
	for kind, move := range byHand {
		actions[kind] = func(t *rapid.T) {
			if err := h.try(func(d *aggregates.Draft) error { return move(mover{t, d}) }); err == nil {
				checkDimensions(t, h.now(), h.acts[len(h.acts)-1])
				each(h)
			} else if fault.CodeOf(err) != fault.Refused {
				t.Fatalf("%s failed, and not with a refusal: %v", kind, err)
			}
		}
	}
	t.Repeat(actions)
	return h
}

func TestEveryActKeepsTheInvariants(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		randomHistory(t, func(h *history) { checkInvariants(t, h.now()) })
	})
}

func TestLiveStateReplayAndCheckpointAgree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		dumps := []string{aggregates.State{}.Dump()}
		h := randomHistory(t, func(h *history) { dumps = append(dumps, h.now().Dump()) })
		same := func(route string, s aggregates.State, seq int) {
			if got := s.Dump(); got != dumps[seq] {
				t.Fatalf("%s differs from the live state after act %d:\n%s", route, seq, cmp.Diff(dumps[seq], got))
			}
		}

		var decoder events.Decoder
		stepwise, replayed := aggregates.State{}.Replay(), []aggregates.State{{}}
		for _, act := range h.acts {
			stored, err := decoder.Decode(act.Encode())
			must(t, err)
			stepwise.Apply(stored)
			replayed = append(replayed, stepwise.State())
		}
		from := rapid.IntRange(0, len(h.acts)).Draw(t, "checkpoint")
		loaded := reload(t, h.states[from])
		tail := loaded.Replay()
		for _, act := range h.acts[from:] {
			tail.Apply(act)
		}
		same("a checkpoint and its tail", tail.State(), len(h.acts))
		same("a checkpoint that was replayed on", loaded, from)
		for seq, state := range h.states {
			same("the state as it reads at the end", state, seq)
			same("replay", replayed[seq], seq)
			same("a checkpoint", reload(t, state), seq)
			pieces := state.Pieces()
			whole, err := (&aggregates.Assembly{Count: len(pieces), Piece: func(i int) ([]byte, error) { return pieces[i], nil }}).Whole()
			must(t, err)
			same("a checkpoint in pieces", whole, seq)
		}
	})
}

func TestRestoreGivesTheEarlierDesignAndCanBeUndone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		h := randomHistory(t, func(*history) {})
		restore := func(seq int) {
			before := h.now()
			h.restore(seq)
			checkInvariants(t, h.now())
			if design.Of(h.now()).Digest() != design.Of(h.states[seq]).Digest() {
				t.Fatalf("the design is not that of act %d: %q", seq, bruteDiff(h.states[seq], h.now()))
			}
			for _, e := range h.now().Entities() {
				for _, a := range append(before.Entity(e.ID()).Alternatives(), h.states[seq].Entity(e.ID()).Alternatives()...) {
					if !slices.Contains(e.Alternatives(), a) {
						t.Fatalf("returning to act %d lost alternative %q of %s", seq, a, e.ID())
					}
				}
			}
		}
		for last, seq := len(h.acts), 0; seq <= last; seq++ {
			restore(seq)
			restore(last)
			h.acts, h.states = h.acts[:last], h.states[:last+1]
		}
	})
}

func TestDiffAgreesWithComparingEverything(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		randomHistory(t, func(h *history) {
			previous := h.states[len(h.acts)-1]
			far := h.states[rapid.IntRange(0, len(h.acts)).Draw(t, "other")]
			for _, pair := range [][2]aggregates.State{{previous, h.now()}, {far, h.now()}, {h.now(), far}} {
				if got, want := lines(diff.Between(pair[0], pair[1])), bruteDiff(pair[0], pair[1]); !slices.Equal(got, want) {
					t.Fatalf("from act %d to act %d the diff is %q, want %q", pair[0].Seq(), pair[1].Seq(), got, want)
				}
			}
		})
	})
}

func lines(d *diff.Diff) (out []string) {
	for _, id := range d.Added {
		out = append(out, "+"+id)
	}
	for _, id := range d.Removed {
		out = append(out, "-"+id)
	}
	for _, c := range d.Changed {
		out = append(out, fmt.Sprintf("%s %s: %s to %s", c.Entity, c.Path, c.Before, c.After))
	}
	slices.Sort(out)
	return out
}

// bruteDiff compares every facet of every entity.
func bruteDiff(before, after aggregates.State) []string {
	all := func(s aggregates.State) map[string]map[string]events.Value {
		d, entities := design.Of(s), map[string]map[string]events.Value{}
		for _, e := range d.Members() {
			entities[e.ID()] = map[string]events.Value{}
			for _, facet := range d.Facets(e, "") {
				entities[e.ID()][facet.Path()] = facet.Value
			}
		}
		return entities
	}
	a, b, d := all(before), all(after), new(diff.Diff)
	for _, id := range ids {
		switch was, is := a[id], b[id]; {
		case was == nil && is != nil:
			d.Added = append(d.Added, id)
		case was != nil && is == nil:
			d.Removed = append(d.Removed, id)
		case was != nil:
			paths := maps.Clone(was)
			maps.Copy(paths, is)
			for path := range paths {
				if !was[path].Equal(is[path]) {
					d.Changed = append(d.Changed, diff.Change{Entity: id, Path: path, Before: was[path], After: is[path]})
				}
			}
		}
	}
	return lines(d)
}

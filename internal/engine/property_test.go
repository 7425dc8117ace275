package engine_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/projections/design"
)

// randomAct draws from so few names that acts often meet, and are often refused.
func randomAct(t *rapid.T, last uint64) string {
	pick := func(words ...string) string { return rapid.SampledFrom(words).Draw(t, "word") }
	entity, other, option := pick("a", "b", "c", "d"), pick("a", "b", "c", "d"), pick("x", "y")
	ref, n := rapid.Uint64Range(0, last).Draw(t, "ref"), rapid.IntRange(1, 3).Draw(t, "n")
	return "- {why: w, branch: " + pick("main", "main", "side") + ", " + pick(
		fmt.Sprintf("act: require, entity: %s, component: load, values: {span: %d m}", entity, n),
		fmt.Sprintf("act: refine, entity: %s, alternative: %s, component: form, values: {depth: %d}", entity, option, n),
		fmt.Sprintf("act: commit, entity: %s, alternative: %s", entity, option),
		fmt.Sprintf("act: propose, entity: %s, decision: d, alternative: %s", entity, option),
		fmt.Sprintf("act: create, entity: %s, id: n%d", entity, rapid.IntRange(0, 20).Draw(t, "id")),
		fmt.Sprintf("act: elaborate, entity: %s, alternative: %s, parts: [%s]", entity, option, other),
		fmt.Sprintf("act: refine, entity: %s, component: form, values: {width: %d}", entity, n),
		fmt.Sprintf("act: refine, entity: %s, component: form, share: %s", entity, other),
		fmt.Sprintf("act: relate, entity: %s, relation: %s, to: %s", entity, pick("part-of", "supports"), other),
		fmt.Sprintf("act: reject, entity: %s, alternative: %s", entity, option),
		fmt.Sprintf("act: backtrack, entity: %s", entity),
		fmt.Sprintf("act: backtrack, to: %d", ref),
		fmt.Sprintf("act: remove, entity: %s", entity),
		fmt.Sprintf("act: group, group: g%d, kind: similar, entities: [%s, %s]", n, entity, other),
	) + "}\n"
}

const opening = `
- {act: create, entity: a}
- {act: elaborate, entity: a, parts: [b, c]}
- {act: propose, entity: a, decision: d, alternative: x}
- {act: propose, entity: b, decision: d, alternative: y}
- {act: branch, name: side}
`

func sameState(t failer, route string, got, want aggregates.State) {
	if ids := aggregates.Differing(got, want); len(ids) > 0 || got.Seq() != want.Seq() || design.Of(got).Digest() != design.Of(want).Digest() {
		t.Fatalf("%s: the state after act %d is that of act %d, and differs in %q", route, want.Seq(), got.Seq(), ids)
	}
	for _, e := range want.Entities() {
		if a, b := slices.Collect(got.Entity(e.ID()).Acts()), slices.Collect(e.Acts()); !slices.Equal(a, b) {
			t.Fatalf("%s: after act %d the acts of %s are %v, want %v", route, want.Seq(), e.ID(), a, b)
		}
	}
}

// describe returns all that show tells of an entity.
func describe(h *engine.History, s aggregates.State, id string) string {
	d, e := design.Of(s), s.Entity(id)
	text := fmt.Sprint(s.Seq(), string(must(json.Marshal(d.Detail(h.Timeline(), e, "")))), s.MembersOf(e.Groups()))
	for _, part := range d.Parts(e, "") {
		text += fmt.Sprint(design.LabelOf(s.Entity(part)), d.Parts(s.Entity(part), ""))
	}
	return text
}

func seed(t *testing.T, checks string) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": checks, "rapid.nofailfile": "true"} {
		if f := flag.Lookup(name); f.Value.String() == f.DefValue {
			if err := flag.Set(name, value); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestEveryRouteToAStateAgrees(t *testing.T) {
	seed(t, "25")
	r, trial, refused, partial := newRig(t), 0, 0, 0
	rapid.Check(t, func(t *rapid.T) {
		trial++
		name, options := fmt.Sprint("p", trial), engine.Crowded(engine.Options{CacheDir: r.cache()})
		e := r.engine(options)
		defer func() { e.Close() }()
		p := must(e.Project(name))
		live := map[uint64]aggregates.State{}
		last := submit(t, p, opening).Last
		for range 60 {
			var text strings.Builder
			for range rapid.IntRange(1, 3).Draw(t, "acts") {
				text.WriteString(randomAct(t, last))
			}
			before := must(p.History(ctx))
			dry, foreseen := p.DryRun(ctx, must(parse(text.String())))
			receipt, err := p.Submit(ctx, must(parse(text.String())))
			if (err == nil) != (foreseen == nil) || dry.Last != receipt.Last {
				t.Fatalf("a dry run gave %v, and the real one %v", foreseen, err)
			}
			after := must(p.History(ctx))
			if err != nil {
				refused++
				if after.Head() != before.Head() || len(r.plainReplay(name)) != int(last) {
					t.Fatalf("a refused script left something behind: %v", err)
				}
				continue
			}
			last = after.Timeline().Len()
			live[last] = must(after.StateAt(ctx, last))
		}

		want := r.plainReplay(name)
		for seq, state := range live {
			sameState(t, "live", state, want[seq])
		}
		everyAct := func(route string) {
			h := must(must(e.Project(name)).History(ctx))
			for seq := last; seq > 0; seq-- {
				for _, id := range []string{"a", "b", "c", "d"} {
					got := must(h.StateAround(ctx, seq, id))
					if a, b := describe(h, got, id), describe(h, want[seq], id); a != b {
						t.Fatalf("%s: after act %d, %s is\n%s\nwant\n%s", route, seq, id, a, b)
					}
					if len(aggregates.Differing(got, want[seq])) > 0 {
						partial++
					}
				}
				sameState(t, route, must(h.StateAt(ctx, seq)), want[seq])
			}
		}
		everyAct("checkpoints in memory")

		e.Close()
		r.restart()
		if files, _ := os.ReadDir(r.cache() + "/" + name); len(files) < 2 {
			t.Fatalf("the cache holds %d files, want an index and a checkpoint", len(files))
		}
		e = r.engine(options)
		everyAct("checkpoints on disk")

		e.Close()
		resident := options
		resident.Resident = true
		e = r.engine(resident)
		everyAct("an engine that stays")
		e.Close()
		os.RemoveAll(r.cache())
		e = r.engine(options)
		everyAct("no cache")
	})
	if refused == 0 || partial == 0 {
		t.Errorf("%d scripts were refused and %d states left acts out; want some of each", refused, partial)
	}
}

package technology_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/checks"
)

func valueIn(s aggregates.State, id, path string) string {
	return s.Read(aggregates.Reading{Entity: id, Path: aggregates.Path(path)}).String()
}

func TestAClassHandsDownByLinks(t *testing.T) {
	start := mustApply(aggregates.State{}, `
- act: learn
  classes:
    load: {}
    crate: {is: load}
    rack: {}
    shelf:
      function: {use: {kind: empty}}
      linked:
        - related: holds
          to: load
          function: {use: {kind: loaded, mass: "= sum(related('holds'), #.design.size.mass ?? 0)"}}
          constraints: [{holds: "= function.use.mass <= 50", else: overloaded}]
        - {related_by: lights, function: {light: {on: true}}}
        - {related: part-of, to: rack, design: {fixing: {kind: clips}}}
- {act: create, entity: s, classes: [shelf]}
- {act: create, entity: c, classes: [crate]}
- {act: create, entity: other}
- {act: create, entity: r, classes: [rack]}
- {act: refine, entity: c, component: size, values: {mass: 60}}`)
	const holds = "{act: relate, entity: s, relation: holds, to: c}"
	for _, c := range []struct {
		acts, path, want string
		failures         int
	}{
		{"{act: note, entity: s, text: alone}", "function.use.kind", "empty", 0},
		{holds, "function.use.kind", "loaded", 1},
		{holds, "function.use.mass", "60", 1},
		{holds + ", {act: refine, entity: c, component: size, values: {mass: 20}}", "function.use.mass", "20", 0},
		{holds + ", {act: remove, entity: c}", "function.use.kind", "empty", 0},
		{holds + ", {act: require, entity: s, component: use, values: {mass: 5}}", "function.use.mass", "5", 0},
		{holds + ", {act: require, entity: s, component: use, values: {mass: 5}}, {act: require, entity: s, component: use, values: {mass: null}}", "function.use.mass", "60", 1},
		{"{act: relate, entity: s, relation: holds, to: other}", "function.use.kind", "empty", 0},
		{"{act: relate, entity: s, relation: holds, to: other}, {act: classify, entity: other, classes: [crate]}", "function.use.kind", "loaded", 0},
		{"{act: relate, entity: c, relation: holds, to: s}", "function.use.kind", "empty", 0},
		{"{act: relate, entity: other, relation: lights, to: s}", "function.light.on", "true", 0},
		{"{act: relate, entity: s, relation: part-of, to: r}", "design.fixing.kind", "clips", 0},
		{"{act: relate, entity: s, relation: part-of, to: other}", "design.fixing.kind", "none", 0},
	} {
		s := mustApply(start, "[%s]", c.acts)
		if got := valueIn(s, "s", c.path); got != c.want {
			t.Errorf("after %s, %s is %s, want %s", c.acts, c.path, got, c.want)
		}
		if got := checks.Of(s, s.Entity("s")).Findings; len(got) != c.failures {
			t.Errorf("after %s, the findings are %v, want %d", c.acts, got, c.failures)
		}
	}
}

func TestPartsThatShareAPointAreLinked(t *testing.T) {
	start := mustApply(aggregates.State{}, `
- act: learn
  technologies:
    - name: bridge
      elaborate:
        - {part: span, count: "= function.size.spans", rests_at: "= [index - 1, index]"}
        - {part: pier, count: "= function.size.spans + 1", let: {at: "= (index - 1 + function.size.shift) %% (function.size.spans + 1)"}, bears_at: "= at"}
- {act: create, entity: b}
- {act: require, entity: b, component: size, values: {spans: 2, shift: 0}}
- {act: commit, entity: b, alternative: bridge}
- {act: create, entity: twin}
- {act: require, entity: twin, component: size, values: {spans: 1, shift: 0}}
- {act: commit, entity: twin, alternative: bridge}`)
	const again = "{act: revisit, entity: b}"
	size := func(values string) string {
		return "{act: require, entity: b, component: size, values: {" + values + "}}, " + again
	}
	for acts, want := range map[string]string{
		again:            "1 | 1 2 | 2",
		size("spans: 3"): "1 | 1 2 | 2 3 | 3",
		size("spans: 1"): "1 | 1",
		size("shift: 1"): "1 2 | 2 | 1",
		"{act: relate, entity: b.pier-1, relation: supports, to: twin.span-1}, " + size("spans: 1"): "1 twin.span-1 | 1",
	} {
		s := mustApply(start, "[%s]", acts)
		var piers []string
		for _, e := range s.Entities() {
			if !strings.HasPrefix(e.ID(), "b.pier") {
				continue
			}
			var spans []string
			for link := range e.Cells(events.AspectRelation) {
				spans = append(spans, strings.TrimPrefix(link.Target, "b.span-"))
			}
			slices.Sort(spans)
			piers = append(piers, strings.Join(spans, " "))
		}
		if got := strings.Join(piers, " | "); got != want {
			t.Errorf("after %s, the piers support %s, want %s", acts, got, want)
		}
	}
}

func TestARingOfLoadsIsRefused(t *testing.T) {
	s := mustApply(aggregates.State{}, `
- {act: learn, library: [structure]}
- {act: create, entity: a, classes: [column]}
- {act: create, entity: b, classes: [column]}
- {act: relate, entity: a, relation: supports, to: b}`)
	_, err := apply(s, "{act: relate, entity: b, relation: supports, to: a}")
	if err == nil || !strings.Contains(err.Error(), "cycle") {
		t.Errorf("two columns that support each other give %v", err)
	}
}

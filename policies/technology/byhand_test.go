package technology_test

import (
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
)

func TestWhichValuesByHandMakeResultsStale(t *testing.T) {
	designed := mustApply(aggregates.State{}, `
- act: learn
  catalogues: {sizes: {rows: [{name: small, depth: 1, mass: 10}, {name: large, depth: 2, mass: 30}]}}
  technologies:
    - name: deck
      let: {t: "= function.load.span / 10"}
      pick: {s: {from: sizes, where: ["= s.depth >= 2"]}}
      refine:
        plate: {depth: "= t", finish: smooth, width: "= function.load.span * 2", density: 25}
        rib: {name: "= s.name", depth: "= s.depth"}
        takeoff: {concrete: "= t * 25", steel: "= s.mass"}
- {act: create, entity: e}
- {act: require, entity: e, component: load, values: {span: 5}}
- {act: commit, entity: e, alternative: deck}`)
	for _, c := range []struct {
		component, values string
		stale, settles    bool
		concrete, steel   float64 // once it is revisited
	}{
		{"plate", "depth: 0.2", true, true, 5, 30},
		{"rib", "name: small", true, true, 12.5, 10},
		{"rib", "depth: 1", true, true, 12.5, 10},
		{"rib", "name: unlisted", true, false, 12.5, 30},
		{"plate", "density: 18", true, false, 12.5, 30},
		{"plate", "finish: brushed", false, true, 12.5, 30},
		{"plate", "width: 3", false, true, 12.5, 30},
		{"plate", "camber: 1", false, true, 12.5, 30},
	} {
		t.Run(c.values, func(t *testing.T) {
			isStale := func(s aggregates.State) bool { return len(finder.Among(s, []string{"e"})) > 0 }
			set := mustApply(designed, `{act: refine, entity: e, alternative: deck, component: %s, values: {%s}}`, c.component, c.values)
			revisited := mustApply(set, `{act: revisit, entity: e}`)
			kept := mustApply(set, `{act: revisit, entity: e, keep: true}`)
			if isStale(set) != c.stale || isStale(revisited) == c.settles || isStale(kept) {
				t.Errorf("it is stale: %t once set, %t once revisited, and %t once kept", isStale(set), isStale(revisited), isStale(kept))
			}
			e := revisited.Entity("e")
			if concrete, steel := e.Designed("takeoff", "concrete").Number(), e.Designed("takeoff", "steel").Number(); concrete != c.concrete || steel != c.steel {
				t.Errorf("revisiting gives %v of concrete and %v of steel, want %v and %v", concrete, steel, c.concrete, c.steel)
			}
			name, _, _ := strings.Cut(c.values, ":")
			if was, is := set.Entity("e").Designed(c.component, name), e.Designed(c.component, name); !is.Equal(was) {
				t.Errorf("revisiting replaced %s with %s", was, is)
			}
		})
	}
}

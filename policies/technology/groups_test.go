package technology_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/policies/technology"
	"github.com/pentimento/pentimento/projections/stale"
)

const castMembers = `
- act: learn
  technologies:
    - name: beam
      for: beam
      shares: {mix: {strength: greatest, stone: least}}
      refine: {section: {strength: "= context.function.mix.strength ?? 0", stone: "= context.function.mix.stone ?? 99", depth: 3}}
    - name: post
      for: post
      shares: {mix: {strength: greatest, stone: least}}
      refine: {section: {strength: "= context.function.mix.strength ?? 0", stone: "= context.function.mix.stone ?? 99", width: 2}}
- {act: create, entity: east}
- {act: create, entity: west}
`

// A frame is the test's own account of what has been asked for.
type frame struct {
	whole  map[string]string
	groups map[string][]string
	asked  map[string]int // by entity and attribute
}

// needs returns every value that binds an entity: its own or its whole's, and those of all that share a group with either.
func (f *frame) needs(id, attribute string, seen map[string]bool) (values []int) {
	if id == "" || seen[id] {
		return nil
	}
	seen[id] = true
	for _, members := range f.groups {
		if slices.Contains(members, id) {
			for _, other := range members {
				values = append(values, f.needs(other, attribute, seen)...)
			}
		}
	}
	if value := f.asked[id+attribute]; value != 0 {
		return append(values, value)
	}
	return append(values, f.needs(f.whole[id], attribute, seen)...)
}

// step draws an act, and notes what it asks for.
func (f *frame) step(t *rapid.T, ids []string) string {
	id := rapid.SampledFrom(ids).Draw(t, "entity")
	group := rapid.SampledFrom([]string{"g", "h", "k"}).Draw(t, "group")
	switch {
	case rapid.Bool().Draw(t, "require"):
		attribute := rapid.SampledFrom([]string{"strength", "stone"}).Draw(t, "attribute")
		f.asked[id+attribute] = rapid.IntRange(1, 9).Draw(t, "value")
		return fmt.Sprintf("{act: require, entity: %s, component: mix, values: {%s: %d}}", id, attribute, f.asked[id+attribute])
	case slices.Contains(f.groups[group], id):
		f.groups[group] = slices.DeleteFunc(f.groups[group], func(member string) bool { return member == id })
		return fmt.Sprintf("{act: group, group: %s, leave: [%s]}", group, id)
	}
	f.groups[group] = append(f.groups[group], id)
	return fmt.Sprintf("{act: group, group: %s, kind: same, entities: [%s]}", group, id)
}

func TestOverlappingGroupsShareTheMostConstrainingValue(t *testing.T) {
	members := []string{"b1", "b2", "p1", "p2"}
	whole := map[string]string{"b1": "east", "b2": "west", "p1": "east", "p2": "west"}
	start := mustApply(aggregates.State{}, castMembers)
	for i, id := range members {
		start = mustApply(start, `[{act: create, entity: %s, classes: [%s], in: [%s]}, {act: commit, entity: %[1]s, alternative: %[2]s}]`, id, []string{"beam", "post"}[i/2], whole[id])
	}
	rapid.Check(t, func(t *rapid.T) {
		f := &frame{whole: whole, groups: map[string][]string{}, asked: map[string]int{}}
		s := start
		for range 12 {
			before := s
			s = mustApply(s, "%s", f.step(t, append([]string{"east", "west"}, members...)))
			asked, caused := s, finder.Caused(before, s)
			for _, id := range members {
				s = mustApply(s, `{act: revisit, entity: %s}`, id)
			}
			if left := staleIn(s); len(left) > 0 {
				t.Fatalf("still stale after revisiting: %+v", left)
			}
			for _, id := range members {
				want := map[string]int{
					"strength": slices.Max(append(f.needs(id, "strength", map[string]bool{}), 0)),
					"stone":    slices.Min(append(f.needs(id, "stone", map[string]bool{}), 99)),
				}
				for attribute, value := range want {
					r := aggregates.Reading{Entity: id, Path: aggregates.PathOf("design", "section", attribute)}
					if got := s.Read(r).Number(); got != float64(value) {
						t.Fatalf("%s of %s is %g, want %d", attribute, id, got, value)
					}
					wasTold := slices.ContainsFunc(caused, func(e stale.Entry) bool { return e.Entity == id })
					if !asked.Read(r).Equal(s.Read(r)) && !wasTold {
						t.Fatalf("%s of %s had to change, and the act made nothing of it stale", attribute, id)
					}
				}
			}
		}
	})
}

func TestWhoseDesignIsOne(t *testing.T) {
	s := mustApply(aggregates.State{}, `
- act: learn
  classes: {beam: {}, girder: {is: beam}, post: {}}
  technologies:
    - {name: sized, for: beam, shares: {mix: {grade: greatest}}, refine: {section: {depth: 1}}}
    - {name: stood, for: post, refine: {section: {width: 1}}}
    - {name: mixed, for: [beam, post], refine: {mix: {grade: 1}}}
    - {name: painted, refine: {paint: {coats: 1}}}
    - {name: glazed, refine: {pane: {layers: 1}}}
- {act: create, entity: beam, classes: [beam]}
- {act: create, entity: girder, classes: [girder]}
- {act: create, entity: post, classes: [post]}
- {act: create, entity: duct, classes: [duct]}
- {act: create, entity: riser, classes: [duct, upright]}
- {act: create, entity: pipe, classes: [pipe]}
- {act: create, entity: door}
- {act: create, entity: window}
- {act: commit, entity: door, alternative: painted}
- {act: commit, entity: window, alternative: glazed}`)
	for _, c := range []struct {
		id, other, technology string
		want                  bool
	}{
		{"beam", "girder", "sized", true},
		{"beam", "girder", "", true},
		{"beam", "post", "sized", false},
		{"beam", "post", "", false},
		{"beam", "post", "mixed", true},
		{"beam", "post", "painted", true},
		{"door", "window", "painted", false},
		{"door", "pipe", "painted", true},
		{"duct", "riser", "", true},
		{"duct", "pipe", "", false},
	} {
		grouped := mustApply(s, `{act: group, group: g, kind: same, entities: [%s, %s]}`, c.id, c.other)
		if got := grouped.DesignsAlike(c.id, c.technology, aggregates.Group{Name: "g", Kind: aggregates.Same}); got != c.want {
			t.Errorf("%s and %s by %q: %v, want %v", c.id, c.other, c.technology, got, c.want)
		}
	}
	if got := technology.Shareable(s, "girder"); !slices.Equal(got, []string{"mix"}) {
		t.Errorf("the girder can share %v, want its mix", got)
	}
}

package technology_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/policies/consequences"
	"github.com/pentimento/pentimento/policies/technology"
	"github.com/pentimento/pentimento/projections/stale"
	"github.com/pentimento/pentimento/projections/timeline"
)

// TestMain makes every run try the same histories. For others, pass -rapid.seed=0 -rapid.checks=N.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "60", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// apply decides a script as the engine does, with no log. If an act is refused it returns s.
func apply(s aggregates.State, format string, args ...any) (aggregates.State, error) {
	reader := acts.Reader{Author: "ana", Override: acts.Header{Why: "to see"}}
	if err := reader.Read(fmt.Appendf(nil, format, args...)); err != nil {
		panic(err)
	}
	after := s
	for i := range reader.Requests {
		d := engine.Decision{Draft: after.Draft(after.Seq() + 1), Request: &reader.Requests[i]}
		err := d.Request.Decider.Decide(context.Background(), &d)
		if err == nil {
			err = consequences.Settle(d.Draft)
		}
		if err != nil {
			return s, err
		}
		after = d.Finish(new(events.Act))
	}
	return after, nil
}

func mustApply(s aggregates.State, format string, args ...any) aggregates.State {
	s, err := apply(s, format, args...)
	if err != nil {
		panic(err)
	}
	return s
}

var finder = stale.Finder{Timeline: blankTimeline(1 << 14), Objection: technology.Objection, Overrides: technology.Overrides}

// blankTimeline gives entries something to be stamped from.
func blankTimeline(n uint64) *timeline.Timeline {
	t := new(timeline.Timeline)
	for seq := range n {
		if err := t.Append(&events.Act{Seq: seq + 1, Branch: timeline.Main}); err != nil {
			panic(err)
		}
	}
	return t
}

func staleIn(s aggregates.State) []stale.Entry {
	var ids []string
	for _, e := range s.Entities() {
		ids = append(ids, e.ID())
	}
	return finder.Among(s, ids)
}

// Each lesson takes one number, from 1 to 3, so that it can be learnt again otherwise.
var lessons = []string{
	`{act: learn, classes: {site: {}, member: {}, heavy: {}, floor: {design: {finish: {mass: %d}, area: {net: "= (function.load.span ?? 0) * 2"}}}}}`,
	`{act: learn, classes: {joist: {is: member, function: {limit: {sag: %d}}}}}`,
	`{act: learn, catalogues: {sawn: {rows: [{name: s, depth: %d}, {name: m, depth: 9}, {name: l, depth: 20}]}}}`,
	`{act: learn, evaluators: {weight: {own: "= (design.take.mass ?? 0) * %d", combine: sum}}}`,
	`
act: learn
technologies:
  - {name: floor, for: floor, let: {live: "= context.function.site.live ?? 1"}}
  - name: joisted
    parent: floor
    within: {function.load.span: [2, 6]}
    when: ["= live < 4"]
    refine: {deck: {depth: "= live + %d", mass: "= design.deck.depth * 2"}}
    elaborate:
      - {part: joist, count: "= ceil(function.load.span / 3)", classes: [joist], next: size, require: {load: {span: "= function.load.span"}}}
      - {part: edge, count: 2, classes: [joist], next: size, relate: {supports: joist}, require: {load: {span: "= index + live"}}}`,
	`
act: learn
technologies:
  - name: slab
    parent: floor
    when: ['= not is("heavy") or function.load.span < 5']
    let: {carried: '= sum(related("supports"), #.function.load.span ?? 0)'}
    refine:
      plate: {depth: "= function.load.span * %d + carried", props: '= len(related_by("supports"))', finish: "= design.finish.mass"}
      take: {mass: "= design.plate.depth * live", all: "= sum(values(design.plate ?? {}))"}
  - {name: solid, parent: slab, within: {design.plate.depth: [0, 8]}, refine: {bars: {n: '= entity("site").function.site.wind ?? 0'}}}
  - {name: voided, parent: slab, refine: {voids: {n: "= design.plate.depth + (whole.function.load.span ?? 0)"}}}`,
	`
act: learn
technologies:
  - name: size
    let: {demand: "= function.load.span * (context.function.site.live ?? 1) + function.limit.sag"}
    pick: {timber: {from: sawn, where: ["= timber.depth >= demand"], least: "= timber.depth"}}
    refine: {section: {name: "= timber.name", deck: "= whole.design.deck.depth ?? 0"}, take: {mass: "= timber.depth * %d"}}
    evaluate: {bending: {ratio: "= demand / timber.depth"}}`,
}

// office has three floors on a site, of which two are designed.
func office() (s aggregates.State) {
	for _, lesson := range lessons {
		if lesson == lessons[4] {
			s = mustApply(s, lessons[6], 1) // before the technology that names it
		}
		s = mustApply(s, lesson, 1)
	}
	s = mustApply(s, `[{act: create, entity: site, classes: [site]}, {act: require, entity: site, component: site, values: {live: 2, wind: 1}}]`)
	for i, id := range []string{"a", "b", "c"} {
		s = mustApply(s, `[{act: create, entity: %s, classes: [floor], in: [site]}, {act: require, entity: %[1]s, component: load, values: {span: %d}}]`, id, 3+i)
	}
	return mustApply(s, `[{act: commit, entity: a, alternative: joisted, complete: true}, {act: commit, entity: b, alternative: slab, complete: true}]`)
}

package technology_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/policies/technology"
	"github.com/pentimento/pentimento/projections/stale"
)

var formulas = []string{
	`(function.load.span ?? 0) + 1`, `context.function.site.live ?? 0`, `sum(parts, #.design.take.mass ?? 0)`,
	`sum(related("supports"), #.design.note.x ?? 1)`, `entity("a").design.note.y ?? 0`, `(design.note.x ?? 0) + 1`,
	`whole.design.note.x ?? 2`, `is("heavy") ? 5 : row("sawn", "s").depth`, `len(parts("member")) + len(related_by("supports"))`,
}

// move draws an act, which may well be refused.
func move(t *rapid.T, s aggregates.State) string {
	of := func(words ...string) string { return rapid.SampledFrom(words).Draw(t, "word") }
	n := func(most int) int { return rapid.IntRange(1, most).Draw(t, "n") }
	floor := func() string { return of("a", "b", "c", "d") }
	anyone := func() string {
		ids := []string{"a", "b", "site"}
		for _, e := range s.Entities() {
			ids = append(ids, e.ID())
		}
		return of(ids...)
	}
	option := func() string { return of("joisted", "slab", "solid", "voided") }
	f := fmt.Sprintf
	moves := []func() string{
		func() string { return f(`require, entity: %s, component: load, values: {span: %d}`, anyone(), n(8)) },
		func() string {
			return f(`require, entity: %s, component: site, values: {%s: %s}`, of("site", floor()), of("live", "wind"), of("1", "3", "4", "null"))
		},
		func() string {
			return f(`refine, entity: %s, alternative: %s, values: {depth: %d}`, floor(), of("slab, component: plate", "joisted, component: deck"), n(12))
		},
		func() string {
			return f(`refine, entity: %s, component: %s, values: {mass: %d}`, anyone(), of("finish", "take"), n(3))
		},
		func() string {
			return f(`refine, entity: %s, component: note, values: {%s: '= %s'}`, anyone(), of("x", "y"), of(formulas...))
		},
		func() string {
			return f(`require, entity: %s, component: load, values: {span: '= %s'}`, floor(), of(formulas[1], formulas[4], formulas[7]))
		},
		func() string {
			return f(`%s, entity: %s, relation: %s, to: [%s]`, of("relate", "relate", "unrelate"), floor(), of("supports", "supports", "part-of"), anyone())
		},
		func() string {
			return f(`classify, entity: %s, %s: [%s]`, floor(), of("classes", "drop"), of("heavy", "member"))
		},
		func() string {
			return f(`create, entity: %s, classes: [floor], in: [%s]`, of("site", floor()), anyone())
		},
		func() string { return f(`remove, entity: %s`, anyone()) },
		func() string {
			return f(`group, group: %s, kind: %s, entities: [%s, %s]`, of("g", "h"), of("same", "similar", "identical"), floor(), floor())
		},
		func() string { return f(`group, group: g, leave: [%s]`, floor()) },
		func() string { return f(`propose, entity: %s`, anyone()) },
		func() string {
			return f(`commit, entity: %s, alternative: %s, complete: %s`, floor(), option(), of("true", "false"))
		},
		func() string { return f(`explore, entity: %s, alternative: %s, complete: true`, floor(), option()) },
		func() string { return f(`backtrack, entity: %s, decision: %s`, anyone(), of("floor", "slab", "size")) },
		func() string { return f(`revisit, entity: %s, complete: %s`, anyone(), of("true", "false")) },
		func() string { return f(`evaluate, entity: %s, evaluator: weight`, anyone()) },
		func() string { return f(`learn, classes: {floor: {is: %s}}`, of("heavy", "member")) },
	}
	// Rapid favours the ends of a range, which the remainder evens out.
	if i := int(rapid.Uint32().Draw(t, "move")) % (len(moves) + 2); i < len(moves) {
		return "{act: " + moves[i]() + "}"
	}
	return f(of(lessons...), n(3))
}

// histories calls check with the states so far, after each act of many random histories.
func histories(t *testing.T, check func(t *rapid.T, states []aggregates.State)) {
	start := office()
	rapid.Check(t, func(t *rapid.T) {
		states := []aggregates.State{start}
		t.Repeat(map[string]func(*rapid.T){"act": func(t *rapid.T) {
			act := move(t, states[len(states)-1])
			if s, err := apply(states[len(states)-1], "%s", act); err == nil {
				t.Logf("ACT %s", act)
				states = append(states, s)
				check(t, states)
			}
		}})
	})
}

// contents lists every entity with its classes and its values.
func contents(s aggregates.State) map[string]string {
	all := map[string]string{}
	for _, e := range s.Entities() {
		all[e.ID()] = fmt.Sprint(e.Classes())
		for cell := range e.Cells(events.AspectAttribute) {
			all[fmt.Sprintf("%s %q %s", e.ID(), cell.Alternative, cell.Path())] = cell.Value.String()
		}
	}
	return all
}

func difference(before, after aggregates.State) (lines []string) {
	was, is := contents(before), contents(after)
	either := maps.Clone(was)
	maps.Copy(either, is)
	for key := range either {
		if was[key] != is[key] {
			lines = append(lines, fmt.Sprintf("%s: %q → %q", key, was[key], is[key]))
		}
	}
	slices.Sort(lines)
	return lines
}

func listed(entries []stale.Entry, id string, a events.Alternative) bool {
	return slices.ContainsFunc(entries, func(e stale.Entry) bool {
		return e.Entity == id && e.Kind != stale.Evaluation && (e.Key == a || e.Key.Question() == a.Question() && slices.Contains(e.Possible, a.Name()))
	})
}

func TestStaleMissesNothingThatRunningAgainWouldChange(t *testing.T) {
	histories(t, func(t *rapid.T, states []aggregates.State) {
		s := states[len(states)-1]
		entries, current := staleIn(s), s.CurrentFunc()
		for _, e := range s.Entities() {
			if !current(e.ID()) {
				continue
			}
			for _, a := range e.Alternatives() {
				if !listed(entries, e.ID(), a) {
					checkUnlisted(t, s, e, a)
				}
			}
			checkWeight(t, s, e, entries)
		}
		for _, entry := range entries {
			if entry.Kind != stale.Commitment {
				continue
			}
			if _, objection, err := technology.Rerun(s, entry.Entity, entry.Key); err == nil && entry.Applies != (objection == "") {
				t.Fatalf("%+v, but the objection is %q", entry, objection)
			}
		}
	})
}

func checkUnlisted(t *rapid.T, s aggregates.State, e *aggregates.Entity, a events.Alternative) {
	switch standing, _ := e.Standing(a); {
	case e.Holds(a, ""):
		after, objection, err := technology.Rerun(s, e.ID(), a)
		if lines := difference(s, after); lines != nil || objection != "" || err != nil {
			t.Fatalf("%s of %s is not stale, but running it gives %q, objection %q, error %v", a.Name(), e.ID(), lines, objection, err)
		}
	case standing.Status == aggregates.RuledOut && e.Holds(a.Parent(), ""):
		if _, objection, err := technology.Rerun(s, e.ID(), a); objection == "" && err == nil {
			t.Fatalf("%s of %s was ruled out (%s), and is possible now, but is not listed", a.Name(), e.ID(), standing.Reason)
		}
	}
}

func checkWeight(t *rapid.T, s aggregates.State, e *aggregates.Entity, entries []stale.Entry) {
	total := aggregates.Reading{Entity: e.ID(), Path: aggregates.PathOf("evaluation", "general", "weight", "total")}
	if s.Read(total).IsNull() || slices.ContainsFunc(entries, func(entry stale.Entry) bool { return entry.Entity == e.ID() && entry.Kind == stale.Evaluation }) {
		return
	}
	if after, err := apply(s, `{act: evaluate, entity: %s, evaluator: weight}`, e.ID()); err == nil && !after.Read(total).Equal(s.Read(total)) {
		t.Fatalf("the weight of %s is not stale, but goes from %s to %s", e.ID(), s.Read(total), after.Read(total))
	}
}

func TestIndexAndCausedAgreeWithScans(t *testing.T) {
	var index stale.Index // one for all histories, so that it also leaps between them
	describe := func(entries []stale.Entry) (lines []string) {
		for _, e := range entries {
			line := fmt.Sprintf("%s %s %q %s", e.Kind, e.Entity, e.Key, e.Path)
			for _, c := range e.Changed {
				line += fmt.Sprintf(", %s %s = %s", c.Entity, c.Path, c.Now)
			}
			lines = append(lines, line)
		}
		return lines
	}
	histories(t, func(t *rapid.T, states []aggregates.State) {
		last, earlier := states[len(states)-1], states[rapid.IntRange(0, len(states)-1).Draw(t, "earlier")]
		for _, s := range []aggregates.State{last, earlier, last} {
			if got, want := index.Suspects(s), stale.Scan(s); !slices.Equal(got, want) {
				t.Fatalf("after act %d the index has %v, and a scan %v", s.Seq(), got, want)
			}
		}
		for _, before := range []aggregates.State{states[len(states)-2], earlier} {
			was := describe(staleIn(before))
			want := slices.DeleteFunc(describe(staleIn(last)), func(line string) bool { return slices.Contains(was, line) })
			if got := describe(finder.Caused(before, last)); !slices.Equal(got, want) {
				t.Fatalf("since act %d, caused %q, want %q", before.Seq(), got, want)
			}
		}
	})
}

func TestRevisitLeavesNothingStale(t *testing.T) {
	histories(t, func(t *rapid.T, states []aggregates.State) {
		s := states[len(states)-1]
		for _, e := range s.Entities() {
			if len(s.LinksFrom(e, events.AspectWhole)) > 0 {
				continue
			}
			after, err := apply(s, `{act: revisit, entity: %s}`, e.ID())
			if err != nil {
				t.Fatalf("revisiting %s: %v", e.ID(), err)
			}
			for _, entry := range staleIn(after) {
				lacksPart := len(entry.Changed) == 1 && entry.Changed[0].Path == aggregates.PathParts && entry.Changed[0].Now.IsNull()
				if isWithin(after, entry.Entity, e.ID()) && !lacksPart {
					t.Fatalf("after revisiting %s, still stale: %+v", e.ID(), entry)
				}
			}
			// No technology can work without a part that was removed, so that takes a person's word.
			kept := mustApply(after, `{act: revisit, entity: %s, keep: true}`, e.ID())
			for _, entry := range staleIn(kept) {
				if isWithin(kept, entry.Entity, e.ID()) {
					t.Fatalf("after keeping %s, still stale: %+v", e.ID(), entry)
				}
			}
		}
	})
}

func isWithin(s aggregates.State, id, whole string) bool {
	return id == whole || slices.ContainsFunc(s.LinksFrom(s.Entity(id), events.AspectWhole), func(link aggregates.Link) bool {
		return s.Entity(link.Target).Holds(link.Alternative, "") && isWithin(s, link.Target, whole)
	})
}

func TestDerivedValuesEqualTheirFormulas(t *testing.T) {
	histories(t, func(t *rapid.T, states []aggregates.State) {
		s := states[len(states)-1]
		for _, e := range s.Entities() {
			for formula := range e.Cells(events.AspectFormula) {
				compiled, _ := expression.Compile(formula.Value.Text())
				reader := reading.Reader{State: &s, Budget: expression.NewBudget()}
				term, _ := compiled.Eval(reader.Entity(e.ID(), formula.Alternative), reader.Budget)
				slot := formula.Slot
				slot.Aspect = events.AspectAttribute
				if got, want := e.Value(slot), term.Settled().Value; !got.Equal(want) {
					t.Fatalf("%s of %s is %s, and %s gives %s", slot.Path(), e.ID(), got, compiled, want)
				}
			}
		}
	})
}

func TestChangingBackClearsTheFlag(t *testing.T) {
	start := office()
	for _, c := range []struct {
		act, there, back string
		stale            []string
	}{
		{`{act: require, entity: a, component: load, values: {span: %s}}`, "5", "3", []string{"a"}},
		{`{act: require, entity: site, component: site, values: {wind: %s}}`, "null", "1", []string{"b"}},
		{`{act: require, entity: a.joist-1, component: site, values: {live: %s}}`, "3", "null", []string{"a.joist-1"}},
		{`{act: %s, entity: b, relation: supports, to: [c]}`, "relate", "unrelate", []string{"b"}},
		{`{act: classify, entity: b, %s: [heavy]}`, "classes", "drop", []string{"b"}},
		{`{act: require, entity: a, component: load, values: {noise: %s}}`, "1", "null", nil},
	} {
		there := mustApply(start, c.act, c.there)
		if got := stale.Scan(there); !slices.Equal(got, c.stale) {
			t.Errorf("%s with %s makes %v stale, want %v", c.act, c.there, got, c.stale)
		}
		if got := staleIn(mustApply(there, c.act, c.back)); len(got) > 0 {
			t.Errorf("%s changed back leaves %+v", c.act, got)
		}
	}
}

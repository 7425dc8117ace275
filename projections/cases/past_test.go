package cases_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/cases"
)

// A trade is a class of the library, a technology for it, and a way to draw briefs. They are drawn from few
// figures, so that many are near one another, and some beams have one load on a metre for different reasons.
type trade struct {
	class, technology, component string
	draw                         func(r *rand.Rand) string
}

var trades = []trade{
	{"beam", "steel-beam", "loading", func(r *rand.Rand) string {
		return fmt.Sprintf("{span: %g m, width: %g m, live: %g kPa}", oneOf(r, 5, 6, 6.01, 7), oneOf(r, 2, 2.5, 4), oneOf(r, 2, 2.5, 4))
	}},
	{"floor-slab", "one-way-slab", "loading", func(r *rand.Rand) string {
		return fmt.Sprintf("{span: %g m, width: %g m, live: %g kPa}", oneOf(r, 4, 5, 5.01, 6), oneOf(r, 2, 2.5, 4), oneOf(r, 2, 2.5, 4))
	}},
	{"building", "whole-building", "brief", func(r *rand.Rand) string {
		return fmt.Sprintf("{storeys: %d, length: %d m, width: %d m, live: 3 kPa}", oneOf(r, 2, 3, 4, 6), oneOf(r, 15, 24, 25), oneOf(r, 12, 15, 24))
	}},
}

// A fate is what is done after a design, to ID. OTHER is a brief that nothing else has, and DECISION the entity's first.
type fate struct {
	acts     []string
	told     string // how its first warning begins
	onBranch bool
	tagged   bool
}

const (
	rebrief = "require, entity: ID, component: COMPONENT, values: OTHER"
	revisit = "revisit, entity: ID"
)

var fates = []fate{
	{},
	{acts: []string{rebrief}, told: "its brief later changed"},
	{acts: []string{rebrief, revisit}, told: "its brief later changed"},
	{acts: []string{"backtrack, entity: ID, decision: DECISION"}, told: "later backtracked"},
	{acts: []string{"backtrack, to: before-ID"}, told: "later backtracked"},
	{acts: []string{"backtrack, entity: ID, to: before-ID"}, told: "later backtracked"},
	{acts: []string{"remove, entity: ID"}, told: "later removed"},
	{acts: []string{"tag, name: at-ID"}, tagged: true},
	{acts: []string{"tag, name: at-ID", rebrief, revisit}, told: "its brief later changed", tagged: true},
	{told: "on the branch", onBranch: true},
	{acts: []string{rebrief, revisit}, told: "its brief later changed", onBranch: true},
}

// A story is a seeded history of designs, each for a brief of its own.
type story struct {
	r      *rand.Rand
	script strings.Builder
	length uint64
	taken  map[string]bool
}

// A scheme is one of its designs.
type scheme struct {
	trade
	fate
	id, brief string
	made      uint64 // the act that committed it
}

func (s *story) act(format string, args ...any) {
	fmt.Fprintf(&s.script, "- {act: "+format+"}\n", args...)
	s.length++
}

func (s *story) freshBrief(t trade) string {
	for {
		if brief := t.draw(s.r); !s.taken[t.class+brief] {
			s.taken[t.class+brief] = true
			return brief
		}
	}
}

// pose adds an entity and its brief, in a whole or not.
func (s *story) pose(id string, t trade, brief, branch string) {
	s.act("create, entity: %s, classes: [%s], in: [%s], branch: %s", id, t.class, oneOf(s.r, "", "site"), branch)
	s.act("require, entity: %s, component: %s, values: %s, branch: %s", id, t.component, brief, branch)
}

func (s *story) design(id string, f fate, decisions map[string]string) scheme {
	t, branch := oneOf(s.r, trades...), "main"
	made := scheme{trade: t, fate: f, id: id, brief: s.freshBrief(t)}
	if f.onBranch {
		branch = "try-" + id
		s.act("branch, name: %s", branch)
	}
	s.pose(id, t, made.brief, branch)
	if strings.Contains(strings.Join(f.acts, ""), "before-ID") {
		s.act("tag, name: before-%s", id)
	}
	s.act("commit, entity: %s, alternative: %s, branch: %s", id, t.technology, branch)
	made.made = s.length
	fill := strings.NewReplacer("ID", id, "COMPONENT", t.component, "OTHER", s.freshBrief(t), "DECISION", decisions[t.technology])
	for _, act := range f.acts {
		s.act("%s, branch: %s", fill.Replace(act), branch)
	}
	return made
}

func TestTheDesignWithTheVerySameBriefIsFirstWheneverItWasMade(t *testing.T) {
	p := newProject(t)
	must(p.Submit(ctx, parse(`
- {act: learn, library: structure}
- {act: create, entity: site}
- {act: require, entity: site, component: wind, values: {pressure: 1 kPa}}`)))
	library, decisions := latest(must(p.History(ctx))), map[string]string{}
	for _, trade := range trades {
		ancestry := library.Ancestry(trade.technology)
		decisions[trade.technology] = ancestry[len(ancestry)-1]
	}
	rapid.Check(t, func(t *rapid.T) {
		s := &story{r: rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 2)), length: library.Seq(), taken: map[string]bool{}}
		var schemes []scheme
		for _, i := range s.r.Perm(len(fates)) {
			schemes = append(schemes, s.design(fmt.Sprint("e", i), fates[i], decisions))
		}
		for _, made := range schemes {
			s.pose("new-"+made.id, made.trade, made.brief, "main")
		}
		h := must(rehearse(p, s.script.String()))
		base := update(newBase(), h)
		for _, made := range schemes {
			matches := base.Rank(&cases.Query{Projects: []string{"p"}, Project: "p", Entity: "new-" + made.id, State: latest(h), Limit: 100})
			first := matches[0]
			must(0, first.Trace(ctx, h))
			if first.Entity != made.id || first.Score != 1 {
				t.Fatalf("for the brief of %s, the first is %s at %g", made.id, first.Entity, first.Score)
			}
			if err := made.check(first, must(first.Warnings(ctx, h)), must(first.State(ctx, h)), must(h.StateAt(ctx, made.made))); err != nil {
				t.Fatalf("%s, after %q: %v", made.id, made.acts, err)
			}
			checkOrder(t, made.class, matches)
		}
	})
}

// check compares a case, and the state at which it is offered, with the design as it was made.
func (s *scheme) check(m cases.Match, warnings []string, offered, made aggregates.State) error {
	read := func(state aggregates.State, unit events.Unit) events.Value {
		return state.Read(aggregates.Reading{Entity: s.id, Path: aggregates.PathOf(unit.String())})
	}
	switch {
	case !read(offered, events.Function).Equal(read(made, events.Function)):
		return fmt.Errorf("it is offered at act %d, with another brief", m.At)
	case !read(offered, events.Design).Equal(read(made, events.Design)):
		return fmt.Errorf("it is offered at act %d, with another design", m.At)
	case slices.Contains(m.Tags, "at-"+s.id) != s.tagged || (m.Branch != "") != s.onBranch:
		return fmt.Errorf("it has the tags %q and the branch %q", m.Tags, m.Branch)
	case (len(warnings) == 0) != (s.told == "") || s.told != "" && !strings.HasPrefix(warnings[0], s.told):
		return fmt.Errorf("its warnings are %q, want %q first", warnings, s.told)
	}
	return nil
}

// checkOrder wants falling scores, no case of another class before one of the right class, and no version twice.
func checkOrder(t *rapid.T, class string, matches []cases.Match) {
	isRight := func(m cases.Match) bool {
		return slices.ContainsFunc(m.Factors, func(f cases.Factor) bool { return f.On == "class" && f.Found.Items()[0].Text() == class })
	}
	for i, m := range matches[1:] {
		if above := matches[i]; m.Score > above.Score || isRight(m) && !isRight(above) {
			t.Fatalf("%s at %g comes after %s at %g", m.Entity, m.Score, above.Entity, above.Score)
		}
		if slices.ContainsFunc(matches[:i+1], func(other cases.Match) bool { return other.Entity == m.Entity && other.At == m.At }) {
			t.Fatalf("%s at act %d is offered twice", m.Entity, m.At)
		}
	}
}

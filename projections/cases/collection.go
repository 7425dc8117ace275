package cases

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A collection is the cases of one project. It may hold one design several times, such as for two briefs; a search offers the nearest.
type collection struct {
	name     string
	only     string // if set, the one entity whose cases are wanted
	methodOf func(aggregates.State, []string) Method

	seen     uint64             // the last act taken in
	state    aggregates.State   // of the main branch
	standing map[string]*Case   // in that state, by entity
	branches map[string][]*Case // at the head of each other branch, where they may differ from those at its start
	past     map[pastKey]*Case
	filled   filled
	tags     tagIndex

	buckets map[string]*bucket
	methods map[string]*method
}

type pastKey struct {
	entity string
	version
}

// A bucket holds cases whose profiles differ only in their numbers.
type bucket struct {
	profile
	key   string
	cases map[*Case]bool
	tree  *node // nil after a change
}

func newCollection(project string) *collection {
	return &collection{
		name: project, standing: map[string]*Case{}, branches: map[string][]*Case{}, past: map[pastKey]*Case{}, filled: filled{},
		tags: tagIndex{marks: map[string][]mark{}}, buckets: map[string]*bucket{}, methods: map[string]*method{},
	}
}

func (c *collection) update(ctx context.Context, h projections.History) error {
	if h.Timeline().Len() <= c.seen {
		return nil
	}
	if err := c.followPast(ctx, h); err != nil {
		return err
	}
	for _, name := range h.Timeline().Branches() {
		if err := c.followBranch(ctx, h, name); err != nil {
			return err
		}
	}
	c.seen = h.Timeline().Len()
	return nil
}

func (c *collection) followBranch(ctx context.Context, h projections.History, name string) error {
	t := h.Timeline()
	head, _ := t.Head(name)
	if head <= c.seen || t.Signature(head).Branch != name {
		return nil
	}
	state, err := h.StateAt(ctx, head)
	if err != nil {
		return err
	}
	if name == timeline.Main {
		c.advance(state)
		return nil
	}
	fork := head
	for fork != 0 && t.Signature(fork).Branch == name {
		fork = t.Parent(fork)
	}
	start, err := h.StateAt(ctx, fork)
	if err != nil {
		return err
	}
	for _, old := range c.branches[name] {
		c.unfile(old)
	}
	c.branches[name] = nil
	p := profilerOf(state)
	for id := range affected(start, state) {
		if found, brief := c.caseOf(p, id, stands); found != nil {
			found.At = head
			found.Branch = name
			c.file(p, found, brief)
			c.branches[name] = append(c.branches[name], found)
		}
	}
	return nil
}

// advance brings the standing cases up to a later state of the main branch.
func (c *collection) advance(state aggregates.State) {
	p := profilerOf(state)
	for id := range affected(c.state, state) {
		if old := c.standing[id]; old != nil {
			delete(c.standing, id)
			c.unfile(old)
		}
		if found, brief := c.caseOf(p, id, stands); found != nil {
			c.file(p, found, brief)
			c.standing[id] = found
		}
	}
	c.state = state
}

// affected returns the entities that differ, their parts, whose context they are, and their wholes, whose contents they are.
func affected(before, after aggregates.State) map[string]bool {
	changed := aggregates.Differing(before, after)
	ids := reach(changed, partsIn(after))
	maps.Copy(ids, reach(changed, wholesIn(before, after)))
	if slices.Contains(changed, "") && !sameKnowledge(before, after) {
		for _, e := range after.Entities() {
			ids[e.ID()] = true
		}
	}
	return ids
}

// reach returns some ids, and all that next leads to from them.
func reach(ids []string, next func(id string) []string) map[string]bool {
	seen := map[string]bool{}
	for queue := slices.Clone(ids); len(queue) > 0; queue = queue[1:] {
		if id := queue[0]; !seen[id] {
			seen[id] = true
			queue = append(queue, next(id)...)
		}
	}
	return seen
}

// partsIn returns a function that lists an entity's parts, in whichever alternative.
func partsIn(s aggregates.State) func(id string) []string {
	return func(id string) (parts []string) {
		for _, link := range s.LinksTo(id, events.AspectWhole) {
			parts = append(parts, link.From.ID())
		}
		return parts
	}
}

// wholesIn returns a function that lists an entity's wholes in any of some states.
func wholesIn(states ...aggregates.State) func(id string) []string {
	return func(id string) (wholes []string) {
		for _, s := range states {
			for link := range s.Entity(id).Cells(events.AspectWhole) {
				wholes = append(wholes, link.Target)
			}
		}
		return wholes
	}
}

func sameKnowledge(a, b aggregates.State) bool {
	return slices.Equal(slices.Collect(a.Project().Cells(events.AspectKnowledge)), slices.Collect(b.Project().Cells(events.AspectKnowledge)))
}

// caseOf returns an entity's case, which is not filed yet, and the brief that it met. It returns nil if the entity is none.
func (c *collection) caseOf(p *profiler, id string, why occasion) (*Case, features) {
	if c.only != "" && id != c.only {
		return nil, nil
	}
	e := p.Entity(id)
	v, brief := p.versionOf(e)
	if v == (version{}) {
		return nil, nil
	}
	found := &Case{Project: c.name, Entity: id, Seq: p.committedAt(e), version: v, found: why, twins: twinKey(e)}
	if maker := e.Maker(""); maker.Part != "" {
		found.made = maker.Technology + "\n" + maker.Part
	}
	return found, brief
}

// keep files a case of the past, unless the entity has had that version at a time that is preferred.
func (c *collection) keep(t *timeline.Timeline, p *profiler, found *Case, brief features) {
	found.At = p.Seq()
	found.Branch = sideBranch(t, cmp.Or(found.Until, found.At))
	key := pastKey{found.Entity, found.version}
	if old := c.past[key]; old != nil {
		if preferred(old, found) <= 0 {
			return
		}
		c.unfile(old)
	}
	c.file(p, found, brief)
	c.past[key] = found
}

// sideBranch returns the branch of an act, or "" for the main one.
func sideBranch(t *timeline.Timeline, seq uint64) string {
	if name := t.Signature(seq).Branch; name != timeline.Main {
		return name
	}
	return ""
}

func (c *collection) file(p *profiler, found *Case, brief features) {
	e := p.Entity(found.Entity)
	pr := p.solved(e, brief, c.methodFor(p.State, e))
	var key strings.Builder
	fmt.Fprintf(&key, "%q%q%q%q", pr.lineage, pr.place, pr.contents, pr.method.key)
	for _, f := range pr.features {
		var shown string
		if f.value.Kind() == events.KindNumber {
			found.numbers = append(found.numbers, f.value.Number())
			shown = f.value.Quantity().Dimension.Symbol() + " " + f.value.Quantity().Unit
		} else {
			shown = f.value.String()
		}
		fmt.Fprintf(&key, "%d%t%t%q%d%q", f.on, f.inherited, f.derived, f.path, f.value.Kind(), shown)
	}
	found.shelf = c.buckets[key.String()]
	if found.shelf == nil {
		found.shelf = &bucket{profile: pr, key: key.String(), cases: map[*Case]bool{}}
		c.buckets[found.shelf.key] = found.shelf
	}
	found.shelf.cases[found] = true
	found.shelf.tree = nil
}

func (c *collection) unfile(old *Case) {
	delete(old.shelf.cases, old)
	old.shelf.tree = nil
	if len(old.shelf.cases) == 0 {
		delete(c.buckets, old.shelf.key)
	}
}

// offer returns a copy of a case, with its tags and the act at which it is offered.
// One that no longer stands is offered at its latest tag, if it has any.
func (c *collection) offer(held *Case) *Case {
	offered := *held
	offered.Tags = []string{}
	if held.At == 0 {
		offered.At = c.state.Seq()
	}
	for tag, v := range c.tags.of(held.Entity) {
		if v.design != held.design {
			continue
		}
		offered.Tags = append(offered.Tags, tag.name)
		if held.found != stands && v == held.version && tag.branch == held.Branch {
			offered.At = tag.seq
		}
	}
	return &offered
}

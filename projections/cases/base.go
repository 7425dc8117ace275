package cases

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A Base holds the cases of some projects, as their main branches have them. The zero Base is empty,
// and safe for concurrent use. Bringing it up to date costs what has changed.
type Base struct {
	mu       sync.Mutex
	projects map[string]*collection
}

// A collection is the cases of one project.
type collection struct {
	name     string
	state    aggregates.State
	standing map[string]*Case
	buckets  map[string]*bucket
	episodes episodes
}

// A bucket holds cases whose profiles differ only in their numbers.
type bucket struct {
	profile
	key   string
	cases map[*Case]bool
	tree  *node // nil after a change
}

// Update takes in a project's history.
func (b *Base) Update(ctx context.Context, project string, h projections.History) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.projects == nil {
		b.projects = map[string]*collection{}
	}
	c, seq := b.projects[project], head(h)
	if c != nil && seq <= c.state.Seq() {
		return nil
	} else if c == nil {
		c = &collection{name: project, standing: map[string]*Case{}, buckets: map[string]*bucket{}}
	}
	delete(b.projects, project) // an update that fails is not built on
	state, err := h.StateAt(ctx, seq)
	if err != nil {
		return err
	}
	err = c.episodes.follow(ctx, h, seq, func(until uint64, p *profiler, e *aggregates.Entity) { c.add(p, e, until) })
	if err == nil {
		c.advance(state)
		b.projects[project] = c
	}
	return err
}

// Forget drops a project's cases, until it is updated again.
func (b *Base) Forget(project string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	delete(b.projects, project)
}

// advance files anew the entities that differ, their parts, whose context they are, and their wholes, whose contents they are.
func (c *collection) advance(state aggregates.State) {
	changed := aggregates.Differing(c.state, state)
	ids := map[string]bool{}
	if slices.Contains(changed, "") && !sameKnowledge(c.state, state) {
		for _, e := range state.Entities() {
			ids[e.ID()] = true
		}
	}
	spread := func(next func(id string) []string) {
		seen := map[string]bool{}
		for queue := slices.Clone(changed); len(queue) > 0; queue = queue[1:] {
			if id := queue[0]; !seen[id] {
				seen[id], queue = true, append(queue, next(id)...)
			}
		}
		maps.Copy(ids, seen)
	}
	spread(func(id string) (parts []string) {
		for _, link := range state.LinksTo(id, events.AspectWhole) {
			parts = append(parts, link.From.ID())
		}
		return parts
	})
	spread(func(id string) (wholes []string) {
		for _, s := range [...]aggregates.State{c.state, state} {
			for link := range s.Entity(id).Cells(events.AspectWhole) {
				wholes = append(wholes, link.Target)
			}
		}
		return wholes
	})
	p := profilerOf(state)
	for id := range ids {
		c.drop(id)
		if added := c.add(p, state.Entity(id), 0); added != nil {
			c.standing[id] = added
		}
	}
	c.state = state
}

func sameKnowledge(a, b aggregates.State) bool {
	return slices.Equal(slices.Collect(a.Project().Cells(events.AspectKnowledge)), slices.Collect(b.Project().Cells(events.AspectKnowledge)))
}

func (c *collection) drop(id string) {
	if old := c.standing[id]; old != nil {
		delete(c.standing, id)
		delete(old.shelf.cases, old)
		if old.shelf.tree = nil; len(old.shelf.cases) == 0 {
			delete(c.buckets, old.shelf.key)
		}
	}
}

func (c *collection) add(p *profiler, e *aggregates.Entity, until uint64) *Case {
	added := &Case{Project: c.name, Entity: e.ID(), Seq: p.committedAt(e), Until: until, twins: twinKey(e)}
	if added.Seq == 0 {
		return nil
	}
	pr := p.solved(e)
	var key strings.Builder
	fmt.Fprintf(&key, "%q%q%q", pr.lineage, pr.place, pr.contents)
	for _, f := range pr.features {
		shown := f.value.String()
		if f.value.Kind() == events.KindNumber {
			added.numbers, shown = append(added.numbers, f.value.Number()), f.value.Quantity().Dimension.Symbol()
		}
		fmt.Fprintf(&key, "%t%q%d%q", f.context, f.path, f.value.Kind(), shown)
	}
	if added.shelf = c.buckets[key.String()]; added.shelf == nil {
		added.shelf = &bucket{profile: pr, key: key.String(), cases: map[*Case]bool{}}
		c.buckets[added.shelf.key] = added.shelf
	}
	added.shelf.cases[added], added.shelf.tree = true, nil
	return added
}

// episodes follows the commitments of a main branch, to catch each design as it is given up.
type episodes struct {
	seen    uint64
	answers map[commitment]string
}

type commitment struct {
	entity, decision string
	under            events.Alternative
}

// follow calls ended for each entity that loses a commitment in an act up to last, with the state before that act.
func (ep *episodes) follow(ctx context.Context, h projections.History, last uint64, ended func(until uint64, p *profiler, e *aggregates.Entity)) error {
	if ep.answers == nil {
		ep.answers = map[commitment]string{}
	}
	var seqs []uint64
	for seq := range h.Timeline().Lineage(last) {
		if seq <= ep.seen {
			break
		}
		if !actkind.Of(h.Timeline().Signature(seq).Kind).KeepsCommitments {
			seqs = append(seqs, seq)
		}
	}
	slices.Reverse(seqs)
	losers := map[uint64][]string{}
	err := h.Acts(ctx, seqs, func(act *events.Act) error {
		for i := range act.Facts {
			if fact := &act.Facts[i]; fact.Slot.Aspect == events.AspectCommitment && ep.ends(fact) {
				losers[act.Seq] = append(losers[act.Seq], fact.Entity)
			}
		}
		return nil
	})
	for _, seq := range slices.Sorted(maps.Keys(losers)) {
		var before aggregates.State
		if err == nil {
			before, err = h.StateAt(ctx, h.Timeline().Parent(seq))
		}
		p := profilerOf(before)
		for _, id := range slices.Compact(slices.Sorted(slices.Values(losers[seq]))) {
			if before.Entity(id).CommittedAt() != 0 {
				ended(seq, p, before.Entity(id))
			}
		}
	}
	ep.seen = last
	return err
}

func (ep *episodes) ends(fact *events.Fact) bool {
	key := commitment{fact.Entity, fact.Slot.Name, fact.Slot.Alternative}
	was, is := ep.answers[key], fact.Value.Text()
	if ep.answers[key] = is; is == "" {
		delete(ep.answers, key)
	}
	return was != "" && was != is
}

func head(h projections.History) uint64 {
	seq, _ := h.Timeline().Head(timeline.Main)
	return seq
}

package merge

import (
	"context"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/internal/loadpath"
	"github.com/pentimento/pentimento/projections"
)

// Going back in part is the revert of an act that never was: one that did all the later work on that part, and nothing else.
// Its two sides are made from the present state. Theirs has the part restored. The base lacks the later work that hangs on
// what theirs removes, so that the merge finds those conflicts itself. Clashes that three states cannot show are judged on the way.

// A Part is what goes back: some entities with their parts, or else the work of one discipline.
type Part struct {
	Entities   []string // by id; the earlier state has them all
	Discipline string
}

// Back returns a part of a draft to the state r.Theirs, and keeps the rest. It does not read r.Base.
// Like [Into], it returns the conflicts that are open and then leaves the draft as it is.
// The draft began from the state after the history's act head.
func Back(ctx context.Context, d *aggregates.Draft, h projections.History, head uint64, part Part, r *Request) (open []Conflict, err error) {
	request := *r
	request.Base = r.Theirs
	ours := d.Snapshot()
	m := newMerger(ours, &request)
	m.shownBase = r.Theirs
	b := &backtrack{merger: m, earlier: r.Theirs, past: m.Draft, judged: map[string]bool{}}
	var s scope = newSubtree(b, part.Entities)
	if part.Discipline != "" {
		if s, err = newWork(ctx, b, h, head, part.Discipline); err != nil {
			return nil, err
		}
	}
	if err := s.goBack(ctx); err != nil {
		return nil, err
	}
	b.breakCycles()
	b.judgeLinksToRemoved()
	b.breakCycles() // what has come back may close another
	b.judgeShares()

	theirs := ours.Draft(ours.Seq())
	theirs.Restore(b.past.Snapshot())
	b.ours = b.withoutEndedShares(theirs.Snapshot())
	b.Base = b.withoutLaterWork(theirs, s)
	b.Theirs = theirs.Snapshot()
	b.changed = aggregates.Differing(b.Base, b.Theirs)
	m.Draft = b.ours.Draft(ours.Seq())
	for _, warning := range b.past.Warnings() {
		m.Warnf("%s", warning)
	}
	return m.into(d)
}

// A scope is one way to divide a design into what goes back and what stays.
type scope interface {
	// goBack puts what is inside as it was, in the backtrack's past.
	goBack(ctx context.Context) error
	// staysOn reports whether a cell of an entity that goes is later work from outside.
	staysOn(id string, cell *aggregates.Cell) bool
}

// A backtrack prepares a merger. Until it has, the merger's base and their side are both the earlier state, and its draft is the past.
type backtrack struct {
	*merger
	earlier aggregates.State
	past    *aggregates.Draft // ours, with what is inside as it was
	judged  map[string]bool   // removed entities whose return has been settled
}

// bring gives an entity of the past the cells of one sort that a state has for it.
func (b *backtrack) bring(id string, from aggregates.State, sort func(*aggregates.Cell) bool) {
	b.past.Transplant(id, sort, cellsOf(from.Entity(id), sort)...)
}

// gone returns the entities that we have and a state lacks.
func (b *backtrack) gone(s aggregates.State) []string {
	return slices.DeleteFunc(aggregates.Differing(b.ours, s), func(id string) bool {
		return !b.ours.Entity(id).Exists() || s.Entity(id).Exists()
	})
}

// withoutLaterWork returns ours less what would be lost with the entities that theirs removes: others' cells on them,
// links to them, and new parts that only they hold. It takes those parts from theirs too.
func (b *backtrack) withoutLaterWork(theirs *aggregates.Draft, s scope) aggregates.State {
	base := b.ours.Draft(b.ours.Seq())
	queue := b.gone(theirs.Snapshot())
	for _, id := range queue {
		base.Transplant(id, func(c *aggregates.Cell) bool { return c.Aspect != events.AspectExists && s.staysOn(id, c) })
	}
	for ; len(queue) > 0; queue = queue[1:] {
		id := queue[0]
		for _, from := range theirs.Linking(id) {
			e := theirs.Entity(from)
			if !e.Exists() {
				continue
			}
			isPart := slices.ContainsFunc(e.Layers(), func(c *aggregates.Cell) bool { return isWholeLink(c) && c.Target == id })
			if isPart && !b.earlier.Entity(from).Exists() && len(theirs.LinksFrom(e, events.AspectWhole)) == 0 {
				base.Transplant(from, all)
				theirs.Transplant(from, all)
				queue = append(queue, from)
				continue
			}
			base.Transplant(from, func(c *aggregates.Cell) bool { return c.Target == id && e.Layer(c.Slot, c.Source) != nil })
		}
	}
	return base.Snapshot()
}

// judgeLinksToRemoved finds the links that come back to entities which later work has removed.
func (b *backtrack) judgeLinksToRemoved() {
	for _, id := range aggregates.Differing(b.ours, b.past.Snapshot()) {
		e := b.past.Entity(id)
		for _, link := range e.Layers() {
			isBack := link.Target != "" && !link.Value.IsNull() && b.ours.Entity(id).Layer(link.Slot, link.Source) == nil
			if isBack && e.Exists() && link.Aspect != events.AspectShare && b.isLost(link.Target) && !loadpath.FollowsPoints(b.earlier, id, link.Name, link.Target) {
				b.judgeRevival(link.Target, fmt.Sprintf("links %s to %s", id, link.Target))
			}
		}
	}
}

// isLost reports whether an entity of the earlier state has been removed since, and has not been brought back.
func (b *backtrack) isLost(id string) bool {
	return b.earlier.Entity(id).Exists() && !b.ours.Entity(id).Exists() && !b.past.Entity(id).Exists()
}

// judgeRevival settles whether an entity comes back, with the wholes and parts that have gone too. The need says why it would.
func (b *backtrack) judgeRevival(id, need string) {
	if b.judged[id] {
		return
	}
	b.judged[id] = true
	lost := []string{id}
	for i := 0; i < len(lost); i++ {
		for _, other := range b.kinOf(lost[i]) {
			if !b.judged[other] && b.isLost(other) {
				b.judged[other] = true
				lost = append(lost, other)
			}
		}
	}
	b.putTopFirst(lost, func(whole string) bool { return b.judged[whole] })
	c := b.removalOf(lost)
	c.Detail = "ours removed it, and theirs " + need
	level := b.earlier.Entity(lost[0]).Element().Level
	if level != "" {
		c.Detail += "; it can come back only with the whole plan of " + level
	}
	if b.judge(c) == Ours {
		return
	}
	if level != "" {
		b.bringPlan(level, b.earlier)
	}
	for _, id := range lost {
		b.bring(id, b.earlier, all)
	}
}

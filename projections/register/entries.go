package register

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/rationale"
	"github.com/pentimento/pentimento/projections/stale"
)

// Register returns the decisions of the acts that were added.
//
// Outdated is what is stale in the last state, which only those who can run technologies can tell.
// Commitments share an entry only if show writes their values alike, so its rounding sets how finely they are told apart.
func (b *Builder) Register(ctx context.Context, outdated []stale.Entry, show func(events.Value) string) (*Register, error) {
	isStale := map[key]bool{}
	for i := range outdated {
		if entry := &outdated[i]; entry.Kind == stale.Commitment {
			isStale[key{entry.Entity, entry.Key, entry.Seq}] = true
		}
	}

	r := &Register{numbers: map[key]int{}}
	alike := map[string]int{}
	for _, c := range peopleFirst(b.commitments) {
		if r.numbers[c.key] != 0 {
			continue
		}
		inForce, counts := b.firstInDesign(c)
		if !counts && !c.byPeople {
			r.Explored++
			continue
		}
		entry := b.entryOf(c)
		entry.Stale = isStale[c.key]
		entry.InForce = inForce
		likeness := likenessOf(c, entry, show)
		if alike[likeness] == 0 {
			if err := b.fillIn(ctx, c, entry); err != nil {
				return nil, err
			}
			r.Entries = append(r.Entries, entry)
			alike[likeness] = len(r.Entries)
		}
		number := alike[likeness]
		r.numbers[c.key] = number
		shared := r.Entries[number-1]
		shared.Entities = append(shared.Entities, design.LabelOf(c.then.Entity(c.entity)))
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// peopleFirst puts an act's own subject before its like, so that it speaks for them.
func peopleFirst(all []*commitment) []*commitment {
	var made, followed []*commitment
	for _, c := range all {
		if c.byPeople {
			made = append(made, c)
		} else {
			followed = append(followed, c)
		}
	}
	return append(made, followed...)
}

// firstInDesign returns the earliest state known in which a commitment was part of the current design.
// What is worked out for an option gets there only when that option is taken.
func (b *Builder) firstInDesign(c *commitment) (aggregates.State, bool) {
	states := []aggregates.State{c.then, b.last.State}
	for _, id := range upwards(c.then, c.entity) {
		states = append(states, b.taken[id]...)
	}
	slices.SortFunc(states, func(x, y aggregates.State) int { return cmp.Compare(x.Seq(), y.Seq()) })
	for _, s := range states {
		if s.Seq() >= c.then.Seq() && c.isIn(s) && s.Entity(c.entity).Holds(c.alternative, "") && s.CurrentFunc()(c.entity) {
			return s, true
		}
	}
	return c.then, false
}

// entryOf returns as much of a commitment's entry as is needed to tell it from others.
func (b *Builder) entryOf(c *commitment) *Entry {
	e := c.then.Entity(c.entity)
	standing, _ := e.Standing(c.alternative)
	entry := &Entry{
		Choice: c.alternative, Act: c.act, ByPeople: c.byPeople, Technology: standing.Technology, Overruled: standing.Overruled,
		Revisits: b.revisits[c.key], Then: c.then,
	}
	if c.origin != c.act.Seq {
		entry.Brought = &c.act
	}
	entry.Status, entry.Ending = b.fate(c)
	entry.Requirements, entry.Design = b.figuresOf(e, c.alternative)
	return entry
}

func (b *Builder) fate(c *commitment) (Status, *Ending) {
	end, ended := b.endings[c.key]
	switch committed := c.isIn(b.last.State); {
	case committed && b.last.Current(c.entity) && b.last.Entity(c.entity).Holds(c.alternative, ""):
		return Stands, nil
	case committed:
		return SetAside, nil
	case !ended:
		return NotMerged, nil
	case end.Answer == "":
		return Withdrawn, &end
	case end.Answer == c.alternative.Name():
		return Renewed, &end
	}
	return Replaced, &end
}

// likenessOf returns what commitments must have in common to be one entry.
func likenessOf(c *commitment, entry *Entry, show func(events.Value) string) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%d %d %q %q %q %s %t\n", c.origin, c.act.Seq, c.alternative, entry.Technology, entry.Overruled, entry.Status, entry.Stale)
	for _, act := range entry.Revisits {
		fmt.Fprintf(&text, "revisit %d\n", act.Seq)
	}
	if end := entry.Ending; end != nil {
		fmt.Fprintf(&text, "end %d %q\n", end.Act.Seq, end.Answer)
	}
	for _, f := range slices.Concat(entry.Requirements, entry.Design) {
		fmt.Fprintf(&text, "%q %q %t %q\n", f.Path, show(f.Value), f.Changed, show(f.Now))
	}
	e := c.then.Entity(c.entity)
	for _, rival := range e.Alternatives() {
		if standing, _ := e.Standing(rival); rival.Question() == c.alternative.Question() {
			fmt.Fprintf(&text, "rival %q %s %q\n", rival.Name(), standing.Status, standing.Reason)
		}
	}
	for cell := range e.Cells(events.AspectAttribute) {
		if cell.Unit == events.Evaluation && cell.Alternative.Within(c.alternative.Parent()) {
			fmt.Fprintf(&text, "%q %q\n", cell.Path(), show(cell.Value))
		}
	}
	return text.String()
}

var statusOrder = []aggregates.Status{aggregates.Committed, aggregates.Explored, aggregates.Candidate, aggregates.RuledOut}

// fillIn adds what is worked out only for the first commitment of an entry.
func (b *Builder) fillIn(ctx context.Context, c *commitment, entry *Entry) error {
	if entry.Brought != nil {
		err := b.history.Acts(ctx, []uint64{c.origin}, func(act *events.Act) error {
			entry.Act = summary(act)
			return nil
		})
		if err != nil {
			return err
		}
	}
	entry.Grounds = b.groundsOf(c)

	options, err := rationale.Alternatives(ctx, b.history, design.Of(c.then), c.then.Entity(c.entity))
	if err != nil {
		return err
	}
	entry.Options = slices.DeleteFunc(options, func(a rationale.Alternative) bool { return a.Key.Question() != c.alternative.Question() })
	slices.SortStableFunc(entry.Options, func(x, y rationale.Alternative) int {
		return cmp.Compare(slices.Index(statusOrder, x.Status), slices.Index(statusOrder, y.Status))
	})
	return nil
}

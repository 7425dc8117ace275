package questions

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/diff"
)

type compare struct {
	From string `json:"from" form:"arg" about:"ref" doc:"the earlier state; by default the one before the other"`
	To   string `json:"to" form:"arg" about:"ref" doc:"the later state; by default the latest"`
	ask.When
}

// A Comparison is the way from the design after one act to that after another.
type Comparison struct {
	From uint64 `json:"from"`
	To   uint64 `json:"to"`
	*diff.Diff
}

// Compare compares two states.
func Compare(before, after aggregates.State) *Comparison {
	return &Comparison{before.Seq(), after.Seq(), diff.Between(before, after)}
}

func (q *compare) answer(ctx context.Context, s *ask.Scope) (*Comparison, error) {
	before, after, err := q.states(ctx, s)
	if err != nil {
		return nil, err
	}
	return Compare(before.State, after.State), nil
}

func (q *compare) states(ctx context.Context, s *ask.Scope) (before, after *ask.Moment, err error) {
	after, err = s.At(ctx, cmp.Or(q.To, q.At))
	if err != nil {
		return nil, nil, err
	}
	from := q.From
	if from == "" {
		from = "0"
		if after.Seq() > 0 {
			from = fmt.Sprint(after.History.Timeline().Parent(after.Seq()))
		}
	}
	before, err = s.At(ctx, from)
	return before, after, err
}

// Tally counts the entities that differ.
func (c *Comparison) Tally() string {
	if c.Empty() {
		return "no change in the current design"
	}
	changed := len(c.Labels) - len(c.Added) - len(c.Removed) - len(c.Withdrawn)
	withdrawn := ""
	if len(c.Withdrawn) > 0 {
		withdrawn = fmt.Sprintf(" %d withdrawn,", len(c.Withdrawn))
	}
	tally := fmt.Sprintf("%d added, %d removed,%s %d changed", len(c.Added), len(c.Removed), withdrawn, changed)
	if c.onlyReframes() {
		tally += " (only the frame of reference)"
	}
	return tally
}

// onlyReframes reports whether all that has changed is the frames in which imported shapes are given.
func (c *Comparison) onlyReframes() bool {
	return slices.ContainsFunc(c.Changed, func(change diff.Change) bool { return change.Words != "" }) &&
		!slices.ContainsFunc(c.Changed, func(change diff.Change) bool { return !change.Bookkeeping || !components.IsGeometry(change.Component) })
}

// Text lists what differs, entity by entity.
func (c *Comparison) Text(p *page.Page) {
	p.Linef("From act %d to act %d: %s", c.From, c.To, c.Tally())
	if !c.Empty() || c.Planes != nil {
		p.Gap()
	}
	for i := range c.Planes {
		p.Linef("plane %s", strings.Join(words.ChangeRow(&c.Planes[i]), ": "))
	}
	for _, id := range c.Added {
		if !c.isSurface(id) {
			p.Linef("+ %s", words.Called(c.Labels[id]))
		}
	}
	for _, id := range c.Removed {
		if !c.isSurface(id) {
			p.Linef("- %s", words.Called(c.Labels[id]))
		}
	}
	for _, id := range c.Withdrawn {
		p.Linef("- %s  withdrawn: it has left its file, and people's work on it stays", words.Called(c.Labels[id]))
	}
	for _, host := range c.Hosts {
		p.Linef("  %s  %s", words.Called(host.Label), host.Words)
	}
	for rest := c.Changed; len(rest) > 0; {
		n := slices.IndexFunc(rest, func(change diff.Change) bool { return change.Entity != rest[0].Entity })
		if n < 0 {
			n = len(rest)
		}
		if c.isListed(rest[:n]) {
			p.Linef("~ %s", words.Called(c.Labels[rest[0].Entity]))
			p.Indented(func() { p.Indented(func() { words.WriteChanges(p, rest[:n], math.MaxInt) }) })
		}
		rest = rest[n:]
	}
}

// isListed reports whether the changes of one entity are worth telling one by one.
func (c *Comparison) isListed(changes []diff.Change) bool {
	id := changes[0].Entity
	if _, withdrawn := slices.BinarySearch(c.Withdrawn, id); withdrawn {
		return false
	}
	return !c.isSurface(id) || slices.ContainsFunc(changes, func(change diff.Change) bool {
		return change.Unit != 0 && change.Component != aggregates.ShapeComponent
	})
}

// The sides of a wall go without saying, unless their own finish has changed.
func (c *Comparison) isSurface(id string) bool {
	return c.Labels[id].Class == string(aggregates.RoleSurface)
}

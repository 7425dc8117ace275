package ownership

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/policies/checks"
)

// checkShown catches what is not changed itself, but is covered or taken out of the design.
func (c *checker) checkShown(ids []string) *Violation {
	wasCurrent, isCurrent := c.before.CurrentFunc(), c.after.CurrentFunc()
	byDecision := !slices.ContainsFunc(ids, c.hasNewWhole)
	seen := map[string]bool{}
	for queue := slices.Clone(ids); len(queue) > 0; queue = queue[1:] {
		id := queue[0]
		if seen[id] || !wasCurrent(id) {
			continue
		}
		seen[id] = true
		was, is := c.before.Entity(id), c.after.Entity(id)
		lineage := c.before.Lineage(was.Classes()...)
		for _, cell := range inDesign(was) {
			if cell.Source != "" && isCurrent(id) && change.Of(&cell.Slot, lineage) == change.Bookkeeping {
				continue // files that share an element need not agree on its name or tag
			}
			// What others require of an option, or have found of it, stays with that option when its owner takes another.
			isOpinion := cell.Unit == events.Function || cell.Unit == events.Evaluation
			setAside := !isCurrent(id) || !is.Holds(cell.Alternative, "")
			if isOpinion && setAside && byDecision || isCurrent(id) && c.stillShows(is, cell) || c.isExempt(id, cell) {
				continue
			}
			if v := c.violation(titleToShown(c.before, was, cell)); v != nil && !c.isHiddenFairly(id, cell) {
				return v
			}
		}
		if v := c.checkScores(was, is); v != nil {
			return v
		}
		for _, link := range c.before.LinksTo(id, events.AspectWhole) {
			if !isCurrent(link.From.ID()) {
				queue = append(queue, link.From.ID())
			}
		}
	}
	return nil
}

// checkScores lets no new attribute take the place of an evaluator's score under another's limit.
func (c *checker) checkScores(was, is *aggregates.Entity) *Violation {
	has := func(e *aggregates.Entity, name string) bool {
		return slices.ContainsFunc(slices.Collect(e.Attributes("")), func(cell *aggregates.Cell) bool {
			return cell.Unit != events.Function && cell.Name == name && (e == was || c.disciplineOf(cell) == c.discipline && cell.Source == "")
		})
	}
	for limit := range was.Attributes("") {
		_, name, _ := strings.Cut(strings.Replace(limit.Name, "-", "_", 1), "_")
		if limit.Unit != events.Function || c.before.Knowledge(aggregates.KindEvaluator, name) == nil || has(was, name) || !has(is, name) {
			continue
		}
		check := checks.Check{Entity: was.ID(), Kind: checks.Requirement, Rule: aggregates.AttributePath(&limit.Slot)}
		if v := c.violation(titleToShown(c.before, was, limit)); v != nil && checks.NewChecker(c.before).Run(check).Verdict == checks.Failed {
			return v
		}
	}
	return nil
}

// hasNewWhole reports whether an entity that was there before has been made a part of another.
func (c *checker) hasNewWhole(id string) bool {
	was := c.before.Entity(id)
	return was.Exists() && slices.ContainsFunc(c.after.LinksFrom(c.after.Entity(id), events.AspectWhole), func(link aggregates.Link) bool {
		return was.Cell(link.Slot) == nil
	})
}

// inDesign returns the cells that make up an entity's design as it stands.
func inDesign(e *aggregates.Entity) []*aggregates.Cell {
	cells := slices.Collect(e.Attributes(""))
	for _, aspect := range [...]events.Aspect{events.AspectCommitment, events.AspectName, events.AspectExists} {
		for cell := range e.Cells(aspect) {
			if e.Holds(cell.Alternative, "") {
				cells = append(cells, cell)
			}
		}
	}
	return cells
}

// titleToShown goes by the first to have given a value. Otherwise one could cover another's with the same, and then change that.
func titleToShown(s aggregates.State, e *aggregates.Entity, cell *aggregates.Cell) title {
	since := func(c *aggregates.Cell) uint64 {
		if first := e.Layer(events.Slot{Aspect: events.AspectExists}, c.Source); first != nil && c.Source != "" {
			return first.Origin
		}
		return c.Origin
	}
	place := cell.Slot
	for _, other := range e.Layers() {
		place.Alternative = other.Alternative
		if other.Slot == place && other.Value.Equal(cell.Value) && e.Holds(other.Alternative, "") && since(other) < since(cell) {
			cell = other
		}
	}
	if cell.Source == aggregates.Inherited {
		return titleToInherited(s, e, cell)
	}
	return titleTo(s, e, cell)
}

// showing returns the cell that an entity shows in the place of one that it had, or nil.
func showing(e *aggregates.Entity, was *aggregates.Cell) *aggregates.Cell {
	switch {
	case was.Aspect == events.AspectAttribute:
		return e.Attribute(was.Slot, "")
	case e.Holds(was.Alternative, ""):
		return e.Cell(was.Slot)
	}
	return nil
}

// stillShows reports whether an entity shows the value that a cell had, or what that cell's formula now gives.
func (c *checker) stillShows(e *aggregates.Entity, was *aggregates.Cell) bool {
	shown := showing(e, was)
	if c.isDerived(e.ID(), was.Slot) && shown == e.Cell(was.Slot) {
		return true
	}
	return shown != nil && shown.Value.Equal(was.Value)
}

// isHiddenFairly reports whether a merge hides a cell only as the other side had, which was judged there.
func (c *checker) isHiddenFairly(id string, cell *aggregates.Cell) bool {
	shows := func(s aggregates.State) bool {
		shown := showing(s.Entity(id), cell)
		return shown != nil && (shown.Same(cell) || c.isDerived(id, cell.Slot)) && s.CurrentFunc()(id)
	}
	return c.isMerge && slices.ContainsFunc(c.bases, shows)
}

package merge

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/roles"
)

// A subtree is the scope of some entities: they, all that was beneath them in the earlier state, and what has since been made beneath that alone.
type subtree struct {
	*backtrack
	roots  []string
	inside map[string]bool
}

func newSubtree(b *backtrack, roots []string) *subtree {
	s := &subtree{b, slices.Clone(roots), map[string]bool{}}
	for _, id := range roots {
		for _, link := range b.earlier.LinksFrom(b.earlier.Entity(id), events.AspectRelation) {
			if isFeatureLink(link.Cell) && roles.Voids.HasAny(b.earlier.Lineage(b.earlier.Entity(link.Target).Classes()...)) {
				s.roots = append(s.roots, link.Target) // a window takes its opening along
			}
		}
	}
	s.gather(b.earlier, s.roots, func(string) bool { return true })
	s.gather(b.ours, s.ids(), s.isMadeInside)
	return s
}

// held returns an entity's parts, its openings, and what fills it.
func held(s aggregates.State, id string) (ids []string) {
	for _, link := range slices.Concat(s.LinksTo(id, events.AspectWhole), s.LinksTo(id, events.AspectRelation)) {
		if isWholeLink(link.Cell) || isFeatureLink(link.Cell) {
			ids = append(ids, link.From.ID())
		}
	}
	return ids
}

// gather puts some entities inside, with those beneath them in a state that it admits.
func (s *subtree) gather(state aggregates.State, queue []string, admits func(id string) bool) {
	for _, id := range queue {
		s.inside[id] = true
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, id := range held(state, queue[0]) {
			if !s.inside[id] && admits(id) {
				s.inside[id] = true
				queue = append(queue, id)
			}
		}
	}
}

// isMadeInside reports whether an entity is new, and either has no whole outside or is set in something inside.
func (s *subtree) isMadeInside(id string) bool {
	e := s.ours.Entity(id)
	isSetInside := slices.ContainsFunc(e.Layers(), func(c *aggregates.Cell) bool { return isFeatureLink(c) && s.inside[c.Target] })
	isHeldOutside := slices.ContainsFunc(s.ours.LinksFrom(e, events.AspectWhole), func(link aggregates.Link) bool { return !s.inside[link.Target] })
	return !s.earlier.Entity(id).Exists() && (isSetInside || !isHeldOutside)
}

func (s *subtree) ids() []string { return slices.Sorted(maps.Keys(s.inside)) }

func (s *subtree) staysOn(string, *aggregates.Cell) bool { return false }

func (s *subtree) goBack(context.Context) error {
	ids := s.ids()
	for _, id := range ids {
		s.bring(id, s.earlier, all)
	}
	products := newSurvey(s.state)
	for _, id := range ids {
		s.releaseParts(id)
		s.judgeWholes(id)
		s.judgeHosts(id, products)
		s.doubtMaker(id)
	}
	s.judgePlans(ids)
	s.warnOfSources(ids)
	s.warnOfTwins(ids)
	s.warnOfLostLinks(ids)
	s.warnOfSetAside()
	return nil
}

// releaseParts takes from an entity the parts that have come to it from outside. One that was moved here goes back to where it was.
func (s *subtree) releaseParts(id string) {
	for _, link := range s.ours.LinksTo(id, events.AspectWhole) {
		part := link.From.ID()
		if s.inside[part] {
			continue
		}
		s.bring(part, s.earlier, func(c *aggregates.Cell) bool { return isWholeLink(c) && s.inside[c.Target] })
		if len(s.past.LinksFrom(s.past.Entity(part), events.AspectWhole)) == 0 {
			s.bring(part, s.earlier, isWholeLink)
		}
	}
}

// judgeWholes finds a part that a whole outside has since taken, or come to share.
func (s *subtree) judgeWholes(id string) {
	then := s.earlier.Entity(id)
	if !then.Exists() || slices.Contains(s.roots, id) {
		return
	}
	var later []*aggregates.Cell
	for _, link := range s.ours.LinksFrom(s.ours.Entity(id), events.AspectWhole) {
		if !s.inside[link.Target] && then.Cell(link.Slot) == nil && link.Source == "" {
			later = append(later, link.Cell)
		}
	}
	if later == nil {
		return
	}
	c := Conflict{Kind: TwoValues, Entity: id, Path: aggregates.PathWholes, Detail: fmt.Sprintf("ours made it a part of %s, which does not go back", later[0].Target)}
	switch s.judge(s.describe(c, id, wholesOf)) {
	case Ours:
		s.bring(id, s.ours, isWholeLink)
	case Both:
		s.past.Transplant(id, nil, later...)
	}
}

// doubtMaker makes stale the decision outside whose technology made a part, if it has run again since and the part is now as its earlier run left it.
// Its results are a mixture of two runs, so it gets the grounds of the earlier, as it would in a merge.
func (s *subtree) doubtMaker(id string) {
	then, now := s.earlier.Entity(id), s.ours.Entity(id)
	isHandedDown := func(p place) bool {
		path := aggregates.AttributePath(&p.slot)
		isWritten := p.slot.Aspect == events.AspectAttribute && p.slot.Alternative == "" && (slices.Contains(then.Maker("").Wrote, path) || slices.Contains(now.Maker("").Wrote, path))
		return (isWritten || p == existence) && !p.in(then).agrees(p.in(now))
	}
	if then.Maker("").Technology == "" {
		return
	}
	for link := range then.Cells(events.AspectWhole) {
		if s.inside[link.Target] || link.Alternative == "" || !s.past.Entity(link.Target).Exists() || !slices.ContainsFunc(placesChanged(then, now), isHandedDown) {
			continue
		}
		if grounds := s.earlier.Entity(link.Target).Cell(aggregates.GroundsOf(link.Alternative)); s.past.Shifted(grounds) {
			s.past.Transplant(link.Target, nil, grounds)
		}
	}
}

// wholesOf returns the list of an entity's wholes, and the latest of its links to them.
func wholesOf(e *aggregates.Entity) (_ events.Value, latest *aggregates.Cell) {
	var wholes []events.Value
	for link := range e.Cells(events.AspectWhole) {
		wholes = append(wholes, events.Text(link.Target))
		if latest == nil || link.Origin > latest.Origin {
			latest = link
		}
	}
	return events.List(slices.CompactFunc(wholes, events.Value.Equal)...), latest
}

// judgeHosts finds an imported product that would go back to a place which its host has left.
func (s *subtree) judgeHosts(id string, products *survey) {
	for _, source := range s.earlier.Entity(id).Sources() {
		p := product{id, source}
		then := products.version(p, Theirs)
		if then == nil || s.inside[then.host] || standsAlike(then.design, p.designIn(s.ours)) || products.moveTo(products.hostOf(then), Ours).isNone() {
			continue
		}
		c := s.conflictAt(id, place{designSlot(components.Shape, "min"), source})
		c.Kind = Stranded
		c.Path = events.Design.String() + "." + components.Placement
		c.Detail = fmt.Sprintf("ours moved its host %s, which does not go back", then.host)
		if s.judge(c) != Theirs {
			s.keepAsSupplied(p)
		}
	}
}

// keepAsSupplied leaves a product, and what it holds, as its source now has them.
func (s *subtree) keepAsSupplied(p product) {
	seen := map[string]bool{}
	for queue := []string{p.id}; len(queue) > 0; queue = queue[1:] {
		id := queue[0]
		if seen[id] || !s.inside[id] {
			continue
		}
		seen[id] = true
		s.bring(id, s.ours, func(c *aggregates.Cell) bool { return c.Source == p.source })
		queue = slices.Concat(queue, held(s.earlier, id), held(s.ours, id))
	}
}

// judgePlans finds elements that cannot go back without the rest of their plan.
func (s *subtree) judgePlans(ids []string) {
	var levels []string
	redrawn := map[string][]string{}
	for _, id := range ids {
		level := levelOf(id, s.earlier, s.ours)
		if level == "" || s.inside[level] || !isRedrawn(id, s.earlier, s.ours) {
			continue
		}
		if redrawn[level] == nil {
			levels = append(levels, level)
		}
		redrawn[level] = append(redrawn[level], id)
	}
	for _, level := range levels {
		detail := fmt.Sprintf("%s cannot go back to its place alone: theirs takes the whole plan back, and ours keeps the plan as it is", redrawn[level][0])
		if s.judgePlan(level, redrawn[level], detail) == Theirs {
			s.bringPlan(level, s.earlier)
		} else {
			s.bringElements(redrawn[level], s.ours)
		}
	}
}

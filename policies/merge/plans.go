package merge

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/layouts"
)

const pathPlan = "plan"

// A storey is a level whose plans both sides have changed.
type storey struct {
	*merger
	id      string
	sides   [3]Side // the side that has changed it last comes last, so that the merge is the same in both directions
	states  [3]aggregates.State
	mark    string
	layouts []contested
}

// A contested layout may be in another alternative on a side than in the base.
type contested struct {
	layouts.Versions
	merged aggregates.Layout
	theirs aggregates.Plan
}

// agreeOnPlans merges the structure of each plan that both sides have changed, and gives that to the base and to both sides.
// What is left for the rest of the merge is what people have said of its walls and rooms.
func (m *merger) agreeOnPlans() (spare []contested, err error) {
	var levels []string
	for _, id := range m.changed {
		if el := m.Theirs.Entity(id).Element(); el.Role != "" {
			levels = append(levels, cmp.Or(el.Level, id))
		}
	}
	for _, id := range slices.Compact(slices.Sorted(slices.Values(levels))) {
		s := m.storeyOf(id)
		if s == nil {
			continue
		}
		kept, err := s.agree()
		if err != nil {
			return nil, err
		}
		spare = append(spare, kept...)
	}
	return spare, nil
}

// lastDrawn returns the latest act that has changed a level or its plans.
func lastDrawn(level *aggregates.Entity) (seq uint64) {
	for cell := range level.Cells(events.AspectPlan) {
		seq = max(seq, cell.Origin)
	}
	return seq
}

func (m *merger) storeyOf(id string) *storey {
	isLevel := func(s aggregates.State) bool {
		return s.Entity(id).Exists() && s.Entity(id).Element().Role == aggregates.RoleLevel
	}
	if !isLevel(m.Theirs) || !isLevel(m.ours) {
		return nil
	}
	s := &storey{merger: m, id: id, sides: [3]Side{original, Ours, Theirs}}
	ours, theirs := lastDrawn(m.ours.Entity(id)), lastDrawn(m.Theirs.Entity(id))
	if s.mark = fmt.Sprintf("%d-%d", min(ours, theirs), max(ours, theirs)); theirs < ours {
		s.sides = [3]Side{original, Theirs, Ours}
	}
	var alternatives []events.Alternative
	for k, side := range s.sides {
		s.states[k] = m.state(side)
		for cell := range s.states[k].Entity(id).Cells(events.AspectPlan) {
			alternatives = append(alternatives, cell.Alternative)
		}
	}
	changes := func(k int, slot events.Slot) bool {
		return !s.states[k].Entity(id).Value(slot).Equal(s.states[plans.Base].Entity(id).Value(slot))
	}
	slices.Sort(alternatives)
	alternatives = slices.Compact(alternatives)
	var raised, drawn [3]bool
	for k := range s.sides {
		raised[k] = changes(k, events.Slot{Aspect: events.AspectPlan})
		drawn[k] = raised[k] || slices.ContainsFunc(alternatives, func(a events.Alternative) bool { return changes(k, aggregates.SignatureSlot(a)) })
	}
	if !drawn[plans.First] && !drawn[plans.Second] {
		return nil
	}
	reshaped := drawn[plans.First] && drawn[plans.Second] && slices.Contains(raised[:], true)
	seen := map[aggregates.Layout]bool{}
	for _, inBase := range [...]bool{true, false} {
		for _, a := range alternatives {
			layout, slot := aggregates.Layout{Level: id, In: a}, aggregates.SignatureSlot(a)
			if seen[layout] || s.states[plans.Base].Entity(id).Value(slot).IsNull() == inBase {
				continue
			}
			c := s.follow(layout)
			seen[c.Versions[plans.First].Layout], seen[c.Versions[plans.Second].Layout] = true, true
			first, second := changes(plans.First, slot), changes(plans.Second, slot)
			if reshaped || first && (second || s.hasWorkedOn(&c, plans.Second)) || second && s.hasWorkedOn(&c, plans.First) {
				s.layouts = append(s.layouts, c)
			}
		}
	}
	if s.layouts == nil && !reshaped {
		return nil
	}
	return s
}

// hasWorkedOn reports whether a side has said anything of a layout's elements, which the other may have split or removed.
func (s *storey) hasWorkedOn(c *contested, k int) bool {
	return slices.ContainsFunc(layouts.Elements(c.Versions[k]), func(el aggregates.Element) bool { return s.deedOn(k, el.ID) != "" })
}

// follow finds a layout of the base on each side, which may have made an alternative of it.
func (s *storey) follow(layout aggregates.Layout) (c contested) {
	for k := range c.Versions {
		c.Versions[k] = aggregates.Plan{State: &s.states[k], Layout: layout}
		if !s.states[k].Entity(s.id).Value(aggregates.SignatureSlot(layout.In)).IsNull() {
			continue
		}
		for _, wall := range c.Versions[plans.Base].All(aggregates.RoleWall) {
			if there := s.states[k].Entity(wall.ID).Element(); there.Level == s.id {
				c.Versions[k].Layout = there.Layout
				break
			}
		}
	}
	c.theirs = c.Versions[s.version(Theirs)]
	c.merged, _ = plans.ThreeWay(layout, c.Versions[plans.First].Layout, c.Versions[plans.Second].Layout)
	return c
}

// version returns the position of the side that a resolution takes.
func (s *storey) version(side Side) int {
	if side == Both {
		side = Ours
	}
	return slices.Index(s.sides[:], side)
}

// agree returns the layouts of which their side is to be kept too.
func (s *storey) agree() (spare []contested, err error) {
	level := s.mergeLevel()
	var drafts [3]*aggregates.Draft
	for k, state := range s.states {
		drafts[k] = state.Draft(s.Number())
	}
	sheet, err := s.blankSheet(level, nil)
	if err != nil {
		return nil, err
	}
	s.conformLevel(drafts, sheet, func(c *aggregates.Cell) bool { return c.Aspect != events.AspectPlan || c.Name == "" })
	for _, c := range s.layouts {
		merged, sheet, dispute := s.draw(&c, level, plans.Base)
		if dispute != nil {
			side := s.judge(s.conflictOver(&c.Versions, c.merged.In, dispute))
			if side == Ours || side == Theirs {
				merged, sheet, dispute = s.draw(&c, level, s.version(side))
			}
			if dispute != nil {
				merged = c.Take(s.version(side))
				if sheet, dispute = s.record(merged, c.merged, level); dispute != nil {
					return nil, fault.Refuse("the plan of %s cannot be taken from %s: %s; take the other side's", s.id, side, dispute.What)
				}
				if side == Ours || side == Theirs {
					s.Warnf("the plan of %s is that of %s alone, since the other side's edits to it do not fit", s.id, side)
				}
			}
			if side == Both {
				spare = append(spare, c)
			}
		}
		s.conform(drafts, &c, merged, sheet)
	}
	request := *s.Request
	s.Request, request.Base, request.Theirs = &request, drafts[plans.Base].Snapshot(), drafts[s.version(Theirs)].Snapshot()
	s.ours = drafts[s.version(Ours)].Snapshot()
	s.Become(s.ours)
	s.changed = slices.Compact(slices.Sorted(slices.Values(slices.Concat(s.changed, aggregates.Differing(s.Base, s.Theirs)))))
	return spare, nil
}

// mergeLevel settles the elevation and height, which all of a level's layouts share.
func (s *storey) mergeLevel() aggregates.Element {
	var all [3]aggregates.Element
	var versions layouts.Versions
	for k := range s.states {
		all[k], versions[k].State = s.states[k].Entity(s.id).Element(), &s.states[k]
	}
	level, ok := layouts.MergeElement(all)
	var dispute *plans.Dispute
	if !ok {
		dispute = plans.Disputef([]string{s.id}, "the level %s is changed in two ways", s.id)
	}
	for _, c := range s.layouts {
		for _, plan := range c.Versions[plans.First:] {
			for _, el := range plan.All(aggregates.RoleOpening) {
				was := s.states[plans.Base].Entity(el.ID).Element()
				if top := el.Base + el.Height; dispute == nil && top > level.Height+plans.Snap && top != was.Base+was.Height {
					dispute = plans.Disputef([]string{s.id, el.ID}, "the opening %s at %s would reach %.3g m, above the %g m of its level", el.ID, plans.Where(el.Ends[0]), top, level.Height)
				}
			}
		}
	}
	if dispute != nil {
		return cmp.Or(all[s.version(s.judge(s.conflictOver(&versions, "", dispute)))], level)
	}
	return level
}

// blankSheet returns a state that has only a level, and those that some stairs lead to.
func (s *storey) blankSheet(level aggregates.Element, elements []aggregates.Element) (*aggregates.Draft, error) {
	sheet := aggregates.State{}.Draft(s.Number())
	for _, el := range elements {
		if el.Role == aggregates.RoleStair {
			var all [3]aggregates.Element
			for k, state := range s.states {
				all[k] = state.Entity(el.To).Element()
			}
			other, _ := layouts.MergeElement(all)
			sheet.SetElement(el.To, other)
		}
	}
	return sheet, cmp.Or(sheet.Create(s.id, "", nil), layouts.SetLevel(sheet, s.id, level.Base, level.Height, level.Gap))
}

func (s *storey) record(merged *layouts.Merged, layout aggregates.Layout, level aggregates.Element) (*aggregates.Draft, *plans.Dispute) {
	sheet, err := s.blankSheet(level, merged.Elements)
	if err != nil {
		return nil, &plans.Dispute{What: err.Error()}
	}
	return sheet, merged.Record(sheet, layout)
}

// draw merges a layout onto a sheet of its own. An opening that does not fit, and that a favoured side does not have, is left out.
func (s *storey) draw(c *contested, level aggregates.Element, favoured int) (*layouts.Merged, *aggregates.Draft, *plans.Dispute) {
	merged, dispute := c.Merge(favoured, s.mark)
	signature := func(k int) events.Value {
		return s.states[k].Entity(s.id).Value(aggregates.SignatureSlot(c.Versions[k].In))
	}
	for k := plans.First; k <= plans.Second && dispute != nil; k++ {
		if signature(k).Equal(signature(plans.Base)) { // a side that has drawn nothing disputes no wall
			merged, dispute = c.Take(plans.First+plans.Second-k), nil
		}
	}
	if dispute != nil {
		return nil, nil, dispute
	}
	yields := func(id string) bool { return favoured != plans.Base && merged.Sources[id][favoured] == "" }
	rank := func(el aggregates.Element) int {
		if el.Role == aggregates.RoleOpening && yields(el.ID) {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(merged.Elements, func(a, b aggregates.Element) int { return rank(a) - rank(b) })
	for {
		sheet, dispute := s.record(merged, c.merged, level)
		if dispute == nil {
			return merged, sheet, s.findLoss(c, merged, favoured)
		}
		i := slices.IndexFunc(merged.Elements, func(el aggregates.Element) bool { return slices.Contains(dispute.IDs, el.ID) && rank(el) > 0 })
		if i < 0 {
			return nil, nil, dispute
		}
		delete(merged.Sources, merged.Elements[i].ID)
		merged.Elements = slices.Delete(merged.Elements, i, i+1)
	}
}

// keepLayouts makes their side of some layouts an explored alternative beside ours.
func (m *merger) keepLayouts(spare []contested) {
	for _, c := range spare {
		undo := m.Savepoint()
		if err := layouts.KeepBeside(m.Draft, c.merged, c.theirs, m.Name); err != nil {
			undo()
			m.Warnf("the plan of %s is ours alone, since theirs cannot be kept as a layout: %v", c.merged.Level, err)
		}
	}
}

package layouts

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/internal/model/components"
)

// Versions are one layout in a base and on two sides, in the order of [plans.Merge].
type Versions [3]aggregates.Plan

// A Merged plan is elements that are yet to be recorded.
type Merged struct {
	Elements []aggregates.Element // spaces, then walls, each before its surfaces, then the rest

	// Sources gives for each the ids that it has in the versions, where they have it.
	Sources   map[string][3]string
	splitFrom map[string]string
}

// Elements returns all that is in a plan, surfaces too.
func Elements(plan aggregates.Plan) (all []aggregates.Element) {
	for _, el := range (&Drawer{plan: plan}).elements() {
		if all = append(all, el); el.Role == aggregates.RoleWall {
			all = append(all, surfaceElement(el.ID, 0), surfaceElement(el.ID, 1))
		}
	}
	return all
}

func surfaceElement(wall string, side int) aggregates.Element {
	return aggregates.Element{Role: aggregates.RoleSurface, Wall: plans.Wall{ID: SurfaceOf(wall, side)}}
}

func (v *Versions) has(k int, id string) bool {
	e := v[k].State.Entity(id)
	return e.Exists() && e.Element().Layout == v[k].Layout
}

// Take returns the plan of one version.
func (v *Versions) Take(taken int) *Merged {
	m := &Merged{Elements: Elements(v[taken]), Sources: map[string][3]string{}}
	for _, el := range m.Elements {
		var sources [3]string
		for k := range v {
			if k == taken || v.has(k, el.ID) && v.has(plans.Base, el.ID) {
				sources[k] = el.ID
			}
		}
		m.Sources[el.ID] = sources
	}
	return m
}

// Merge returns the plan with both sides' edits. A side that is favoured has its way with what both have changed.
// Ids of new spaces end in the mark.
func (v *Versions) Merge(favoured int, mark string) (*Merged, *plans.Dispute) {
	var walls [3][]plans.Wall
	for k, plan := range v {
		for _, el := range plan.All(aggregates.RoleWall) {
			walls[k] = append(walls[k], el.Wall)
		}
	}
	given := map[string]bool{}
	fresh := func(stem string) string {
		id := stem
		used := func(p aggregates.Plan) bool { return p.State.Entity(id).Exists() }
		for n := 2; given[id] || slices.ContainsFunc(v[:], used); n++ {
			id = fmt.Sprintf("%s-%d", stem, n)
		}
		given[id] = true
		return id
	}
	merger, dispute := plans.Merge(walls, plans.Terms{NewWall: fresh, NewSpace: func() string { return fresh(v[plans.Base].Level + ".space" + mark) }, Favoured: favoured})
	if dispute != nil {
		return nil, dispute
	}
	m, spaces := &Merged{Sources: merger.Sources, splitFrom: merger.SplitFrom}, map[string]bool{plans.Outside: true}
	for _, wall := range merger.Walls {
		for _, id := range wall.Sides {
			if !spaces[id] {
				spaces[id], m.Elements = true, append(m.Elements, aggregates.Element{Role: aggregates.RoleSpace, Wall: plans.Wall{ID: id}})
			}
		}
	}
	for _, wall := range merger.Walls {
		m.Elements = append(m.Elements, aggregates.Element{Role: aggregates.RoleWall, Wall: wall}, surfaceElement(wall.ID, 0), surfaceElement(wall.ID, 1))
		for side := range wall.Sides {
			sources := m.Sources[wall.ID]
			for k, id := range sources {
				if id != "" {
					sources[k] = SurfaceOf(id, side)
				}
			}
			m.Sources[SurfaceOf(wall.ID, side)] = sources
		}
	}
	return m, v.mergeFittings(m, merger, favoured)
}

// fittings returns each opening, column and stair as each version has it, where the merged walls have taken it.
func (v *Versions) fittings(merger *plans.Merger) map[string][3]aggregates.Element {
	fittings := map[string][3]aggregates.Element{}
	for k, plan := range v {
		for _, el := range slices.Concat(plan.All(aggregates.RoleOpening), plan.All(aggregates.RoleColumn), plan.All(aggregates.RoleStair)) {
			switch el.Layout = (aggregates.Layout{}); el.Role {
			case aggregates.RoleOpening:
				el.Ends, el.To = [2]geometry.Vec{merger.Carry(k, el.To, el.Ends[0]), merger.Carry(k, el.To, el.Ends[1])}, ""
			case aggregates.RoleColumn:
				at := merger.Vertex(k, el.Ends[0])
				el.Ends = [2]geometry.Vec{at, at}
			}
			all := fittings[el.ID]
			for _, earlier := range all[:k] {
				if earlier.Role != "" && max(earlier.Ends[0].Sub(el.Ends[0]).Len(), earlier.Ends[1].Sub(el.Ends[1]).Len()) <= plans.Snap {
					el.Ends = earlier.Ends
				}
			}
			all[k] = el
			fittings[el.ID] = all
		}
	}
	return fittings
}

func (v *Versions) mergeFittings(m *Merged, merger *plans.Merger, favoured int) *plans.Dispute {
	fittings := v.fittings(merger)
	for _, id := range slices.Sorted(maps.Keys(fittings)) {
		all := fittings[id]
		el, ok := MergeElement(all)
		if some := cmp.Or(all[:]...); !ok && favoured == plans.Base {
			return plans.Disputef([]string{id}, "the %s %s at %s is changed in two ways", some.Role, id, middleOf(&some))
		} else if !ok {
			el = all[favoured]
		}
		if el.Role == "" {
			continue
		}
		if _, taken := m.Sources[id]; taken {
			return plans.Disputef([]string{id}, "one side has a wall %s, and the other a %s of that id at %s", id, el.Role, middleOf(&el))
		}
		m.Elements, m.Sources[id] = append(m.Elements, el), [3]string{all[0].ID, all[1].ID, all[2].ID}
	}
	return nil
}

// MergeElement merges a level or a fitting field by field. It is the zero Element in a version that lacks it.
func MergeElement(all [3]aggregates.Element) (el aggregates.Element, ok bool) {
	base, first, second := all[plans.Base], all[plans.First], all[plans.Second]
	if el, ok = plans.ThreeWay(base, first, second); ok || base.Role != first.Role || base.Role != second.Role {
		return el, ok
	}
	var agreed [7]bool
	el.Ends, agreed[0] = plans.ThreeWay(base.Ends, first.Ends, second.Ends)
	el.Kind, agreed[1] = plans.ThreeWay(base.Kind, first.Kind, second.Kind)
	el.Swing, agreed[2] = plans.ThreeWay(base.Swing, first.Swing, second.Swing)
	el.Base, agreed[3] = plans.ThreeWay(base.Base, first.Base, second.Base)
	el.Height, agreed[4] = plans.ThreeWay(base.Height, first.Height, second.Height)
	el.Gap, agreed[5] = plans.ThreeWay(base.Gap, first.Gap, second.Gap)
	el.To, agreed[6] = plans.ThreeWay(base.To, first.To, second.To)
	return el, !slices.Contains(agreed[:], false)
}

// Record draws a merged plan in a layout that is empty, of a state that has none of its ids. Its entities get no more than their structure.
func (m *Merged) Record(d *aggregates.Draft, layout aggregates.Layout) *plans.Dispute {
	dr := drawerOf(d, layout)
	for _, el := range m.Elements {
		var err error
		switch el.Layout = layout; el.Role {
		case aggregates.RoleSurface:
		case aggregates.RoleWall:
			err = dr.recordWall(plans.Change{Is: &el.Wall}, nil)
		case aggregates.RoleSpace:
			err = dr.add(el.ID, string(el.Role))
			dr.SetElement(el.ID, el)
			dr.trace(el.ID, "split_from", m.splitFrom[el.ID])
		case aggregates.RoleOpening:
			if err = dr.Create(el.ID, "", nil); err == nil && dr.level.Gap > 0 && el.To != "" {
				dr.setFitting(el)
				err = dr.AddPart(el.ID, el.To, "")
			} else if err == nil {
				el.To = ""
				err = dr.fit(el, 10*plans.Snap+min(1, dr.level.Gap)*openingReach, dr.level.Gap > 0)
			}
		default:
			err = dr.add(el.ID)
			dr.setFitting(el)
		}
		if top := el.Base + el.Height; err == nil && top > dr.level.Height+plans.Snap {
			return plans.Disputef([]string{el.ID}, "the opening %s at %s would reach %.3g m, above the %g m of its level", el.ID, middleOf(&el), top, dr.level.Height)
		} else if err != nil {
			return plans.Disputef([]string{el.ID}, "%v", err)
		}
	}
	for _, space := range dr.plan.All(aggregates.RoleSpace) {
		dr.describeSpace(space.ID, plans.OutlineOf(space.ID, dr.plan.Bounding(space.ID)))
	}
	return nil
}

// IsStructure reports whether a cell of an element, or of a level, follows from the plan and is not people's to merge.
func IsStructure(s aggregates.State, el *aggregates.Element, c *aggregates.Cell) bool {
	switch c.Aspect {
	case events.AspectPlan:
		return true
	case events.AspectRelation:
		return el.Role == aggregates.RoleSurface && c.Name == boundsRelation
	case events.AspectWhole:
		if el.Role == aggregates.RoleSurface || el.Role == aggregates.RoleOpening {
			return s.Entity(c.Target).Element().Role == aggregates.RoleWall
		}
		return c.Target == el.Level
	}
	shaped := c.Component == aggregates.ShapeComponent && el.Role != aggregates.RoleLevel
	return c.Source == aggregates.Computed && c.Alternative == "" && (c.Component == components.Plan || shaped)
}

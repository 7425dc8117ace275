package layouts

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/internal/base/fault"
)

func (dr *Drawer) elements() (all []aggregates.Element) {
	for _, role := range [...]aggregates.Role{aggregates.RoleSpace, aggregates.RoleWall, aggregates.RoleOpening, aggregates.RoleColumn, aggregates.RoleStair} {
		all = append(all, dr.plan.All(role)...)
	}
	return all
}

// Enclose moves the plan that a level holds directly, if it has one, into an alternative, and says whether it did.
func Enclose(d *aggregates.Draft, level string, a events.Alternative) (moved bool, err error) {
	for _, el := range drawerOf(d, aggregates.Layout{Level: level}).elements() {
		moved, el.In = true, a
		if el.Role == aggregates.RoleWall {
			for side := range el.Sides {
				d.SetElement(SurfaceOf(el.ID, side), aggregates.Element{Role: aggregates.RoleSurface, Layout: el.Layout})
			}
		}
		if d.SetElement(el.ID, el); el.Role != aggregates.RoleOpening {
			err = cmp.Or(err, d.Unrelate(el.ID, aggregates.PartOf, level), d.AddPart(el.ID, level, a))
		}
	}
	return moved, err
}

// Copy fills an empty layout with the plan of another, which may be of another level. Each id gets a prefix.
func (dr *Drawer) Copy(from *Drawer, prefix string) error {
	if len(dr.elements()) > 0 {
		return fault.Refuse("that layout of %s has a plan already: name a new alternative", dr.plan.Level)
	}
	elements := slices.DeleteFunc(from.elements(), func(el aggregates.Element) bool {
		return el.Role == aggregates.RoleStair && from.plan.Level != dr.plan.Level
	})
	renamed := func(id string) string {
		if id == plans.Outside {
			return id
		}
		return prefix + "." + strings.TrimPrefix(id, from.plan.Level+".")
	}
	for _, el := range elements {
		model := el.ID
		el.Layout, el.ID, el.Run, el.Sides = dr.plan.Layout, renamed(el.ID), renamed(el.Run), [2]string{renamed(el.Sides[0]), renamed(el.Sides[1])}
		var err error
		switch el.Role {
		case aggregates.RoleWall:
			if err = cmp.Or(dr.addWall(el.Wall, "", nil), dr.relateSurfaces(el.Wall)); err == nil {
				dr.CloneOf(from.Entity(SurfaceOf(model, 0)), SurfaceOf(el.ID, 0))
				dr.CloneOf(from.Entity(SurfaceOf(model, 1)), SurfaceOf(el.ID, 1))
			}
		case aggregates.RoleOpening:
			el.To = renamed(el.To)
			err = cmp.Or(dr.Create(el.ID, "", nil), dr.AddPart(el.ID, el.To, ""))
		default:
			err = dr.add(el.ID)
		}
		if err != nil {
			return err
		}
		dr.CloneOf(from.Entity(model), el.ID)
		dr.SetElement(el.ID, el)
	}
	dr.describeAll()
	return dr.checkOpenings()
}

// KeepBeside copies a plan of another state into a new alternative, beside a layout. A plan that the level holds directly becomes the alternative "ours".
func KeepBeside(d *aggregates.Draft, layout aggregates.Layout, other aggregates.Plan, name string) error {
	const decision = "layout"
	explore := func(name string) (events.Alternative, error) {
		a := layout.In.Parent().Child(decision, name)
		return a, cmp.Or(d.Propose(layout.Level, a.Parent(), decision, name), d.Explore(layout.Level, a, false))
	}
	if layout.In == "" {
		ours, err := explore("ours")
		if err == nil {
			_, err = Enclose(d, layout.Level, ours)
		}
		if err != nil {
			return err
		}
		d.Choose(layout.Level, ours)
	}
	kept, err := explore(name)
	if err != nil {
		return err
	}
	return drawerOf(d, aggregates.Layout{Level: layout.Level, In: kept}).Copy(drawerOf(other.State.Draft(d.Seq()), other.Layout), layout.Level+"."+name)
}

package frames

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/stiffness"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/protocols"
	"github.com/pentimento/pentimento/projections/tables"
)

// An Illustrator returns the pictures of one condition, as attachments by name.
type Illustrator func(condition string, frame *stiffness.Frame, result *stiffness.Result) (map[string]events.Value, error)

// Analyse solves a gathered frame under each of its conditions, and records the results in place of any that it had.
func Analyse(ctx context.Context, d *aggregates.Draft, g *protocols.Gathering, illustrate Illustrator) error {
	m, err := modelOf(g.Tables)
	switch {
	case err != nil:
		return err
	case len(m.Members) == 0:
		return fault.Refuse("%s has no members: import a frame, or give it parts that are lines and have sections", g.Whole.ID)
	case len(m.cases) == 0:
		return fault.Refuse("%s has no loads: give its joints or members some", g.Whole.ID)
	}
	solver, err := stiffness.Factor(ctx, &m.Frame)
	if err != nil {
		return m.explain(g.Whole.ID, "", err)
	}
	_, results := g.Split(g.Schema())
	for _, condition := range slices.Sorted(maps.Keys(m.cases)) {
		result, err := solver.Solve(m.cases[condition])
		if err != nil {
			return m.explain(g.Whole.ID, condition, err)
		}
		pictures, err := illustrate(condition, &m.Frame, result)
		if err != nil {
			return err
		}
		m.tabulate(results, condition, result)
		maps.Copy(pictures, m.noteMembers(g, condition, result).values())
		g.Note(g.Whole.ID, condition, Protocol, pictures)
	}
	return record(d, g, results)
}

var directions = [...]string{"move along x", "move along y", "move along z", "turn about x", "turn about y", "turn about z"}

// explain words the solver's refusal of a frame, or of one condition if that is named.
func (m *model) explain(whole, condition string, err error) error {
	mechanism, ok := errors.AsType[*stiffness.Mechanism](err)
	if !ok {
		return fault.Refuse("%s cannot be analysed: %w", whole, err)
	}
	row, at := m.set.Get(jointTable).Rows[mechanism.Joint], m.Joints[mechanism.Joint].At
	joint := fmt.Sprintf("joint %s (%s, at %s)", row.Cells[0], row.Entity, strings.Trim(at.String(), "[]"))
	motion := directions[mechanism.Direction]
	switch {
	case condition != "":
		return fault.Refuse("%s is a mechanism under %s: a moment acts where %s or a member at it is free to %s; take away the moment, or a release", whole, condition, joint, motion)
	case len(m.Releases) > 0:
		return fault.Refuse("%s is a mechanism: %s is free to %s; restrain the frame, add a member, or take away a release", whole, joint, motion)
	}
	return fault.Refuse("%s is a mechanism: %s is free to %s; restrain the frame, or add a member", whole, joint, motion)
}

func (m *model) tabulate(results tables.Set, condition string, result *stiffness.Result) {
	for i, row := range m.set.Get(jointTable).Rows {
		resultRow(results.Get(displacementTable), row.Cells[0], result.Displacements[i][:], condition)
		if m.Joints[i].Fixed != [6]bool{} {
			resultRow(results.Get(reactionTable), row.Cells[0], result.Reactions[i][:], condition)
		}
	}
	for i, row := range m.set.Get(memberTable).Rows {
		resultRow(results.Get(endForceTable), row.Cells[0], result.EndForces[i][:], condition)
	}
}

// noteMembers notes the extremes along each entity that is one member or several, and returns those of the frame.
func (m *model) noteMembers(g *protocols.Gathering, condition string, result *stiffness.Result) *extremes {
	all, each := new(extremes), map[string]*extremes{}
	for i, row := range m.set.Get(memberTable).Rows {
		if each[row.Entity] == nil {
			each[row.Entity] = new(extremes)
		}
		for _, station := range result.Along(i) {
			for _, x := range [...]*extremes{all, each[row.Entity]} {
				x.moves(station.Displacement)
				x.carries(station.Forces[:])
			}
		}
	}
	for id, x := range each {
		if id != g.Whole.ID {
			g.Note(id, condition, Protocol, x.values())
		}
	}
	return all
}

// Adopt records the results that another program has found for a gathered whole, and the file that they came in.
func Adopt(d *aggregates.Draft, g *protocols.Gathering, results tables.Set, file events.Value) error {
	for _, condition := range protocols.Conditions(results) {
		x, values := new(extremes), map[string]events.Value{}
		for _, t := range results {
			for i, row := range t.Rows {
				var v [12]float64
				switch fill(v[:], row); {
				case t.Cell(i, tables.Condition).Text() != condition:
				case t.Name == displacementTable:
					x.moves(geometry.Vec(v[:3]))
				case t.Name == endForceTable:
					x.carries(v[:6])
					x.carries(v[6:])
				}
			}
		}
		if g.Name == Protocol {
			values = x.values()
		}
		values["source"] = file
		g.Note(g.Whole.ID, condition, g.Name, values)
	}
	return record(d, g, results)
}

// record rests all the conditions on one list of grounds, which the first holds.
func record(d *aggregates.Draft, g *protocols.Gathering, results tables.Set) error {
	readings := g.Whole.Readings()
	err := g.Record(d, results)
	summary := aggregates.Component{Unit: events.Evaluation, Alternative: g.Whole.As, Condition: protocols.Conditions(results)[0], Name: g.Name}
	d.Rest(g.Whole.ID, aggregates.GroundsAt(summary.Slot()), readings)
	return err
}

// extremes are the greatest sizes that have been seen.
type extremes struct {
	moved, loaded                   bool
	displacement, deflection, drift float64
	axial, shear, moment            float64
}

func (x *extremes) moves(by geometry.Vec) {
	x.moved, x.displacement, x.deflection, x.drift = true, max(x.displacement, by.Len()), max(x.deflection, math.Abs(by[2])), max(x.drift, by.Flat().Len())
}

func (x *extremes) carries(f []float64) {
	x.loaded, x.axial, x.shear, x.moment = true, max(x.axial, math.Abs(f[0])), max(x.shear, math.Hypot(f[1], f[2])), max(x.moment, math.Hypot(f[4], f[5]))
}

func (x *extremes) values() map[string]events.Value {
	values := map[string]events.Value{}
	add := func(known bool, name string, si float64, symbol string) {
		if unit, _ := units.Lookup(symbol); known {
			si, _ = strconv.ParseFloat(strconv.FormatFloat(si, 'g', 9, 64), 64) // beyond that is the solver's rounding
			values[name] = events.Quantity(si, unit.Dimension, symbol)
		}
	}
	add(x.moved, "displacement", x.displacement, "mm")
	add(x.moved, "deflection", x.deflection, "mm")
	add(x.moved, "drift", x.drift, "mm")
	add(x.loaded, "axial", x.axial, "kN")
	add(x.loaded, "shear", x.shear, "kN")
	add(x.loaded, "moment", x.moment, "kNm")
	return values
}

package frames

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/protocols"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/projections/tables"
)

// A linePart is a part that becomes members.
type linePart struct {
	*reading.Entity
	runs     []*run
	typeName string
	roll     float64 // degrees
	mass     float64 // kg/m
}

// A derivation works out the rows of the parts that were designed, not imported.
type derivation struct {
	*protocols.Gathering
	network
	lines         []*linePart
	points, faces []*reading.Entity
	slabs         []slab
	stocks        map[string]stock // by the section that they come from
	types         map[string]stock // by name
	warnings      []string
}

// derive adds the joints, members, releases, restraints and loads that follow from the shapes of g.Others.
// docs/designed-frames.md has the rules.
func derive(g *protocols.Gathering) (warnings []string, err error) {
	d := &derivation{Gathering: g, stocks: map[string]stock{}, types: map[string]stock{}}
	for _, step := range []func() error{d.sortParts, d.findSlabs, d.addJoints, d.addReleases, d.addPoints, d.addGivenLoads} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	d.addWeights()
	d.addWind()
	return d.warnings, nil
}

func designOf(e *reading.Entity, path ...string) events.Value {
	return e.Read(aggregates.Reading{Entity: e.ID, As: e.As, Path: aggregates.PathOf(append([]string{events.Design.String()}, path...)...)})
}

func requiredOf(e *reading.Entity, path ...string) events.Value {
	return e.Read(aggregates.Reading{Entity: e.ID, Path: aggregates.PathOf(append([]string{events.Function.String()}, path...)...)})
}

// dimensionOf gives -1 for an entity with no shape.
func dimensionOf(e *reading.Entity) int {
	if dimension := designOf(e, aggregates.ShapeComponent, "dimension"); !dimension.IsNull() {
		return int(dimension.Number())
	}
	return -1
}

func piecesOf(e *reading.Entity, dimension int) (cells.Shape, error) {
	shape, err := cells.Parse(designOf(e, aggregates.ShapeComponent, aggregates.ShapeCells).Text())
	return shape.Only(dimension), err
}

// warnOf adds one warning about some entities, and names the first few.
func (d *derivation) warnOf(ids []string, problem string) {
	const named = 3
	if len(ids) > named {
		d.warnings = append(d.warnings, fmt.Sprintf("%s and %d more: %s", strings.Join(ids[:named], ", "), len(ids)-named, problem))
	} else if len(ids) > 0 {
		d.warnings = append(d.warnings, strings.Join(ids, ", ")+": "+problem)
	}
}

func hasSection(e *reading.Entity) bool {
	return !designOf(e, "section").IsNull() || !designOf(e, "member_definition", "member_type").IsNull()
}

// beneath returns the parts of an entity at any depth.
func beneath(e *reading.Entity) (all []*reading.Entity) {
	seen := map[string]bool{}
	for queue := e.Parts(); len(queue) > 0; queue = queue[1:] {
		if part := queue[0]; !seen[part.ID] {
			seen[part.ID], all, queue = true, append(all, part), append(queue, part.Parts()...)
		}
	}
	return all
}

func (d *derivation) sortParts() error {
	var unsized, unplaced []string
	covered := map[string]bool{} // parts of a line that is itself the member
	for _, e := range d.Others {
		switch dimension := dimensionOf(e); {
		case dimension == 0:
			d.points = append(d.points, e)
		case dimension == 2:
			d.faces = append(d.faces, e)
		case dimension < 0 && (e.Is("beam") || e.Is("column")):
			unplaced = append(unplaced, e.ID)
		case dimension != 1 || covered[e.ID]:
		case slices.ContainsFunc(beneath(e), func(part *reading.Entity) bool { return dimensionOf(part) == 1 && hasSection(part) }):
		case hasSection(e):
			for _, part := range beneath(e) {
				covered[part.ID] = true
			}
			if err := d.addLine(e); err != nil {
				return fault.Refuse("%s cannot be a member: %w", e.ID, err)
			}
		case e.Is("structural-element"):
			return fault.Refuse("%s has no section yet: complete its design, or give it a component section", e.ID)
		default:
			unsized = append(unsized, e.ID)
		}
	}
	d.warnOf(unsized, "left out, as a line with no section; give it a component section to make it a member")
	d.warnOf(unplaced, "left out, for lack of a shape; place it, or place the building and revisit")
	return nil
}

func (d *derivation) addLine(e *reading.Entity) error {
	line := &linePart{Entity: e, typeName: designOf(e, "member_definition", "member_type").Text()}
	roll := designOf(e, "member_definition", "member_orientation")
	if line.roll = roll.Number(); !roll.IsNull() && roll.Kind() != events.KindNumber {
		return fault.Refuse("its member_orientation is %s: give an angle, such as 90", roll)
	} else if !roll.Quantity().Dimension.IsZero() {
		line.roll = geometry.Tidy(line.roll / radiansPerDegree)
	}
	if line.typeName != "" {
		line.mass = cmp.Or(designOf(e, "section", "mass").Number(), rolledNamed(e.Reader, line.typeName, "").Field("mass").Number())
	} else {
		s, err := d.stockFor(e)
		if err != nil {
			return err
		}
		line.typeName, line.mass = s.name, s.mass
	}
	pieces, err := piecesOf(e, 1)
	for _, piece := range pieces {
		ends := slices.SortedFunc(slices.Values(piece.Points), upThenEast)
		line.runs = append(line.runs, &run{part: line, from: ends[0], to: ends[1]})
	}
	slices.SortStableFunc(line.runs, func(a, b *run) int { return upThenEast(a.from, b.from) })
	d.lines, d.runs = append(d.lines, line), append(d.runs, line.runs...)
	return err
}

// stockFor returns the member type of a part, which it adds to the table under a name that no other has.
func (d *derivation) stockFor(e *reading.Entity) (stock, error) {
	section := designOf(e, "section")
	key, _ := section.MarshalBinary()
	if s, ok := d.stocks[string(key)]; ok {
		return s, nil
	}
	s, err := stockOf(e.Reader, section, chosenCatalogue(e))
	if err != nil {
		return s, err
	}
	t, base := d.Tables.Get(typeTable), s.name
	for n := 2; d.types[s.name] != s; n++ {
		if slices.ContainsFunc(t.Rows, func(row tables.Row) bool { return row.Cells[0].Text() == s.name }) {
			s.name = fmt.Sprintf("%s-%d", base, n)
			continue
		}
		t.Add(e.ID, append([]events.Value{events.Text(s.name)}, numberCells(s.area, s.j, s.iy, s.iz, s.e, s.g)...)...)
		d.types[s.name] = s
	}
	d.stocks[string(key)] = s
	return s, nil
}

// chosenCatalogue returns the catalogue of sections that an entity, or the nearest whole above it, asks for.
func chosenCatalogue(e *reading.Entity) string {
	for {
		if name := requiredOf(e, "sections", "catalogue").Text(); name != "" || len(e.Wholes()) == 0 {
			return name
		}
		e = e.Wholes()[0]
	}
}

func numberCells(numbers ...float64) []events.Value {
	values := make([]events.Value, len(numbers))
	for i, number := range numbers {
		values[i] = events.Number(number)
	}
	return values
}

func lastNumber(t *tables.Table) (last int) {
	for _, row := range t.Rows {
		last = max(last, int(row.Cells[0].Number()))
	}
	return last
}

func (d *derivation) addJoints() error {
	t := d.Tables.Get(jointTable)
	if len(d.lines)+len(d.points) == 0 {
		return nil
	}
	for _, row := range t.Rows {
		j := d.mark(geometry.Vec{row.Cells[1].Number(), row.Cells[2].Number(), row.Cells[3].Number()})
		j.number, j.entity = cmp.Or(j.number, int(row.Cells[0].Number())), row.Entity
	}
	for _, e := range d.points {
		pieces, err := piecesOf(e, 0)
		if err != nil {
			return err
		}
		for _, p := range pieces.Points() {
			d.mark(p)
		}
	}
	for _, s := range d.slabs {
		for _, corner := range s.corners { // where it may rest on a column
			d.mark(corner)
		}
	}
	if err := d.join(); err != nil {
		return err
	}
	number := lastNumber(t)
	for _, j := range slices.SortedStableFunc(slices.Values(d.junctions), func(a, b *junction) int { return upThenEast(a.at, b.at) }) {
		if j.number == 0 && j.entity != "" {
			number++
			j.number = number
			t.Add(j.entity, numberCells(float64(number), j.at[0], j.at[1], j.at[2])...)
		}
	}
	d.addMembers()
	return nil
}

func (d *derivation) addMembers() {
	t := d.Tables.Get(memberTable)
	number := lastNumber(t)
	for _, r := range d.runs {
		r.first = number + 1
		for i, end := range r.stops[1:] {
			number++
			t.Add(r.part.ID, events.Number(float64(number)), events.Text(r.part.typeName), events.Number(r.part.roll),
				events.Number(float64(r.stops[i].number)), events.Number(float64(end.number)))
		}
	}
}

// addPoints adds the restraints and loads of point parts, and holds down a frame that has no restraint.
func (d *derivation) addPoints() error {
	restraints, loads := d.Tables.Get(restraintTable), d.Tables.Get(jointLoadTable)
	for _, e := range d.points {
		pieces, _ := piecesOf(e, 0) // addJoints has read them
		for _, p := range pieces.Points() {
			j, before := d.junctionAt(p), len(restraints.Rows)+len(loads.Rows)
			key := events.Number(float64(j.number))
			if err := cmp.Or(d.AddKept(restraints.Name, e, key), d.AddKept(loads.Name, e, key)); err != nil {
				return err
			}
			if j.entity == "" && len(restraints.Rows)+len(loads.Rows) > before {
				return fault.Refuse("%s has a restraint or a load, and at %s lies on no member: place it on one", e.ID, p)
			}
		}
	}
	if len(d.runs) == 0 || len(restraints.Rows) > 0 {
		return nil
	}
	joints, fixed := d.Tables.Get(jointTable).Rows, slices.Repeat([]events.Value{events.Bool(true)}, 6)
	lowest := slices.MinFunc(joints, func(a, b tables.Row) int { return cmp.Compare(a.Cells[3].Number(), b.Cells[3].Number()) }).Cells[3].Number()
	for _, row := range joints {
		if row.Cells[3].Number() <= lowest+joinWithin {
			restraints.Add(row.Entity, slices.Concat(row.Cells[:1], fixed)...)
		}
	}
	d.warnings = append(d.warnings, fmt.Sprintf("%s has no restraint, so its lowest joints (%d, at z = %g m) are taken as fixed; "+
		"to say otherwise, add point parts with a joint_restraint", d.Whole.ID, len(restraints.Rows), lowest))
	return nil
}

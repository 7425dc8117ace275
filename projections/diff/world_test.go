package diff_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/geometry/solids"
	"github.com/pentimento/pentimento/internal/model/precision"
	"github.com/pentimento/pentimento/internal/model/rigid"
	"github.com/pentimento/pentimento/projections/diff"
)

type vec = geometry.Vec

// A block is a product that is drawn as a box in its own coordinates. With no size it has no shape.
type block struct {
	origin     vec
	degrees    float64
	from, size vec
	symbol     string // in plan
	inSite     bool
	isOld      bool // the first release stored it, with no digest in the world
}

func (b block) placement() meshes.Placement {
	sin, cos := math.Sincos(b.degrees * math.Pi / 180)
	return meshes.Placement{Origin: b.origin, X: vec{cos, sin, 0}, Z: geometry.Up}
}

func (b block) supplied(id string, site block) aggregates.Supplied {
	e := aggregates.Supplied{ID: id, Classes: []string{"IfcWall"}, Beside: map[events.Slot]events.Value{}}
	at := b.placement()
	e.Set(events.Design, "placement", "origin", precision.Point(at.Origin))
	e.Set(events.Design, "placement", "x_axis", precision.Direction(at.X))
	e.Set(events.Design, "placement", "z_axis", precision.Direction(at.Z))
	if b.inSite {
		e.Set(events.Design, "placement", "frame", events.Text("site"))
		at = rigid.Apply(site.placement(), at)
	}
	if b.size == (vec{}) {
		return e
	}
	pieces := cells.Of(cells.Block(geometry.Box{Min: b.from, Max: b.from.Add(b.size)}))
	box := solids.Placed(pieces, at).Box()
	e.Set(events.Design, "shape", "digest", events.Text(b.size.String()))
	e.Set(events.Design, "shape", "size_x", events.Number(b.size[0]))
	e.Set(events.Design, "shape", "min", precision.Point(box.Min))
	e.Set(events.Design, "shape", "max", precision.Point(box.Max))
	e.Set(events.Design, "shape", "views", events.Text(fmt.Sprint(b.from, b.size, b.symbol)))
	m := aggregates.Meshed{Mesh: fmt.Sprint(b.from, b.size), Placement: at, Pieces: solids.Format(pieces)}
	if !b.isOld {
		m.WorldDigest = precision.Point(box.Max.Sub(box.Min)).String()
	}
	e.Beside[aggregates.MeshSlot(e.Designed)] = m.Value(e.Designed)
	return e
}

type model struct{ site, wall, opening block }

func (m model) over(t *testing.T, s aggregates.State) aggregates.State {
	t.Helper()
	entities := []aggregates.Supplied{m.site.supplied("site", block{}), m.wall.supplied("wall", m.site)}
	if m.opening != (block{}) {
		opening := m.opening.supplied("opening", m.site)
		opening.Relations = map[string][]string{"voids": {"wall"}}
		entities = append(entities, opening)
	}
	d := s.Draft(s.Seq() + 1)
	if err := d.Supply("arch", events.File{Name: "house.ifc"}, entities); err != nil {
		t.Fatal(err)
	}
	return d.Finish(&events.Act{})
}

func TestAMoveIsTheShapesInTheWorld(t *testing.T) {
	const otherView = "something other than its body's surface has changed in a way that cannot be described"
	long, small := vec{4, 0.2, 3}, vec{1, 0.2, 1}
	wall, opening := block{size: long}, block{origin: vec{1, 0, 1}, size: small}
	plain, voided, sited := model{wall: wall}, model{wall: wall, opening: opening}, model{wall: block{size: long, inSite: true}}
	otherEnd := block{origin: vec{4, 0.2, 0}, degrees: 180, size: long}
	for name, tc := range map[string]struct {
		was, is model
		want    []string // the words of the wall's changes of design; nil if it has none at all
	}{
		"moved":            {plain, model{wall: block{origin: vec{0, 2, 0}, size: long}}, []string{"moved 2.00 m north"}},
		"moved by a step":  {plain, model{wall: block{origin: vec{0.0001, 0, 0}, size: long}}, []string{"moved 0.1 mm east"}},
		"turned":           {plain, model{wall: block{degrees: 30, size: long}}, []string{"turned 30°"}},
		"another symbol":   {plain, model{wall: block{origin: vec{4, 0.2, 0}, degrees: 180, size: long, symbol: "hatched"}}, []string{otherView}},
		"another origin":   {plain, model{wall: block{origin: vec{0, 2, 0}, from: vec{0, -2, 0}, size: long}}, nil},
		"the other end":    {plain, model{wall: otherEnd}, nil},
		"as first stored":  {model{wall: block{size: long, isOld: true}}, model{wall: otherEnd}, nil},
		"other axes":       {plain, model{wall: block{origin: vec{4, 0, 0}, degrees: 90, size: vec{0.2, 4, 3}}}, nil},
		"and moved":        {plain, model{wall: block{origin: vec{4, 1.2, 0}, degrees: 180, size: long}}, []string{"moved 1.00 m north"}},
		"only the solid":   {plain, model{wall: block{from: vec{0, 1, 0}, size: long}}, []string{"moved 1.00 m north"}},
		"and higher":       {plain, model{wall: block{origin: vec{0, 2, 0}, from: vec{0, -2, 0}, size: vec{4, 0.2, 4}}}, []string{"reshaped"}},
		"moved and higher": {plain, model{wall: block{origin: vec{0, 2, 0}, size: vec{4, 0.2, 4}}}, []string{"moved 2.00 m north", "reshaped"}},

		"put in a site":        {plain, model{site: block{origin: vec{0, 2, 0}, degrees: 90}, wall: block{origin: vec{-2, 0, 0}, degrees: -90, size: long, inSite: true}}, nil},
		"moved with its site":  {sited, model{site: block{origin: vec{0, 2, 0}}, wall: sited.wall}, []string{"moved 2.00 m north"}},
		"turned with its site": {sited, model{site: block{degrees: 30}, wall: sited.wall}, []string{"turned with its site"}},
		"and another symbol":   {sited, model{site: block{degrees: 30}, wall: block{size: long, inSite: true, symbol: "hatched"}}, []string{"turned with its site", otherView}},
		"no shape, in a site":  {model{}, model{site: block{origin: vec{0, 2, 0}}, wall: block{origin: vec{0, -2, 0}, inSite: true}}, nil},
		"no shape, and moved":  {model{}, model{site: block{origin: vec{0, 2, 0}}, wall: block{origin: vec{0, -1, 0}, inSite: true}}, []string{"moved 1.00 m north"}},

		"a host in another frame":     {voided, model{wall: otherEnd, opening: opening}, nil},
		"an opening in another frame": {voided, model{wall: wall, opening: block{origin: vec{2, 0, 1}, degrees: 90, size: vec{0.2, 1, 1}}}, nil},
		"an opening moved":            {voided, model{wall: wall, opening: block{origin: vec{2, 0, 1}, size: small}}, []string{"opening moved"}},
		"one moved in its solid":      {voided, model{wall: wall, opening: block{origin: vec{1, 0, 1}, from: vec{1, 0, 0}, size: small}}, []string{"opening moved"}},
		"turned about with its host":  {voided, model{wall: otherEnd, opening: block{origin: vec{3, 0.2, 1}, degrees: 180, size: small}}, []string{"opening moved"}},
		"turned with its host":        {voided, model{wall: block{degrees: 90, size: long}, opening: block{origin: vec{0, 1, 1}, degrees: 90, size: small}}, []string{"turned 90°"}},
	} {
		t.Run(name, func(t *testing.T) {
			before := tc.was.over(t, aggregates.State{})
			after := tc.is.over(t, before)
			d := diff.Between(before, after)
			listed := slices.DeleteFunc(d.Changed, func(c diff.Change) bool { return c.Entity != "wall" || c.Bookkeeping })
			for _, host := range d.Hosts {
				listed = append(listed, diff.Change{Words: host.Words})
			}
			for asker, changes := range map[string][]diff.Change{"Between": listed, "Itself": diff.Itself(before, after, "wall", "")} {
				var got []string
				for _, c := range changes {
					if c.Words != "" {
						got = append(got, c.Words)
					}
				}
				if !slices.Equal(got, tc.want) || (tc.want == nil) != (len(changes) == 0) {
					t.Errorf("%s tells %q in %d changes, want %q", asker, got, len(changes), tc.want)
				}
			}
		})
	}
}

func TestAPlaceSetByHandIsNeverBookkeeping(t *testing.T) {
	before := model{wall: block{size: vec{4, 0.2, 3}}}.over(t, aggregates.State{})
	d := before.Draft(2)
	moved := aggregates.Component{Unit: events.Design, Name: "placement", Values: map[string]events.Value{"origin": precision.Point(vec{0, 2, 0})}}
	if err := d.SetComponent("wall", moved); err != nil {
		t.Fatal(err)
	}
	if got := diff.Itself(before, d.Snapshot(), "wall", ""); len(got) != 1 || got[0].Words != "moved 2.00 m north" {
		t.Errorf("the changes are %+v", got)
	}
}

package drawing

import (
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/geometry/solids"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/internal/render/scene"
	"github.com/pentimento/pentimento/internal/render/svg"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/spaces"
)

// A Fixture is drawn in thin lines: furniture, or an imported stair.
type Fixture struct {
	ID, Kind string
	Cut      [][]geometry.Vec
	Edges    []segment // of what is seen below the cut
}

func (f *Fixture) points() (points []geometry.Vec) {
	for _, edge := range f.Edges {
		points = append(points, edge[0].Flat(), edge[1].Flat())
	}
	return append(points, slices.Concat(f.Cut...)...)
}

func (p *pen) fixture(f Fixture) {
	p.Group(func() {
		if len(f.Edges) > 0 {
			p.Path(p.lines(f.Edges...))
		}
		if len(f.Cut) > 0 {
			p.Path(p.rings(f.Cut...))
		}
	}, entity(f.Kind, f.ID, svg.Set("fill", "none"), svg.Set("stroke", faint), svg.Num("stroke-width", 0.7))...)
}

// CutStorey fills in the level of an imported storey from the meshes of its building.
// Those come from a function that gives nil for an entity with none.
func (l *Level) CutStorey(d *design.Design, survey *spaces.Survey, meshOf func(id string) (*meshes.Mesh, meshes.Placement, error)) error {
	base := spaces.Elevation(d.State, d.Entity(l.ID))
	height, lines, symbols := base+spaces.CutHeight(d.State, l.ID)+0.0003, map[string]*spaces.Wall{}, map[string]bool{} // just clear of what is drawn at round heights
	for _, wall := range survey.Imported {
		lines[wall.ID] = wall
	}
	for _, o := range survey.Openings {
		if o.Element.Level == l.ID && o.Width > 0 {
			symbols[o.ID], l.Openings = true, append(l.Openings, Opening{o.ID, o.Kind, o.Element.Ends, o.Depth, o.Element.Swing})
		}
	}
	for _, storey := range spaces.Building(d.State, l.ID) {
		for _, e := range spaces.Contents(d.State, storey.Level) {
			box, placed := e.Box("")
			if !placed || symbols[e.ID()] || box.Min[2] > height || box.Max[2] < base+0.1 {
				continue
			}
			role := scene.Role(d, e)
			if !role.IsBuilt() || role.IsSolid() && role != roles.Wall && box.Max[2] < height {
				continue
			}
			mesh, at, err := meshOf(e.ID())
			if err != nil {
				return err
			} else if mesh == nil {
				continue
			}
			cut := solids.Section(mesh, at, height)
			switch wall := (Wall{ID: e.ID(), Cut: cut}); {
			case len(cut) == 1 && role == roles.Column:
				l.Columns = append(l.Columns, Column{e.ID(), cut[0]})
			case len(cut) > 0 && role.IsSolid():
				if line := lines[e.ID()]; line != nil {
					wall.Line, wall.Thickness = line.Line.Ends, line.Thickness
				}
				l.Walls = append(l.Walls, wall)
			default:
				if f := (Fixture{e.ID(), string(role), cut, solids.Tops(mesh, at, base+0.1, height)}); len(f.Cut)+len(f.Edges) > 0 {
					l.Fixtures = append(l.Fixtures, f)
				}
			}
		}
	}
	return nil
}

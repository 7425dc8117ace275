package merge

import (
	"iter"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/model/roles"
)

// A product is an entity as one source's files have it.
type product struct{ id, source string }

func (p product) fellow(id string) product { return product{id, p.source} }

func designSlot(component, name string) events.Slot {
	return events.Slot{Aspect: events.AspectAttribute, Unit: events.Design, Component: component, Name: name}
}

// designIn returns the attributes that the product's source gives it in a state.
func (p product) designIn(s aggregates.State) change.Design {
	e := s.Entity(p.id)
	return func(component, name string) events.Value {
		if cell := e.Layer(designSlot(component, name), p.source); cell != nil {
			return cell.Value
		}
		return events.Value{}
	}
}

// isPlacedIn reports whether the product is in a state, and has a placement there.
func (p product) isPlacedIn(s aggregates.State) bool {
	_, placed := change.BodyOf(p.designIn(s))
	return placed && s.Entity(p.id).Exists()
}

// standsAlike reports whether two designs have the very same place and shape.
func standsAlike(a, b change.Design) bool {
	return !slices.ContainsFunc(change.Frame[:], func(path [2]string) bool { return !a(path[0], path[1]).Equal(b(path[0], path[1])) })
}

// A version is the place and shape that a product has on one side.
type version struct {
	product
	change.Body
	side   Side
	design change.Design
	record *aggregates.Cell // of its mesh; nil if it has none

	host      string // what it is placed relative to; "" for nothing
	isFeature bool   // it voids or fills that
}

type onSide struct {
	product
	side Side
}

// A survey reads the products of the three sides, and how they have moved between them. It remembers its answers.
type survey struct {
	state    func(Side) aggregates.State
	versions map[onSide]*version
	frames   map[*version]frame
	moves    map[[2]*version]move
}

func newSurvey(state func(Side) aggregates.State) *survey {
	return &survey{state, map[onSide]*version{}, map[*version]frame{}, map[[2]*version]move{}}
}

// version returns nil if the product has no place on that side.
func (s *survey) version(p product, side Side) *version {
	v, known := s.versions[onSide{p, side}]
	if !known {
		v = readVersion(s.state(side), p, side)
		s.versions[onSide{p, side}] = v
	}
	return v
}

func readVersion(s aggregates.State, p product, side Side) *version {
	e := s.Entity(p.id)
	v := &version{product: p, side: side, design: p.designIn(s)}
	body, placed := change.BodyOf(v.design)
	if !placed || !e.Exists() {
		return nil
	}
	var mesh aggregates.Meshed
	v.record = e.Layer(aggregates.MeshSlot(v.design), p.source)
	if v.record != nil {
		mesh = aggregates.MeshedOf(v.record.Value)
		body.SetMesh(change.Mesh{Name: mesh.Mesh, WorldDigest: mesh.WorldDigest, Pieces: mesh.Pieces, Rough: mesh.Rough}, mesh.Placement)
	}
	body.Locate(func(site string) change.Design { return p.fellow(site).designIn(s) })
	v.Body = body

	// An opening or its filling belongs to what it is in, whatever the file measures it from.
	v.host = p.linked(s, isFeatureLink)
	v.isFeature = v.host != ""
	if v.host == "" && mesh.Host != "" && p.fellow(mesh.Host).isPlacedIn(s) {
		v.host = mesh.Host
	}
	if isHostRecorded := mesh.Host != "" || mesh.WorldDigest != ""; v.host == "" && !isHostRecorded {
		v.host = p.linked(s, isWholeLink)
	}
	if v.host == "" {
		v.host = body.Site
	}
	return v
}

func isFeatureLink(c *aggregates.Cell) bool {
	return c.Aspect == events.AspectRelation && roles.IsFeatureLink(c.Name)
}

func isWholeLink(c *aggregates.Cell) bool { return c.Aspect == events.AspectWhole }

// linked returns the first product with a place to which the source gives p a link of some sort, or "".
func (p product) linked(s aggregates.State, sort func(*aggregates.Cell) bool) string {
	for _, cell := range s.Entity(p.id).Layers() {
		if cell.Source == p.source && sort(cell) && p.fellow(cell.Target).isPlacedIn(s) {
			return cell.Target
		}
	}
	return ""
}

// hostOf returns the version of a product's host on the same side, or nil.
func (s *survey) hostOf(v *version) *version { return s.version(v.fellow(v.host), v.side) }

// siteOf is like hostOf, for the site in whose coordinates the product is placed.
func (s *survey) siteOf(v *version) *version { return s.version(v.fellow(v.Site), v.side) }

// contents yields the versions of a product's parts and openings, and of what fills it.
func (s *survey) contents(v *version) iter.Seq[*version] {
	return func(yield func(*version) bool) {
		state := s.state(v.side)
		for _, link := range slices.Concat(state.LinksTo(v.id, events.AspectWhole), state.LinksTo(v.id, events.AspectRelation)) {
			if !isWholeLink(link.Cell) && !isFeatureLink(link.Cell) {
				continue
			}
			if held := s.version(v.fellow(link.From.ID()), v.side); held != nil && !yield(held) {
				return
			}
		}
	}
}

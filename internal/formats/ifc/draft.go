package ifc

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/model/components"
)

// A draft is an entity in the making. It points to its neighbours, as their
// ids are not settled until every draft is filled in.
type draft struct {
	item
	id         string
	wholes     []*draft
	links      []link
	boundaries []boundary
	site       *draft // the frame of its placement; nil for the world
	host       *draft // that it is placed relative to, if any
	frame      frame  // in the site's coordinates
	origin     vector // of that, rounded
	body       body
	mesh       *meshes.Mesh
	components map[string]attributes
}

type link struct {
	name string
	to   *draft
}

// A boundary is one face of a space.
type boundary struct {
	element *draft // nil if nothing bounds the space there
	nature  string // physical external
	surface digest
}

// String names the draft in a warning.
func (d *draft) String() string {
	if name := d.text("Name"); name != "" {
		return fmt.Sprintf("%s %.80q", d.class.Name, name)
	}
	return "an unnamed " + d.class.Name
}

func (d *draft) set(component string, values attributes) {
	if len(values) > 0 {
		d.components[component] = values
	}
}

// world returns the draft's placement in the world.
func (d *draft) world() meshes.Placement {
	const maxSites = 64 // they may lie within each other
	f := d.frame
	for site, n := d.site, 0; site != nil && n < maxSites; site, n = site.site, n+1 {
		f = site.frame.place(f)
	}
	return meshes.Placement{Origin: vec(f.origin), X: vec(f.x), Z: vec(f.z)}
}

func (d *draft) entity() model.Entity {
	e := model.Entity{ID: d.id, Name: d.text("Name"), Line: d.Line(), Classes: usefulClasses(d.class), Components: d.components}
	e.Mesh = d.mesh
	e.Placement = d.body.at
	if d.body.world != 0 {
		e.WorldDigest = d.body.world.String()
	}
	if d.host != nil {
		e.Host = d.host.id
	}
	for _, whole := range d.wholes {
		e.Wholes = append(e.Wholes, whole.id)
	}
	for _, l := range d.links {
		e.Relations = append(e.Relations, model.Relation{Name: l.name, To: l.to.id})
	}
	slices.SortFunc(e.Relations, func(a, b model.Relation) int {
		return cmp.Or(strings.Compare(a.Name, b.Name), strings.Compare(a.To, b.To))
	})
	e.Relations = slices.Compact(e.Relations)
	if d.site != nil {
		d.components[components.Placement]["frame"] = events.Text(d.site.id)
	}
	d.set(components.Boundaries, d.describeBoundaries())
	return e
}

// describeBoundaries lists the natures of a space's boundaries by the element
// behind them, and gives a digest of their surfaces.
func (d *draft) describeBoundaries() attributes {
	if len(d.boundaries) == 0 {
		return nil
	}
	natures, surfaces := map[string][]events.Value{}, digest(0)
	for _, b := range d.boundaries {
		key := "(no element)"
		if b.element != nil {
			key = b.element.id
		}
		natures[key] = append(natures[key], events.Text(b.nature))
		surfaces += b.surface
	}
	values := attributes{}
	for key, list := range natures {
		slices.SortFunc(list, compareValues)
		values[key] = events.List(list...)
	}
	if surfaces != 0 {
		values["digest"] = surfaces.value()
	}
	return values
}

// attributes are the content of a component.
type attributes = map[string]events.Value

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
	id           string
	wholes       []*draft
	links        []link
	boundaries   []boundary
	connections  []connection
	site         *draft // the frame of its placement; nil for the world
	host         *draft // that it is placed relative to, if any
	frame        frame  // in the site's coordinates
	origin       vector // of that, rounded
	body         body
	mesh         *meshes.Mesh
	unusedShapes digest // of those of its type
	flawed       bool   // a bad number leaves its shape or its place unknown
	components   map[string]attributes
	overridden   attributes        // of its type, by component and name
	unread       map[string]digest // by the component that it would be in
}

type link struct {
	name string
	to   *draft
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

func (d *draft) describe(component string, what *description) {
	d.set(component, what.settled)
	d.noteUnread(component, what.unread)
}

func (d *draft) noteUnread(component string, sum digest) {
	if sum == 0 {
		return
	}
	if d.unread == nil {
		d.unread = map[string]digest{}
	}
	d.unread[component] += sum
}

// world returns the draft's placement in the world.
func (d *draft) world() meshes.Placement {
	const maxSites = 64 // they may lie within each other
	f := d.frame
	for site, n := d.site, 0; site != nil && n < maxSites; site, n = site.site, n+1 {
		f = site.frame.place(f)
	}
	return f.placement()
}

func (d *draft) entity() model.Entity {
	e := model.Entity{ID: d.id, Name: d.text("Name"), Line: d.Line(), Classes: usefulClasses(d.class), Components: d.components}
	if d.mesh != nil {
		e.Mesh = d.mesh
		e.MeshName = d.body.exact
	}
	e.Paint = d.body.paint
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
	d.set(components.Connections, d.describeConnections(false))
	d.set(components.Junctions, d.describeConnections(true))
	return e
}

// attributes are the content of a component.
type attributes = map[string]events.Value

package ifc4

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/paint"
	"github.com/pentimento/pentimento/internal/model/rigid"
)

// maxFrames bounds a chain of sites, each placed in the next.
const maxFrames = 64

// A mapped is one representation of a mesh, written once for all that have it in the same colours.
type mapped struct{ context, identifier, ref string }

// embody gives a product its placement, relative to its parent's, and its shape.
func (w *writer) embody(n, parent *node, in instance) error {
	outer, relativeTo := meshes.InPlace, unset
	if parent.is("IfcProduct") {
		outer, relativeTo = parent.world, parent.placement
	}
	placed := false
	if n.world = outer; n.entity != nil {
		if p, ok := w.stated(n.entity, maxFrames); ok && n.imported {
			n.world, placed = p, true
		}
		if n.imported && n.is("IfcBuildingStorey") { // it may have only an elevation, or a site from another source
			if z, ok := model.Elevation(w.Design.PlacedBy(n.entity), n.entity.ID()); ok {
				n.world.Origin[2] = z
			}
		}
		if el := n.entity.Element(); el.Role == aggregates.RoleLevel {
			n.world, placed = meshes.InPlace, true
			n.world.Origin[2] = el.Base
		}
	}
	shape, err := w.shape(n, placed)
	n.placement = w.add("IfcLocalPlacement", relativeTo, w.axes(rigid.Within(outer, n.world)))
	in.set("ObjectPlacement", n.placement).set("Representation", shape)
	return err
}

// stated returns, in the world's coordinates, the placement that an import recorded.
func (w *writer) stated(e *aggregates.Entity, depth int) (meshes.Placement, bool) {
	value := func(name string) events.Value { return e.Designed(components.Placement, name) }
	x, z := aggregates.VecOf(value("x_axis")), aggregates.VecOf(value("z_axis"))
	if depth == 0 || x.Parallel(z) {
		return meshes.InPlace, false
	}
	z = z.Unit()
	p := meshes.Placement{Origin: aggregates.VecOf(value("origin")), X: x.Sub(z.Times(x.Dot(z))).Unit(), Z: z}
	if site := value("frame").Text(); site != "" {
		outer, _ := w.stated(w.Design.Entity(site), depth-1)
		turn := meshes.Placement{X: outer.X, Z: outer.Z}
		p = meshes.Placement{Origin: outer.World(p.Origin), X: turn.World(p.X), Z: turn.World(p.Z)}
	}
	return p, true
}

func (f *file) axes(p meshes.Placement) string {
	return f.shared("IfcAxis2Placement3D", f.point(p.Origin), f.direction(p.Z), f.direction(p.X))
}

// shape writes a node's shape. One that is not yet placed is placed where its mesh is.
func (w *writer) shape(n *node, placed bool) (string, error) {
	// The wall of a plan has its openings cut already, and a designed storey would hide what is in it.
	if n.entity == nil || n.setting || !n.imported && (n.is("IfcOpeningElement") && n.entity.Element().Role != "" || slices.ContainsFunc(spatial[2:], n.is)) {
		return unset, nil
	}
	readerCuts := n.imported && every(w.Design.Voids(n.entity.ID()), func(opening *aggregates.Entity) bool {
		return w.byID[opening.ID()] != nil && w.byID[opening.ID()].host != nil
	})
	item, ok := w.Item(n.entity, readerCuts)
	if !ok {
		return unset, nil
	}
	palette, _ := item.Paint.Format()
	maps, known := w.shapes[item.Key+palette]
	if !known {
		mesh, err := w.Mesh(item)
		if err != nil {
			return unset, err
		}
		maps = w.maps(mesh, item.Paint)
		w.shapes[item.Key+palette] = maps
	}
	if len(maps) == 0 {
		return unset, nil
	}
	if !placed {
		n.world = item.Placement
	}
	p := rigid.Within(n.world, item.Placement)
	target := w.shared("IfcCartesianTransformationOperator3D", w.direction(p.X), w.direction(p.Y()), w.point(p.Origin), number(1), w.direction(p.Z))
	return w.add("IfcProductDefinitionShape", unset, unset, list(each(maps, func(m mapped) string {
		if n.entity.Designed(components.Shape, components.ShapeReference).Bool() {
			m.identifier = "Reference"
		}
		return w.add("IfcShapeRepresentation", m.context, text(m.identifier), text("MappedRepresentation"), list(w.add("IfcMappedItem", m.ref, target)))
	})...)), nil
}

func (w *writer) maps(mesh meshes.Marked, p paint.Paint) (maps []mapped) {
	keep := func(context, identifier, kind string, items ...string) {
		shape := w.add("IfcShapeRepresentation", context, text(identifier), text(kind), list(items...))
		maps = append(maps, mapped{context, identifier, w.add("IfcRepresentationMap", w.axes(meshes.InPlace), shape)})
	}
	if len(mesh.Triangles) > 0 {
		keep(w.body, "Body", "Tessellation", w.faceSets(mesh, p)...)
	}
	if len(mesh.Lines) > 0 {
		keep(w.axis, "Axis", "Curve3D", each(mesh.Lines, func(l [2]uint32) string {
			return w.add("IfcPolyline", list(w.point(mesh.Points[l[0]]), w.point(mesh.Points[l[1]])))
		})...)
	}
	if len(maps) == 0 && len(mesh.Points) > 0 {
		keep(w.model, "Reference", "GeometricSet", w.add("IfcGeometricSet", list(each(mesh.Points, func(p geometry.Vec) string {
			return w.add("IfcCartesianPoint", triple(p))
		})...)))
	}
	return maps
}

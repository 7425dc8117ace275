package ifc4

import (
	"maps"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/policies/imports"
)

// situate gives the project its units, its contexts and its place on the earth.
func (w *writer) situate(n *node, project instance, values bag) {
	w.mapOfFrame(n, values)
	north := unset
	if v := aggregates.VecOf(values["true_north"]).Flat(); v.Len() > 0 {
		north = w.add("IfcDirection", list(number(v[0]), number(v[1])))
		delete(values, "true_north")
	}
	world, ok := worldOf(values)
	if ok {
		values.takeBeneath("world_")
	}
	w.model = w.add("IfcGeometricRepresentationContext", unset, text("Model"), "3", number(1e-5), w.axes(world), north)
	within := func(name, view string) string {
		return w.add("IfcGeometricRepresentationSubContext", text(name), text("Model"), "*", "*", "*", "*", w.model, unset, enum(view), unset)
	}
	w.body, w.axis = within("Body", "MODEL_VIEW"), within("Axis", "GRAPH_VIEW")
	project.set("RepresentationContexts", list(w.model)).set("UnitsInContext", w.add("IfcUnitAssignment", list(each(projectUnits, w.unit)...)))
	if values["eastings"].IsNull() {
		return
	}
	// The first release kept a scale that took the file's length unit to the map's. Both are now metres, so that stays as a property.
	scale := unset
	if given := values["scale"].Number(); given > 0.95 && given < 1.05 {
		scale = number(values.take("scale").Number())
	}
	system := values.takeBeneath("target_crs.")
	target := w.share(w.fill("IfcProjectedCRS", system).set("MapUnit", w.unit(projectUnits[0])))
	kept := values.take("scale")
	w.share(w.fill("IfcMapConversion", values).set("SourceCRS", w.model).set("TargetCRS", target).set("Scale", scale))
	values.putBeneath("target_crs.", system)
	if !kept.IsNull() {
		values["scale"] = kept
	}
}

// worldOf returns the world coordinate system that a file gave its context.
func worldOf(values bag) (meshes.Placement, bool) {
	x, z := aggregates.VecOf(values["world_x_axis"]), aggregates.VecOf(values["world_z_axis"])
	if x.Parallel(z) {
		return meshes.InPlace, false
	}
	z = z.Unit()
	return meshes.Placement{Origin: aggregates.VecOf(values["world_origin"]), X: x.Sub(z.Times(x.Dot(z))).Unit(), Z: z}, true
}

// mapOfFrame makes a project's values say where the coordinates of all its sources lie. Those are the first source's,
// though a later one may be the first to give a map, and its values may be the ones that show.
func (w *writer) mapOfFrame(n *node, values bag) {
	sources := imports.Sources(w.Design.State)
	if len(sources) < 2 {
		return
	}
	clear(values)
	maps.Copy(values, w.mapOf(sources[0].Name))
	if anchor, onMap := imports.OnMap(w.Design.State); anchor != nil && values["eastings"].IsNull() {
		for name, v := range w.mapOf(anchor.Name) {
			if name == "scale" || strings.HasPrefix(name, "target_crs.") {
				values[name] = v
			}
		}
		world, _ := worldOf(values)
		origin := onMap.World(world.Origin)
		east := meshes.Placement{X: onMap.X, Z: onMap.Z}.World(world.X)
		for i, name := range [...]string{"eastings", "northings", "orthogonal_height"} {
			values[name] = aggregates.MeasureValue(origin[i], 1)
		}
		values["x_axis_abscissa"] = events.Number(geometry.Tidy(east[0]))
		values["x_axis_ordinate"] = events.Number(geometry.Tidy(east[1]))
	}
	if n.entity != nil {
		maps.Copy(values, layerOfMap(n.entity, "")) // what people have set
	}
}

func (w *writer) mapOf(source string) bag {
	for _, id := range w.Design.SuppliedIDs(source) {
		if values := layerOfMap(w.Design.Entity(id), source); len(values) > 0 {
			return values
		}
	}
	return nil
}

func layerOfMap(e *aggregates.Entity, source string) (values bag) {
	for _, cell := range e.Layers() {
		if cell.Aspect == events.AspectAttribute && cell.Unit == events.Design && cell.Component == components.Map && cell.Source == source && !cell.Value.IsNull() {
			if values == nil {
				values = bag{}
			}
			values[cell.Name] = cell.Value
		}
	}
	return values
}

package ifc4

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
)

// ours begins the names of the property sets that hold what IFC has no place for.
const ours = "Pentimento_"

// renamed are the attributes that IFC4 calls otherwise than IFC2X3 did.
var renamed = map[string]string{"shape_type": "predefined_type", "number_of_riser": "number_of_risers"}

// reserved are the components that an import fills, each with the set that takes what is left of it.
var reserved = map[string]string{
	components.IFC:            "Attributes",
	components.Type:           "Type",
	components.Material:       "Material",
	components.Classification: "Classification",
	components.Documents:      "Documents",
	components.Map:            "Map",
	components.Import:         "Import",
	components.Placement:      "",
	components.Shape:          "",
	components.Boundaries:     "",
	components.Connections:    "Connections",
	components.Junctions:      "",
	components.Unread:         "",
}

// contents are an entity's values.
type contents struct {
	given map[string]bag // by reserved component
	sets  map[string]bag
}

func (w *writer) contentsOf(n *node) contents {
	c := contents{map[string]bag{}, map[string]bag{}}
	for component := range reserved {
		c.given[component] = bag{}
	}
	if n.entity == nil {
		return c
	}
	for cell := range n.entity.Attributes("") {
		shown, name := !n.setting && w.Shows(cell.Unit, cell.Component), cell.Component
		switch given := c.given[name]; {
		case cell.Unit == events.Design && n.imported && given != nil:
			// Whatever the view, an object needs its place, and a standard wall its layers.
			if shown || name == components.Placement || name == components.IFC || name == components.Map || name == components.Material && layered[n.class.Name] != "" {
				given[cell.Name] = cell.Value
			}
			continue
		case !shown, aggregates.IsShape(&cell.Slot, aggregates.ShapeCells), aggregates.IsShape(&cell.Slot, aggregates.ShapeExtent):
			continue
		case cell.Unit == events.Function:
			name = ours + "Required_" + name
		case cell.Unit == events.Evaluation:
			name = ours + "Evaluated_" + cell.Condition + "_" + name
		case n.imported && c.given[strings.TrimSuffix(name, " (set)")] != nil:
			name = strings.TrimSuffix(name, " (set)")
		}
		c.put(name, cell.Name, cell.Value)
	}
	return c
}

func (c contents) put(set, name string, v events.Value) {
	if c.sets[set] == nil {
		c.sets[set] = bag{}
	}
	c.sets[set][name] = v
}

// object writes a node with all that describes it, after those that it is placed in.
func (w *writer) object(n *node) error {
	if n.ref != "" {
		return nil
	}
	parent := cmp.Or(n.host, n.whole, n.container)
	if parent != nil {
		if err := w.object(parent); err != nil {
			return err
		}
	}
	c := w.contentsOf(n)
	in := w.own(n, c.given[components.IFC])
	if n.is("IfcProject") {
		w.situate(n, in, c.given[components.Map])
	} else if n.is("IfcProduct") {
		if err := w.embody(n, parent, in); err != nil {
			return err
		}
	}
	n.ref = w.add(n.class.Name, in.args...)
	if n.entity == nil {
		return nil
	}
	w.typify(n, c.given[components.Type])
	w.materialise(n, c)
	w.classify(n, c.given[components.Classification])
	w.document(n, c.given[components.Documents])
	return w.describe(n, c)
}

// own returns a node's instance, with the attributes that it has from its values.
func (w *writer) own(n *node, values bag) instance {
	for old, now := range renamed {
		if v := values.take(old); !v.IsNull() {
			values[now] = v
		}
	}
	in := w.fill(n.class.Name, values).set("GlobalId", text(n.guid)).set("Name", optional(n.name))
	if n.is("IfcSpatialStructureElement") && in.lacks("CompositionType") && !n.imported {
		in.set("CompositionType", enum("ELEMENT"))
	}
	if n.entity == nil {
		return in
	}
	kind := ""
	if classes := n.entity.Classes(); len(classes) > 0 && classes[0] != n.class.Name {
		kind = classes[0]
	}
	nameKind(in, "ObjectType", values, kind)
	switch el := n.entity.Element(); {
	case el.Role == aggregates.RoleLevel:
		in.set("Elevation", number(el.Base))
	case el.Role == aggregates.RoleOpening && el.Height > 0:
		in.set("OverallHeight", number(el.Height)).set("OverallWidth", number(el.Length()))
	}
	switch {
	case n.is("IfcSite"):
		in.set("SiteAddress", w.address(values, "site_address."))
	case n.is("IfcBuilding"):
		in.set("BuildingAddress", w.address(values, "building_address."))
	case n.is("IfcStructuralActivity"):
		w.load(in, values)
	case n.is("IfcStructuralLoadCase"):
		in.set("PredefinedType", enum("LOAD_CASE"))
	}
	return in
}

// nameKind says in words what kind of thing an instance is, where its class and its predefined type cannot.
func nameKind(in instance, attribute string, values bag, kind string) {
	if given := values["predefined_type"].Text(); given != "" && slices.Contains(ruleOf(in.class, "PredefinedType").choices, userDefined) {
		kind = given
		in.set("PredefinedType", enum(userDefined))
	}
	for _, choice := range [...]string{"PredefinedType", "ActionType", "ActionSource", "TheoryType"} {
		if in.has(choice, enum(userDefined)) {
			kind = cmp.Or(kind, in.class.Name)
		}
	}
	if in.lacks(attribute) {
		in.set(attribute, optional(kind))
	}
}

func (w *writer) address(values bag, prefix string) string {
	inner := values.takeBeneath(prefix)
	defer values.putBeneath(prefix, inner)
	// An address must say where something is, and not only what it is for.
	for name := range strings.FieldsSeq("internal_location address_lines postal_box town region postal_code country") {
		if v := inner[name]; isLabel(v) || name == "address_lines" && len(v.Items()) > 0 {
			in := w.fill("IfcPostalAddress", inner)
			if in.has("Purpose", enum(userDefined)) && in.lacks("UserDefinedPurpose") {
				in.set("Purpose", unset)
			}
			return w.share(in)
		}
	}
	return unset
}

// load gives a structural action or reaction the forces that suit its extent.
func (w *writer) load(in instance, values bag) {
	class := "IfcStructuralLoadSingleForce"
	switch c := in.class; {
	case c.Is("IfcStructuralCurveAction"), c.Is("IfcStructuralCurveReaction"):
		class = "IfcStructuralLoadLinearForce"
	case c.Is("IfcStructuralSurfaceAction"), c.Is("IfcStructuralSurfaceReaction"):
		class = "IfcStructuralLoadPlanarForce"
	}
	inner := values.takeBeneath("applied_load.")
	in.set("AppliedLoad", w.share(w.fill(class, inner))).set("PredefinedType", enum("CONST"))
	values.putBeneath("applied_load.", inner)
	if in.has("ProjectedOrTrue", enum("PROJECTED_LENGTH")) && !in.has("GlobalOrLocal", enum("GLOBAL_COORDS")) {
		in.set("ProjectedOrTrue", unset) // only a global load can be projected
		values["projected_or_true"] = events.Text("PROJECTED_LENGTH")
	}
}

// typify gives an object its type. Objects whose types say the same share one.
func (w *writer) typify(n *node, values bag) {
	if len(values) == 0 || !n.is("IfcProduct") {
		return
	}
	given := values.take("class").Text()
	in := w.fill(typeClassOf(n.class, given), values).set("GlobalId", text(derivedID(w.Project, n.guid, "type")))
	if in.lacks("Name") {
		in.set("Name", label(cmp.Or(given, in.class.Name)))
	}
	nameKind(in, "ElementType", values, "")
	w.join("IfcRelDefinesByType", w.sharedFrom(1, in.class.Name, in.args), "", n)
}

// describe writes an object's property sets: those of the design, and ours.
func (w *writer) describe(n *node, c contents) error {
	for component, left := range c.given {
		if reserved[component] != "" && len(left) > 0 {
			c.sets[ours+reserved[component]] = left
		}
	}
	if classes := n.entity.Classes(); n.guid != n.entity.ID() || !slices.Contains(classes, n.class.Name) {
		c.put(ours+"Identity", "Id", events.Text(n.entity.ID()))
		c.put(ours+"Identity", "Classes", texts(classes))
	}
	if !n.setting {
		why, err := w.Rationale(n.entity)
		if err != nil {
			return err
		}
		c.sets[ours+"Rationale"] = why
	}
	// An object may have one set of a name, and relate adds to this one.
	n.relations = c.sets[relationSet]
	delete(c.sets, relationSet)
	for _, name := range slices.Sorted(maps.Keys(c.sets)) {
		w.propertySet(n, name, c.sets[name])
	}
	return nil
}

func texts(items []string) events.Value {
	values := make([]events.Value, len(items))
	for i, item := range items {
		values[i] = events.Text(item)
	}
	return events.List(values...)
}

package ifc4

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
)

// materialise gives an object its material: what its source said, or else whatever its components name as one.
func (w *writer) materialise(n *node, c contents) {
	if !n.is("IfcElement") && !n.is("IfcStructuralMember") || n.is(subtraction) || n.is("IfcVirtualElement") {
		return
	}
	values := c.given[components.Material]
	if !n.imported {
		values = namedMaterials(c.sets)
	}
	var ref string
	switch {
	case len(values["layers"].Items()) > 0:
		ref = w.layers(values)
	case len(values["constituents"].Items()) > 0:
		ref = w.constituents("constituent", values)
	case len(values["profiles"].Items()) > 0: // their outlines are in the shape
		ref = w.constituents("profile", values)
	case isLabel(values["name"]):
		ref = w.material(values)
	default:
		return
	}
	w.join("IfcRelAssociatesMaterial", ref, "", n)
}

func namedMaterials(sets map[string]bag) bag {
	var names []string
	for set, values := range sets {
		if name := values["material"].Text(); name != "" && !strings.HasPrefix(set, ours) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	if names = slices.Compact(names); len(names) == 1 {
		return bag{"name": events.Text(names[0])}
	}
	return bag{"constituents": texts(names)}
}

// material writes one material, and its properties, which are named SET.PROPERTY.
func (w *writer) material(values bag) string {
	ref := w.share(w.fill("IfcMaterial", values))
	sets := map[string]bag{}
	for _, name := range values.names() {
		if set, _, ok := strings.Cut(name, "."); ok && sets[set] == nil {
			sets[set] = values.takeBeneath(set + ".")
		}
	}
	for _, set := range slices.Sorted(maps.Keys(sets)) {
		w.shared("IfcMaterialProperties", label(set), unset, w.properties(sets[set]), ref)
	}
	return ref
}

// parts returns the parts of a set of materials, each as finish makes it from its details and its material.
func (w *writer) parts(kind string, values bag, finish func(i int, details bag, material string) instance) (parts []instance) {
	for i, name := range values.take(kind + "s").Items() {
		prefix := fmt.Sprintf("%s_%d.", kind, i+1)
		details := values.takeBeneath(prefix)
		own, material := details.takeBeneath("material."), unset
		if own["name"] = name; name.Text() != "" || kind != "layer" {
			material = w.material(own)
		}
		delete(own, "name")
		parts = append(parts, finish(i, details, material))
		details.putBeneath("material.", own)
		values.putBeneath(prefix, details)
	}
	return parts
}

// materialSet writes a set with its parts, unless an equal one has been written. A part may belong to one set only.
func (w *writer) materialSet(set instance, attribute string, parts []instance) string {
	key := attribute + list(set.args...) + list(each(parts, func(part instance) string { return list(part.args...) })...)
	if w.materials[key] == "" {
		refs := each(parts, func(part instance) string { return w.add(part.class.Name, part.args...) })
		w.materials[key] = w.add(set.class.Name, set.set(attribute, list(refs...)).args...)
	}
	return w.materials[key]
}

func (w *writer) layers(values bag) string {
	thicknesses := values.take("thicknesses").Items()
	parts := w.parts("layer", values, func(i int, details bag, material string) instance {
		if i < len(thicknesses) && thicknesses[i].Number() > 0 {
			details["layer_thickness"] = thicknesses[i]
		}
		return w.fill("IfcMaterialLayer", details).set("Material", material)
	})
	set := w.fill("IfcMaterialLayerSet", values).set("LayerSetName", optional(values.take("name").Text()))
	ref := w.materialSet(set, "MaterialLayers", parts)
	if values["layer_set_direction"].IsNull() {
		return ref
	}
	return w.share(w.fill("IfcMaterialLayerSetUsage", values).set("ForLayerSet", ref))
}

func (w *writer) constituents(kind string, values bag) string {
	parts := w.parts(kind, values, func(_ int, details bag, material string) instance {
		return w.fill("IfcMaterialConstituent", details).set("Material", material)
	})
	return w.materialSet(w.fill("IfcMaterialConstituentSet", values), "MaterialConstituents", parts)
}

// classify writes each code, which lies under the name of its system, with its details under SYSTEM.name and so on.
func (w *writer) classify(n *node, values bag) {
	for _, system := range values.names() { // a name sorts before its details
		if !isLabel(values[system]) || strings.HasSuffix(system, ".edition") {
			continue
		}
		code := values.take(system).Text()
		detail := func(name string) string { return optional(values.take(system + "." + name).Text()) }
		ref := w.shared("IfcClassification", unset, detail("edition"), unset, label(system), unset, unset, unset)
		if location, name := detail("location"), detail("name"); code != "" || location != unset || name != unset {
			ref = w.shared("IfcClassificationReference", location, optional(code), name, ref, detail("description"), detail("sort"))
		}
		w.join("IfcRelAssociatesClassification", ref, system, n)
	}
}

func (w *writer) document(n *node, values bag) {
	for _, name := range values.names() { // a name sorts before its details
		if values[name].Kind() != events.KindText {
			continue
		}
		location := text(values.take(name).Text())
		details := values.takeBeneath(name + ".")
		// Another document's name may begin with this one's.
		others := bag{}
		for _, key := range details.names() {
			if !documentDetail.MatchString(key) {
				others[key] = details.take(key)
			}
		}
		values.putBeneath(name+".", others)
		ref := w.shared("IfcDocumentReference", location, unset, label(name), unset, unset)
		if len(details) > 0 {
			in := w.fill("IfcDocumentInformation", details).set("Name", label(name)).set("Location", location)
			ref = w.share(in)
		}
		defer values.putBeneath(name+".", details)
		w.join("IfcRelAssociatesDocument", ref, name, n)
	}
}

var documentDetail = regexp.MustCompile(`^(identification|item_reference|name|location|description|purpose|intended_use|scope|revision|editors|` +
	`document_\w+|\w+_time|electronic_format|valid_\w+|confidentiality|status)\b`)

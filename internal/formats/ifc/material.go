package ifc

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
)

// fillMaterial gives a draft its own material or, if it has none, that of its types.
func (r *reader) fillMaterial(d *draft, types []item) {
	own := r.given(materialAspect, d.item)
	inherited := r.merged(r.given(materialAspect, types...), materialAspect, r.describeMaterial)
	if len(own) == 0 {
		d.describe(components.Material, inherited)
		return
	}
	d.describe(components.Material, r.merged(own, materialAspect, r.describeMaterial))
	if inherited == nothing {
		return
	}
	// Mostly the draft has a usage of its type's set.
	used := cmp.Or(own[0].ref("ForLayerSet"), own[0].ref("ForProfileSet"), own[0])
	same := r.recall(used, materialAspect, r.describeMaterial)
	if len(own) > 1 || !maps.EqualFunc(same.settled, inherited.settled, events.Value.Equal) {
		d.keepOverridden(components.Material, inherited.settled)
	}
	if same.unread != inherited.unread {
		d.noteUnread(components.Type, inherited.unread)
	}
}

// describeMaterial adds a material, a set of them, or the use of a set.
func (r *reader) describeMaterial(it item, into *bag) {
	for _, attribute := range [...]string{"ForLayerSet", "ForProfileSet"} {
		if set := it.ref(attribute); set.Exists() {
			r.describe(it, "", 0, into, attribute)
			// Each wall has a usage of its own, but they share the set.
			into.pour(&r.recall(set, materialAspect, r.describeMaterialSet).bag)
			return
		}
	}
	r.describeMaterialSet(it, into)
}

func (r *reader) describeMaterialSet(it item, into *bag) {
	switch {
	case it.is("IfcMaterialLayerSet"):
		layers := slices.Collect(it.refs("MaterialLayers"))
		thicknesses := make([]events.Value, len(layers))
		for i, layer := range layers {
			thicknesses[i] = r.entry(layer.get("LayerThickness"), lengthMeasure, item{}).value
		}
		into.add("thicknesses", events.List(thicknesses...))
		r.describeParts("layer", layers, true, into)
	case it.is("IfcMaterialProfileSet"):
		r.describeParts("profile", slices.Collect(it.refs("MaterialProfiles")), true, into)
	case it.is("IfcMaterialConstituentSet"):
		r.describeParts("constituent", slices.Collect(it.refs("MaterialConstituents")), false, into)
	case it.is("IfcMaterialList"):
		r.describeParts("constituent", slices.Collect(it.refs("Materials")), false, into)
	default:
		r.describe(it, "", 0, into)
		r.describeMaterialProperties(it, "", into)
		return
	}
	into.unread += r.rest(it, "Name", "LayerSetName", "Description", "MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials")
	if name := cmp.Or(it.text("Name"), it.text("LayerSetName")); name != "" {
		into.add("name", events.Text(name))
	}
	if description := it.get("Description").Text(); description != "" {
		into.add("description", events.Text(description))
	}
	r.describeMaterialProperties(it, "", into)
}

// describeParts lists the materials of a set's parts, as "layers" for the kind
// "layer", and adds whatever else each part says as layer_1.category and so on.
func (r *reader) describeParts(kind string, items []item, ordered bool, into *bag) {
	type part struct {
		material string
		details  attributes
		content  digest
		unread   digest
	}
	parts := make([]part, len(items))
	for i, it := range items {
		var b bag
		material := it
		if !it.is("IfcMaterial") {
			material = it.ref("Material")
			r.describe(it, "", 0, &b, "Material", "LayerThickness")
			r.describeMaterialProperties(it, "", &b)
		}
		r.describe(material, "material.", 0, &b, "Name")
		r.describeMaterialProperties(material, "material.", &b)
		details := b.settle()
		parts[i] = part{material.text("Name"), details, digestOfAttributes(details) + b.unread, b.unread}
	}
	if !ordered {
		slices.SortFunc(parts, func(a, b part) int {
			return cmp.Or(strings.Compare(a.material, b.material), compareValues(a.details["name"], b.details["name"]), cmp.Compare(a.content, b.content))
		})
	}
	names := make([]events.Value, len(parts))
	for i, p := range parts {
		names[i] = events.Text(p.material)
		prefix := fmt.Sprintf("%s_%d.", kind, i+1)
		into.addAll(prefix, p.details)
		into.addUnread(prefix, p.unread)
	}
	into.add(kind+"s", events.List(names...))
}

func (r *reader) describeMaterialProperties(material item, prefix string, into *bag) {
	if !material.Exists() {
		return
	}
	for _, set := range r.given(setAspect, material) {
		into.addDetailed(prefix+setName(set), events.Value{}, &r.recall(set, setAspect, r.describeSet).bag)
	}
}

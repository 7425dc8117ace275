package ifc

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/events"
)

// describeClassification gives the code under the name of its system.
func (r *reader) describeClassification(reference item, into *bag) {
	if !reference.is("IfcClassificationReference") && !reference.is("IfcClassification") {
		r.describe(reference, "", 0, into)
		return
	}
	const maxLevels = 32
	var details bag
	system := reference
	for level := 0; level < maxLevels && system.is("IfcClassificationReference"); level++ {
		if level > 0 {
			details.addUnread("above", r.rest(system, "ReferencedSource"))
		}
		system = system.ref("ReferencedSource")
	}
	details.addUnread("system", r.rest(system, "Name", "Edition"))
	var code events.Value
	if edition := system.text("Edition"); edition != "" {
		details.add("edition", events.Text(edition))
	} else {
		code = events.Text("")
	}
	if reference.is("IfcClassificationReference") {
		code = events.Text(cmp.Or(reference.text("Identification"), reference.text("ItemReference")))
		r.describe(reference, "", 0, &details, "Identification", "ItemReference", "ReferencedSource")
	}
	into.addDetailed(nameOr(system.text("Name")), code, &details)
}

// describeDocument gives a document's location under its name, and all else, such as its revision, as details.
func (r *reader) describeDocument(it item, into *bag) {
	// In IFC4 a reference names its document. In IFC2X3 a document lists its references, which have the locations.
	parts := slices.Concat([]item{it, it.ref("ReferencedDocument")}, r.given(documentAspect, it))
	references := slices.SortedFunc(it.refs("DocumentReferences"), func(a, b item) int {
		return cmp.Or(cmp.Compare(a.text("Location"), b.text("Location")), cmp.Compare(r.shapes.of(a), r.shapes.of(b)))
	})
	parts = append(parts, references...)
	name := nameOr(it.text("Name"), it.text("Identification"), it.text("ItemReference"), parts[1].text("Name"))
	var location string
	for _, part := range parts {
		location = cmp.Or(location, part.text("Location"))
	}

	var details bag
	for _, part := range parts {
		said := []string{"ReferencedDocument", "DocumentReferences"}
		for attribute, text := range map[string]string{"Name": name, "Identification": name, "ItemReference": name, "Location": location} {
			if part.text(attribute) == text {
				said = append(said, attribute)
			}
		}
		r.describe(part, "", 0, &details, said...)
	}
	into.addDetailed(name, events.Text(location), &details)
}

package ifc

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/formats/step"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
)

// Whatever a product leads to is compared. What the reader does not make into values enters a digest,
// unless it is bookkeeping. docs/ifc.md has the whole list of that.

// rest returns the digest of an instance's attributes, other than those that the caller has read, and
// of the relationships that it has besides. It is zero if they are all unset.
func (r *reader) rest(it item, read ...string) (sum digest) {
	if !it.Exists() {
		return 0
	}
	for i := range it.Args().Len() {
		v := it.Arg(i)
		if v.Kind() == step.Null || slices.Contains(read, attributeAt(it.class, i).Name) {
			continue
		}
		sum += r.argumentDigest(it, i)
	}
	return sum + r.related[it.Index()]
}

// argumentDigest is zero for an argument that is bookkeeping, or says no more than $ would.
// It goes by position, as releases rename attributes.
func (r *reader) argumentDigest(it item, i int) digest {
	v := it.Arg(i)
	if text := v.Text(); v.Kind() == step.String && text == "" || v.Kind() == step.Enum && text == notDefined {
		return 0
	}
	if d := r.shapes.attribute(it, i); d != 0 {
		return digest(i).with(d)
	}
	return 0
}

// rootAttributes is how many a relationship has for its own id, owner history, name and description.
const rootAttributes = 4

// isRelationship reports whether the instances of a class say something of the instances that they refer to.
func isRelationship(c *ifcschema.Class) bool {
	return strings.HasPrefix(c.Name, "IfcRel") && c.Lineage == nil || slices.ContainsFunc(c.Lineage, func(name string) bool {
		return strings.HasSuffix(name, "Relationship") || name == "IfcMaterialProperties" || name == "IfcProfileProperties"
	})
}

// relateUnread gives each instance in a relationship that is not understood the digest of the relationship's other attributes.
func (r *reader) relateUnread(rel item) {
	first := 0
	if rel.is("IfcRoot") || rel.class.Lineage == nil {
		first = rootAttributes
	}
	parts := make([]digest, rel.Args().Len())
	var all digest
	for i := first; i < len(parts); i++ {
		parts[i] = r.argumentDigest(rel, i)
		all += parts[i]
	}
	for i := first; i < len(parts); i++ {
		for v := range rel.Arg(i).Items() {
			r.relate(r.item(v), rel, digest(i).with(all-parts[i]))
		}
	}
}

// relate notes what a relationship says of an instance, and the reader does not describe.
func (r *reader) relate(it, rel item, says digest) {
	if it.Exists() && r.spend(1) {
		r.related[it.Index()] += digestOf(rel.class.Name).with(says)
	}
}

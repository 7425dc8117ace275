package aggregates

import (
	"strings"

	"github.com/pentimento/pentimento/events"
)

// A Path names something that can be read of an entity. Its parts stand between
// dots; a dot or a backslash within a part has a backslash before it.
type Path string

// The paths that are not attributes. Some take a name as a second part.
const (
	PathExists    = "exists"
	PathName      = "name"
	PathClasses   = "classes"
	PathParts     = "parts"
	PathWholes    = "part_of"
	PathHolders   = "held_by"    // WHOLE: the alternatives of it that hold the entity
	PathHolds     = "holds"      // ALTERNATIVE: whether it is in the entity's design
	PathRelations = "relations"  // RELATION
	PathRelatedBy = "related_by" // RELATION
	PathPlan      = "plan"       // of a level: changes whenever its layout does
	PathGroup     = "group"      // those who must have the same design from the technology of the alternative supposed
	PathShared    = "shared"     // then a requirement's path: what the entity's groups ask for in place of its own, by that technology's rule
	PathByHand    = "by_hand"    // then an attribute's path: what a person has set it to in that very alternative
	PathPlane     = "plane"      // NAME, of the project
	PathParents   = "parents"    // CLASS, of the project
)

var escaper = strings.NewReplacer(`\`, `\\`, `.`, `\.`)

// PathOf joins parts.
func PathOf(parts ...string) Path {
	var path strings.Builder
	for i, part := range parts {
		if i > 0 {
			path.WriteByte('.')
		}
		path.WriteString(escaper.Replace(part))
	}
	return Path(path.String())
}

// attributeParts returns the parts of an attribute's path.
func attributeParts(slot *events.Slot) []string {
	if slot.Unit == events.Evaluation {
		return []string{slot.Unit.String(), slot.Condition, slot.Component, slot.Name}
	}
	return []string{slot.Unit.String(), slot.Component, slot.Name}
}

// AttributePath returns an attribute's path.
func AttributePath(slot *events.Slot) Path { return PathOf(attributeParts(slot)...) }

// AttributeAt returns the slot of the attribute that parts name, if they name one.
func AttributeAt(parts []string) (slot events.Slot, ok bool) {
	slot = events.Slot{Aspect: events.AspectAttribute, Unit: UnitNamed(parts[0])}
	switch {
	case slot.Unit == events.Evaluation && len(parts) == 4:
		slot.Condition, slot.Component, slot.Name = parts[1], parts[2], parts[3]
	case slot.Unit != events.Evaluation && slot.Unit != 0 && len(parts) == 3:
		slot.Component, slot.Name = parts[1], parts[2]
	default:
		return slot, false
	}
	return slot, true
}

// UnitNamed returns the unit of a name, or 0.
func UnitNamed(name string) events.Unit {
	for unit := events.Function; unit <= events.Evaluation; unit++ {
		if unit.String() == name {
			return unit
		}
	}
	return 0
}

// Parts undoes [PathOf].
func (p Path) Parts() (parts []string) {
	if !strings.Contains(string(p), `\`) {
		return strings.Split(string(p), ".")
	}
	var part []byte
	for i := 0; i < len(p); i++ {
		switch {
		case p[i] == '.':
			parts, part = append(parts, string(part)), nil
		case p[i] == '\\' && i+1 < len(p):
			i++
			fallthrough
		default:
			part = append(part, p[i])
		}
	}
	return append(parts, string(part))
}

// Covers reports whether other is p or lies beneath it.
func (p Path) Covers(other Path) bool {
	rest, ok := strings.CutPrefix(string(other), string(p))
	return ok && (rest == "" || rest[0] == '.')
}

// String returns the path as people write it.
func (p Path) String() string { return strings.Join(p.Parts(), ".") }

// SlotName returns what conflicts and dry runs call a slot of any aspect.
func SlotName(slot *events.Slot) string {
	switch slot.Aspect {
	case events.AspectAttribute:
		return slot.Path()
	case events.AspectCommitment:
		return "decisions." + slot.Name
	case events.AspectKnowledge:
		return slot.Component + "." + slot.Name
	case events.AspectClass:
		return PathClasses + "." + slot.Name
	case events.AspectWhole:
		return PathWholes + "." + slot.Target
	case events.AspectRelation:
		return PathRelations + "." + slot.Name + "." + slot.Target
	}
	return strings.TrimSuffix(slot.Aspect.String()+"."+slot.Name, ".")
}

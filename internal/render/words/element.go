package words

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/spaces"
)

// An Element is an entity as people know it, who have never seen its id.
type Element struct {
	design.Label
	Storey string // its name, or ""

	isImported bool
}

// ElementOf describes an entity of a state.
func ElementOf(s aggregates.State, e *aggregates.Entity) Element {
	element := Element{Label: design.LabelOf(e), isImported: len(e.Sources()) > 0}
	if storey := spaces.StoreyOf(s, e); storey != "" {
		element.Storey = s.Entity(storey).Name()
	}
	return element
}

// Short names the element without its place: "Door D-104".
func (e Element) Short() string {
	if !e.isImported {
		return cmp.Or(e.Name, e.ID)
	}
	return strings.TrimSpace(Noun(e.Class) + " " + e.Name)
}

// String names the element and its storey: "Door D-104, Level 1".
func (e Element) String() string {
	if e.Storey == "" {
		return e.Short()
	}
	return e.Short() + ", " + e.Storey
}

var wordStart = regexp.MustCompile(`([a-z])([A-Z])`)

// Noun returns a class in words: "Duct segment" for IfcDuctSegment.
func Noun(class string) string {
	name, isIFC := strings.CutPrefix(class, "Ifc")
	if !isIFC || name == "" {
		return class
	}
	name = strings.TrimSuffix(name, "StandardCase")
	spaced := wordStart.ReplaceAllString(name, "$1 $2")
	return spaced[:1] + strings.ToLower(spaced[1:])
}

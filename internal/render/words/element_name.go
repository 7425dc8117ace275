package words

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/projections/design"
)

var (
	// machineID matches a GlobalId or a UUID, as tools write them into names and tags.
	machineID = regexp.MustCompile(`^[0-3][0-9A-Za-z_$]{21}(~\S*)?$|[0-9A-Fa-f]{8}(-[0-9A-Fa-f]{4}){3}-`)
	// revitName matches "Family:Type:123456", with a count after it for one of several parts.
	revitName   = regexp.MustCompile(`^(.+):\d{4,}(:\d+)?$`)
	revitNumber = regexp.MustCompile(`^\d{5,}$`)
	wordStart   = regexp.MustCompile(`([a-z])([A-Z])`)
)

// placeholders are what tools write where nobody has given a name.
var placeholders = []string{"default", "default_name", "undefined", "unnamed", "n/a", "none"}

// IsMachineID reports whether a text is a GlobalId or holds a UUID, and so tells people nothing.
func IsMachineID(text string) bool { return machineID.MatchString(text) }

// isFromIFC reports whether an entity's id was made by a tool, and not chosen by someone.
func isFromIFC(e *aggregates.Entity) bool {
	return strings.HasPrefix(design.LabelOf(e).Class, "Ifc") && (len(e.Sources()) > 0 || e.IsWithdrawn() || IsMachineID(e.ID()))
}

// shortName names an entity by its class and the best that it has of a name, a mark, a type and a place.
func shortName(e *aggregates.Entity) string {
	class := design.LabelOf(e).Class
	noun := Noun(class)
	if !isFromIFC(e) {
		return designedName(e, noun)
	}
	name, mark := meaningful(e.Name(), class), markOf(e)
	switch {
	case roles.Rooms.HasAny(e.Classes()):
		name = joinDistinct(name, meaningful(longName(e), class))
	case mark == "":
	case name == "" || revitName.MatchString(e.Name()): // which is that of its type
		return withMark(noun, mark, cmp.Or(name, TypeName(e)))
	case !strings.ContainsFunc(name, unicode.IsDigit): // which says what it is, but not which one
		name = joinDistinct(name, mark)
	}
	name = cmp.Or(name, meaningful(longName(e), class))
	if name != "" {
		return withNoun(noun, name)
	}
	if kind := TypeName(e); kind != "" {
		return noun + " (" + kind + ")"
	}
	return strings.TrimSpace(noun + " " + Place(e))
}

func designedName(e *aggregates.Entity, noun string) string {
	level := e.Element().Level
	hasMadeUpID := level != "" && strings.HasPrefix(e.ID(), level+".")
	switch {
	case e.Name() == "" && hasMadeUpID && Place(e) != "":
		return noun + " " + Place(e)
	case e.Name() != "" && strings.HasSuffix(" "+strings.ToLower(noun), " "+e.Name()): // the part "wall" that is an external wall
		return noun
	}
	return withNoun(noun, cmp.Or(e.Name(), e.ID()))
}

// withMark adds the type to a mark that is a bare number, as tools hand those out by themselves.
func withMark(noun, mark, kind string) string {
	if kind == "" || strings.ContainsFunc(mark, unicode.IsLetter) {
		return withNoun(noun, mark)
	}
	return noun + " " + mark + " (" + kind + ")"
}

// withNoun puts a noun before a name, unless the name says it already, as "Wall 3" and "Main Door" do.
func withNoun(noun, name string) string {
	all := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
	lower := strings.ToLower(noun)
	begins := strings.HasPrefix(strings.Join(all, " ")+" ", lower+" ")
	at := slices.Index(all, lower)
	isQualified := name == Capital(name) && at > 0 && (at == 1 || at == len(all)-1)
	if noun == "" || begins || isQualified {
		return name
	}
	return noun + " " + name
}

func joinDistinct(a, b string) string {
	switch {
	case strings.Contains(strings.ToLower(b), strings.ToLower(a)) && (len(a) > 3 || strings.HasPrefix(b, a)):
		return b
	case strings.Contains(strings.ToLower(a), strings.ToLower(b)):
		return a
	}
	return a + " " + b
}

func longName(e *aggregates.Entity) string {
	return meaningful(e.Designed(components.IFC, "long_name").Text(), "")
}

// TypeName returns the name of an imported entity's type, or else of its kind or its section, or "".
func TypeName(e *aggregates.Entity) string {
	class := design.LabelOf(e).Class
	return cmp.Or(
		meaningful(e.Designed(components.Type, "name").Text(), class),
		meaningful(e.Designed(components.IFC, "object_type").Text(), class),
		meaningful(e.Designed(components.Shape, "profile").Text(), class),
	)
}

// markOf returns what an element is called on drawings, or "". Most tools put an id of their own into its tag.
func markOf(e *aggregates.Entity) string {
	const longestMark = 16
	for cell := range e.Attributes("") {
		if cell.Name != "Mark" && cell.Name != "Assembly/Cast unit Mark" {
			continue
		}
		if mark := meaningful(cell.Value.Text(), cell.Name); mark != "" {
			return mark
		}
	}
	tag := meaningful(e.Designed(components.IFC, "tag").Text(), "")
	if len(tag) > longestMark || !strings.ContainsFunc(tag, unicode.IsLetter) {
		return ""
	}
	return tag
}

// meaningful returns a name without a tool's ids, or "" if it says no more than its class does.
func meaningful(name, class string) string {
	name = WithoutToolIDs(strings.TrimSpace(name))
	lower := strings.ToLower(name)
	isBlank := !strings.ContainsFunc(name, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) })
	isClass := lower == strings.ToLower(Noun(class)) || strings.TrimPrefix(lower, "ifc") == strings.TrimPrefix(strings.ToLower(class), "ifc")
	if isBlank || isClass || IsMachineID(name) || slices.Contains(placeholders, lower) {
		return ""
	}
	return name
}

// WithoutToolIDs makes "Wall Brick" of Revit's "Basic Wall:Brick:Brick:123456". It leaves any other name as it is.
func WithoutToolIDs(name string) string {
	found := revitName.FindStringSubmatch(name)
	if found == nil {
		return name
	}
	var kept []string
	for part := range strings.SplitSeq(found[1], ":") {
		part = strings.TrimSpace(part)
		if part != "" && !revitNumber.MatchString(part) && !slices.Contains(kept, part) {
			kept = append(kept, part)
		}
	}
	return strings.TrimPrefix(strings.Join(kept, " "), "Basic ")
}

// nouns are those of the classes whose own names only a programmer would use.
var nouns = map[string]string{
	"IfcBuildingElementProxy": "Element",
	"IfcBuildingElementPart":  "Part",
	"IfcBuildingStorey":       "Storey",
	"IfcElementAssembly":      "Assembly",
	"IfcFurnishingElement":    "Furnishing",
	"IfcOpeningElement":       "Opening",
	"hvac-zone":               "HVAC zone",
}

// Noun returns a class in words: "Duct segment" for IfcDuctSegment, and "Floor slab" for floor-slab.
func Noun(class string) string {
	if noun, ok := nouns[class]; ok {
		return noun
	}
	name := cmp.Or(strings.TrimPrefix(class, "Ifc"), class)
	name = strings.TrimSuffix(strings.TrimSuffix(name, "StandardCase"), "ElementedCase")
	name = strings.ReplaceAll(wordStart.ReplaceAllString(name, "$1 $2"), "-", " ")
	return Capital(strings.ToLower(name))
}

// Capital returns a text with its first letter in upper case.
func Capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

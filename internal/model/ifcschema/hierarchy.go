package ifcschema

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/pentimento/pentimento/internal/base/suggest"
)

// IFC4X3 renamed the class above walls, doors and the like. Both names are in use, so one is put beneath the other.
const (
	builtElement    = "IfcBuiltElement"
	buildingElement = "IfcBuildingElement"
)

// Supertype returns the class directly above one, or "" if it has none or is no class of IFC. Names are spelt exactly.
//
// A design may hold files of every release, and one question must mean the same for all of them. So there is
// one hierarchy, in which each class stands where the latest release that has it puts it.
func Supertype(class string) string {
	if !strings.HasPrefix(class, "Ifc") {
		return ""
	}
	return supertypes()[class]
}

// IsClass reports whether any release has a class that is spelt exactly so.
func IsClass(name string) bool {
	if !strings.HasPrefix(name, "Ifc") {
		return false
	}
	_, ok := supertypes()[name]
	return ok
}

// Hint returns `; did you mean "IfcWall"?` for a name that looks like a class of IFC misspelt, or "".
func Hint(name string) string {
	if IsClass(name) || !strings.HasPrefix(strings.ToLower(name), "ifc") {
		return ""
	}
	return suggest.Hint(name, maps.Keys(supertypes()))
}

var supertypes = sync.OnceValue(func() map[string]string {
	above := map[string]string{}
	latest := map[string]string{} // the labels 2X3, 4 and 4X3 sort as the releases do
	for line := range strings.Lines(table) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		fields := strings.Fields(line)
		class, supertype := fields[0], fields[1]
		release := slices.Max(strings.Split(fields[2], ","))
		if release < latest[class] {
			continue
		}
		switch supertype {
		case "-":
			supertype = ""
		case buildingElement:
			supertype = builtElement
		}
		latest[class] = release
		above[class] = supertype
	}
	above[builtElement] = buildingElement
	return above
})

package ifcschema

import (
	"slices"
	"strings"
)

// Has reports whether the release itself defines a class, where Find would borrow it from another.
func (r Release) Has(name string) bool {
	return slices.ContainsFunc(linesByName()[strings.ToUpper(name)], func(line string) bool { return r.define(line) != nil })
}

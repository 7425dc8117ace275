package model

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/model/ifcschema"
)

// Akin reports whether two files could mean the same product by these classes:
// one is a case or a subtype of the other, or a proxy for it.
func Akin(classA, classB string) bool {
	a, b := PlainCase(classA), PlainCase(classB)
	return a == b || mayStandFor(a, b) || mayStandFor(b, a)
}

// PlainCase returns an IFC class in capitals, and a standard or elemented case as the class that it is a case of.
func PlainCase(class string) string {
	return strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(class), "STANDARDCASE"), "ELEMENTEDCASE")
}

func mayStandFor(general, special string) bool {
	proxy := general == "IFCPROXY" || general == "IFCBUILDINGELEMENTPROXY"
	for _, release := range []ifcschema.Release{ifcschema.IFC2X3, ifcschema.IFC4, ifcschema.IFC4X3} {
		c := release.Find(special)
		if c == nil {
			return proxy
		}
		if proxy && c.Is("IfcElement") || slices.ContainsFunc(c.Lineage, func(s string) bool { return strings.EqualFold(s, general) }) {
			return true
		}
	}
	return false
}

// Package schema knows the classes of each release of IFC: their spelling,
// their supertypes, and the names and measures of their attributes.
package schema

import (
	_ "embed"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"
)

//go:embed classes.txt
var table string

// A Class is a class as one release defines it.
type Class struct {
	Name       string      // IfcWallStandardCase
	Lineage    []string    // Name, then its supertypes from the nearest
	Attributes []Attribute // inherited ones first, as they are written

	position map[string]int
}

// An Attribute is one argument of a class's instances.
type Attribute struct {
	Name    string // OverallWidth
	Key     string // overall_width
	Measure string // LENGTH, or empty if it is not a measure
}

// Is reports whether c is the named class or a subtype of it.
func (c *Class) Is(name string) bool { return slices.Contains(c.Lineage, name) }

// Position returns the place of an attribute among the arguments, or -1.
func (c *Class) Position(attribute string) int { return c.position[attribute] - 1 }

// Extend returns a subtype of c. The zero Class extends to one with no supertype.
func (c *Class) Extend(name string, attributes ...Attribute) *Class {
	sub := &Class{
		Name:       name,
		Lineage:    slices.Concat([]string{name}, c.Lineage),
		Attributes: slices.Concat(c.Attributes, attributes),
		position:   c.position,
	}
	if len(attributes) > 0 {
		sub.position = make(map[string]int, len(sub.Attributes))
		maps.Copy(sub.position, c.position)
		for i, a := range attributes {
			sub.position[a.Name] = len(c.Attributes) + i + 1
		}
	}
	return sub
}

// A Release is an edition of the standard.
type Release int

// The releases, from the oldest.
const (
	IFC2X3 Release = iota
	IFC4
	IFC4X3
)

// Nearest returns the release that best reads a file of the named schema.
func Nearest(name string) Release {
	switch {
	case strings.HasPrefix(name, "IFC2X4"), name == "IFC4", strings.HasPrefix(name, "IFC4_"), strings.HasPrefix(name, "IFC4RC"):
		return IFC4
	case name < "IFC3":
		return IFC2X3
	}
	return IFC4X3
}

// Find returns a class by its name in any case, or nil. A class that the release
// lacks is taken from another, since tools mix them.
func (r Release) Find(name string) *Class {
	name = strings.ToUpper(name)
	for _, release := range [...]Release{r, IFC4, IFC4X3, IFC2X3} {
		if c := releases[release]()[name]; c != nil {
			return c
		}
	}
	return nil
}

var releases = [...]func() map[string]*Class{
	IFC2X3: sync.OnceValue(func() map[string]*Class { return load("2X3") }),
	IFC4:   sync.OnceValue(func() map[string]*Class { return load("4") }),
	IFC4X3: sync.OnceValue(func() map[string]*Class { return load("4X3") }),
}

func load(release string) map[string]*Class {
	rows := map[string][]string{}
	for line := range strings.Lines(table) {
		if row := strings.Fields(line); row[0] != "#" && slices.Contains(strings.Split(row[2], ","), release) {
			rows[row[0]] = row
		}
	}
	classes := make(map[string]*Class, len(rows))
	var define func(name string) *Class
	define = func(name string) *Class {
		row, upper := rows[name], strings.ToUpper(name)
		if row == nil {
			return new(Class)
		}
		if classes[upper] == nil {
			var own []Attribute
			for _, field := range row[3:] {
				attribute, measure, _ := strings.Cut(field, ":")
				own = append(own, Attribute{attribute, snakeCase(attribute), strings.ToUpper(measure)})
			}
			classes[upper] = define(row[1]).Extend(name, own...)
		}
		return classes[upper]
	}
	for name := range rows {
		define(name)
	}
	return classes
}

// snakeCase turns XAxisAbscissa into x_axis_abscissa.
func snakeCase(name string) string {
	lower := func(i int) bool { return i < len(name) && unicode.IsLower(rune(name[i])) }
	var out strings.Builder
	for i, c := range name {
		if i > 0 && unicode.IsUpper(c) && (lower(i-1) || lower(i+1)) {
			out.WriteByte('_')
		}
		out.WriteRune(unicode.ToLower(c))
	}
	return out.String()
}

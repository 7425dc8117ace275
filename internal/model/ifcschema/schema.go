// Package ifcschema knows the classes of each release of IFC: their spelling,
// their supertypes, and the names and measures of their attributes.
package ifcschema

import (
	"cmp"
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
	IsSet   bool   // its items have no order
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
	lines := linesByName()[strings.ToUpper(name)]
	for _, release := range [...]Release{r, IFC4, IFC4X3, IFC2X3} {
		for _, line := range lines {
			if c := release.define(line); c != nil {
				return c
			}
		}
	}
	return nil
}

var linesByName = sync.OnceValue(func() map[string][]string {
	lines := map[string][]string{}
	for line := range strings.Lines(table) {
		if name, _, _ := strings.Cut(line, " "); name != "#" {
			lines[strings.ToUpper(name)] = append(lines[strings.ToUpper(name)], line)
		}
	}
	return lines
})

// defined holds each *Class made so far by its definition. A file uses few.
var defined sync.Map

type definition struct {
	release Release
	line    string
}

// define returns the class on a line of the table, or nil if the line is for other releases.
func (r Release) define(line string) *Class {
	cached, _ := defined.Load(definition{r, line})
	if c, ok := cached.(*Class); ok {
		return c
	}
	fields := strings.Fields(line)
	if label := [...]string{IFC2X3: "2X3", IFC4: "4", IFC4X3: "4X3"}[r]; !slices.Contains(strings.Split(fields[2], ","), label) {
		return nil
	}
	var own []Attribute
	for _, field := range fields[3:] {
		name, measure, _ := strings.Cut(field, ":")
		name, isSet := strings.CutSuffix(name, "*")
		own = append(own, Attribute{name, snakeCase(name), strings.ToUpper(measure), isSet})
	}
	c := cmp.Or(r.Find(fields[1]), new(Class)).Extend(fields[0], own...)
	defined.Store(definition{r, line}, c)
	return c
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

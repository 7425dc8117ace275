// Package rules reads the few things in definitions and requirements that several layers must read alike.
package rules

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
)

// ExpressionField is the field that makes a record an expression.
const ExpressionField = "="

// Expressions returns those among some values, or within them at any depth.
func Expressions(values ...events.Value) (found []events.Value) {
	for _, v := range values {
		if v.Field(ExpressionField).Text() != "" {
			found = append(found, v)
			continue
		}
		found = append(found, Expressions(v.Items()...)...)
	}
	return found
}

// IsFor reports whether a definition names any of some classes in its field for.
func IsFor(definition events.Value, classes []string) bool {
	return slices.ContainsFunc(definition.Field("for").Items(), func(class events.Value) bool { return slices.Contains(classes, class.Text()) })
}

// Limited returns what a requirement such as max_carbon or min-area bounds, or "" if it is no limit.
func Limited(requirement string) (name string, isUpper bool) {
	bound, name, _ := strings.Cut(strings.Replace(requirement, "-", "_", 1), "_")
	if bound != "max" && bound != "min" {
		return "", false
	}
	return name, bound == "max"
}

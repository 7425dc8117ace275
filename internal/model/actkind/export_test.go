package actkind

import (
	"maps"
	"slices"
)

// Names returns every kind that this package names.
func Names() []string {
	return slices.AppendSeq([]string{Backtrack, Commit, Identify, Learn, Merge, Reject, Remove, Revisit}, maps.Keys(traits))
}

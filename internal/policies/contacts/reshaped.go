package contacts

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/projections/diff"
)

// Reshapings returns the changes of design in an element's existence, place, shape and openings.
func Reshapings(before, after aggregates.State, id string) []diff.Change {
	return slices.DeleteFunc(diff.Itself(before, after, id, ""), func(c diff.Change) bool {
		isOfBody := components.IsGeometry(c.Component) && c.Path != components.ShapePrefix+components.ShapeViews
		return !isOfBody && c.Path != aggregates.PathExists && c.Path != diff.PathOpenings
	})
}

// IsReshaped reports whether an element whose body has another digest is another in the world. An imported one may only be written otherwise.
func IsReshaped(before, after aggregates.State, id string) bool {
	_, wasImported := before.Entity(id).Meshed()
	_, isImported := after.Entity(id).Meshed()
	return !wasImported || !isImported || len(Reshapings(before, after, id)) > 0
}

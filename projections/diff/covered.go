package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/model/figure"
)

// covered returns the changes that files have made to an entity, and that do not show because another file still has it as it was.
// To take away a copy that never showed is no change.
func covered(was, is *aggregates.Entity, supposed events.Alternative, lineage []string) (changes []Change) {
	sources := was.Sources()
	hasOneSource := len(sources) == 1 && slices.Equal(sources, is.Sources())
	if len(sources) == 0 || hasOneSource || !isThere(is) {
		return nil
	}
	first := was.Cell(events.Slot{Aspect: events.AspectExists}).Source
	if files := is.InFiles(); slices.Contains(was.InFiles(), first) && !slices.Contains(files, first) {
		words := fmt.Sprintf("has left the model %s, and is still in %s", first, cmp.Or(strings.Join(files, ", "), "the design"))
		return []Change{{Entity: is.ID(), Path: aggregates.PathExists, Before: events.Bool(true), After: events.Bool(false), Words: words}}
	}
	for then := range was.Attributes(supposed) {
		shown := is.Attribute(then.Slot, supposed)
		if shown == nil || !shown.IsImported() || !shown.Value.Equal(then.Value) || !isOwnValue(&then.Slot, lineage) {
			continue
		}
		for _, source := range sources {
			old, now := was.Layer(then.Slot, source), is.Layer(then.Slot, source)
			c := Change{Entity: is.ID(), Path: then.Path(), Before: then.Value}
			switch {
			case now == nil && source == then.Source:
				c.Words = fmt.Sprintf("dropped from the model %s, and still in %s", source, shown.Source)
			case now != nil && !now.Value.Equal(shown.Value) && (old == nil || !old.Value.Equal(now.Value)):
				if isOnlyReframed(is, source, &then.Slot, supposed) {
					continue
				}
				c.After = now.Value
				here, there := figure.Apart(now.Value, shown.Value)
				c.Words = fmt.Sprintf("%s in the model %s, and still %s in %s", here, source, there, shown.Source)
			default:
				continue
			}
			changes = append(changes, c)
		}
	}
	return changes
}

// isOnlyReframed reports whether a file's copy of a product differs in a slot from what shows by its frame of reference alone.
func isOnlyReframed(e *aggregates.Entity, source string, slot *events.Slot, supposed events.Alternative) bool {
	shown, isShown := meshedBody(e, shownBy(e, supposed))
	copied, isCopied := meshedBody(e, func(component, name string) *aggregates.Cell { return e.Layer(designSlot(component, name), source) })
	if !isShown || !isCopied {
		return false
	}
	motion, ok := change.Compare(&shown, &copied)
	return ok && motion.IsBookkeeping(slot)
}

// isOwnValue reports whether a slot is part of what an entity itself is. Whether it exists is judged of the whole entity.
func isOwnValue(slot *events.Slot, lineage []string) bool {
	kind := change.Of(slot, lineage)
	return kind.OfItself() && kind != change.Existence
}

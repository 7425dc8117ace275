// Package reading is how expressions see a design. It keeps a list of all that they read, which becomes their grounds.
package reading

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/policies/expression"
)

// A Reader reads one design, which may be changing. It is for one goroutine.
type Reader struct {
	State  *aggregates.State
	Budget *expression.Budget

	// Before, if set, is asked first about each reading. What it answers itself is not listed.
	Before func(r aggregates.Reading) (t expression.Term, answered bool, err error)

	Unlisted bool // nothing will rest on what is read

	list []aggregates.Reading
	seen map[aggregates.Reading]bool

	unmeasured      map[string]bool // the quantities that could not be had, each with its cause
	firstUnmeasured string
}

// readSteps is what one reading costs, beside the steps of an expression.
const readSteps = 20

// Read returns a value, and lists the reading.
func (r *Reader) Read(reading aggregates.Reading) events.Value {
	if !r.Unlisted && !r.seen[reading] {
		if r.seen == nil {
			r.seen = map[aggregates.Reading]bool{}
		}
		r.seen[reading], r.list = true, append(r.list, reading)
	}
	value := r.State.Read(reading)
	_ = r.Budget.Spend(readSteps * (1 + len(value.Items()))) // the expression's next step finds the budget empty
	return value
}

// Readings returns all that has been read, once each.
func (r *Reader) Readings() []aggregates.Reading { return r.list }

// Definition returns a piece of knowledge, or null, and lists its version as read.
func (r *Reader) Definition(kind aggregates.Kind, name string) events.Value {
	r.Read(aggregates.Reading{Path: aggregates.PathOf(string(kind), name)})
	return r.State.Definition(kind, name)
}

// Rows returns the rows of a catalogue.
func (r *Reader) Rows(catalogue string) ([]events.Value, error) {
	definition := r.Definition(aggregates.KindCatalogue, catalogue)
	if definition.IsNull() {
		return nil, fault.Refuse("there is no catalogue %q: learn it first%s", catalogue,
			suggest.Hint(catalogue, slices.Values(r.State.KnownNames(aggregates.KindCatalogue))))
	}
	return definition.Field("rows").Items(), nil
}

// Entity returns an entity as it would be if an alternative of it were committed.
func (r *Reader) Entity(id string, as events.Alternative) *Entity { return &Entity{r, id, as} }

func (r *Reader) texts(id string, as events.Alternative, parts ...string) []string {
	items := r.Read(aggregates.Reading{Entity: id, As: as, Path: aggregates.PathOf(parts...)}).Items()
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = item.Text()
	}
	return texts
}

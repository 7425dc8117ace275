package reading

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/policies/expression"
)

// QuantityNames lists the quantities of a shape, by their dimension from 1 up.
func QuantityNames() []string { return []string{"length", "area", "volume"} }

// Quantity returns one of [QuantityNames]: as it is stored for a shape that was placed here, and otherwise
// measured from the imported mesh. If there is none the term is null, and using it gives the cause.
func (e *Entity) Quantity(name string) (expression.Term, error) {
	dimension := slices.Index(QuantityNames(), name) + 1
	stored, _, err := shapeOf{e}.stored().Member(name)
	if err != nil || !stored.Value.IsNull() || dimension == 0 || !e.hasImportedShape() {
		return stored, err
	}
	if !e.Unlisted {
		e.readWhatIsMeasured(dimension)
	}
	value, err := e.measure(dimension)
	if err == nil {
		return expression.Of(aggregates.MeasureValue(value, dimension)), nil
	}
	lacking := fmt.Sprintf("the %s of %s (%v)", name, e.ID, err)
	e.noteUnmeasured(lacking)
	return expression.Named(lacking, events.Value{}), nil
}

func (r *Reader) noteUnmeasured(lacking string) {
	if r.unmeasured == nil {
		r.unmeasured = map[string]bool{}
		r.firstUnmeasured = lacking
	}
	r.unmeasured[lacking] = true
}

// Unmeasured returns an error if a quantity has been asked of an imported shape that could not give it. It tells of the first, and counts the rest.
func (r *Reader) Unmeasured() error {
	first := &expression.Missing{Name: r.firstUnmeasured}
	switch len(r.unmeasured) {
	case 0:
		return nil
	case 1:
		return fault.Refuse("%w", first)
	}
	return fault.Refuse("%w, nor are %d more", first, len(r.unmeasured)-1)
}

func (e *Entity) hasImportedShape() bool {
	design := events.Design.String()
	return !e.read(design, components.Shape, "digest").IsNull() && e.read(design, components.Shape, aggregates.ShapeCells).IsNull()
}

func (e *Entity) measure(dimension int) (float64, error) {
	if e.State.Measurer() == nil {
		return 0, errors.New("its mesh is in a file, and none can be read here")
	}
	return e.State.Measurer().Measure(*e.State, e.ID, dimension)
}

// readWhatIsMeasured lists what a quantity follows from. The quantity itself is never among grounds, so to tell whether those have changed takes no file.
func (e *Entity) readWhatIsMeasured(dimension int) {
	design := events.Design.String()
	e.read(design, components.Shape, components.ShapeUnbuilt)
	if dimension == 2 {
		e.read(aggregates.PathClasses)
		e.read(design, components.Placement, "z_axis")
	}
	e.readHosts()
	openings := e.State.Openings(e.ID)
	if len(openings) == 0 {
		return
	}
	current := e.designWith(nil)
	// It matters now where the entity stands, since each opening has a place of its own.
	for _, each := range append(openings, e.State.Entity(e.ID)) {
		placed := e.Entity(each.ID(), "")
		placed.read(design, components.Shape)
		placed.read(design, components.Placement)
		if len(each.Sources()) == 0 {
			placed.read(design) // from which its solid grows
			current.has(each.ID())
		}
	}
}

// readHosts lists what [aggregates.State.Openings] goes by: what voids the entity, and the elements that it is a part of.
func (e *Entity) readHosts() {
	hosts := []string{e.ID}
	for i := 0; i < len(hosts) && i < roles.MaxCutWholes; i++ {
		e.texts(hosts[i], "", aggregates.PathRelatedBy, "voids")
		for _, whole := range e.texts(hosts[i], "", aggregates.PathWholes) {
			if !roles.Voids.HasAny(e.State.Entity(whole).Classes()) && !slices.Contains(hosts, whole) {
				hosts = append(hosts, whole)
			}
		}
	}
	if len(hosts) > 1 {
		e.read(aggregates.PathRelations, "fills")
	}
}

package reading

import (
	"cmp"
	"math"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/expression"
)

// netArea returns the area of one side of a shape, less the openings among the entity's parts.
// It is null only if there is no shape: one that has no area is an error, which no default can hide.
func (s shapeOf) netArea() (expression.Term, error) {
	if s.hasImportedShape() { // whose openings are cut already
		t, err := s.Quantity("area")
		_, missing := t.Given()
		return t, cmp.Or(err, missing)
	}
	if s.read(events.Design.String(), aggregates.ShapeComponent, "dimension").IsNull() {
		return expression.Named("the shape of "+s.ID, events.Value{}), nil
	}
	area, err := s.sideArea()
	if err != nil {
		return expression.Term{}, err
	}
	for _, part := range s.Parts() {
		if !part.Is("opening") {
			continue
		}
		hole, err := shapeOf{part}.sideArea()
		if err != nil {
			return expression.Term{}, err
		}
		area -= hole
	}
	return expression.Of(aggregates.MeasureValue(max(0, area), 2)), nil
}

// sideArea takes a solid as a plate, whose thickness is the least of its sizes.
func (s shapeOf) sideArea() (float64, error) {
	volume, err := s.number("volume")
	if err != nil {
		return s.number("area")
	}
	thickness := math.Inf(1)
	for _, name := range [...]string{"size_x", "size_y", "size_z"} {
		size, err := s.number(name)
		if err != nil {
			return 0, err
		}
		thickness = min(thickness, size)
	}
	return volume / thickness, nil
}

func (s shapeOf) number(name string) (float64, error) {
	t, _, err := s.stored().Member(name)
	if err != nil {
		return 0, err
	}
	return t.Number()
}

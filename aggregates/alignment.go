package aggregates

import "github.com/pentimento/pentimento/events"

func alignmentSlot(source string) events.Slot {
	return events.Slot{Aspect: events.AspectAlignment, Name: source}
}

// Alignment returns the offset and the turn that people have given a source, as a record, or null.
func (s State) Alignment(source string) events.Value { return s.Project().Value(alignmentSlot(source)) }

// Align records a source's alignment, and moves nothing. Null takes it away.
func (d *Draft) Align(source string, alignment events.Value) error {
	if err := CheckName("the source", source); err != nil {
		return err
	}
	if alignment.IsNull() {
		d.unset("", alignmentSlot(source))
	} else {
		d.set("", alignmentSlot(source), alignment)
	}
	return nil
}

package technology

import (
	"encoding/json"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/policies/shapes"
)

// placeParts works out the extent of each part. That is the whole's own affair, whatever group it is in.
// An extent that is a share of the whole is left out while the whole has no shape.
func (s *scope) placeParts(kind *partKind) error {
	definition := kind.Field("place")
	if definition.IsNull() {
		return nil
	}
	defer s.at(0)
	for i := range kind.parts {
		s.atPart(kind, i+1)
		value, err := s.filled(definition)
		if err != nil {
			return err
		}
		text, _ := json.Marshal(value)
		extent, err := shapes.ParseExtent(string(text))
		if err != nil {
			return err
		}
		if s.ofWhole(&extent) && s.Read(aggregates.Reading{Entity: s.ID, Path: aggregates.AttributePath(new(aggregates.ShapeSlot("dimension", "")))}).IsNull() {
			return nil
		}
		kind.places = append(kind.places, events.Text(extent.String()))
	}
	return nil
}

// ofWhole has an extent name the whole where it says so, or slices nothing else, and reports whether it does.
func (s *scope) ofWhole(x *shapes.Extent) (does bool) {
	if x.Of == "whole" || x.Slice != nil && len(x.Of)+len(x.At)+len(x.Between)+len(x.Points)+len(x.Union)+len(x.Intersection)+len(x.Difference) == 0 {
		x.Of, does = s.ID, true
	}
	for _, operands := range [...][]shapes.Extent{x.Union, x.Intersection, x.Difference} {
		for i := range operands {
			does = s.ofWhole(&operands[i]) || does
		}
	}
	return does
}

// filled returns a part of a definition with its expressions worked out.
func (s *scope) filled(v events.Value) (_ events.Value, err error) {
	switch {
	case (knowledge.Formula{Value: v}).Source() != "":
		return s.value(v)
	case v.Kind() == events.KindRecord:
		fields := map[string]events.Value{}
		for name, field := range v.Fields() {
			if err == nil {
				fields[name], err = s.filled(field)
			}
		}
		return events.Record(fields), err
	case v.Kind() == events.KindList:
		items := slices.Clone(v.Items())
		for i := range items {
			if err == nil {
				items[i], err = s.filled(items[i])
			}
		}
		return events.List(items...), err
	}
	return v, nil
}

package imports

import (
	"fmt"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/model/roles"
)

// Models of one project may stand side by side, as a garage does beside a house.
const (
	nearby     = 25   // metres between two that is never remarked on; nor is less than the size of either
	wrongScale = 300  // times the size of all the others, which suggests another unit
	huge       = 2000 // metres across
)

// WarnIfApart warns if a source plainly does not line up with any of the others, unless that was just so before.
func (f Frame) WarnIfApart(d *aggregates.Draft, before aggregates.State, source *Source) {
	if misfit := f.misfit(d.State, source); misfit != "" && misfit != f.misfit(before, source) {
		d.Warnf("%s", misfit)
	}
}

// misfit says how a source fails to line up, or returns "".
func (f Frame) misfit(s aggregates.State, source *Source) string {
	if len(f) < 2 {
		return ""
	}
	own, ok := extentOf(s, source.Name)
	if !ok {
		return ""
	}
	var nearest string
	var gap, largest float64
	for _, other := range f {
		if other.Name == source.Name {
			continue
		}
		box, ok := extentOf(s, other.Name)
		if !ok {
			continue
		}
		largest = max(largest, size(box))
		if between := distance(own, box); nearest == "" || between < gap {
			nearest, gap = other.Name, between
		}
	}
	switch small, large := min(size(own), largest), max(size(own), largest); {
	case nearest == "":
	case large > huge && large > wrongScale*small:
		return fmt.Sprintf("the source %q is %.4g m across, and the largest other %.4g m: check the length unit with which each was exported", source.Name, size(own), largest)
	case gap > max(nearby, large):
		return fmt.Sprintf("the source %q does not line up with the others: it lies %.0f m from the nearest, %q; export it with the same origin or map conversion, or give it an offset with engine align",
			source.Name, gap, nearest)
	}
	return ""
}

// extentOf returns the box round the elements of a source, where its own file has them.
func extentOf(s aggregates.State, source string) (extent geometry.Box, found bool) {
	for _, id := range s.SuppliedIDs(source) {
		e := s.Entity(id)
		low, high := e.Layer(aggregates.ShapeSlot("min", ""), source), e.Layer(aggregates.ShapeSlot("max", ""), source)
		if low == nil || high == nil || roles.Voids.HasAny(e.Classes()) {
			continue
		}
		box := geometry.Box{Min: aggregates.VecOf(low.Value), Max: aggregates.VecOf(high.Value)}
		if !found {
			extent = box
		}
		extent, found = extent.Union(box), true
	}
	return extent, found
}

func size(box geometry.Box) float64 { return box.Max.Sub(box.Min).Len() }

func distance(a, b geometry.Box) float64 {
	var gap geometry.Vec
	for i := range gap {
		gap[i] = max(0, a.Min[i]-b.Max[i], b.Min[i]-a.Max[i])
	}
	return gap.Len()
}

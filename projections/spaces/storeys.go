package spaces

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/geometry/solids"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/roles"
)

func is(e *aggregates.Entity, classes roles.Classes) bool {
	return slices.ContainsFunc(classes, func(class string) bool { return e.Cell(events.Slot{Aspect: events.AspectClass, Name: class}) != nil })
}

// IsStorey reports whether an entity is a storey of an imported model, in which no plan has been drawn here.
func IsStorey(e *aggregates.Entity) bool {
	return is(e, roles.ImportedStoreys) && e.Element().Role == ""
}

// Elevation returns the height of a storey's floor in the world. One that was left at 0, far beneath all its walls and rooms, goes by the lowest of those.
func Elevation(s aggregates.State, e *aggregates.Entity) (z float64) {
	lowest := math.Inf(1)
	if aggregates.VecOf(e.Designed(components.Placement, "origin"))[2] == 0 {
		for _, link := range s.LinksTo(e.ID(), events.AspectWhole) {
			if box, placed := link.From.Box(""); placed && is(link.From, roles.ImportedOnFloor) {
				lowest = min(lowest, box.Min[2])
			}
		}
	}
	z, _ = model.Elevation(s.PlacedBy(e), e.ID())
	if lowest > z+1 && !math.IsInf(lowest, 1) {
		return lowest
	}
	return z
}

// CutHeight returns how far above its floor a storey is cut: 1.2 m, or half way to the next if that is less.
func CutHeight(s aggregates.State, storey string) float64 {
	base, height := Elevation(s, s.Entity(storey)), 1.2
	for _, other := range Building(s, storey) {
		if rise := Elevation(s, s.Entity(other.Level)) - base; rise > 0.5 { // one that is nearer is a datum of the same floor
			height = min(height, rise/2)
		}
	}
	return height
}

// Contents returns an entity's parts at any depth, ordered by id. It does not look into storeys.
func Contents(s aggregates.State, whole string) (parts []*aggregates.Entity) {
	seen := map[string]bool{}
	for queue := []string{whole}; len(queue) > 0; queue = queue[1:] {
		for _, link := range s.LinksTo(queue[0], events.AspectWhole) {
			if id := link.From.ID(); !seen[id] && s.Entity(queue[0]).Holds(link.Alternative, "") {
				if seen[id], parts = true, append(parts, link.From); !IsStorey(link.From) {
					queue = append(queue, id)
				}
			}
		}
	}
	slices.SortFunc(parts, func(a, b *aggregates.Entity) int { return cmp.Compare(a.ID(), b.ID()) })
	return parts
}

// StoreyOf returns the storey that an entity is or is in, or "".
func StoreyOf(s aggregates.State, e *aggregates.Entity) string {
	seen := map[string]bool{}
	for queue := []*aggregates.Entity{e}; len(queue) > 0; queue = queue[1:] {
		if IsStorey(queue[0]) {
			return queue[0].ID()
		}
		for _, link := range s.LinksFrom(queue[0], events.AspectWhole) {
			if !seen[link.Target] {
				seen[link.Target], queue = true, append(queue, s.Entity(link.Target))
			}
		}
	}
	return ""
}

// storeys returns the storeys among some entities, from the lowest.
func storeys(s aggregates.State, entities []*aggregates.Entity) (layouts []aggregates.Layout) {
	entities = slices.DeleteFunc(entities, func(e *aggregates.Entity) bool { return !IsStorey(e) })
	slices.SortStableFunc(entities, func(a, b *aggregates.Entity) int { return cmp.Compare(Elevation(s, a), Elevation(s, b)) })
	for _, e := range entities {
		layouts = append(layouts, aggregates.Layout{Level: e.ID()})
	}
	return layouts
}

// storeysBeneath is [Beneath] for what is imported.
func storeysBeneath(s aggregates.State, e *aggregates.Entity) []aggregates.Layout {
	if e == nil {
		for range s.Project().Cells(events.AspectSource) {
			return storeys(s, s.Entities())
		}
		return nil
	}
	if storey := StoreyOf(s, e); storey != "" {
		return []aggregates.Layout{{Level: storey}}
	}
	return storeys(s, Contents(s, e.ID()))
}

// Building returns the storeys of the building that one is in, from the lowest.
// Each source may have a building of its own. Those that share a storey count as one.
func Building(s aggregates.State, storey string) []aggregates.Layout {
	found := []*aggregates.Entity{s.Entity(storey)}
	seen := map[string]bool{storey: true}
	opened := map[string]bool{}
	for i := 0; i < len(found); i++ {
		for _, whole := range buildingsOf(s, found[i]) {
			if opened[whole] {
				continue
			}
			opened[whole] = true
			for _, part := range Contents(s, whole) {
				if IsStorey(part) && !seen[part.ID()] {
					seen[part.ID()] = true
					found = append(found, part)
				}
			}
		}
	}
	slices.SortFunc(found, func(a, b *aggregates.Entity) int { return cmp.Compare(a.ID(), b.ID()) })
	if all := storeys(s, found); slices.Contains(all, aggregates.Layout{Level: storey}) {
		return all
	}
	return []aggregates.Layout{{Level: storey}}
}

// buildingsOf returns the wholes that files put a storey in, or else the first that holds it.
func buildingsOf(s aggregates.State, storey *aggregates.Entity) (wholes []string) {
	links := s.LinksFrom(storey, events.AspectWhole)
	for _, link := range links {
		if link.IsImported() {
			wholes = append(wholes, link.Target)
		}
	}
	for _, link := range links {
		if wholes == nil && s.Entity(link.Target).Holds(link.Alternative, "") {
			return []string{link.Target}
		}
	}
	return wholes
}

// A body is an imported entity as a plan sees it.
type body struct {
	*aggregates.Entity
	shape cells.Shape
	box   geometry.Box
	rings [][]geometry.Vec
}

// bodyOf cuts an entity as near to a height as it reaches, unless its floor is stored.
func bodyOf(e *aggregates.Entity, height float64) (b body, ok bool) {
	if b = (body{Entity: e, shape: e.Shape("")}); len(b.shape) == 0 {
		return b, false
	}
	b.box = b.shape.Box()
	if m, _ := e.Meshed(); m.Floor != "" {
		for _, ring := range solids.Placed(solids.Parse(m.Floor), m.Placement) {
			for i, p := range ring.Points {
				ring.Points[i] = p.Flat()
			}
			b.rings = append(b.rings, ring.Points)
		}
		return b, true
	}
	for _, piece := range b.shape {
		b.rings = append(b.rings, solids.Section(solids.Mesh([]cells.Piece{piece}, geometry.Vec{}), meshes.InPlace, max(b.box.Min[2]+0.002, min(height, b.box.Max[2]-0.002)))...)
	}
	return b, true
}

// midline returns the line through the middle of a body's smallest rectangle in plan, and the width across it.
// It runs the way that is nearest to a direction, or with none the longer way.
func (b *body) midline(direction geometry.Vec) (ends [2]geometry.Vec, width float64) {
	axes, from := b.shape.Axes(), b.box.Min.Flat()
	x0, x1 := b.shape.Span(from, axes[0])
	y0, y1 := b.shape.Span(from, axes[1])
	if direction.Len() == 0 && y1-y0 > x1-x0 || math.Abs(direction.Dot(axes[1])) > math.Abs(direction.Dot(axes[0])) {
		axes[0], axes[1], x0, x1, y0, y1 = axes[1], axes[0], y0, y1, x0, x1
	}
	from = from.Add(axes[1].Times((y0 + y1) / 2))
	return [2]geometry.Vec{from.Add(axes[0].Times(x0)).Tidy(), from.Add(axes[0].Times(x1)).Tidy()}, y1 - y0
}

func related(s aggregates.State, e *aggregates.Entity, relation string) *aggregates.Entity {
	for _, link := range s.LinksFrom(e, events.AspectRelation) {
		if link.Name == relation {
			return s.Entity(link.Target)
		}
	}
	return nil
}

func relatedBy(s aggregates.State, e *aggregates.Entity, relation string) (ids []string) {
	for _, link := range s.LinksTo(e.ID(), events.AspectRelation) {
		if link.Name == relation {
			ids = append(ids, link.From.ID())
		}
	}
	return ids
}

// nameOf joins a space's number and its long name.
func nameOf(e *aggregates.Entity) string {
	if long := e.Designed(components.IFC, "long_name").Text(); long != "" && long != e.Name() && e.Name() != "" {
		return e.Name() + " " + long
	} else if long != "" {
		return long
	}
	return e.Name()
}

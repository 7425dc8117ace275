package spaces

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// Connected returns a layout, and the current ones of the levels that stairs connect it with, however indirectly.
// For an imported storey it returns those of its building.
func Connected(s aggregates.State, layout aggregates.Layout) []aggregates.Layout {
	if IsStorey(s.Entity(layout.Level)) {
		return Building(s, layout.Level)
	}
	current, stairs := s.CurrentFunc(), map[string][]string{}
	layoutOf := func(level string) aggregates.Layout {
		if level == layout.Level {
			return layout
		}
		l, _ := s.Entity(level).Layout("")
		return l
	}
	for _, level := range s.Levels() {
		if level.ID != layout.Level && !current(level.ID) {
			continue
		}
		for _, stair := range (aggregates.Plan{State: &s, Layout: layoutOf(level.ID)}).All(aggregates.RoleStair) {
			stairs[level.ID], stairs[stair.To] = append(stairs[level.ID], stair.To), append(stairs[stair.To], level.ID)
		}
	}
	all := []aggregates.Layout{layout}
	for i := 0; i < len(all); i++ {
		for _, level := range stairs[all[i].Level] {
			if !slices.Contains(all, layoutOf(level)) && current(level) {
				all = append(all, layoutOf(level))
			}
		}
	}
	return all
}

// Beneath returns the layouts of an entity: its own if it is a level, that which it is in if it is an
// element, and otherwise those of the levels among its parts. With no entity it returns all that are current.
func Beneath(s aggregates.State, e *aggregates.Entity, supposed events.Alternative) (layouts []aggregates.Layout) {
	if e != nil {
		switch el := e.Element(); el.Role {
		case aggregates.RoleLevel:
			layout, _ := e.Layout(supposed)
			return []aggregates.Layout{layout}
		case aggregates.RoleSurface:
			return Beneath(s, s.Entity(s.LinksFrom(e, events.AspectWhole)[0].Target), "")
		case "":
		default:
			return []aggregates.Layout{el.Layout}
		}
	}
	current := s.CurrentFunc()
	var within func(id string, depth int) bool
	within = func(id string, depth int) bool {
		return depth < 100 && slices.ContainsFunc(s.LinksFrom(s.Entity(id), events.AspectWhole), func(link aggregates.Link) bool {
			if link.Target == e.ID() {
				return e.Holds(link.Alternative, supposed)
			}
			return s.Entity(link.Target).Holds(link.Alternative, "") && within(link.Target, depth+1)
		})
	}
	for _, level := range s.Levels() {
		if e == nil && current(level.ID) || e != nil && within(level.ID, 0) {
			layout, _ := s.Entity(level.ID).Layout("")
			layouts = append(layouts, layout)
		}
	}
	return append(layouts, storeysBeneath(s, e)...)
}

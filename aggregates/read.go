package aggregates

import (
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/events"
)

// A Reading is one thing that can be read of a state. All that knowledge learns of a
// design goes through [State.Read], so what it read can be listed, and read again later.
type Reading struct {
	Entity string             // "" for the project
	As     events.Alternative // supposed committed
	Path   Path
}

// Read returns what a state has for a reading, or null. A unit or a component
// gives a record, and a piece of knowledge its version.
func (s State) Read(r Reading) events.Value {
	e, parts := s.Entity(r.Entity), r.Path.Parts()
	name := parts[len(parts)-1]
	switch {
	case r.Entity == "" && parts[0] == PathParents:
		return s.Definition(KindClass, name).Field("is") // only those that are learnt: IFC's never change, and stored grounds lack them
	case r.Entity == "" && parts[0] == PathPlane:
		return s.plane(name)
	case r.Entity == "":
		return e.Value(knowledgeSlot(Kind(parts[0]), name)).Field("version")
	case !e.Exists():
		return events.Value{}
	}
	switch parts[0] {
	case PathExists:
		return yes
	case PathName:
		return e.Value(nameSlot)
	case PathClasses:
		return textList(e.Classes())
	case PathHolds:
		return events.Bool(e.Holds(events.Alternative(name), r.As))
	case PathByHand:
		return e.byHand(parts[1:], r.As)
	case PathPlan:
		_, signature := e.Layout(r.As)
		level := e.Element()
		return events.Text(fmt.Sprint(signature.Text(), " ", level.Base, level.Height, level.Gap))
	case PathGroup:
		return s.team(e.id, r.As.Name())
	case PathShared:
		return s.shared(e.id, r.As.Name(), parts[1:])
	case PathParts, PathWholes, PathHolders, PathRelations, PathRelatedBy:
		return textList(s.linked(e, r.As, parts[0], name))
	}
	if slot, ok := AttributeAt(parts); ok {
		if cell := e.Attribute(slot, r.As); cell != nil {
			return cell.Value
		}
		return events.Value{}
	}
	return e.beneath(parts, r.As)
}

func (s State) linked(e *Entity, as events.Alternative, how, name string) (ids []string) {
	add := func(id string, wanted bool) {
		if wanted {
			ids = append(ids, id)
		}
	}
	switch how {
	case PathParts:
		for _, link := range s.LinksTo(e.id, events.AspectWhole) {
			add(link.From.id, e.Holds(link.Alternative, as))
		}
	case PathWholes, PathHolders:
		for _, link := range s.LinksFrom(e, events.AspectWhole) {
			add(link.Target, how == PathWholes)
			add(string(link.Alternative), how == PathHolders && link.Target == name)
		}
	case PathRelations:
		for _, link := range s.LinksFrom(e, events.AspectRelation) {
			add(link.Target, link.Name == name)
		}
	case PathRelatedBy:
		for _, link := range s.LinksTo(e.id, events.AspectRelation) {
			add(link.From.id, link.Name == name)
		}
	}
	return slices.Compact(ids)
}

func textList(texts []string) events.Value {
	items := make([]events.Value, len(texts))
	for i, text := range texts {
		items[i] = events.Text(text)
	}
	return events.List(items...)
}

// beneath returns the attributes under the start of a path, in records that nest as their paths do.
func (e *Entity) beneath(start []string, as events.Alternative) events.Value {
	var paths [][]string
	var values []events.Value
	for cell := range e.Attributes(as) {
		if parts := attributeParts(&cell.Slot); len(parts) > len(start) && slices.Equal(parts[:len(start)], start) {
			paths, values = append(paths, parts), append(values, cell.Value)
		}
	}
	var nest func(from, to, depth int) events.Value
	nest = func(from, to, depth int) events.Value {
		if depth == len(paths[from]) {
			return values[from]
		}
		fields := map[string]events.Value{}
		for i := from; i < to; from = i {
			for i < to && paths[i][depth] == paths[from][depth] {
				i++
			}
			fields[paths[from][depth]] = nest(from, i, depth+1)
		}
		return events.Record(fields)
	}
	if paths == nil {
		return events.Value{}
	}
	return nest(0, len(paths), len(start))
}

// Reached returns the ids of which a reading may have changed because some entities did:
// those, whatever they link to in either state, the others in their groups, and, where
// one has come or gone, whatever links to it. For the project it gives a key for each plane or piece of knowledge.
func Reached(before, after State, changed []string) []string {
	ids := slices.Concat(changed, regrouped(before, after, changed))
	for _, id := range changed {
		was, is := before.Entity(id), after.Entity(id)
		if id == "" {
			ids = append(append(ids, was.keysNotIn(is)...), is.keysNotIn(was)...)
			continue
		}
		came := was.Exists() != is.Exists()
		for _, pair := range [...][2]*Entity{{was, is}, {is, was}} {
			for _, cell := range pair[0].cells {
				if cell.Target != "" && (came || pair[1].layer(&cell.Slot, cell.Source) != cell) {
					ids = append(ids, cell.Target)
				}
			}
		}
		if came {
			ids = append(append(ids, before.Linking(id)...), after.Linking(id)...)
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// projectKey is what readers of the project are filed under, so that moving one plane need not look at them all.
func projectKey(path Path) string { return "\x00" + string(path) }

func (e *Entity) keysNotIn(other *Entity) (keys []string) {
	for _, cell := range e.cells {
		switch {
		case other.layer(&cell.Slot, cell.Source) == cell:
		case cell.Aspect == events.AspectPlane:
			keys = append(keys, projectKey(PathOf(PathPlane, cell.Name)))
		case cell.Aspect == events.AspectKnowledge:
			keys = append(keys, projectKey(PathOf(cell.Component, cell.Name)), projectKey(PathOf(PathParents, cell.Name)))
		}
	}
	return keys
}

package technology

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/internal/loadpath"
	"github.com/pentimento/pentimento/policies/knowledge"
)

func partPath(part string, index int) aggregates.Path {
	return aggregates.PathOf(aggregates.PathParts, part, strconv.Itoa(index))
}

// partsIn returns the parts that an alternative itself holds, each after those that it supports, since it is designed for their loads.
func partsIn(s aggregates.State, id string, a events.Alternative) (parts []*aggregates.Entity) {
	for _, link := range s.LinksTo(id, events.AspectWhole) {
		if link.Alternative == a {
			parts = append(parts, link.From)
		}
	}
	return eachAfter(parts, loadpath.Borne)
}

// makeParts brings the parts that the technology has made in an alternative into line with a plan.
// One that a person has removed stays away. It returns the paths of all that are planned, and the ids of new ones.
func (w *writer) makeParts(whole string, a events.Alternative, kinds []partKind) (planned []aggregates.Path, fresh []string, err error) {
	existing, before := map[aggregates.Path]string{}, map[aggregates.Path]bool{}
	for _, part := range partsIn(w.State, whole, a) {
		if maker := part.Maker(""); maker.Technology == w.technology {
			existing[partPath(maker.Part, maker.Index)] = part.ID()
		}
	}
	for _, path := range w.Entity(whole).Maker(a).Wrote {
		before[path] = true
	}
	byKind := map[string][]string{}
	for k := range kinds {
		kind := &kinds[k]
		stem := w.stem(whole, a, kind, existing[partPath(kind.name(), 1)])
		for i := range kind.parts {
			path := partPath(kind.name(), i+1)
			id, ok := existing[path]
			planned = append(planned, path)
			delete(existing, path)
			if !ok && before[path] {
				continue
			}
			if !ok {
				if id, err = w.create(whole, a, kind, stem, i+1); err != nil {
					return nil, nil, err
				}
				fresh = append(fresh, id)
			} else if w.relearnt {
				w.loosenGroups(id, w.groupsOfPart(whole, kind, stem, i+1))
			}
			if err := w.fill(id, kind, i+1); err != nil {
				return nil, nil, err
			}
			byKind[kind.name()] = append(byKind[kind.name()], id)
		}
	}
	for _, id := range slices.Sorted(maps.Values(existing)) {
		w.differs(whole, "part "+w.Entity(id).Name(), "removed")
		w.Remove(id)
	}
	return planned, fresh, w.relate(kinds, byKind, fresh)
}

func numbered(stem string, kind *partKind, index int) string {
	if kind.Field("count").IsNull() {
		return stem
	}
	return stem + "-" + strconv.Itoa(index)
}

// stem returns what follows the whole's id in those of its parts. It names the alternative where a rival has had the plain name.
func (w *writer) stem(whole string, a events.Alternative, kind *partKind, first string) string {
	if rest, ok := strings.CutPrefix(first, whole+"."); ok {
		return strings.TrimSuffix(rest, numbered("", kind, 1))
	}
	stem := kind.name()
	for n := 1; w.Entity(whole + "." + numbered(stem, kind, 1)).Exists(); n++ {
		if stem = a.Name() + "." + kind.name(); n > 1 {
			stem = fmt.Sprintf("%s.%d.%s", a.Name(), n, kind.name())
		}
	}
	return stem
}

func (w *writer) create(whole string, a events.Alternative, kind *partKind, stem string, index int) (string, error) {
	if w.made++; w.made > maxParts {
		return "", fault.Refuse("one act makes at most %d parts: work the design out a level at a time", maxParts)
	}
	w.budget.Grant(stepsForPart)
	id := whole + "." + numbered(stem, kind, index)
	for w.Entity(id).Exists() {
		id += "+"
	}
	if err := w.Create(id, numbered(kind.name(), kind, index), nil); err != nil {
		return "", err
	}
	w.differs(whole, "part "+w.Entity(id).Name(), "added")

	for _, group := range w.groupsOfPart(whole, kind, stem, index) {
		w.AddToGroup(id, group)
	}
	return id, w.AddPart(id, whole, a)
}

func (w *writer) fill(id string, kind *partKind, index int) (err error) {
	maker := aggregates.Maker{Technology: w.technology, Part: kind.name(), Index: index, Next: kind.Field("next").Text()}
	if err := w.Classify(id, knowledge.Texts(kind.Field("classes")), nil); err != nil {
		return err
	}
	if kind.points != nil {
		maker.RestsAt = kind.points[index-1].rests
		maker.BearsAt = kind.points[index-1].bears
	}
	outputs := kind.parts[index-1]
	if kind.places != nil {
		outputs = append(slices.Clip(outputs), output{aggregates.ShapeSlot(aggregates.ShapeExtent, ""), kind.places[index-1]})
	}
	maker.Wrote, err = w.write(id, "", outputs)
	w.SetMaker(id, "", maker)
	return err
}

// maxRelations bounds the links between two kinds of part.
const maxRelations = 100_000

// relate links each new part with all those of the other kind.
func (w *writer) relate(kinds []partKind, byKind map[string][]string, fresh []string) error {
	isFresh := map[string]bool{}
	for _, id := range fresh {
		isFresh[id] = true
	}
	for _, kind := range kinds {
		for relation, others := range kind.Field("relate").Fields() {
			for _, other := range knowledge.Texts(others) {
				if len(byKind[kind.name()])*len(byKind[other]) > maxRelations {
					return fault.Refuse("%s and %s would have more than %d relationships: relate their wholes", kind.name(), other, maxRelations)
				}
				if err := w.relateAll(byKind[kind.name()], relation, byKind[other], isFresh); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (w *writer) relateAll(ids []string, relation string, others []string, fresh map[string]bool) error {
	for _, id := range ids {
		for _, other := range others {
			if id == other || !fresh[id] && !fresh[other] {
				continue
			}
			if err := w.Relate(id, relation, other); err != nil {
				return err
			}
		}
	}
	return nil
}

package technology

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/rules"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
)

// shared answers a reading of a requirement that the technology shares, if the entity's groups ask for more than it does itself.
// That they do not is among its grounds too, so it goes stale when they come to.
func (s *scope) shared(r aggregates.Reading) (expression.Term, bool, error) {
	slot, ok := aggregates.AttributeAt(r.Path.Parts())
	if !ok || s.readsOwn || !s.team.shares(slot) {
		return expression.Term{}, false, nil
	}
	value := s.Read(aggregates.Reading{Entity: s.ID, As: s.As, Path: aggregates.PathShared + "." + r.Path})
	if value.IsNull() {
		return expression.Term{}, false, nil
	}
	// The design answers the entity's own requirement as well, and so rests on it.
	s.readsOwn = true
	_, err := s.lookUp("context." + slot.Path())
	s.readsOwn = false
	return expression.Of(value), true, err
}

func (t *team) shares(slot events.Slot) bool {
	return slot.Unit == events.Function && slices.ContainsFunc(t.ancestry, func(above knowledge.Technology) bool {
		return !above.Field("shares").Field(slot.Component).Field(slot.Name).IsNull()
	})
}

// Shareable returns, in order, the components in which an entity can follow members of another sort: those that its technologies share,
// or those of its parts. Where a decision is open, every option counts.
func Shareable(s aggregates.State, id string) (components []string) {
	e, tree := s.Entity(id), knowledge.TreeOf(s)
	queue := tree.Entries(s, e)
	var committed []string
	for _, a := range e.Alternatives() {
		if byTechnology(e, a) && e.Holds(a, "") {
			committed = append(committed, a.Name())
			queue = append(queue, knowledge.Find(s, a.Name()))
		}
	}
	seen := map[string]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		t := queue[0]
		if seen[t.Name] {
			continue
		}
		seen[t.Name] = true
		for _, name := range s.Ancestry(t.Name) {
			for component := range knowledge.Find(s, name).Field("shares").Fields() {
				components = append(components, component)
			}
		}
		options := tree.Children(t.Name)
		if !slices.ContainsFunc(options, func(option knowledge.Technology) bool { return slices.Contains(committed, option.Name) }) {
			queue = append(queue, options...)
		}
		for _, part := range t.Parts() {
			queue = append(queue, knowledge.Find(s, part.Field("next").Text()))
			for _, root := range tree.Children("") {
				if rules.IsFor(root.Value, s.Lineage(knowledge.Texts(part.Field("classes"))...)) && part.Field("next").IsNull() {
					queue = append(queue, root)
				}
			}
		}
	}
	slices.Sort(components)
	return slices.Compact(components)
}

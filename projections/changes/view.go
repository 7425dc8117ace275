package changes

import (
	"iter"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/timeline"
	"github.com/pentimento/pentimento/projections/views"
)

// View yields, in order of id, the entities that a discipline sees in a state, each with its values by the paths of a feed.
func View(t *timeline.Timeline, state aggregates.State, discipline string) iter.Seq2[string, map[string]feed.Value] {
	return func(yield func(string, map[string]feed.Value) bool) {
		d := design.Of(state)
		view := views.Of(t, state, discipline)
		for _, e := range d.Members() {
			if !view.Sees(e) {
				continue
			}
			values := map[string]feed.Value{feed.PathExists: true}
			for _, facet := range slices.Concat(shown(view, d.Facets(e, "")), decisions(d, e.ID())) {
				values[facet.Path()] = plain(facet.Value)
			}
			if !yield(e.ID(), values) {
				return
			}
		}
	}
}

// shown returns those of an entity's facets that a view shows. It leaves the slice as it is.
func shown(view *views.View, facets []design.Facet) []design.Facet {
	isHidden := func(facet design.Facet) bool {
		cell := facet.Cells[0]
		return cell.Unit != 0 && !view.Shows(cell.Unit, cell.Component)
	}
	if !slices.ContainsFunc(facets, isHidden) {
		return facets
	}
	return slices.DeleteFunc(slices.Clone(facets), isHidden)
}

// decisions returns the answers that make up an entity's current design.
func decisions(d *design.Design, id string) (facets []design.Facet) {
	e := d.Entity(id)
	for cell := range e.Cells(events.AspectCommitment) {
		if e.Holds(cell.Alternative, "") && d.Current(id) {
			facets = append(facets, design.Facet{Parts: []string{feed.PathDecisions + cell.Name}, Value: cell.Value, Cells: []*aggregates.Cell{cell}})
		}
	}
	slices.SortStableFunc(facets, func(a, b design.Facet) int { return slices.Compare(a.Parts, b.Parts) })
	return facets
}

// differences returns one change for each path whose value differs. Two facets can have one
// path, as when decisions at two depths have one name. Then the last counts, as it does in [View].
func differences(id string, before, after []design.Facet) (changes []feed.Change) {
	if len(before)+len(after) == 0 {
		return nil
	}
	type pair struct {
		parts         []string
		path          string
		before, after events.Value
	}
	pairs := make([]pair, 0, max(len(before), len(after)))
	positions := make(map[string]int, cap(pairs))
	pairOf := func(facet *design.Facet) *pair {
		path := facet.Path()
		if _, ok := positions[path]; !ok {
			positions[path] = len(pairs)
			pairs = append(pairs, pair{parts: facet.Parts, path: path})
		}
		return &pairs[positions[path]]
	}
	for i := range before {
		pairOf(&before[i]).before = before[i].Value
	}
	for i := range after {
		pairOf(&after[i]).after = after[i].Value
	}
	pairs = slices.DeleteFunc(pairs, func(p pair) bool { return p.before.Equal(p.after) })
	slices.SortFunc(pairs, func(a, b pair) int { return slices.Compare(a.parts, b.parts) })
	for _, p := range pairs {
		changes = append(changes, feed.Change{Entity: id, Path: p.path, Before: plain(p.before), After: plain(p.after)})
	}
	return changes
}

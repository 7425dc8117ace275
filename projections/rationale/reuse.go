package rationale

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/projections/design"
)

// A Reuse tells what became of a case that was adapted for an entity, or for a whole above it.
type Reuse struct {
	Case    aggregates.Precedent `json:"case"`
	Act     design.Stamp         `json:"act"`
	Kept    []string             `json:"kept" doc:"the alternatives that came from the case, and still stand"`
	LeftOut []aggregates.Remark  `json:"left_out" doc:"what was pruned or stripped"`
	Afresh  []string             `json:"afresh" doc:"the alternatives in this story that were committed later"`
}

// traceReuse finds the nearest reuse that has a part in the story. It credits the case with a value only if that came from it.
func (t *teller) traceReuse(facets []design.Facet, choices []choice, wholes []*aggregates.Entity) {
	i := slices.IndexFunc(wholes, func(e *aggregates.Entity) bool {
		_, seq := e.Precedent()
		return seq != 0 && (t.steps[seq] != nil || e == t.e && (t.story.Path == "" || len(choices) > 0))
	})
	if i < 0 {
		return
	}
	precedent, seq := wholes[i].Precedent()
	reuse := &Reuse{
		Case: precedent, Act: design.StampOf(t.h.Timeline(), seq),
		Kept: []string{}, LeftOut: append([]aggregates.Remark{}, wholes[i].LeftOut()...), Afresh: []string{},
	}
	for _, c := range choices {
		switch cell := c.entity.Commitment(c.alternative); {
		case cell == nil:
		case cell.Origin == seq:
			reuse.Kept = append(reuse.Kept, c.alternative.Name())
		case cell.Origin > seq:
			reuse.Afresh = append(reuse.Afresh, c.alternative.Name())
		}
	}
	t.story.Reuse = reuse
	fromCase := func(f design.Facet) bool { return t.cameWith(f.Cells[0], seq) }
	if t.steps[seq] != nil && (t.story.Path == "" || slices.ContainsFunc(facets, fromCase)) {
		t.story.Case = &precedent
	}
}

// cameWith reports whether an act set a value, or committed the technology that gives it.
func (t *teller) cameWith(cell *aggregates.Cell, seq uint64) bool {
	commitment := t.e.Commitment(cell.Alternative)
	return cell.Origin == seq || commitment != nil && commitment.Origin == seq && !t.e.IsTakenOver(cell.Slot)
}

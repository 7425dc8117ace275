package rationale

import (
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/design"
)

// A Rule is a technology as it stood when it was applied.
type Rule struct {
	Technology string       `json:"technology"`
	Learnt     design.Stamp `json:"learnt"`
	Definition events.Value `json:"definition"`
	Relearnt   bool         `json:"relearnt"` // it has changed since
}

// A Read is a value that a technology or a formula read, or that a person named.
type Read struct {
	Entity string       `json:"entity"`
	Path   string       `json:"path"`
	Value  events.Value `json:"value"`
	Now    events.Value `json:"now"`
}

// traceRules finds what gave the facets their values: a technology, a formula or a class.
func (t *teller) traceRules(ctx context.Context, facets []design.Facet) error {
	for _, facet := range facets {
		cell := facet.Cells[0]
		if cell.Aspect != events.AspectAttribute {
			continue
		}
		if formula := t.e.Formula(cell.Slot); formula != nil && formula.Source == cell.Source && len(facets) == 1 {
			t.story.Formula = formula.Value.Text()
			t.listReads(t.e.Cell(aggregates.GroundsAt(cell.Slot)))
		}
		t.story.Inherited = len(facets) == 1 && cell.Source == aggregates.Inherited
		if maker := t.e.Maker(cell.Alternative); slices.Contains(maker.Wrote, aggregates.AttributePath(&cell.Slot)) {
			if err := t.addRule(ctx, maker.Technology, cell.Origin); err != nil {
				return err
			}
		}
		if cell.Alternative != "" {
			t.listReads(t.e.Cell(aggregates.GroundsOf(cell.Alternative)), t.e.Cell(aggregates.StatedGroundsOf(cell.Alternative)))
		}
	}
	for cell := range t.e.Cells(events.AspectMaker) {
		if t.story.Path == "" && t.e.Holds(cell.Alternative, t.supposed) {
			if err := t.addRule(ctx, t.e.Maker(cell.Alternative).Technology, cell.Origin); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t *teller) addRule(ctx context.Context, technology string, applied uint64) error {
	if slices.ContainsFunc(t.story.Rules, func(r Rule) bool { return r.Technology == technology }) {
		return nil
	}
	then, err := t.h.StateAt(ctx, applied)
	if cell := then.Knowledge(aggregates.KindTechnology, technology); cell != nil {
		definition := cell.Value.Field("definition")
		t.story.Rules = append(t.story.Rules, Rule{
			technology, design.StampOf(t.h.Timeline(), cell.Origin), definition, !definition.Equal(t.d.Definition(aggregates.KindTechnology, technology)),
		})
	}
	return err
}

// listReads lists the attributes among some grounds that had a value, and the values that a group asked for.
func (t *teller) listReads(cells ...*aggregates.Cell) {
	for _, grounds := range cells {
		for reading, then := range grounds.Grounds() {
			_, isAttribute := aggregates.AttributeAt(reading.Path.Parts())
			read := Read{reading.Entity, reading.Path.String(), then, t.d.Read(reading)}
			isShared := aggregates.Path(aggregates.PathShared).Covers(reading.Path)
			if (isAttribute || isShared) && !then.IsNull() && !slices.ContainsFunc(t.story.Read, func(r Read) bool { return r.Entity == read.Entity && r.Path == read.Path }) {
				t.story.Read = append(t.story.Read, read)
			}
		}
	}
}

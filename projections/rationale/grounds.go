package rationale

import (
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/design"
)

// A Ground is a requirement or an evaluation as it stood when a value was settled.
type Ground struct {
	Entity      string       `json:"entity"`
	Alternative string       `json:"alternative,omitempty"` // that was evaluated
	Path        string       `json:"path"`
	Value       events.Value `json:"value"`
	design.Stamp

	// Since is set if it has changed since.
	Since *Since `json:"since,omitempty"`
}

// Since says what has become of a ground. The value is null, and there is no stamp, if it was dropped.
type Since struct {
	Value events.Value `json:"value"`
	*design.Stamp
}

// listGrounds lists what was required of the entity and its wholes, and what
// was known of the entity and of the rivals in each choice.
func (t *teller) listGrounds(ctx context.Context, choices []choice, wholes []*aggregates.Entity) error {
	then, err := t.h.StateAt(ctx, t.story.Settled)
	if err != nil {
		return err
	}
	for _, e := range wholes {
		weighed := func(a events.Alternative) bool {
			if e == t.e && (a == "" || t.story.Path == "") {
				return true
			}
			for ; a != ""; a = a.Parent() {
				if slices.ContainsFunc(choices, func(c choice) bool { return c.entity == e && c.rivals(a) }) {
					return true
				}
			}
			return false
		}
		for cell := range then.Entity(e.ID()).Cells(events.AspectAttribute) {
			switch {
			case cell.Unit == events.Function && (e != t.e || cell.Path() != t.story.Path):
				t.story.Requirements = append(t.story.Requirements, t.ground(e, cell))
			case cell.Unit == events.Evaluation && weighed(cell.Alternative):
				t.story.Evaluations = append(t.story.Evaluations, t.ground(e, cell))
			}
		}
	}
	return nil
}

func (t *teller) ground(e *aggregates.Entity, then *aggregates.Cell) Ground {
	ground := Ground{
		Entity: e.ID(), Alternative: then.Alternative.Name(), Path: then.Path(),
		Value: then.Value, Stamp: design.StampOf(t.h.Timeline(), then.Origin),
	}
	switch now := e.Cell(then.Slot); {
	case now == nil:
		ground.Since = new(Since)
	case !now.Value.Equal(then.Value):
		ground.Since = &Since{now.Value, new(design.StampOf(t.h.Timeline(), now.Seq))}
	}
	return ground
}

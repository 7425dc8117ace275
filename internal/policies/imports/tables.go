package imports

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/consequences"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/frames"
	"github.com/pentimento/pentimento/policies/protocols"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/policies/technology"
	"github.com/pentimento/pentimento/projections/tables"
)

// Tables are a file of tables that describe one entity, such as a frame, in the terms of a protocol.
type Tables struct {
	Protocol  *protocols.Protocol
	Source    string       // by default the entity's id
	Entity    string       // its id
	Condition string       // of loads and results whose tables name none
	File      events.Value // an attachment, which the caller stores
}

// SourceName returns the source whose layer the tables fill.
func (t *Tables) SourceName() string { return cmp.Or(t.Source, t.Entity) }

// RecordModel adds to a draft the difference between the tables of a model and its source's last.
func (t *Tables) RecordModel(d *aggregates.Draft, set tables.Set) error {
	protocols.NameCondition(set, cmp.Or(t.Condition, technology.General))
	reader := &reading.Reader{State: &d.State, Budget: expression.NewBudget(), Unlisted: true}
	if _, err := frames.Check(t.Protocol, reader, set); err != nil {
		return err
	}
	entities, err := t.Protocol.Entities(d.State, set, t.Entity)
	if err != nil {
		return err
	}
	if err := d.Supply(t.SourceName(), t.File.File(), entities); err != nil {
		return err
	}
	return consequences.Settle(d)
}

// RecordResults records another program's results as an evaluation of the model that was gathered.
// Results that name no condition take the model's, if it has just one.
func (t *Tables) RecordResults(d *aggregates.Draft, gathered *protocols.Gathering, results tables.Set) error {
	condition := technology.General
	if known := protocols.Conditions(gathered.Tables); len(known) == 1 {
		condition = known[0]
	}
	protocols.NameCondition(results, cmp.Or(t.Condition, condition))
	if err := t.Protocol.Check(slices.Concat(results, gathered.Tables)); err != nil {
		return err
	}
	return frames.Adopt(d, gathered, results, t.File)
}

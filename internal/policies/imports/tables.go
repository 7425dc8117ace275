package imports

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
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
	t.nameCondition(d, set, technology.General)
	reader := &reading.Reader{State: &d.State, Budget: expression.NewBudget(), Unlisted: true}
	if _, err := frames.Check(t.Protocol, reader, set); err != nil {
		return err
	}
	entities, err := t.Protocol.Entities(d.State, set, t.Entity)
	if err != nil {
		return err
	}
	t.warnOfAbsent(d, set, entities)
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
	t.nameCondition(d, results, condition)
	if err := t.Protocol.Check(slices.Concat(results, gathered.Tables)); err != nil {
		return err
	}
	return frames.Adopt(d, gathered, results, t.File)
}

// nameCondition gives a condition to the rows that lack one. Unless that was asked for, it warns of a table
// in which only some rows do, as where the name of a load case was written once for several rows.
func (t *Tables) nameCondition(d *aggregates.Draft, set tables.Set, usual string) {
	for _, table := range set {
		at := table.Index(tables.Condition)
		if at < 0 || t.Condition != "" || len(protocols.Conditions(tables.Set{table})) == 0 {
			continue
		}
		if i := slices.IndexFunc(table.Rows, func(r tables.Row) bool { return r.Cells[at].IsNull() }); i >= 0 {
			d.Warnf("%s: table %s, row %d, column %s: it is empty, so the row is in %s, though others name their own: fill it in",
				fault.Place{File: table.File, Line: table.Rows[i].Line}, table.Name, i+1, tables.Condition, usual)
		}
	}
	protocols.NameCondition(set, cmp.Or(t.Condition, usual))
}

// warnOfAbsent warns of each table that the source's last file gave some of these entities, and that this one leaves out.
// One that was saved under another name or format would otherwise be dropped without a word.
func (t *Tables) warnOfAbsent(d *aggregates.Draft, set tables.Set, entities []aggregates.Supplied) {
	supplied := map[string]bool{}
	for _, e := range entities {
		for _, cell := range d.Entity(e.ID).Layers() {
			if cell.Source == t.SourceName() {
				supplied[cell.Component] = true
			}
		}
	}
	for _, table := range t.Protocol.Schema() {
		if supplied[table.Name] && set.Get(table.Name).Columns == nil {
			d.Warnf("%s has no table %s, so the rows that were last imported are dropped: if that is meant, give the table with only its header", t.File.File().Name, table.Name)
		}
	}
}

package aggregates

import (
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/hamt"
)

// A Draft is an act being decided. Its methods check what is asked, add the
// facts that follow, and apply them at once, so the embedded State always
// reads as the act would leave it. A Draft that has refused is thrown away;
// the state that it began from is never touched.
//
// A copy of the embedded State is good only until the next change.
type Draft struct {
	State
	owner    *hamt.Owner
	facts    []events.Fact
	about    []string
	listed   map[string]bool // about, once that is too long to search
	warnings []string
	report   []Remark

	settled  State // as it was when Unsettled was last called
	followed int   // the facts up to then
}

// Draft begins act number seq on top of s.
func (s State) Draft(seq uint64) *Draft {
	s.seq = seq
	return &Draft{State: s, owner: new(hamt.Owner), settled: s}
}

// Number returns the act's number, to be written into an id or a text. Unlike [State.Seq] it counts as a read,
// so the act is decided again if another takes that number first.
func (d *Draft) Number() uint64 {
	d.reads.addNumber()
	return d.seq
}

// Snapshot returns the state so far, which later changes leave as it is.
func (d *Draft) Snapshot() State {
	d.owner = new(hamt.Owner)
	return d.State
}

// Unsettled returns the facts since it was last called, and the state before them.
func (d *Draft) Unsettled() (before State, facts []events.Fact) {
	if before, facts = d.settled, d.facts[d.followed:]; len(facts) > 0 {
		d.settled, d.followed = d.Snapshot(), len(d.facts)
	}
	return before, facts
}

// Savepoint returns a function that undoes all that is done from now on.
func (d *Draft) Savepoint() (undo func()) {
	d.Snapshot()
	saved := *d
	return func() {
		for _, id := range d.about[len(saved.about):] {
			delete(saved.listed, id)
		}
		*d = saved
		d.Snapshot()
	}
}

// Finish fills in the act's entities and facts, and returns the state after it.
func (d *Draft) Finish(act *events.Act) State {
	d.touch(d.owner, d.about)
	d.owner = new(hamt.Owner)
	act.Entities, act.Facts = d.about, d.facts
	return d.State
}

// Warnings returns what the act's author should know, though the act stands.
func (d *Draft) Warnings() []string { return d.warnings }

// Warnf adds a warning.
func (d *Draft) Warnf(format string, args ...any) {
	d.warnings = append(d.warnings, fmt.Sprintf(format, args...))
}

// Subject finds an entity as [State.Find] does, and lists it among those that the act is about.
func (d *Draft) Subject(address string) (id string, err error) {
	e, err := d.Find(address)
	if err != nil {
		return "", err
	}
	d.mention(e.id)
	return e.id, nil
}

// Lead lists an entity first among those that the act is about, if none is listed yet.
func (d *Draft) Lead(id string) { d.mention(id) }

func (d *Draft) mention(id string) {
	const fewEnoughToSearch = 16
	if id == "" || d.listed[id] || d.listed == nil && slices.Contains(d.about, id) {
		return
	}
	d.about = append(d.about, id)
	switch {
	case d.listed != nil:
		d.listed[id] = true
	case len(d.about) > fewEnoughToSearch:
		d.listed = make(map[string]bool)
		for _, id := range d.about {
			d.listed[id] = true
		}
	}
}

func (d *Draft) record(facts ...events.Fact) {
	for i := range facts {
		d.mention(facts[i].Entity)
	}
	d.facts = append(d.facts, facts...)
	d.apply(d.owner, facts)
}

// set fills a slot in the layer of people, unless it holds that value already.
func (d *Draft) set(id string, slot events.Slot, value events.Value) {
	if cell := d.Entity(id).layer(&slot, ""); cell == nil || !cell.Value.Identical(value) {
		d.record(events.Fact{Entity: id, Slot: slot, Value: value})
	}
}

// unset empties a slot. What a source supplies is hidden rather than cleared,
// so that the next import of an unchanged file does not bring it back.
func (d *Draft) unset(id string, slot events.Slot) {
	switch layers := d.Entity(id).layers(&slot); {
	case len(layers) == 0:
	case layers[len(layers)-1].Source != "":
		d.set(id, slot, events.Value{})
	default:
		d.record(layers[0].clearing(id))
	}
}

// Note adds a remark to an entity.
func (d *Draft) Note(id, text string) {
	d.set(id, events.Slot{Aspect: events.AspectNote, Name: fmt.Sprint(d.seq)}, events.Text(text))
}

// MarkReturn says that this act takes a part of the design back to an earlier one: a discipline's work, or if that is "" its first entity.
func (d *Draft) MarkReturn(discipline string, to uint64) {
	d.record(events.Fact{Slot: events.Slot{Aspect: events.AspectMerge, Component: discipline}, Value: events.Number(float64(to))})
}

// MarkIssue makes this act, which has supplied a source, an issue of that. Its revision code and status may be "", and belong to no state.
//
// A file that the source had already is recorded again, so that the act says what it brought.
// Its slot keeps its origin if isOwn finds that act to be of this one's discipline. Otherwise it changes hands, as with any other file.
func (d *Draft) MarkIssue(source, revision, status string, isOwn func(act uint64) bool) {
	if file := d.Project().layer(new(sourceSlot(source)), ""); file != nil && file.Seq != d.Seq() {
		fact := events.Fact{Slot: file.Slot, Value: file.Value}
		if isOwn(file.Origin) {
			fact.Origin = file.Origin
		}
		d.record(fact)
	}
	if revision == "" && status == "" {
		return
	}
	codes := map[string]events.Value{"revision": events.Text(revision), "status": events.Text(status)}
	d.record(events.Fact{Slot: events.Slot{Aspect: events.AspectIssue, Name: source}, Value: events.Record(codes)})
}

// Mark makes a branch or a tag at an earlier act, or says that this one merges it. Names belong to the whole
// project and not to a state, so the caller checks that this one is free.
func (d *Draft) Mark(aspect events.Aspect, name string, at uint64) {
	d.record(events.Fact{Slot: events.Slot{Aspect: aspect, Name: name}, Value: events.Number(float64(at))})
}

// Package stale finds the commitments and evaluations whose grounds have changed.
package stale

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/diff"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A Kind says what has gone stale.
type Kind string

// The kinds.
const (
	Commitment Kind = "commitment"
	Evaluation Kind = "evaluation"
	Option     Kind = "option" // was ruled out, and has become possible
)

// An Entry is one thing that rested on values which are no longer so.
type Entry struct {
	Kind        Kind   `json:"kind"`
	Entity      string `json:"entity"`
	Name        string `json:"name,omitempty"` // of the entity
	Decision    string `json:"decision"`
	Alternative string `json:"alternative"`
	Path        string `json:"path,omitempty"` // of an evaluation
	design.Stamp
	Technology string `json:"technology"` // "" for what was made by hand

	// Applies is false if the technology would now be ruled out, for Reason. Of an option, Reason is what had ruled it out.
	Applies bool   `json:"applies"`
	Reason  string `json:"reason,omitempty"`

	Changed  []Change `json:"changed"`
	Possible []string `json:"possible,omitempty"` // rivals of a commitment that were ruled out, and no longer are

	// Would is what running it again would change, down through its parts. It is left to those who can run it.
	Would []aggregates.Remark `json:"would,omitempty"`

	// Since is the act since which it has been stale. It is left to those who keep a ledger.
	Since *design.Cause `json:"since,omitempty"`

	Key events.Alternative `json:"-"`
}

// A Change is a value as it was read and as it is.
type Change struct {
	Entity string       `json:"entity"` // "" for a piece of knowledge
	Path   string       `json:"path"`
	Then   events.Value `json:"then"`
	Now    events.Value `json:"now"`
	By     design.Stamp `json:"by"`
	Words  string       `json:"words,omitempty"` // for places, shapes and openings: "moved 0.64 m east"
}

// An Objector returns what speaks against the technology of an alternative, or "".
type Objector func(s aggregates.State, id string, a events.Alternative) string

// A Finder lists what is stale in the states of one project.
type Finder struct {
	Timeline  *timeline.Timeline
	Objection Objector

	// Overrides returns the values that people have set over a technology's, and that its results have yet to follow. It may be nil.
	Overrides func(s aggregates.State, id string, a events.Alternative) []aggregates.Shift
	// Past tells how an entity was when a decision about it was made. Without it, a decision rests only on the grounds that were stored with it.
	Past *Past
}

// Among returns what is stale of some entities, the oldest first.
func (f Finder) Among(s aggregates.State, ids []string) []Entry {
	entries, current := []Entry{}, s.CurrentFunc()
	for _, id := range ids {
		if e := s.Entity(id); hasGrounds(e) && current(id) {
			entries = append(entries, f.of(s, e)...)
		}
	}
	slices.SortStableFunc(entries, func(a, b Entry) int { return cmp.Or(cmp.Compare(a.Seq, b.Seq), cmp.Compare(a.Entity, b.Entity)) })
	return entries
}

// Caused returns what the way from one state to another has made stale, or stale in a new way.
// Between relatives it costs what changed, not what exists.
func (f Finder) Caused(before, after aggregates.State) []Entry {
	entries := f.Among(after, Concerned(before, after))
	was := map[string][]Entry{}
	for _, entry := range entries {
		if was[entry.Entity] == nil {
			was[entry.Entity] = f.Among(before, []string{entry.Entity})
		}
	}
	return slices.DeleteFunc(entries, func(entry Entry) bool { return slices.ContainsFunc(was[entry.Entity], entry.same) })
}

func (e *Entry) same(other Entry) bool {
	return e.Key == other.Key && e.Path == other.Path && slices.EqualFunc(e.Changed, other.Changed, func(a, b Change) bool {
		return a.Entity == b.Entity && a.Path == b.Path && a.Now.Equal(b.Now) && (a.Path != diff.PathOpenings || a.By.Seq == b.By.Seq)
	})
}

func (f Finder) of(s aggregates.State, e *aggregates.Entity) (entries []Entry) {
	var options []Entry
	for _, a := range e.Alternatives() {
		standing, cell := e.Standing(a)
		grounds := e.Cell(aggregates.GroundsOf(a))
		switch {
		case e.Holds(a, ""):
			entry := f.entry(s, e, Commitment, a, cell.Origin, grounds, e.Cell(aggregates.StatedGroundsOf(a)))
			entry.Technology = standing.Technology
			f.addUnstored(s, e, &entry)
			if len(entry.Changed) == 0 {
				continue
			}
			if standing.Technology != "" {
				entry.Reason = f.Objection(s, e.ID(), a)
			}
			entry.Applies = entry.Reason == ""
			entries = append(entries, entry)
		case standing.Status == aggregates.RuledOut && e.Holds(a.Parent(), "") && s.Shifted(grounds) && f.Objection(s, e.ID(), a) == "":
			option := f.entry(s, e, Option, a, cell.Origin, grounds)
			option.Technology, option.Reason = standing.Technology, standing.Reason
			options = append(options, option)
		}
	}
	for _, option := range options {
		if i := slices.IndexFunc(entries, func(entry Entry) bool {
			return entry.Kind == Commitment && entry.Key.Question() == option.Key.Question()
		}); i >= 0 {
			entries[i].Possible = append(entries[i].Possible, option.Alternative)
		} else {
			entries = append(entries, option)
		}
	}
	for grounds := range e.Cells(events.AspectGrounds) {
		if grounds.Unit == events.Evaluation && grounds.Name == "" && e.Matters(grounds) && shifted(s, grounds) {
			entry := f.entry(s, e, Evaluation, grounds.Alternative, grounds.Origin, grounds)
			component := aggregates.ComponentOf(&grounds.Slot)
			entry.Path = component.Path()
			entry.Technology = e.Value(component).Field("technology").Text()
			if e.IsComputed(component) {
				entry.wordDisputes()
			}
			entries = append(entries, entry)
		}
	}
	return entries
}

func (f Finder) entry(s aggregates.State, e *aggregates.Entity, kind Kind, a events.Alternative, seq uint64, grounds ...*aggregates.Cell) Entry {
	entry := Entry{Kind: kind, Entity: e.ID(), Name: e.Name(), Decision: a.Decision(), Alternative: a.Name(), Key: a, Stamp: design.StampOf(f.Timeline, seq), Applies: true}
	for _, shift := range s.Shifts(append(grounds, s.Behind(grounds...)...)...) {
		entry.Changed = append(entry.Changed, f.change(s, shift))
	}
	return entry
}

func (f Finder) change(s aggregates.State, shift aggregates.Shift) Change {
	return Change{Entity: shift.Entity, Path: shift.Path.String(), Then: shift.Then, Now: shift.Now, By: design.StampOf(f.Timeline, f.behind(s, shift))}
}

// addUnstored adds the changes beneath a commitment that its stored grounds do not show.
func (f Finder) addUnstored(s aggregates.State, e *aggregates.Entity, entry *Entry) {
	if f.Overrides != nil && entry.Technology != "" {
		for _, shift := range f.Overrides(s, e.ID(), entry.Key) {
			entry.Changed = append(entry.Changed, f.change(s, shift))
		}
	}
	stored := entry.Changed
	for _, c := range f.changesToItself(s, e, entry.Key) {
		if !slices.ContainsFunc(stored, func(known Change) bool { return known.Entity == c.Entity && known.Path == c.Path }) {
			entry.Changed = append(entry.Changed, c)
		}
	}
}

// behind returns the act that made a change. A merge or a pick only brought it in.
func (f Finder) behind(s aggregates.State, shift aggregates.Shift) uint64 {
	seq := s.LastChange(shift)
	if seq == 0 || seq > f.Timeline.Len() || !f.Timeline.BringsIn(seq) {
		return seq
	}
	for cell := range s.Entity(shift.Entity).Attributes(shift.As) {
		if cell.Seq == seq && shift.Path.Covers(aggregates.AttributePath(&cell.Slot)) {
			return cell.Origin
		}
	}
	return seq
}

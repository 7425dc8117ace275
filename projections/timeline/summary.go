package timeline

import (
	"slices"
	"time"

	"github.com/pentimento/pentimento/events"
)

// A Summary is an act without its facts.
type Summary struct {
	Seq        uint64    `json:"seq"`
	ID         string    `json:"id"` // "" unless its author gave one
	Act        string    `json:"act"`
	Branch     string    `json:"branch"`
	Author     string    `json:"author"`
	Discipline string    `json:"discipline"`
	Date       time.Time `json:"date"`
	Why        string    `json:"why"`
	Entities   []string  `json:"entities"`
	Recorded   time.Time `json:"recorded"`
	RecordedBy string    `json:"recorded_by,omitempty"`
	Of         uint64    `json:"of,omitempty"`      // the act that it merged, reverted, picked or went back to in part
	WorkOf     string    `json:"work_of,omitempty"` // the discipline whose work it took back

	// Of an import that was given them.
	Revision string `json:"revision,omitempty"`
	Status   string `json:"status,omitempty"`

	// Of an act that makes a branch or a tag.
	Name   string  `json:"name,omitempty"`
	Target *uint64 `json:"target,omitempty"` // the act that it points at

	Spread *Spread `json:"spread,omitempty"` // it is left to those who can read a state
}

// A Spread tells that an act on one member of a group was an act on the others too.
type Spread struct {
	Group string   `json:"group"`
	From  string   `json:"from"`
	To    []string `json:"to"`

	Further []string `json:"further,omitempty"` // the groups that it went on through, where they overlap
}

// Summarize returns an act's summary.
func Summarize(act *events.Act) Summary {
	summary := Summary{
		Seq: act.Seq, ID: act.ID, Act: act.Kind, Branch: act.Branch,
		Author: act.Author, Discipline: act.Discipline, Date: act.Date, Why: act.Why,
		Entities: append([]string{}, act.Entities...), Recorded: act.Recorded, RecordedBy: act.RecordedBy,
	}
	if issue, ok := IssueOf(act); ok {
		summary.Revision = issue.Revision
		summary.Status = issue.Status
	}
	if len(act.Facts) == 0 {
		return summary
	}
	switch fact := &act.Facts[0]; fact.Slot.Aspect {
	case events.AspectMerge:
		summary.Of = uint64(fact.Value.Number())
		summary.WorkOf = fact.Slot.Component
	case events.AspectBranch, events.AspectTag:
		summary.Name = fact.Slot.Name
		summary.Target = new(uint64(fact.Value.Number()))
	}
	return summary
}

// A Filter picks acts. An empty field lets all pass.
type Filter struct {
	Kinds, Authors, Disciplines []string
	Since, Until                time.Time // both included
}

// Passes reports whether an act passes a filter.
func (t *Timeline) Passes(seq uint64, f *Filter) bool {
	among := func(word string, words []string) bool { return len(words) == 0 || slices.Contains(words, word) }
	signature, date := t.Signature(seq), t.Date(seq)
	return among(signature.Kind, f.Kinds) && among(signature.Author, f.Authors) && among(signature.Discipline, f.Disciplines) &&
		(f.Since.IsZero() || !date.Before(f.Since)) && (f.Until.IsZero() || !date.After(f.Until))
}

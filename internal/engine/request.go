package engine

import (
	"cmp"
	"context"
	"iter"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A Request asks for one act. The fields are those of [events.Act].
type Request struct {
	Place fault.Place // in the script, for errors

	ID     string
	Intent events.Digest

	Kind, Branch, Author, Discipline, Why, RecordedBy string

	Date       time.Time // zero for now
	Expect     *uint64   // the act since which no entity that this one touches may have changed
	ExpectHash string    // of that act, or ""

	// Bound tells the decider that the script's guard will refuse a change to another discipline's work.
	Bound bool

	// From, if set, is a reference to the state that the act is applied to, because it makes its own branch.
	From string

	Decider Decider
}

// A Decider turns a request into facts. It may be called again, on a later state, if others have changed what it read.
//
// If they have not, its facts are kept, and renumbered. What it reads of the latest states is recorded for that. The timeline is not, so:
//   - it learns what a branch or a name means only through Resolve and CheckFree, and what was issued only through Issues, or else calls ReadsAll;
//   - it writes the number of its own act into an id or a text only from [aggregates.Draft.Number];
//   - it calls [Decision.Cite] before it writes that of another.
type Decider interface {
	Decide(ctx context.Context, d *Decision) error
}

// A Decision is an act in the making.
type Decision struct {
	*aggregates.Draft
	Request *Request
	History *History // up to the act before; not to be kept. It is nil where a policy is tried with no log

	discipline string
}

// ActFor records the act for another discipline than its request's. The script's guard judges it as that discipline's.
func (d *Decision) ActFor(discipline string) { d.discipline = discipline }

// Discipline returns the one that the act is for.
func (d *Decision) Discipline() string { return cmp.Or(d.discipline, d.Request.Discipline) }

// Issues yields the issues that have led to the act, newest first.
func (d *Decision) Issues() iter.Seq[timeline.Issue] {
	d.History.reads.addIssues()
	head, _ := d.History.timeline.Head(cmp.Or(d.Request.Branch, timeline.Main))
	return d.History.timeline.Issues(head)
}

// Resolve is [History.Resolve], and warns of a date that is in doubt.
func (d *Decision) Resolve(ref, branch string) (timeline.Point, error) {
	point, err := d.History.Resolve(ref, branch)
	if doubt := point.Doubt(); doubt != "" {
		d.Warnf("%s", doubt)
	}
	return point, err
}

// CheckFree is [timeline.Timeline.CheckFree].
func (d *Decision) CheckFree(name string) error {
	d.History.reads.addName(name)
	return d.History.timeline.CheckFree(name)
}

// Cite says that the act's facts may hold the numbers of acts up to a given one.
func (d *Decision) Cite(seq uint64) { d.History.reads.addAct(seq) }

// ReadsAll says that the act has searched the timeline, so that any other act could change it.
func (d *Decision) ReadsAll() { d.Cite(d.Seq()) }

package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/consequences"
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

// A Decider turns a request into facts. It may be called again, on a later
// state, if another engine has written in between.
type Decider interface {
	Decide(ctx context.Context, d *Decision) error
}

// A Decision is an act in the making.
type Decision struct {
	*aggregates.Draft
	Request *Request
	History *History // up to the act before; not to be kept. It is nil where a policy is tried with no log
}

// Resolve is [History.Resolve], and warns of a date that is in doubt.
func (d *Decision) Resolve(ref, branch string) (timeline.Point, error) {
	point, err := d.History.Resolve(ref, branch)
	if doubt := point.Doubt(); doubt != "" {
		d.Warnf("%s", doubt)
	}
	return point, err
}

// A Receipt tells what became of a script.
type Receipt struct {
	// The first and last of its acts, counting those that were in the log already.
	First, Last uint64
	Repeated    int // how many were
	Warnings    []string
	Report      []aggregates.Remark
	unheard     int // warnings past the limit

	// The log was After's acts up to Before when the script was decided.
	Before uint64
	After  *History
	found  uint64 // the last of the engine's own acts that went before the script's first, if any did
}

// States returns the state that a script found on the branch of its last act, and the one that it left there.
func (r *Receipt) States(ctx context.Context) (before, after aggregates.State, err error) {
	found := r.Last
	for found > max(r.Before, r.found) {
		found = r.After.Timeline().Parent(found)
	}
	if before, err = r.After.StateAt(ctx, found); err == nil {
		after, err = r.After.StateAt(ctx, r.Last)
	}
	return before, after, err
}

// maxWarnings bounds the warnings of one script.
const maxWarnings = 100

func (r *Receipt) hear(request *Request, decided *aggregates.Draft) {
	r.Report = append(r.Report, decided.Report()...)
	for _, warning := range decided.Warnings() {
		if len(r.Warnings) == maxWarnings {
			r.unheard++
			continue
		}
		r.Warnings = append(r.Warnings, request.Place.Wrap(errors.New(warning)).Error())
	}
}

// decide returns h with a script's acts pending, or an error and nothing changed.
func (h *History) decide(ctx context.Context, script *Script) (_ *History, _ Receipt, err error) {
	// States are immutable, so a bug in one script's deciding has spoilt nothing, and need not take the others of its batch with it.
	defer func() {
		if cause := recover(); cause != nil {
			h.project.options.Warn(fmt.Sprintf("panic: %v\n%s", cause, debug.Stack()))
			err = fmt.Errorf("the engine has a bug, and nothing was stored: %v", cause)
		}
	}()
	next, receipt := h.next(), Receipt{Before: h.timeline.Len()}
	for i := range script.Requests {
		request := &script.Requests[i]
		seq, err := next.findRepeat(request)
		if seq != 0 {
			receipt.Repeated++
		} else if err == nil {
			err = next.decideAsked(ctx, script, request, &receipt)
			seq = next.timeline.Len()
		}
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, Receipt{}, request.Place.Wrap(err)
		}
		receipt.First, receipt.Last = min(seq, cmp.Or(receipt.First, seq)), max(seq, receipt.Last)
		if script.Progress != nil {
			script.Progress(int64(i+1), int64(len(script.Requests)))
		}
	}
	if receipt.unheard > 0 {
		receipt.Warnings = append(receipt.Warnings, fmt.Sprintf("and %d more warnings", receipt.unheard))
	}
	return next, receipt, nil
}

// decideAsked adds a request's act, after any of the engine's own that it needs.
func (h *History) decideAsked(ctx context.Context, script *Script, request *Request, receipt *Receipt) error {
	if err := h.decideOwn(ctx, request, receipt); err != nil {
		return err
	}
	decided, err := h.decideOne(ctx, script, request, receipt.Before)
	if err == nil {
		receipt.hear(request, decided)
	}
	return err
}

// findRepeat returns the act that a request repeats, or 0.
func (h *History) findRepeat(request *Request) (uint64, error) {
	if request.ID == "" {
		return 0, nil
	}
	named := h.project.ids.find(h, request.ID)
	if named.seq != 0 && named.intent != halfOf(request.Intent) {
		by := h.timeline.Signature(named.seq)
		return 0, fault.Refuse("act %d has the id %q already, and is a different act (%s, by %s for %s): give this one another id, "+
			"such as one made of your program's name and its message's hash; to a script that has an id, add acts only at its end",
			named.seq, request.ID, by.Kind, by.Author, by.Discipline)
	}
	return named.seq, nil
}

// decideOne adds one pending act. Acts after number own are of the same script.
func (h *History) decideOne(ctx context.Context, script *Script, request *Request, own uint64) (*aggregates.Draft, error) {
	if request.Expect != nil {
		if err := h.CheckPlace(ctx, *request.Expect, request.ExpectHash, "look at the design again, and expect the act that you then see"); err != nil {
			return nil, err
		}
	}
	now, clockWarning, err := h.now(ctx, request)
	if err != nil {
		return nil, err
	}
	act := events.Act{
		Seq: h.timeline.Len() + 1, Prev: h.head, ID: request.ID, Intent: request.Intent,
		Kind: request.Kind, Branch: cmp.Or(request.Branch, timeline.Main), Author: request.Author, Discipline: request.Discipline,
		Date: request.Date, Why: request.Why, Recorded: now, RecordedBy: request.RecordedBy,
	}
	if act.Date.IsZero() {
		act.Date = now.UTC()
	}
	base, err := h.baseOf(ctx, request, act.Branch)
	if err != nil {
		return nil, err
	}
	decision := Decision{base.Draft(act.Seq), request, h}
	if clockWarning != "" {
		decision.Warnf("%s", clockWarning)
	}
	if act.Date.After(now.AddDate(1, 0, 0)) {
		decision.Warnf("the act is dated %s, which is over a year from now", act.Date.Format(time.DateOnly))
	}
	refusal := request.Decider.Decide(ctx, &decision)
	if refusal == nil {
		decision.DropAbandoned()
		refusal = consequences.Settle(decision.Draft)
	}
	refusal = cmp.Or(failureToMeasure(base), refusal)
	state := decision.Finish(&act)
	if refusal == nil && script.Guard != nil {
		refusal = script.Guard(ctx, h, base, state, &act)
	}
	// A change that the author has not seen is the likelier cause of a refusal, and the better answer.
	if err := cmp.Or(h.checkExpected(request.Expect, base, act.Entities, own), refusal); err != nil {
		return nil, err
	}

	stored := act.Encode()
	if len(stored) > events.MaxActBytes {
		return nil, fault.Refuse("the act comes to %d bytes, and the limit is %d: split it", len(stored), events.MaxActBytes)
	}
	if err := h.add(&act, journal.Entry{Hash: events.Sum(stored), Bytes: stored}); err != nil {
		return nil, err
	}
	if act.ID != "" {
		h.project.ids.note(h, len(h.ids)-1)
	}
	h.pending = append(h.pending, stored)
	state = state.WithMeasurer(nil) // or each History would keep the one before it alive
	h.keepLatest(base.Seq(), state)
	if m := (mark{state, base.Work()}); m.crosses(h.project.options.spacing.inMemory(state.Work(), state.Size())) {
		h.marks = append(h.marks, m)
		if step := h.project.options.spacing.inMemory(state.Work(), state.Size()); len(h.marks) > budget(state.Size()) {
			h.marks = slices.DeleteFunc(slices.Clone(h.marks), func(m mark) bool { return !m.crosses(step) })
		}
	}
	return decision.Draft, nil
}

func (h *History) baseOf(ctx context.Context, request *Request, branch string) (aggregates.State, error) {
	if request.From != "" {
		branch = timeline.Main
	}
	point, err := h.Resolve(request.From, branch)
	if err != nil {
		return aggregates.State{}, err
	}
	return h.StateAt(ctx, point.Seq)
}

func (h *History) checkExpected(expect *uint64, base aggregates.State, entities []string, own uint64) error {
	if expect == nil {
		return nil
	}
	for _, id := range entities {
		for seq := range base.Entity(id).Acts() {
			if seq <= *expect {
				break
			}
			if by := h.timeline.Signature(seq); seq <= own {
				return fault.New(fault.Conflict, "%s has changed since act %d, by act %d (%s, by %s): look at that, then expect %d",
					id, *expect, seq, by.Kind, by.Author, seq)
			}
		}
	}
	return nil
}

package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/consequences"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A decided is a script as it was decided on one history.
type decided struct {
	base, after *History // the same if it was refused
	receipt     Receipt
	refusal     error

	reads *reads
	blobs []blob // still to be stored
	kept  []keptAct
}

// answer is for when a history that holds the script is known.
func (d *decided) answer(after *History) (Receipt, error) {
	if d.refusal != nil {
		return Receipt{}, d.refusal
	}
	receipt := d.receipt
	receipt.After = after
	return receipt, nil
}

// decide decides a script on top of h. It needs no lock.
func (h *History) decide(ctx context.Context, script *Script) *decided {
	reads := &reads{last: h.timeline.Len(), check: func() { stopIfEnded(ctx) }}
	next := h.next()
	next.reads = reads
	receipt, err := next.decideScript(ctx, script)
	if err != nil {
		next.discard(h)
		return &decided{base: h, after: h, refusal: err, reads: reads}
	}
	d := &decided{base: h, after: next, receipt: receipt, reads: reads, blobs: next.blobs, kept: next.kept}
	next.reads = nil
	next.blobs = nil
	next.kept = nil
	return d
}

// A stop is the panic that ends deciding. Policies take no context, but none works for long without reading the state.
type stop struct{}

func stopIfEnded(ctx context.Context) {
	if ctx.Err() != nil {
		panic(stop{})
	}
}

func (h *History) decideScript(ctx context.Context, script *Script) (receipt Receipt, err error) {
	defer func() {
		switch p := fault.Recovered(recover()); {
		case p == nil:
		case p.Cause == stop{}:
			err = ctx.Err()
		default:
			panic(p)
		}
	}()
	receipt.Before = h.timeline.Len()
	for i := range script.Requests {
		request := &script.Requests[i]
		seq, err := h.findRepeat(request)
		if seq != 0 {
			receipt.Repeated++
		} else if err == nil {
			err = h.decideAsked(ctx, script, request, &receipt)
			seq = h.timeline.Len()
		}
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return Receipt{}, request.Place.Wrap(err)
		}
		receipt.First, receipt.Last = min(seq, cmp.Or(receipt.First, seq)), max(seq, receipt.Last)
		if script.Progress != nil {
			script.Progress(int64(i+1), int64(len(script.Requests)))
		}
	}
	if receipt.unheard > 0 {
		receipt.Warnings = append(receipt.Warnings, fmt.Sprintf("and %d more warnings", receipt.unheard))
	}
	return receipt, nil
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
	named := h.reads.ids.find(h, request.ID)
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
		h.reads.addAct(*request.Expect)
		if err := h.CheckPlace(ctx, *request.Expect, request.ExpectHash, "look at the design again, and expect the act that you then see"); err != nil {
			return nil, err
		}
	}
	now, clockWarning, err := h.now(ctx, !request.Date.IsZero())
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
	decision := Decision{Draft: base.Draft(act.Seq), Request: request, History: h}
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
	act.Discipline = decision.Discipline()
	state := decision.Finish(&act)
	if refusal == nil && script.Guard != nil {
		refusal = script.Guard(ctx, h, base, state, &act)
	}
	// A change that the author has not seen is the likelier cause of a refusal, and the better answer.
	if err := cmp.Or(h.checkExpected(request.Expect, base, act.Entities, own), refusal); err != nil {
		return nil, err
	}

	if err := h.push(&act, footprintOf(&act), act.Encode()); err != nil {
		return nil, err
	}
	h.keepState(base, state)
	if !h.isDryRun && len(act.Facts) >= h.project.options.manyFacts && len(h.kept) < maxKept {
		h.kept = append(h.kept, keep(&act, own, base, state))
	}
	return decision.Draft, nil
}

// push adds an act to those that are pending.
func (h *History) push(act *events.Act, f footprint, stored []byte) error {
	if len(stored) > events.MaxActBytes {
		return fault.Refuse("the act comes to %d bytes, and the limit is %d: split it", len(stored), events.MaxActBytes)
	}
	if err := h.add(act, f, journal.Entry{Hash: events.Sum(stored), Bytes: stored}); err != nil {
		return err
	}
	h.pending = append(h.pending, stored)
	return nil
}

// keepState keeps the state that the last act has made of another, and marks it if it is due to be a checkpoint.
func (h *History) keepState(base, state aggregates.State) {
	state = state.WithMeasurer(nil).WithReadSet(nil) // or each History would keep the one before it alive
	h.keepLatest(base.Seq(), state)
	m := mark{state, base.Work()}
	step := h.project.options.spacing.inMemory(state.Work(), state.Size())
	if !m.crosses(step) {
		return
	}
	h.marks = append(h.marks, m)
	if len(h.marks) > budget(state.Size()) {
		h.marks = slices.DeleteFunc(slices.Clone(h.marks), func(m mark) bool { return !m.crosses(step) })
	}
}

// baseOf returns the state that a request on a branch is decided on.
func (h *History) baseOf(ctx context.Context, request *Request, branch string) (aggregates.State, error) {
	point, err := h.startOf(request, branch)
	if err != nil {
		h.reads.addName(branch)
		return aggregates.State{}, err
	}
	state, err := h.StateAt(ctx, point.Seq)
	return h.reads.watchBase(state, branch), err
}

// startOf does not count the head of the request's own branch as read, since a rebase may move that.
func (h *History) startOf(request *Request, branch string) (timeline.Point, error) {
	if request.From != "" {
		return h.Resolve(request.From, timeline.Main)
	}
	return h.resolve("", branch)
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

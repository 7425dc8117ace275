package exports

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/rationale"
)

// reasons tell, as properties, why the entities of an excerpt are as they are.
// They are also a history that reads each act once and drops its facts, since one large act may be behind every entity.
type reasons struct {
	projections.History
	ctx  context.Context
	x    *excerpt
	read map[uint64]*events.Act

	redrawn map[uint64]map[string]bool // by act, the entities of which it changed only how they are drawn
}

func reasonsFor(ctx context.Context, x *excerpt) (*reasons, error) {
	r := &reasons{x.real.History, ctx, x, map[uint64]*events.Act{}, map[uint64]map[string]bool{}}
	var seqs []uint64
	for _, e := range x.members {
		seqs = append(seqs, x.real.Entity(e.ID()).Changed())
	}
	slices.Sort(seqs)
	return r, r.Acts(ctx, slices.Compact(seqs), func(*events.Act) error { return nil })
}

func (r *reasons) Acts(ctx context.Context, seqs []uint64, each func(*events.Act) error) (err error) {
	if unread := slices.DeleteFunc(slices.Clone(seqs), func(seq uint64) bool { return r.read[seq] != nil }); len(unread) > 0 {
		err = r.History.Acts(ctx, unread, func(act *events.Act) error {
			brief := *act
			brief.Entities = nil
			brief.Facts = nil
			r.read[act.Seq] = &brief
			r.redrawn[act.Seq] = redrawnBy(act)
			return nil
		})
	}
	for i := 0; i < len(seqs) && err == nil; i++ {
		err = each(r.read[seqs[i]])
	}
	return err
}

func redrawnBy(act *events.Act) map[string]bool {
	ids := map[string]bool{}
	for i := range act.Facts {
		if fact := &act.Facts[i]; fact.Slot.Aspect == events.AspectMesh {
			ids[fact.Entity] = true
		}
	}
	for i := range act.Facts {
		if fact := &act.Facts[i]; fact.Slot.Aspect != events.AspectMesh {
			delete(ids, fact.Entity)
		}
	}
	return ids
}

// lastChange returns the last act about an entity that did more than recolour it.
func (r *reasons) lastChange(e *aggregates.Entity) (uint64, error) {
	for seq := range e.Acts() {
		err := r.Acts(r.ctx, []uint64{seq}, func(*events.Act) error { return nil })
		if err != nil || !r.redrawn[seq][e.ID()] {
			return seq, err
		}
	}
	return e.Changed(), nil
}

func (r *reasons) of(e *aggregates.Entity) (map[string]events.Value, error) {
	e = r.x.real.Entity(e.ID())
	values := map[string]events.Value{}
	say := func(name, text string) {
		if text != "" {
			values[name] = events.Text(text)
		}
	}
	cite := func(prefix string, seq uint64) error {
		return r.Acts(r.ctx, []uint64{seq}, func(act *events.Act) error {
			values[prefix+"Act"] = events.Number(float64(seq))
			say(prefix+"Author", act.Author)
			say(prefix+"Discipline", act.Discipline)
			say(prefix+"Date", act.Date.Format(time.RFC3339))
			say(prefix+"Why", act.Why)
			if words.LacksReason(act.Kind, act.Why) {
				values[prefix+"NoReasonGiven"] = events.Bool(true)
			}
			issue, _ := r.Timeline().Issue(seq)
			say(prefix+"Revision", issue.Revision)
			say(prefix+"Status", issue.Status)
			stamp := design.StampOf(r.Timeline(), seq)
			say(prefix+"RecordedBy", stamp.RecordedBy)
			if !stamp.Recorded.IsZero() {
				say(prefix+"Recorded", act.Recorded.UTC().Format(time.RFC3339))
			}
			return nil
		})
	}
	if e.ID() == r.x.root {
		say("Supposed", r.x.supposed.String())
	}
	last, err := r.lastChange(e)
	if err != nil {
		return nil, err
	}
	if err := cite("LastChange.", last); err != nil || len(e.Alternatives()) == 0 {
		return values, err
	}
	options, err := rationale.Alternatives(r.ctx, r, r.x.real.Design, e)
	for i := 0; i < len(options) && err == nil; i++ {
		a := &options[i]
		if !e.Holds(a.Key.Parent(), "") { // the decision is not asked of this design
			continue
		}
		decision := strings.Join(append(a.Key.Parent().Steps(), a.Decision), ".") + "."
		if commitment := e.Commitment(a.Key); commitment != nil {
			say(decision+"Committed", a.Name)
			say(decision+"Technology", a.Technology)
			say(decision+"Overruled", a.Overruled)
			err = cite(decision, commitment.Origin)
		} else {
			say(decision+"Option."+a.Name, strings.TrimSuffix(string(a.Status)+": "+a.Reason, ": "))
		}
	}
	return values, err
}

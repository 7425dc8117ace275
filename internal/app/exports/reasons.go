package exports

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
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
}

func reasonsFor(ctx context.Context, x *excerpt) (*reasons, error) {
	r := &reasons{x.real.History, ctx, x, map[uint64]*events.Act{}}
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
			return nil
		})
	}
	for i := 0; i < len(seqs) && err == nil; i++ {
		err = each(r.read[seqs[i]])
	}
	return err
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
	if err := cite("LastChange.", e.Changed()); err != nil || len(e.Alternatives()) == 0 {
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

package exports

import (
	"cmp"
	"context"
	"io"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/projections/timeline"
)

// An event is an act in full, as JSON.
type event struct {
	timeline.Summary
	Hash  events.Digest `json:"hash"`
	Prev  events.Digest `json:"prev"`
	Facts []fact        `json:"facts"`
}

type fact struct {
	Entity      string       `json:"entity"`
	Op          string       `json:"op"`
	Aspect      string       `json:"aspect"`
	Unit        string       `json:"unit,omitempty"`
	Condition   string       `json:"condition,omitempty"`
	Component   string       `json:"component,omitempty"`
	Name        string       `json:"name,omitempty"`
	Target      string       `json:"target,omitempty"`
	Alternative []string     `json:"alternative,omitempty"` // decision, answer, decision, answer
	Source      string       `json:"source,omitempty"`
	Value       events.Value `json:"value"`
	Shown       string       `json:"shown,omitempty"` // a quantity with its unit
	Origin      uint64       `json:"origin,omitempty"`
}

// events exports the whole log, unless a state or a branch is named.
func (q *export) events(ctx context.Context, s *ask.Scope) (*ask.Download, error) {
	r, err := (&ask.Acts{Entity: q.Entity, When: q.When, All: q.At == "" && s.Branch == ""}).Pick(ctx, s)
	if err != nil {
		return nil, err
	}
	return ask.NewDownload("application/jsonl", func(w io.Writer) error {
		encoder := ask.NewEncoder(w)
		return cmp.Or(r.History.HashedActs(ctx, r.Seqs, func(act *events.Act, hash events.Digest) error {
			out := event{timeline.Summarize(act), hash, act.Prev, make([]fact, len(act.Facts))}
			for i := range act.Facts {
				out.Facts[i] = factOf(&act.Facts[i])
			}
			return encoder.Encode(out)
		}), r.Damage)
	}), nil
}

func factOf(f *events.Fact) fact {
	s := &f.Slot
	out := fact{
		Entity: f.Entity, Op: f.Op.String(), Aspect: s.Aspect.String(), Unit: s.Unit.String(), Condition: s.Condition, Component: s.Component,
		Name: s.Name, Target: s.Target, Alternative: s.Alternative.Steps(), Source: f.Source, Value: f.Value, Origin: f.Origin,
	}
	if !f.Value.Quantity().Dimension.IsZero() {
		out.Shown = f.Value.String()
	}
	return out
}

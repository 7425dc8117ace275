package questions

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/base/dates"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A selection picks acts.
type selection struct {
	Entity string `json:"entity" form:"arg" about:"entity" doc:"only the acts that were about this entity"`
	when
	All        bool     `json:"all" doc:"the acts of every branch, not only those that led to this one"`
	Author     []string `json:"author" doc:"only acts by these authors"`
	Discipline []string `json:"discipline" doc:"only acts for these disciplines"`
	Act        []string `json:"act" about:"act" doc:"only these kinds of act"`
	Since      string   `json:"since" doc:"only acts of this date or later"`
	Until      string   `json:"until" doc:"only acts of this date or earlier"`
	After      uint64   `json:"after" doc:"only acts after the one of this number"`
	Limit      int      `json:"limit" doc:"at most this many, the oldest"`
	Last       int      `json:"last" doc:"at most this many, the newest"`
}

// A run is acts to be read. If the log is damaged it ends with that.
type run struct {
	history *engine.History
	seqs    []uint64
	damage  error
	next    form.Words
}

func (q *selection) pick(ctx context.Context, s *Scope) (*run, error) {
	h, err := s.Project.History(ctx)
	if err != nil {
		return nil, err
	}
	filter, err := q.filter()
	if err != nil {
		return nil, err
	}
	t := h.Timeline()
	if err := cmp.Or(
		s.checkSpelling("author", signers(t, authorOf, q.Author), q.Author...),
		s.checkSpelling("discipline", signers(t, disciplineOf, q.Discipline), q.Discipline...),
	); err != nil {
		return nil, cmp.Or(h.Damage(), err)
	}
	point, err := t.Resolve(q.At, cmp.Or(s.Branch, timeline.Main))
	if err != nil {
		return nil, cmp.Or(h.Damage(), err)
	}
	r := &run{history: h}
	if !point.Fixed {
		r.damage = h.Damage()
	}
	heads := []uint64{point.Seq}
	if q.All {
		for _, branch := range t.Branches() {
			head, _ := t.Head(branch)
			heads = append(heads, head)
		}
	}
	if r.seqs, err = q.leadingTo(ctx, h, heads); err != nil {
		return nil, cmp.Or(r.damage, err)
	}
	r.seqs = slices.DeleteFunc(r.seqs, func(seq uint64) bool {
		return seq <= q.After || q.At != "" && seq > point.Seq || !t.Passes(seq, filter)
	})
	if q.Last > 0 {
		r.seqs = r.seqs[max(0, len(r.seqs)-q.Last):]
	}
	if q.Limit > 0 && q.Limit < len(r.seqs) {
		r.seqs, r.next = r.seqs[:q.Limit], form.Words{"after": {strconv.FormatUint(r.seqs[q.Limit-1], 10)}}
	}
	return r, nil
}

// leadingTo returns, in order, the acts that led to any of some states, or those of them that were about the entity.
func (q *selection) leadingTo(ctx context.Context, h *engine.History, heads []uint64) (seqs []uint64, missing error) {
	for _, head := range heads {
		found := h.Timeline().Ancestry(head)
		if q.Entity != "" {
			state, err := h.StateAt(ctx, head)
			if err != nil {
				return nil, err
			}
			e, err := findEver(state, q.Entity)
			if err != nil {
				missing = cmp.Or(missing, err)
				continue
			}
			about, err := projections.Acts(ctx, h, e)
			if err != nil {
				return nil, err
			}
			found = slices.Values(about)
		}
		seqs = slices.AppendSeq(seqs, found)
	}
	if len(seqs) == 0 {
		return nil, missing
	}
	slices.Sort(seqs)
	return slices.Compact(seqs), nil
}

func (q *selection) filter() (*timeline.Filter, error) {
	filter := &timeline.Filter{Authors: q.Author, Disciplines: q.Discipline}
	for _, kind := range q.Act {
		if kind = strings.ToLower(kind); !slices.Contains(acts.KindNames(), kind) {
			return nil, fault.Refuse("there is no act %q%s", kind, suggest.Choice(kind, acts.KindNames()))
		}
		filter.Kinds = append(filter.Kinds, kind)
	}
	if q.Since != "" {
		span, err := dates.Parse(q.Since)
		if filter.Since = span.From; err != nil {
			return nil, err
		}
	}
	if q.Until != "" {
		span, err := dates.Parse(q.Until)
		if filter.Until = span.To; err != nil {
			return nil, err
		}
	}
	return filter, nil
}

type log struct{ selection }

func (q *log) ask(ctx context.Context, s *Scope) (*Lines[timeline.Summary], error) {
	r, err := q.pick(ctx, s)
	if err != nil {
		return nil, err
	}
	return &Lines[timeline.Summary]{func(w io.Writer, asJSON bool) error {
		p, encoder := page.New(w), newEncoder(w)
		if len(r.seqs) == 0 && !asJSON && r.damage == nil {
			p.Linef("No acts.")
		}
		return cmp.Or(r.history.Acts(ctx, r.seqs, func(act *events.Act) error {
			if asJSON {
				return encoder.Encode(timeline.Summarize(act))
			}
			words.WriteAct(p, act, len(strconv.FormatUint(r.seqs[len(r.seqs)-1], 10)))
			return nil
		}), r.damage)
	}, r.next}, nil
}

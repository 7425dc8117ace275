package ask

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/base/dates"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/timeline"
)

// Acts is the fields that pick acts from the log.
type Acts struct {
	Entity string `json:"entity" form:"arg" about:"entity" doc:"only the acts that were about this entity"`
	When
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

// A Run is acts to be read. If the log is damaged it ends with that.
type Run struct {
	History *engine.History
	Seqs    []uint64
	Damage  error
	Next    form.Words // the fields that ask for more, or nil
}

// Pick returns the acts, oldest first.
func (q *Acts) Pick(ctx context.Context, s *Scope) (*Run, error) {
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
	r := &Run{History: h}
	if !point.Fixed {
		r.Damage = h.Damage()
	}
	heads := []uint64{point.Seq}
	if q.All {
		for _, branch := range t.Branches() {
			head, _ := t.Head(branch)
			heads = append(heads, head)
		}
	}
	r.Seqs, err = q.leadingTo(ctx, h, heads)
	if err != nil {
		return nil, cmp.Or(r.Damage, err)
	}
	r.Seqs = slices.DeleteFunc(r.Seqs, func(seq uint64) bool {
		return seq <= q.After || q.At != "" && seq > point.Seq || !t.Passes(seq, filter)
	})
	if q.Last > 0 {
		r.Seqs = r.Seqs[max(0, len(r.Seqs)-q.Last):]
	}
	if q.Limit > 0 && q.Limit < len(r.Seqs) {
		r.Seqs = r.Seqs[:q.Limit]
		r.Next = form.Words{"after": {strconv.FormatUint(r.Seqs[q.Limit-1], 10)}}
	}
	return r, nil
}

// leadingTo returns, in order, the acts that led to any of some states, or those of them that were about the entity.
func (q *Acts) leadingTo(ctx context.Context, h *engine.History, heads []uint64) (seqs []uint64, missing error) {
	for _, head := range heads {
		found := h.Timeline().Ancestry(head)
		if q.Entity != "" {
			state, err := h.StateAt(ctx, head)
			if err != nil {
				return nil, err
			}
			e, err := FindEver(state, q.Entity)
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

func (q *Acts) filter() (*timeline.Filter, error) {
	filter := &timeline.Filter{Authors: q.Author, Disciplines: q.Discipline}
	for _, kind := range q.Act {
		kind = strings.ToLower(kind)
		if !slices.Contains(acts.KindNames(), kind) {
			return nil, fault.Refuse("there is no act %q%s", kind, suggest.Choice(kind, acts.KindNames()))
		}
		filter.Kinds = append(filter.Kinds, kind)
	}
	if q.Since != "" {
		span, err := dates.Parse(q.Since)
		if err != nil {
			return nil, err
		}
		filter.Since = span.From
	}
	if q.Until != "" {
		span, err := dates.Parse(q.Until)
		if err != nil {
			return nil, err
		}
		filter.Until = span.To
	}
	return filter, nil
}

package panels

import (
	"cmp"
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/questions"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/design"
)

type overview struct {
	ask.When
	Last int `json:"last" doc:"at most this many acts, up to 2,000; 400 by default"`
}

// A Timeline is a stretch of the acts of all branches, round a state.
type Timeline struct {
	Seq   uint64 `json:"seq"` // of that state
	Acts  []Mark `json:"acts"`
	Total uint64 `json:"total" doc:"how many acts the whole log has"`
	questions.Refs
	Disciplines []string `json:"disciplines"` // that have a view, or one of these acts
}

// A Mark is an act as a timeline shows it.
type Mark struct {
	design.Stamp
	Parent uint64 `json:"parent"`
	Merged uint64 `json:"merged,omitempty"`
	Act    string `json:"act"`
	Branch string `json:"branch"`
	Why    string `json:"why"`
	Gist   string `json:"gist"`
	Entity string `json:"entity"` // the first that it was about
}

func (q *overview) answer(ctx context.Context, s *ask.Scope) (*Timeline, error) {
	const usual, most = 400, 2000
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	t := m.History.Timeline()
	span := uint64(min(most, cmp.Or(max(q.Last, 0), usual)))
	answer := &Timeline{Seq: m.Point.Seq, Acts: []Mark{}, Total: t.Len(), Refs: *questions.RefsOf(t), Disciplines: append([]string{}, m.KnownNames(aggregates.KindView)...)}
	last := min(t.Len(), max(span, answer.Seq+span/2))
	var seqs []uint64
	for seq := last - min(last, span) + 1; seq <= last; seq++ {
		seqs = append(seqs, seq)
	}
	err = m.History.Acts(ctx, seqs, func(act *events.Act) error {
		answer.Acts = append(answer.Acts, Mark{
			Stamp: design.StampOf(t, act.Seq), Parent: t.Parent(act.Seq), Merged: t.Merged(act.Seq), Act: act.Kind, Branch: act.Branch,
			Why: act.Why, Gist: words.Gist(act), Entity: cmp.Or(act.Entities...),
		})
		answer.Disciplines = append(answer.Disciplines, act.Discipline)
		return nil
	})
	slices.Sort(answer.Disciplines)
	answer.Disciplines = slices.Compact(answer.Disciplines)
	return answer, err
}

// Text lists the acts.
func (t *Timeline) Text(p *page.Page) {
	for _, mark := range t.Acts {
		p.Linef("%d %s %s", mark.Seq, mark.Act, mark.Gist)
	}
}

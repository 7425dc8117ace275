package panels

import (
	"context"
	"slices"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/policies/impact"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/design"
)

// inboxImpacts is asked apart from the rest of an inbox, which need not wait for a large model to be surveyed.
type inboxImpacts struct {
	ask.When
	Discipline string `json:"discipline" doc:"whose work; by default everyone's"`
}

// InboxImpacts are those of the latest acts that are still so. Stale decisions are left to the inbox itself.
type InboxImpacts struct {
	Groups []ImpactGroup `json:"groups"` // newest first
	More   int           `json:"more"`   // impacts of earlier acts, which are left out
}

// An ImpactGroup is what one act has hit.
type ImpactGroup struct {
	Since   design.Cause `json:"since"`
	Parent  uint64       `json:"parent"`
	Impacts []ask.Impact `json:"impacts"`
	More    int          `json:"more"`   // of this act's, which are left out
	Caveat  string       `json:"caveat"` // what of the act could not be checked, or ""
}

func (q *inboxImpacts) answer(ctx context.Context, s *ask.Scope) (*InboxImpacts, error) {
	const mostImpacts = 50 // of one act
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	byAct, err := latestImpacts(ctx, s, m)
	if err != nil {
		return nil, err
	}
	now, err := s.Memory.Judged(ctx, m.History, m.State)
	if err != nil {
		return nil, err
	}
	answer := &InboxImpacts{Groups: []ImpactGroup{}}
	t := m.History.Timeline()
	for _, ofAct := range slices.Backward(byAct) {
		standing := slices.DeleteFunc(ofAct.On(q.Discipline), func(i ask.Impact) bool { return i.Kind == impact.Stale || !i.Stands(now) })
		for _, caused := range ask.GroupImpacts(standing, func(i *ask.Impact) uint64 { return i.Since.Seq }) {
			if len(answer.Groups) == maxInboxItems {
				answer.More += len(caused)
				continue
			}
			shown := caused[:min(mostImpacts, len(caused))]
			answer.Groups = append(answer.Groups, ImpactGroup{shown[0].Since, t.Parent(shown[0].Since.Seq), shown, len(caused) - len(shown), ofAct.Caveat()})
		}
	}
	return answer, nil
}

// latestImpacts returns those of each of the last acts that lead to a state, oldest first.
func latestImpacts(ctx context.Context, s *ask.Scope, m *ask.Moment) (byAct []*ask.Impacts, err error) {
	var seqs []uint64
	for seq := range m.History.Timeline().Lineage(m.Seq()) {
		if len(seqs) == maxInboxActs {
			break
		}
		seqs = append(seqs, seq)
	}
	walker := s.Memory.ImpactWalker()
	for _, seq := range slices.Backward(seqs) {
		impacts, err := walker.Of(ctx, m.History, seq)
		if err != nil {
			return nil, err
		}
		byAct = append(byAct, impacts)
	}
	return byAct, nil
}

// Text lists the impacts.
func (i *InboxImpacts) Text(p *page.Page) {
	for _, group := range i.Groups {
		for _, one := range group.Impacts {
			p.Linef("%d  %s  %s", group.Since.Seq, one.Kind, one.Text)
		}
	}
}

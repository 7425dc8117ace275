package panels

import (
	"context"

	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/questions"
	"github.com/pentimento/pentimento/internal/engine/feeds"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/changes"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/diff"
)

type inbox struct {
	ask.When
	Discipline string `json:"discipline" doc:"whose changes are listed"`
}

// An Inbox is what is stale, of every discipline, and the latest of one discipline's feed in brief.
type Inbox struct {
	Stale   questions.Stale `json:"stale"`
	Summary string          `json:"summary" doc:"for people: how many of the discipline's decisions are stale, have held and are unchecked"`
	Items   []InboxItem     `json:"items"` // newest first
}

// An InboxItem is an act that changed something in a view.
type InboxItem struct {
	design.Stamp
	Act      string                  `json:"act"`
	Why      string                  `json:"why"`
	Parent   uint64                  `json:"parent"`
	Entities int                     `json:"entity_count" doc:"how many entities it changed there"`
	Changes  []diff.Change           `json:"changes"` // of the first few
	Labels   map[string]design.Label `json:"labels"`
}

// An inbox lists a few acts, and looks for them among the last.
const (
	maxInboxItems = 10
	maxInboxActs  = 200
)

func (q *inbox) answer(ctx context.Context, s *ask.Scope) (*Inbox, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	ledger, err := s.Ledger(ctx, m.History, m.Seq())
	if err != nil {
		return nil, err
	}
	stale, err := ledger.Stale(ctx, m.History, m.State)
	if err != nil {
		return nil, err
	}
	isOwn := func(_, discipline string) bool { return q.Discipline == "" || discipline == q.Discipline }
	answer := &Inbox{Stale: stale, Summary: questions.SumUpDecisions(ledger, isOwn), Items: []InboxItem{}}
	tried := 0
	walker := feeds.NewWalker(s.Project)
	for seq := range m.History.Timeline().Lineage(m.Seq()) {
		tried++
		if q.Discipline == "" || tried > maxInboxActs || len(answer.Items) == maxInboxItems || err != nil {
			break
		}
		err = walker.Walk(ctx, m.History, seq-1, seq, func(step *changes.Step) error {
			if seen := step.Seen(q.Discipline); len(seen) > 0 {
				answer.Items = append(answer.Items, itemOf(m, step, seen))
			}
			return nil
		})
	}
	return answer, err
}

func itemOf(m *ask.Moment, step *changes.Step, seen []diff.Change) InboxItem {
	const mostEntities = 4
	t := m.History.Timeline()
	act := step.Act
	item := InboxItem{Stamp: design.StampOf(t, act.Seq), Act: act.Kind, Why: act.Why, Parent: t.Parent(act.Seq), Labels: map[string]design.Label{}}
	counted := map[string]bool{}
	cameOrWent := map[string]bool{}
	for _, c := range seen {
		counted[c.Entity] = true
		if len(counted) <= mostEntities {
			item.Labels[c.Entity] = step.Label(c.Entity)
		}
		if _, listed := item.Labels[c.Entity]; listed && !cameOrWent[c.Entity] {
			item.Changes = append(item.Changes, c)
			cameOrWent[c.Entity] = c.Path == feed.PathExists
		}
	}
	item.Entities = len(counted)
	return item
}

// Text lists what is stale, and then the acts.
func (i *Inbox) Text(p *page.Page) {
	i.Stale.Text(p)
	for _, item := range i.Items {
		p.Linef("%s: %s, %s", words.Signed(item.Stamp), item.Act, page.Count(item.Entities, "entity"))
	}
}

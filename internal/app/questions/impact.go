package questions

import (
	"context"
	"fmt"
	"strings"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/policies/impact"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
)

type findImpact struct {
	compare
	Discipline string `json:"discipline" doc:"only what touches this discipline's work"`
	All        bool   `json:"all" doc:"in text, list every one, however many one element has caused"`
}

// Hits are the impacts of a change. As JSON they are the list alone.
type Hits struct {
	list       []ask.Impact
	discipline string
	all        bool
}

func (q *findImpact) answer(ctx context.Context, s *ask.Scope) (*Hits, error) {
	before, after, err := q.states(ctx, s)
	if err != nil {
		return nil, err
	}
	if err := after.NeedViews(q.Discipline); err != nil {
		return nil, err
	}
	impacts, err := s.Memory.Impact(ctx, after.History, before.State, after.State)
	if err != nil {
		return nil, err
	}
	if caveat := impacts.Caveat(); caveat != "" {
		s.Warn(caveat)
	}
	return &Hits{impacts.On(q.Discipline), q.Discipline, q.All}, nil
}

// MarshalJSON writes the list.
func (h *Hits) MarshalJSON() ([]byte, error) { return ask.Marshal(h.list) }

// Text lists the impacts by whose work they touch.
func (h *Hits) Text(p *page.Page) {
	switch {
	case len(h.list) > 0:
		WriteImpacts(p, h.list, h.all)
	case h.discipline != "":
		p.Linef("No impact on the work of %s was found.", h.discipline)
	default:
		p.Linef("No impact was found.")
	}
}

// WriteImpacts lists some, which are in order of discipline, under each discipline and each cause.
// Unless all are wanted, it counts all but the first few of one kind that one element has caused.
func WriteImpacts(p *page.Page, impacts []ask.Impact, all bool) {
	for _, own := range ask.GroupImpacts(impacts, func(i *ask.Impact) string { return i.Discipline }) {
		p.Section(own[0].Discipline+": "+tallyImpacts(own), func() {
			for _, caused := range ask.GroupImpacts(own, func(i *ask.Impact) uint64 { return i.Since.Seq }) {
				p.Linef("%s", sinceWhen(&caused[0]))
				p.Indented(func() {
					words.WriteWhy(p, caused[0].Since.Why)
					p.Table(impactRows(caused, all))
				})
			}
		})
	}
}

// sinceWhen names an impact's cause: "Since structure@P02, act 3, ben (structure), 2026-03-16".
func sinceWhen(i *ask.Impact) string {
	if i.Issue == "" {
		return "Since " + words.Signed(i.Since.Stamp)
	}
	return "Since " + i.Issue + ", " + words.Signed(i.Since.Stamp)
}

func impactRows(impacts []ask.Impact, all bool) (rows [][]string) {
	const mostAlike = 5
	for _, alike := range ask.GroupImpacts(impacts, func(i *ask.Impact) [2]string { return [2]string{string(i.Kind), i.By} }) {
		shown := len(alike)
		if !all && shown > mostAlike+1 {
			shown = mostAlike
		}
		for _, i := range alike[:shown] {
			rows = append(rows, []string{string(i.Kind), i.Text})
		}
		if shown < len(alike) {
			rows = append(rows, []string{"", fmt.Sprintf("and %d more like these, which replay impact --all lists", len(alike)-shown)})
		}
	}
	return rows
}

var impactNouns = map[impact.Kind][2]string{
	impact.Clash:       {"new clash", "new clashes"},
	impact.Unsupported: {"lost support", "lost supports"},
	impact.Requirement: {"failed requirement", "failed requirements"},
	impact.Stale:       {"stale decision", "stale decisions"},
	impact.Neighbour:   {"changed neighbour", "changed neighbours"},
}

func tallyImpacts(impacts []ask.Impact) string {
	var counts []string
	for _, alike := range ask.GroupImpacts(impacts, func(i *ask.Impact) impact.Kind { return i.Kind }) {
		counts = append(counts, fmt.Sprint(len(alike), " ", impactNouns[alike[0].Kind][min(1, len(alike)-1)]))
	}
	return strings.Join(counts, ", ")
}

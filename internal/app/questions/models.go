package questions

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/model/asread"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/timeline"
)

type listModels struct{ ask.When }

// Models are the register of issues, in order of source.
type Models []IssuedModel

// An IssuedModel is a source, with each file that it has had.
type IssuedModel struct {
	Source     string  `json:"source"`
	Discipline string  `json:"discipline"` // of its last issue
	Issues     []Issue `json:"issues"`     // oldest first
}

// An Issue is one import of a model. A text that was not given is "".
type Issue struct {
	Seq      uint64        `json:"seq"`
	Revision string        `json:"revision"`
	Status   string        `json:"status"`
	Date     time.Time     `json:"date"`
	Author   string        `json:"author"`
	File     string        `json:"file"`
	Why      string        `json:"why"`
	Digest   events.Digest `json:"digest"`  // of the file
	Current  bool          `json:"current"` // the design has this file: it is the last issue, unless that was taken back

	Recorded time.Time `json:"recorded"` // by the engine's clock, whatever date was given
}

func (q *listModels) answer(ctx context.Context, s *ask.Scope) (Models, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	t := m.History.Timeline()
	bySource := map[string][]timeline.Issue{}
	for issue := range t.Issues(m.Point.Seq) {
		bySource[issue.Source] = append(bySource[issue.Source], issue)
	}
	models := Models{}
	for source, issues := range bySource {
		current := -1
		if file := m.Project().Layer(asread.Slot(source), ""); file != nil {
			current = slices.IndexFunc(issues, func(issue timeline.Issue) bool { return issue.Since == file.Origin })
		}
		model := IssuedModel{Source: source, Discipline: t.Signature(issues[0].Seq).Discipline}
		for i, issue := range slices.Backward(issues) {
			model.Issues = append(model.Issues, Issue{
				Seq: issue.Seq, Revision: issue.Revision, Status: issue.Status, Date: t.Date(issue.Seq), Author: t.Signature(issue.Seq).Author,
				File: issue.File, Why: issue.Why, Digest: issue.Digest, Current: i == current, Recorded: issue.Recorded,
			})
		}
		models = append(models, model)
	}
	slices.SortFunc(models, func(a, b IssuedModel) int { return strings.Compare(a.Source, b.Source) })
	return models, nil
}

// Text lists each model's issues, and marks the latest.
func (m Models) Text(p *page.Page) {
	if len(m) == 0 {
		p.Linef("No model has been imported.")
	}
	for _, model := range m {
		rows := [][]string{{"act", "revision", "status", "date", "author", "file", "", "why"}}
		for i, issue := range model.Issues {
			rows = append(rows, []string{
				fmt.Sprint(issue.Seq), cmp.Or(issue.Revision, "-"), cmp.Or(issue.Status, "-"), page.Date(issue.Date), issue.Author, issue.File,
				issue.standing(i == len(model.Issues)-1), words.ReasonLine(issue.Why),
			})
		}
		p.Section(fmt.Sprintf("%s (%s): %s", model.Source, model.Discipline, page.Count(len(model.Issues), "issue")), func() { p.Table(rows) })
	}
}

func (i *Issue) standing(isLast bool) string {
	switch {
	case isLast && i.Current:
		return "latest"
	case isLast:
		return "latest, not in the design"
	case i.Current:
		return "in the design"
	}
	return ""
}

package questions

import (
	"cmp"
	"context"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
)

type whatIf struct {
	File acts.Script `json:"file" form:"arg,required" about:"file" doc:"a script of acts; - for standard input"`
}

// Project returns the one that the script names, if any.
func (q *whatIf) Project() string { return q.File.Project }

// A Forecast is what a script would change, and all that would then be stale.
type Forecast struct {
	Diff   *Comparison         `json:"diff"`
	Stale  Stale               `json:"stale"`
	Report []aggregates.Remark `json:"report,omitempty"`

	decisions *Decisions
}

func (q *whatIf) answer(ctx context.Context, s *ask.Scope) (*Forecast, error) {
	if named := q.File.Project; named != "" && named != s.Project.Name() {
		return nil, fault.Refuse("the script is for project %q, not %q: leave one of them out", named, s.Project.Name())
	}
	for i := range q.File.Requests {
		q.File.Requests[i].Branch = cmp.Or(q.File.Requests[i].Branch, s.Branch)
	}
	if err := s.Lend(ctx, q.File.Requests); err != nil {
		return nil, err
	}
	receipt, err := s.Project.DryRun(ctx, &engine.Script{Requests: q.File.Requests})
	if err != nil {
		return nil, err
	}
	before, after, err := receipt.States(ctx)
	if err != nil {
		return nil, err
	}
	decisions, err := judgeDecisions(ctx, s, receipt.After, after, nil)
	if err != nil {
		return nil, err
	}
	return &Forecast{Compare(before, after), decisions.Stale, receipt.Report, decisions}, nil
}

// Text shows the changes, then what would be stale.
func (f *Forecast) Text(p *page.Page) {
	f.Diff.Text(p)
	words.WriteReport(p, f.Report)
	p.Section("Afterwards", func() { f.decisions.Text(p) })
	p.Gap()
	p.Linef("Nothing was stored.")
}

package exports

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/render/audit"
	"github.com/pentimento/pentimento/internal/render/drawing"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/spaces"
)

type auditReport struct {
	Entity string `json:"entity" form:"arg" about:"entity" doc:"only this entity and its parts"`
	ask.When
	From       string `json:"from" about:"ref" doc:"only the acts since this state"`
	Discipline string `json:"discipline" doc:"only what this discipline did"`
	Format     string `json:"format" doc:"html (the default), json, or the decision register as csv or xlsx"`
}

// AuditFormats are those of the audit report, each of which is also the extension of its file.
var AuditFormats = []string{"html", "csv", "xlsx", "json"}

func (q *auditReport) answer(ctx context.Context, s *ask.Scope) (*ask.Download, error) {
	format := cmp.Or(strings.ToLower(q.Format), "html")
	if !slices.Contains(AuditFormats, format) {
		return nil, fault.New(fault.Usage, "there is no format %q%s", q.Format, suggest.Choice(q.Format, AuditFormats))
	}
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	scope, err := q.scope(ctx, s, m)
	if err != nil {
		return nil, err
	}
	ledger, err := s.Ledger(ctx, m.History, m.Seq())
	if err != nil {
		return nil, err
	}
	report, err := audit.Make(ctx, m.History, scope, ledger)
	if err != nil {
		return nil, err
	}
	if damage := m.History.Damage(); damage != nil {
		report.Limits = append(report.Limits, "The log is damaged beyond its head as given here: "+damage.Error())
	}
	if format != "html" {
		s.Warn(report.Limits...)
	}
	switch format {
	case "csv":
		return ask.NewDownload(ask.CSVType, report.WriteCSV), nil
	case "xlsx":
		return ask.NewDownload(ask.WorkbookType, report.WriteWorkbook), nil
	case "json":
		return ask.JSONDownload(report), nil
	}
	illustrated, err := report.Illustrated(ctx, audit.Illustrator{
		Scenes: &s.Memory.Scenes, Blobs: s.Project,
		Plan: func(state aggregates.State, id string, supposed events.Alternative) ([]byte, error) {
			return planOf(ctx, s, &ask.Moment{Design: design.Of(state), History: m.History}, id, supposed)
		},
	})
	return ask.NewDownload(ask.HTMLType, illustrated.Write), err
}

func (q *auditReport) scope(ctx context.Context, s *ask.Scope, m *ask.Moment) (scope audit.Scope, err error) {
	h := m.History
	t := m.History.Timeline()
	scope = audit.Scope{Project: s.Project.Name(), Branch: m.Point.Branch, Discipline: q.Discipline, Head: audit.Seal{Seq: t.Len(), Hash: h.Head()}}
	if q.Entity != "" {
		e, err := ask.FindEver(m.State, q.Entity)
		if err != nil {
			return scope, err
		}
		scope.Entity = e.ID()
	}
	if q.From != "" {
		from, err := h.Resolve(q.From, m.Point.Branch)
		if err != nil {
			return scope, err
		}
		if ahead, _ := t.Apart(m.Point.Seq, from.Seq); ahead == 0 {
			return scope, fault.New(fault.Usage, "no act lies after act %d and up to act %d: give an earlier from", from.Seq, m.Point.Seq)
		}
		scope.From = from.Seq
	}
	if err := m.NeedViews(q.Discipline); err != nil {
		return scope, err
	}
	scope.Last, err = sealOf(ctx, h, m.Point.Seq)
	return scope, err
}

func sealOf(ctx context.Context, h *engine.History, seq uint64) (seal audit.Seal, err error) {
	if seq == 0 {
		return seal, nil
	}
	err = h.Stored(ctx, []uint64{seq}, func(stored []byte) error {
		seal = audit.Seal{Seq: seq, Hash: events.Sum(stored)}
		return nil
	})
	return seal, err
}

// planOf draws the first few plans at or beneath an entity, or nothing.
func planOf(ctx context.Context, s *ask.Scope, m *ask.Moment, id string, supposed events.Alternative) ([]byte, error) {
	const mostLevels = 6
	var e *aggregates.Entity
	if id != "" {
		e = m.Entity(id)
	}
	layouts := spaces.Beneath(m.State, e, supposed)
	sheet := &drawing.Sheet{Title: s.Project.Name(), Subtitle: fmt.Sprint("At act ", m.Seq())}
	if len(layouts) > mostLevels {
		sheet.Subtitle += fmt.Sprintf("; the first %d of %d levels", mostLevels, len(layouts))
		layouts = layouts[:mostLevels]
	}
	_, levels, err := s.Plans(ctx, m, layouts)
	sheet.Levels = levels
	if err != nil || len(levels) == 0 {
		return nil, err
	}
	var drawn bytes.Buffer
	err = sheet.Write(&drawn)
	return drawn.Bytes(), err
}

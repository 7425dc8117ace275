package questions

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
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
	when
	From       string `json:"from" about:"ref" doc:"only the acts since this state"`
	Discipline string `json:"discipline" doc:"only what this discipline did"`
	Format     string `json:"format" doc:"html (the default), json, or the decision register as csv or xlsx"`
}

// AuditFormats are those of the audit report, each of which is also the extension of its file.
var AuditFormats = []string{"html", "csv", "xlsx", "json"}

func (q *auditReport) ask(ctx context.Context, s *Scope) (*Download, error) {
	format := cmp.Or(strings.ToLower(q.Format), "html")
	if !slices.Contains(AuditFormats, format) {
		return nil, fault.New(fault.Usage, "there is no format %q%s", q.Format, suggest.Choice(q.Format, AuditFormats))
	}
	m, err := s.at(ctx, q.At)
	if err != nil {
		return nil, err
	}
	scope, err := q.scope(ctx, s, m)
	if err != nil {
		return nil, err
	}
	report, err := audit.Make(ctx, m.history, scope)
	if err != nil {
		return nil, err
	}
	if damage := m.history.Damage(); damage != nil {
		report.Limits = append(report.Limits, "The log is damaged beyond its head as given here: "+damage.Error())
	}
	if format != "html" {
		s.Warn(report.Limits...)
	}
	switch format {
	case "csv":
		return &Download{"text/csv; charset=utf-8", report.WriteCSV}, nil
	case "xlsx":
		return &Download{"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", report.WriteWorkbook}, nil
	case "json":
		return &Download{"application/json", func(w io.Writer) error { return newEncoder(w).Encode(report) }}, nil
	}
	illustrated, err := report.Illustrated(ctx, audit.Illustrator{
		Scenes: &s.Memory.Scenes, Blobs: s.Project,
		Plan: func(state aggregates.State, id string, supposed events.Alternative) ([]byte, error) {
			return s.planOf(ctx, &moment{Design: design.Of(state), history: m.history}, id, supposed)
		},
	})
	return &Download{"text/html; charset=utf-8", illustrated.Write}, err
}

func (q *auditReport) scope(ctx context.Context, s *Scope, m *moment) (scope audit.Scope, err error) {
	h, t := m.history, m.history.Timeline()
	scope = audit.Scope{Project: s.Project.Name(), Branch: m.point.Branch, Discipline: q.Discipline, Head: audit.Seal{Seq: t.Len(), Hash: h.Head()}}
	if q.Entity != "" {
		e, err := findEver(m.State, q.Entity)
		if err != nil {
			return scope, err
		}
		scope.Entity = e.ID()
	}
	if q.From != "" {
		from, err := h.Resolve(q.From, m.point.Branch)
		if err != nil {
			return scope, err
		}
		if ahead, _ := t.Apart(m.point.Seq, from.Seq); ahead == 0 {
			return scope, fault.New(fault.Usage, "no act lies after act %d and up to act %d: give an earlier from", from.Seq, m.point.Seq)
		}
		scope.From = from.Seq
	}
	if q.Discipline != "" {
		if known := disciplinesOf(m); !slices.Contains(known, q.Discipline) {
			return scope, fault.New(fault.NotFound, "there is no discipline %q%s", q.Discipline, suggest.Choice(q.Discipline, known))
		}
	}
	scope.Last, err = sealOf(ctx, h, m.point.Seq)
	return scope, err
}

// disciplinesOf returns those that have a view, or have recorded an act.
func disciplinesOf(m *moment) []string {
	known, t := m.KnownNames(aggregates.KindView), m.history.Timeline()
	for seq := range t.Len() {
		if discipline := t.Signature(seq + 1).Discipline; !slices.Contains(known, discipline) {
			known = append(known, discipline)
		}
	}
	return known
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
func (s *Scope) planOf(ctx context.Context, m *moment, id string, supposed events.Alternative) ([]byte, error) {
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
	_, levels, err := drawable(ctx, s, m, layouts)
	if sheet.Levels = levels; err != nil || len(levels) == 0 {
		return nil, err
	}
	var drawn bytes.Buffer
	err = sheet.Write(&drawn)
	return drawn.Bytes(), err
}

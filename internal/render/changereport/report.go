// Package changereport tells a client what has changed between two states: in words, with plans, quantities and reasons.
//
// What counts as a change is for projections/diff and internal/model/change to say. This package only words it.
package changereport

import (
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A History is the log that two states come from.
type History interface {
	Timeline() *timeline.Timeline
	StateAt(ctx context.Context, seq uint64) (aggregates.State, error)
	Acts(ctx context.Context, seqs []uint64, each func(*events.Act) error) error
}

// A Scope says what to report on.
type Scope struct {
	Project       string
	Before, After aggregates.State
	From, To      string // the refs that named them
	Source        string // "" for the whole design
	Unfold        bool   // of the text alone
}

// A Report is what has changed between two states.
type Report struct {
	Project    string          `json:"project"`
	From       uint64          `json:"from"`
	To         uint64          `json:"to"`
	Title      string          `json:"title"`
	Summary    string          `json:"summary"`
	Models     []string        `json:"models"` // each source whose issue differs, in words
	Notes      []string        `json:"notes"`  // what else a reader must know
	Elements   []*ElementLine  `json:"elements"`
	Quantities []ClassQuantity `json:"quantities"`
	Reasons    []GivenReason   `json:"reasons"`

	period   string
	sections []*section
	compared *comparison
	unfold   bool
}

// An ElementLine is what has become of one element.
type ElementLine struct {
	Entity     string   `json:"entity"`
	Name       string   `json:"name"`
	Class      string   `json:"class"`
	Storey     string   `json:"storey"`
	Source     string   `json:"source"`
	Discipline string   `json:"discipline"`
	Kinds      []string `json:"kinds"`
	Text       string   `json:"text"`
	Number     int      `json:"number"` // of its line and its mark on the plan, which like changes share

	called    name
	storeyID  string
	elevation float64
	phrases   []phrase
	aside     string // ends the line, and does not keep it from being folded
}

// A kind is a way in which an element has changed.
type kind string

const (
	added      kind = "added"
	removed    kind = "removed"
	moved      kind = "moved"
	reshaped   kind = "reshaped"
	openings   kind = "openings"
	retyped    kind = "retyped"
	renamed    kind = "renamed"
	rehoused   kind = "rehoused"
	properties kind = "properties"
)

// kinds are in the order in which a line tells them.
var kinds = []kind{added, removed, moved, reshaped, openings, retyped, renamed, rehoused, properties}

// A phrase is one thing that a line says.
type phrase struct {
	kind kind
	text string
}

func hasKind(phrases []phrase, k kind) bool {
	return slices.ContainsFunc(phrases, func(p phrase) bool { return p.kind == k })
}

func (l *ElementLine) is(k kind) bool { return hasKind(l.phrases, k) }

// A comparison is the two designs, as far as a report is about them.
type comparison struct {
	before, after *side
	source        string
	timeline      *timeline.Timeline
}

// A side is one of the two designs.
type side struct {
	*design.Design
	recorded aggregates.State // as the log has it, before any file was read again
	members  []*aggregates.Entity

	qualifiers map[string]string // by id, what tells an element from others of its name
	isNamed    map[string]bool   // by noun, whether those are worked out
}

func sideOf(corrected, recorded aggregates.State) *side {
	d := design.Of(corrected)
	return &side{Design: d, recorded: recorded, members: d.Members(), qualifiers: map[string]string{}, isNamed: map[string]bool{}}
}

// has reports whether an entity is in a side's design, and in the source if there is one.
func (s *side) has(id, source string) bool {
	e := s.Entity(id)
	return id != "" && s.Current(id) && !e.IsWithdrawn() && (source == "" || slices.Contains(e.InFiles(), source))
}

// sideWith returns the later design if that has an entity, and otherwise the earlier.
func (c *comparison) sideWith(id string) *side {
	if c.after.has(id, "") || !c.before.has(id, "") {
		return c.after
	}
	return c.before
}

// Make works out a report.
func Make(ctx context.Context, h History, scope Scope) (*Report, error) {
	sources := sourcesOf(scope.Before, scope.After)
	if err := checkSource(scope.Source, sources); err != nil {
		return nil, err
	}
	if scope.Source != "" {
		sources = []string{scope.Source}
	}
	r := &Report{Project: scope.Project, From: scope.Before.Seq(), To: scope.After.Seq(), Models: []string{}, Notes: []string{}, unfold: scope.Unfold}
	before, err := r.asNowRead(ctx, h, scope.Before, scope.After, sources)
	if err != nil {
		return nil, err
	}
	after, err := r.asNowRead(ctx, h, scope.After, scope.Before, sources)
	if err != nil {
		return nil, err
	}
	c := &comparison{before: sideOf(before, scope.Before), after: sideOf(after, scope.After), source: scope.Source, timeline: h.Timeline()}
	r.compared = c
	r.head(&scope, sources)
	if err := r.listElements(ctx); err != nil {
		return nil, err
	}
	r.sections = arrange(r.Elements)
	r.Summary = summary(r.Elements)
	r.Quantities, err = c.quantities(ctx)
	if err != nil {
		return nil, err
	}
	return r, r.listReasons(ctx, h)
}

func sourcesOf(states ...aggregates.State) (sources []string) {
	for _, s := range states {
		for cell := range s.Project().Cells(events.AspectSource) {
			sources = append(sources, cell.Name)
		}
	}
	slices.Sort(sources)
	return slices.Compact(sources)
}

func checkSource(source string, known []string) error {
	switch {
	case source == "" || slices.Contains(known, source):
		return nil
	case len(known) == 0:
		return fault.New(fault.NotFound, "there is no source %q: neither state has an imported model", source)
	}
	return fault.New(fault.NotFound, "neither state has a source %q%s", source, suggest.Choice(source, known))
}

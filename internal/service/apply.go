package service

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/acts"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/page"
	"github.com/pentimento/pentimento/internal/questions"
)

// A Mode says what to do with a script.
type Mode struct {
	DryRun bool // store nothing, and show what would change
	Tally  bool // count what changed, for the text of the outcome
}

// An Outcome tells what became of a script.
type Outcome struct {
	First    uint64              `json:"first"`
	Last     uint64              `json:"last"`
	Repeated int                 `json:"repeated,omitempty"` // how many of its acts were in the log already
	DryRun   bool                `json:"dry_run,omitempty"`
	Report   []aggregates.Remark `json:"report,omitempty"` // of what was revisited or reused

	// Of a dry run, on the branch of its last act.
	Diff  *questions.Comparison `json:"diff,omitempty"`
	Stale questions.Stale       `json:"stale,omitempty"` // what it makes so

	Warnings []string `json:"-"`
	project  string
	acts     int
	tally    string
	staled   int
}

// maxTallied is the longest script whose changes are counted.
const maxTallied = 10_000

// Apply records a script that has been read, whole or not at all.
func (s *Service) Apply(ctx context.Context, read *acts.Reader, mode Mode) (*Outcome, error) {
	name := read.Project
	if name == "" {
		projects, err := s.Engine.Projects(ctx)
		if err != nil {
			return nil, err
		}
		if name, err = choose("", projects, true); err != nil {
			return nil, err
		}
	}
	project, err := s.Engine.Project(name)
	if err != nil {
		return nil, err
	}
	if err := s.lend(ctx, project, read.Requests); err != nil {
		return nil, err
	}
	script, do := &engine.Script{Requests: read.Requests}, project.Submit
	if read.Progress != nil {
		script.Progress = func(done, total int64) { read.Progress("deciding", done, total) }
	}
	if mode.DryRun {
		do = project.Rehearse
	}
	receipt, err := do(ctx, script)
	if err != nil {
		return nil, err
	}
	outcome := &Outcome{
		First: receipt.First, Last: receipt.Last, Repeated: receipt.Repeated, DryRun: mode.DryRun,
		Report: receipt.Report, Warnings: receipt.Warnings, project: name, acts: len(read.Requests),
	}
	if !mode.DryRun && (!mode.Tally || outcome.acts > maxTallied) {
		return outcome, nil
	}
	before, after, err := receipt.States(ctx)
	switch {
	case mode.DryRun && err == nil:
		outcome.Diff, outcome.Stale = questions.Compare(before, after), questions.StaleCaused(receipt.After, before, after)
	case mode.DryRun:
		return nil, err
	case err == nil: // the script is stored, so nothing that goes wrong here may be taken for a refusal
		outcome.tally, outcome.staled = ": "+questions.Compare(before, after).Tally(), len(questions.StaleCaused(receipt.After, before, after))
	}
	return outcome, nil
}

func (s *Service) lend(ctx context.Context, to *engine.Project, requests []engine.Request) (err error) {
	scope := questions.Scope{Engine: s.Engine, Project: to}
	if slices.ContainsFunc(requests, func(r engine.Request) bool { _, ok := r.Decider.(acts.Borrower); return ok }) {
		scope.Projects, err = s.Engine.Projects(ctx)
	}
	return cmp.Or(err, scope.Lend(ctx, requests))
}

// Text says what was recorded.
func (o *Outcome) Text(p *page.Page) {
	numbers := fmt.Sprintf("acts %d to %d", o.First, o.Last)
	if o.First == o.Last {
		numbers = fmt.Sprintf("act %d", o.First)
	}
	if o.Repeated > 0 && o.Repeated < o.acts {
		numbers += fmt.Sprintf(" (%d there already)", o.Repeated)
	}
	switch {
	case o.Repeated == o.acts:
		p.Linef("Nothing new: %s has this as %s.", o.project, numbers)
	case o.DryRun:
		p.Linef("Would record %s in %s. Nothing was stored.", numbers, o.project)
		o.Diff.Text(p)
	default:
		p.Linef("Recorded %s in %s%s.", numbers, o.project, o.tally)
	}
	questions.WriteReport(p, o.Report)
	if len(o.Stale) > 0 {
		p.Section("It would make stale", func() { o.Stale.Text(p) })
	}
	if o.staled > 0 {
		p.Linef("%s to look at again: see replay stale.", page.Count(o.staled, "decision"))
	}
}

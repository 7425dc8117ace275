package service

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/questions"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/ops/access"
	"github.com/pentimento/pentimento/projections/diff"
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

	// Withdrawn is set for an import: the entities that have left their file, and stay for the sake of people's work on them.
	Withdrawn []string `json:"withdrawn,omitzero"`

	// On the branch of its last act.
	Diff  *questions.Comparison `json:"diff,omitempty"`  // of a dry run
	Stale questions.Stale       `json:"stale,omitempty"` // what a dry run, a merge or a backtrack in part makes so

	Impact []ask.Impact `json:"impact,omitzero"` // of a dry run of an import

	Undone questions.Undone `json:"undone,omitzero"` // of a dry run of a backtrack

	Warnings []string `json:"-"`
	project  string
	acts     int
	tally    string
	staled   int
	mayHit   string            // the states between which an import may have touched other models
	options  questions.Options // after a lone act that offers some
}

// maxTallied is the longest script whose changes are counted.
const maxTallied = 10_000

// ErrInterrupted says to people what the end of a context means as an error of [Service.Apply].
var ErrInterrupted = fault.Refuse("interrupted: nothing was stored")

// Apply records a script that has been read, whole or not at all.
func (s *Service) Apply(ctx context.Context, caller access.Token, read *acts.Reader, mode Mode) (*Outcome, error) {
	if err := caller.Need(access.Writer); err != nil {
		return nil, err
	}
	return onStore(s, !mode.DryRun, func() (*Outcome, error) { return s.apply(ctx, caller, read, mode) })
}

func (s *Service) apply(ctx context.Context, caller access.Token, read *acts.Reader, mode Mode) (_ *Outcome, err error) {
	scope := s.scope(caller, read.Project)
	if scope.Project, err = scope.Choose(ctx, read.Project, true); err != nil {
		return nil, err
	}
	project := scope.Project
	script, do := &engine.Script{Requests: read.Requests}, project.Submit
	if err := cmp.Or(sign(caller, script), scope.Lend(ctx, read.Requests)); err != nil {
		return nil, err
	}
	if read.Progress != nil {
		script.Progress = func(done, total int64) { read.Progress("deciding", done, total) }
	}
	if mode.DryRun {
		do = project.DryRun
	}
	receipt, err := do(ctx, script)
	if err != nil {
		return nil, err
	}
	outcome := &Outcome{
		First: receipt.First, Last: receipt.Last, Repeated: receipt.Repeated, DryRun: mode.DryRun,
		Report: receipt.Report, Warnings: receipt.Warnings, project: project.Name(), acts: len(read.Requests),
	}
	if receipt.Before == 0 {
		outcome.Warnings = append(outcome.Warnings, scope.DoubtNew(ctx, project.Name())...)
	}
	// A script that is stored stays so, and nothing that goes wrong in telling of it may be taken for a refusal.
	tell := func() (err error) {
		defer fault.Contain(&err, s.warn)
		return outcome.tell(ctx, scope.Memory, &receipt, read.Requests, mode)
	}
	switch err := tell(); {
	case err != nil && mode.DryRun:
		return nil, err
	case err != nil:
		outcome.Warnings = append(outcome.Warnings, "it is recorded, but what it changed could not be worked out: "+err.Error())
	}
	return outcome, nil
}

// tell adds what a script has changed, as far as its kinds of act and the mode call for.
func (o *Outcome) tell(ctx context.Context, memory *ask.Memory, receipt *engine.Receipt, requests []engine.Request, mode Mode) error {
	merges := slices.ContainsFunc(requests, func(r engine.Request) bool { return acts.Merges(&r) })
	imports := slices.ContainsFunc(requests, func(r engine.Request) bool { return actkind.Of(r.Kind).Imports })
	compares := mode.DryRun || merges || mode.Tally && o.acts <= maxTallied
	if !compares && !imports {
		return nil
	}
	before, after, err := receipt.States(ctx)
	if err != nil {
		return err
	}
	if imports {
		o.Withdrawn = diff.Withdrawn(before, after)
	}
	if !compares {
		return nil
	}
	comparison := questions.Compare(before, after)
	o.tally = ": " + comparison.Tally()
	if mode.DryRun {
		o.Diff = comparison
	} else if imports && !comparison.Empty() && before.Seq() > 0 && len(slices.Collect(after.Project().Cells(events.AspectSource))) > 1 {
		o.mayHit = fmt.Sprint(before.Seq(), " ", after.Seq())
	}
	if mode.DryRun && slices.ContainsFunc(requests, func(r engine.Request) bool { return r.Kind == actkind.Backtrack }) {
		if o.Undone, err = questions.UndoneBy(ctx, receipt); err != nil {
			return err
		}
	}
	if mode.DryRun && imports {
		if err := o.tellImpact(ctx, memory, receipt.After, before, after); err != nil {
			return err
		}
	}
	stale, err := ask.StaleCaused(ctx, receipt.After, before, after)
	if mode.DryRun || merges {
		o.Stale = stale
	} else {
		o.staled = len(stale)
	}
	if mode.Tally && o.acts == 1 && acts.Named(requests[0].Kind).Offers {
		o.options = questions.Proposed(ctx, receipt.After, after)
	}
	return err
}

func (o *Outcome) tellImpact(ctx context.Context, memory *ask.Memory, h *engine.History, before, after aggregates.State) error {
	impacts, err := memory.Impact(ctx, h, before, after)
	if err != nil {
		return err
	}
	o.Impact = impacts.On("")
	if caveat := impacts.Caveat(); caveat != "" {
		o.Warnings = append(o.Warnings, caveat)
	}
	return nil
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
	if len(o.options) > 0 {
		o.options.Text(p)
	}
	words.WriteReport(p, o.Report)
	o.Undone.Text(p)
	if len(o.Stale) > 0 {
		p.Section(map[bool]string{true: "It would make stale", false: "It makes stale"}[o.DryRun], func() { o.Stale.Text(p) })
	}
	if len(o.Impact) > 0 {
		p.Section("It would hit", func() { questions.WriteImpacts(p, o.Impact, true) })
	} else if o.Impact != nil {
		p.Gap()
		p.Linef("No impact was found.")
	}
	if o.mayHit != "" {
		p.Linef("To see whose work it touches: replay impact %s", o.mayHit)
	}
	if o.staled > 0 {
		p.Linef("%s to look at again: see replay stale.", page.Count(o.staled, "decision"))
	}
}

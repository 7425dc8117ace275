package service

import (
	"context"
	"fmt"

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
	First    uint64                `json:"first"`
	Last     uint64                `json:"last"`
	Repeated int                   `json:"repeated,omitempty"` // how many of its acts were in the log already
	DryRun   bool                  `json:"dry_run,omitempty"`
	Diff     *questions.Comparison `json:"diff,omitempty"` // of a dry run, on the branch of its last act

	Warnings []string `json:"-"`
	project  string
	acts     int
	tally    string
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
		Warnings: receipt.Warnings, project: name, acts: len(read.Requests),
	}
	if mode.DryRun {
		outcome.Diff, err = effectOf(ctx, receipt)
	} else if mode.Tally && outcome.acts <= maxTallied {
		// The script is stored, so nothing that goes wrong here may be taken for a refusal.
		if effect, err := effectOf(ctx, receipt); err == nil {
			outcome.tally = ": " + effect.Tally()
		}
	}
	return outcome, err
}

// effectOf compares the state after a script's last act with the one that the script found on that branch.
func effectOf(ctx context.Context, receipt engine.Receipt) (*questions.Comparison, error) {
	found := receipt.Last
	for found > receipt.Before {
		found = receipt.After.Timeline().Parent(found)
	}
	before, err := receipt.After.StateAt(ctx, found)
	if err != nil {
		return nil, err
	}
	after, err := receipt.After.StateAt(ctx, receipt.Last)
	return questions.Compare(before, after), err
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
}

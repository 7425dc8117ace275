// Package chores defines what the owner of a store does to it: tokens, backups and repairs.
// A chore is put as a question is, but needs a role, and may write.
package chores

import (
	"context"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/jobs"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/ops/access"
)

// Kinds lists the chores, in the order in which help shows them.
var Kinds = []ask.Kind{
	{
		Name: "token create", Job: jobs.Running, Definition: ask.Define((*createToken).answer), Role: access.Owner, Global: true, Unbound: true, Writes: true, Creates: true,
		Summary: "Make a token, for all projects or the one named, and show its secret once", Example: "ben --role writer --project annex --discipline structure",
	},
	{Name: "token list", Job: jobs.Running, Definition: ask.Define((*listTokens).answer), Role: access.Owner, Global: true, Unbound: true, Summary: "List the tokens"},
	{
		Name: "token revoke", Job: jobs.Running, Definition: ask.Define((*revokeToken).answer), Role: access.Owner, Global: true, Unbound: true, Writes: true,
		Summary: "End a token, and its open connections", Example: "ben",
	},
	{
		Name: "backup", Job: jobs.Running, Definition: ask.Define((*backUp).answer), Role: access.Owner, Global: true,
		Summary: "Verify all projects, or the one named, and write them to a file", Example: "-o monday.backup",
	},
	{
		Name: "restore", Job: jobs.Running, Definition: ask.Define((*restore).answer), Role: access.Owner, Global: true, Unbound: true, Writes: true, Creates: true,
		Summary: "Verify a backup, and put back all its projects or the one named", Example: "monday.backup",
	},
	{
		Name: "salvage", Job: jobs.Running, Definition: ask.Define((*salvage).answer), Role: access.Owner, Unbound: true, Writes: true,
		Summary: "Copy the good acts of a damaged project into a new one", Example: "annex-2 --project annex",
	},
	{
		Name: "accept-loss", Job: jobs.Running, Definition: ask.Define((*acceptLoss).answer), Role: access.Owner, Global: true, Writes: true,
		Summary: "Go on with the projects, or the one named, whose logs have lost their last acts, and record that", Example: `--by ana --why "the folder was copied while in use"`,
	},
	{
		Name: "replicas", Job: jobs.Running, Definition: ask.Define((*compareReplicas).answer), Role: access.Owner, Global: true,
		Summary: "Compare the copies that a cluster's servers have of all projects, or the one named",
	},
	{
		Name: "rebuild", Job: jobs.Running, Definition: ask.Define((*rebuild).answer), Role: access.Owner, Global: true, Writes: true,
		Summary: "Make the checkpoints, indexes and feeds of all projects, or the one named, again from the log",
	},
}

// Done tells in a sentence what a chore has done.
type Done struct {
	Done string `json:"done"`
}

// Text writes the sentence.
func (d Done) Text(p *page.Page) { p.Linef("%s", d.Done) }

func namedOrAll(ctx context.Context, s *ask.Scope) ([]string, error) {
	if s.Named == "" {
		return s.Projects(ctx)
	}
	_, err := s.Choose(ctx, s.Named, false)
	return []string{s.Named}, err
}

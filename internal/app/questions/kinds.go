// Package questions defines each question about a project once: its fields,
// from which its command and help follow, its answer, and how that reads as text.
package questions

import (
	"context"
	"net/http"
	"reflect"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/ops/access"
)

// A Kind is a kind of question.
type Kind struct {
	Name      string
	Summary   string
	Example   string // arguments of its command
	Global    bool   // it is about the store, and needs no project
	Live      bool   // its answer does not end
	NoCommand bool   // only programs ask it, so it has a route alone
	Definition

	// A chore is put as a question is, but needs a role, and belongs to the engine command.
	Role    access.Role
	Unbound bool // it needs a token that is bound to nothing
	Writes  bool
	Creates bool // it makes the data folder if there is none
}

// Program returns the command that has this as a subcommand.
func (k *Kind) Program() string {
	if k.Role != "" {
		return "engine"
	}
	return "replay"
}

// ForStudio reports whether its answer is shaped for one of the studio's panels, and so is promised to no other program.
func (k *Kind) ForStudio() bool { return strings.HasPrefix(k.Name, "studio ") }

// Path returns the end of its route.
func (k *Kind) Path() string { return "/" + strings.ReplaceAll(k.Name, " ", "/") }

// Method returns that of its route.
func (k *Kind) Method() string {
	if k.Writes || k.TakesFile() {
		return http.MethodPost
	}
	return http.MethodGet
}

// TakesFile reports whether it has a field called file.
func (k *Kind) TakesFile() bool {
	return slices.ContainsFunc(form.Fields(k.New()), func(f form.Field) bool { return f.Name == "file" })
}

// A Definition holds what follows from the types of a question and its answer.
type Definition struct {
	// New returns a pointer to a struct whose fields are the question's, described for package form.
	New    func() any
	Ask    func(ctx context.Context, question any, s *Scope) (Answer, error)
	Result reflect.Type
}

func define[Q any, A Answer](ask func(*Q, context.Context, *Scope) (A, error)) Definition {
	return Definition{
		New: func() any { return new(Q) },
		Ask: func(ctx context.Context, question any, s *Scope) (Answer, error) {
			return ask(question.(*Q), ctx, s)
		},
		Result: reflect.TypeFor[A](),
	}
}

// Kinds lists every kind of question, in the order in which help shows them.
var Kinds = []Kind{
	{Name: "log", Definition: define((*log).ask), Summary: "List the acts, oldest first", Example: "slab --author ana --since 2026-03-01"},
	{Name: "state", Definition: define((*state).ask), Summary: "Show the design as a tree of parts", Example: "--at 2026-03-01 --depth 2"},
	{Name: "show", Definition: define((*show).ask), Summary: "Show an entity, or one of its values", Example: "slab design.plate.depth --at 12"},
	{Name: "diff", Definition: define((*compare).ask), Summary: "Compare two states", Example: "planning-submission main"},
	{Name: "alternatives", Definition: define((*alternatives).ask), Summary: "List the options for an entity, and how each stands", Example: "slab"},
	{Name: "why", Definition: define((*why).ask), Summary: "Tell how an entity, or one of its values, came to be", Example: "slab design.plate.depth"},
	{Name: "stale", Definition: define((*listStale).ask), Summary: "List the decisions and evaluations whose grounds have changed", Example: "--discipline structure"},
	{Name: "what-if", Definition: define((*whatIf).ask), Summary: "Show what a script would change and make stale, and store nothing", Example: "longer-span.yaml"},
	{Name: "check", Definition: define((*check).ask), Summary: "List unmet requirements and broken constraints, and fail if there are any"},
	{Name: "cases", Definition: define((*findCases).ask), Summary: "Find past designs for an entity, in all projects", Example: "slab --exclude two-way-floor"},
	{Name: "knowledge", Definition: define((*listKnowledge).ask), Summary: "List what has been learnt, or show one definition", Example: "technology flat-plate --at 12"},
	{Name: "query", Definition: define((*evaluate).ask), Summary: "Work out an expression about the design", Example: `'supporting("hall", "beam")'`},
	{Name: "bisect", Definition: define((*bisect).ask), Summary: "Find the first act after which an expression holds", Example: `'entity("slab").design.plate.depth > 0.25'`},
	{Name: "topology", Definition: define((*topology).ask), Summary: "Tell how one shape stands to another", Example: "column slab"},
	{Name: "select", Definition: define((*pickCells).ask), Summary: "Find entities by their place, dimension and labels", Example: `--within "{at: [L1]}" --dimension 1`},
	{Name: "clashes", Definition: define((*findClashes).ask), Summary: "List the secondary shapes that run into each other, and fail if there are any", Example: "--view services --against structure"},
	{Name: "spaces", Definition: define((*listSpaces).ask), Summary: "List the rooms and walls of a plan, and how they connect", Example: "ground"},
	{Name: "grid", Definition: define((*listPlanes).ask), Summary: "List the reference planes"},
	{Name: "feeds", Definition: define((*listFeeds).ask), Summary: "List each discipline's feed, and how far its consumers are behind"},
	{Name: "follow", Definition: define((*follow).ask), Live: true, Summary: "Show a discipline's feed, and go on as acts are recorded", Example: "--discipline structure"},
	{Name: "verify", Definition: define((*verify).ask), Summary: "Check every act and file against its hash"},
	{Name: "audit", Definition: define((*auditReport).ask), Summary: "Write the audit report, or the decision register as a table", Example: "-o audit.html"},
	{Name: "export", Definition: define((*export).ask), Summary: "Write out a drawing, tables, the acts, an imported file or an attachment", Example: "--format events -o history.jsonl"},
	{Name: "branches", Definition: define((*listBranches).ask), Summary: "List the branches, and draw their graph"},
	{Name: "conflicts", Definition: define((*findConflicts).ask), Summary: "List what stands in the way of a merge", Example: "taller"},
	{Name: "refs", Definition: define((*refs).ask), Summary: "List the branches and tags"},
	{Name: "projects", Definition: define((*projects).ask), Global: true, Summary: "List the projects"},
	{Name: "whoami", Definition: define((*whoAmI).ask), Global: true, NoCommand: true, Summary: "Show the token that asks"},
	{Name: "complete", Definition: define((*complete).ask), NoCommand: true, Summary: "List the names that begin with a prefix"},

	{Name: "studio timeline", Definition: define((*overview).ask), NoCommand: true, Summary: "List the acts of all branches round a state, with the branches and tags"},
	{Name: "studio inbox", Definition: define((*inbox).ask), NoCommand: true, Summary: "List the latest acts that changed a discipline's view, and its stale decisions"},
	{Name: "studio outline", Definition: define((*outline).ask), NoCommand: true, Summary: "List the rows of the tree of parts that are open, or that match a search"},
	{Name: "studio floor-plan", Definition: define((*floorPlan).ask), NoCommand: true, Summary: "Give one layout of a level, with its scores and all that is needed to edit it"},
	{Name: "studio scene", Definition: define((*depict).ask), NoCommand: true, Summary: "Give the meshes and placements that draw a state, or how they differ from those of another"},
	{Name: "studio analyses", Definition: define((*listAnalyses).ask), NoCommand: true, Summary: "List the analysed frames, with their extremes and diagrams"},
	{Name: "studio profile", Definition: define((*profile).ask), NoCommand: true, Summary: "Give an entity with its reasons, its acts and its stale decisions"},
	{Name: "studio decisions", Definition: define((*decisions).ask), NoCommand: true, Summary: "Give an entity's options, and the decisions above and beneath it"},

	{
		Name: "token create", Definition: define((*createToken).ask), Role: access.Owner, Global: true, Unbound: true, Writes: true, Creates: true,
		Summary: "Make a token, for all projects or the one named, and show its secret once", Example: "ben --role writer --project annex --discipline structure",
	},
	{Name: "token list", Definition: define((*listTokens).ask), Role: access.Owner, Global: true, Unbound: true, Summary: "List the tokens"},
	{
		Name: "token revoke", Definition: define((*revokeToken).ask), Role: access.Owner, Global: true, Unbound: true, Writes: true,
		Summary: "End a token, and its open connections", Example: "ben",
	},
	{
		Name: "backup", Definition: define((*backUp).ask), Role: access.Owner, Global: true,
		Summary: "Verify all projects, or the one named, and write them to a file", Example: "-o monday.backup",
	},
	{
		Name: "restore", Definition: define((*restore).ask), Role: access.Owner, Global: true, Unbound: true, Writes: true, Creates: true,
		Summary: "Verify a backup, and put back all its projects or the one named", Example: "monday.backup",
	},
	{
		Name: "salvage", Definition: define((*salvage).ask), Role: access.Owner, Unbound: true, Writes: true,
		Summary: "Copy the good acts of a damaged project into a new one", Example: "annex-2 --project annex",
	},
	{
		Name: "rebuild", Definition: define((*rebuild).ask), Role: access.Owner, Global: true, Writes: true,
		Summary: "Make the checkpoints, indexes and feeds of all projects, or the one named, again from the log",
	},
}

// Named returns a kind of question, or nil.
func Named(name string) *Kind {
	if i := slices.IndexFunc(Kinds, func(k Kind) bool { return k.Name == name }); i >= 0 {
		return &Kinds[i]
	}
	return nil
}

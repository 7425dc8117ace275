// Package questions defines each question about a project once: its fields, from which
// its command, its route and its help follow, its answer, and how that reads as text.
package questions

import (
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/jobs"
)

// Kinds lists the questions, in the order in which help shows them.
var Kinds = []ask.Kind{
	{Name: "log", Job: jobs.Everyday, Definition: ask.Define((*log).answer), Summary: "List the acts, oldest first", Example: "slab --author ana --since 2026-03-01"},
	{Name: "state", Job: jobs.Everyday, Definition: ask.Define((*state).answer), Summary: "Show the design as a tree of parts", Example: "--at 2026-03-01 --depth 2"},
	{Name: "show", Job: jobs.Everyday, Definition: ask.Define((*show).answer), Summary: "Show an entity, or one of its values", Example: "slab design.plate.depth --at 12"},
	{Name: "diff", Job: jobs.Everyday, Definition: ask.Define((*compare).answer), Summary: "Compare two states", Example: "planning-submission main"},
	{Name: "models", Job: jobs.Everyday, Definition: ask.Define((*listModels).answer), Summary: "List the imported models, each with its issues", Example: "--at 2026-03-01"},
	{Name: "changes", Job: jobs.Everyday, Definition: defineChanges(), Summary: "Report what has changed, in words, with plans and quantities", Example: "structure@P02 structure@P03 -o changes.html"},
	{Name: "alternatives", Job: jobs.Deciding, Definition: ask.Define((*alternatives).answer), Summary: "List the options for an entity, and how each stands", Example: "slab"},
	{Name: "why", Job: jobs.Everyday, Definition: ask.Define((*why).answer), Summary: "Tell how an entity, or one of its values, came to be", Example: "slab design.plate.depth"},
	{Name: "status", Job: jobs.Checking, Definition: ask.Define((*status).answer), Summary: "Count what has held, has failed, is unchecked and is stale", Example: "--discipline structure"},
	{Name: "stale", Job: jobs.Checking, Definition: ask.Define((*listStale).answer), Summary: "List the decisions and evaluations whose grounds have changed", Example: "--discipline structure"},
	{Name: "impact", Job: jobs.Checking, Definition: ask.Define((*findImpact).answer), Summary: "Say whose work a change touches", Example: "structure@P02 structure@P03 --discipline services"},
	{Name: "what-if", Job: jobs.Deciding, Definition: ask.Define((*whatIf).answer), Summary: "Show what a script would change and make stale, and store nothing", Example: "longer-span.yaml"},
	{Name: "check", Job: jobs.Checking, Definition: ask.Define((*check).answer), Summary: "List unmet requirements and broken constraints, and fail if there are any", Example: "--all"},
	{Name: "cases", Job: jobs.Deciding, Definition: ask.Define((*findCases).answer), Summary: "Find past designs for an entity, in all projects", Example: "slab --exclude two-way-floor"},
	{Name: "knowledge", Job: jobs.Deciding, Definition: ask.Define((*listKnowledge).answer), Summary: "List what has been learnt, or show one definition", Example: "technology flat-plate --at 12"},
	{Name: "find", Job: jobs.Searching, Definition: ask.Define((*find).answer), Summary: "Find entities by name, mark, tag, type or id", Example: "kitchen"},
	{Name: "query", Job: jobs.Searching, Definition: ask.Define((*evaluate).answer), Summary: "Work out an expression about the design", Example: `'supporting("hall", "beam")'`},
	{Name: "bisect", Job: jobs.Searching, Definition: ask.Define((*bisect).answer), Summary: "Find the first act after which an expression holds", Example: `'entity("slab").design.plate.depth > 0.25'`},
	{Name: "topology", Job: jobs.Shapes, Definition: ask.Define((*topology).answer), Summary: "Tell how one shape stands to another", Example: "column slab"},
	{Name: "select", Job: jobs.Searching, Definition: ask.Define((*pickCells).answer), Summary: "Find entities by their place, dimension and labels", Example: `--within "{at: [L1]}" --dimension 1`},
	{Name: "clashes", Job: jobs.Checking, Definition: ask.Define((*findClashes).answer), Summary: "List the secondary shapes that run into each other, and fail if there are any", Example: "--view services --against structure"},
	{Name: "spaces", Job: jobs.Plans, Definition: ask.Define((*listSpaces).answer), Summary: "List the rooms and walls of a plan, and how they connect", Example: "ground"},
	{Name: "grid", Job: jobs.Shapes, Definition: ask.Define((*listPlanes).answer), Summary: "List the reference planes"},
	{Name: "feeds", Job: jobs.Feeds, Definition: ask.Define((*listFeeds).answer), Summary: "List each discipline's feed, and how far its consumers are behind"},
	{Name: "snapshot", Job: jobs.Feeds, Definition: ask.Define((*snapshot).answer), Summary: "Give all that a discipline sees, in the paths and values of its feed", Example: "--discipline cost --json"},
	{Name: "follow", Job: jobs.Feeds, Definition: ask.Define((*follow).answer), Live: true, Summary: "Show a discipline's feed, and go on as acts are recorded", Example: "--discipline structure"},
	{Name: "verify", Job: jobs.Checking, Definition: ask.Define((*verify).answer), Summary: "Check every act and file against its hash"},
	{Name: "branches", Job: jobs.Branching, Definition: ask.Define((*listBranches).answer), Summary: "List the branches, and draw their graph"},
	{Name: "conflicts", Job: jobs.Branching, Definition: ask.Define((*findConflicts).answer), Summary: "List what stands in the way of a merge", Example: "taller"},
	{Name: "refs", Job: jobs.Branching, Definition: ask.Define((*refs).answer), Summary: "List the branches and tags"},
	{Name: "projects", Job: jobs.Everyday, Definition: ask.Define((*projects).answer), Global: true, Summary: "List the projects"},
	{Name: "whoami", Definition: ask.Define((*whoAmI).answer), Global: true, NoCommand: true, Summary: "Show the token that asks"},
	{Name: "complete", Definition: ask.Define((*complete).answer), NoCommand: true, Summary: "List the names that begin with a prefix"},
}

// Package findings keeps a verdict on everything that can be checked, and the act since which that verdict holds.
//
// Each kind of finding has a judge. A [Ledger] holds the findings of one state. Advancing it by an act judges
// again only what that act may concern. A [Cache] finds the ledger of any state from the nearest that it has kept.
//
// To add a kind of finding, write a type that satisfies judge, list it in judges, and raise version.
package findings

import (
	"cmp"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/policies/checks"
)

// version changes whenever a judge may give another answer, so that no saved ledger is trusted.
const version = 3

// A Kind is a kind of finding.
type Kind string

// The kinds.
const (
	Check    Kind = "check"    // a requirement, a constraint, or the verdict of an evaluation
	Decision Kind = "decision" // a commitment, an evaluation or a ruled-out option; it fails if it is stale
)

// A Key names a finding in every state.
type Key struct {
	Kind   Kind
	Rule   string // as its judge writes it
	Entity string
	Other  string // a second entity, or ""
}

func (k Key) compare(other Key) int {
	return cmp.Or(cmp.Compare(k.Entity, other.Entity), cmp.Compare(k.Kind, other.Kind), cmp.Compare(k.Rule, other.Rule), cmp.Compare(k.Other, other.Other))
}

// A Finding is a verdict on one key. Ledgers share findings, so none may be changed.
type Finding struct {
	Key
	Verdict    checks.Verdict // "" for a key that is only watched
	Message    string
	Discipline string // that asked for it, or made it; may be ""
	Since      uint64

	// What was read of other entities, ordered by entity. A reading with no path stands for all of one.
	read []aggregates.Reading
}

// A judge gives the findings of one kind. Its answers depend on the state and the acts that led to it, and on nothing else.
type judge interface {
	// concerned names entities whose keys or verdicts a step may have changed,
	// beside those that the step has touched and those whose readings differ.
	concerned(s *step) []string
	// keys lists those of an entity of the current design.
	keys(s *step, e *aggregates.Entity) []Key
	// judge gives the finding for one of those keys after the step, all but its Key and Since.
	judge(s *step, key Key) Finding
}

var judges = map[Kind]judge{
	Check:    checkJudge{},
	Decision: decisionJudge{},
}

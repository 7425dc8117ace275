// Package findings keeps a verdict on everything that can be checked, and the act since which that verdict holds.
//
// Each kind of finding has a judge. A [Ledger] holds the findings of one state. Advancing it by an act judges
// again only what that act may concern. A [Cache] finds the ledger of any state from the nearest that it has kept.
//
// Contacts are dear to judge, and most questions need none. So a state has two ledgers: one of verdicts, and one of contacts.
//
// To add a kind of finding, write a type that satisfies judge, list it among the judges of one ledger, and raise version.
package findings

import (
	"cmp"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/policies/contacts"
	"github.com/pentimento/pentimento/policies/checks"
)

// version changes whenever a judge may give another answer, so that no saved ledger is trusted.
const version = 4

// A Kind is a kind of finding.
type Kind string

// The kinds.
const (
	Check    Kind = "check"    // a requirement, a constraint, or the verdict of an evaluation
	Decision Kind = "decision" // a commitment, an evaluation or a ruled-out option; it fails if it is stale

	// These are in the ledger of contacts. A pair has its findings twice, once on each element.

	Body    Kind = "body"    // an element's place and shape; it is unchecked if it has no shape
	Contact Kind = "contact" // with another element; it fails once the other has left
	Clash   Kind = "clash"   // with another element; it has failed, or is unchecked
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

	Version uint64         // of what was judged, for a finding that begins anew with each
	By      string         // the entity whose change brought the verdict about, if its judge knows
	Box     *geometry.Box  // of a body
	Sides   contacts.Sides // of a contact
	digest  uint64         // of a body. Unlike its Version, it also changes with bookkeeping

	// What was read of other entities, ordered by entity. A reading with no path stands for all of one.
	read []aggregates.Reading
}

// EntitiesRead returns, in order, the other entities that the verdict rests on.
func (f *Finding) EntitiesRead() []string {
	return slices.Sorted(maps.Keys(entitiesRead([]*Finding{f})))
}

// isLike reports whether a finding has not begun anew since it was another, which may be nil.
func (f *Finding) isLike(other *Finding) bool {
	return other != nil && f.Verdict == other.Verdict && f.Version == other.Version
}

// SameBody reports whether an element is as it was. Either of its bodies may be nil.
func SameBody(was, is *Finding) bool { return was == is || is != nil && is.isLike(was) }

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

// The judges of each ledger.
var (
	verdictJudges = map[Kind]judge{Check: checkJudge{}, Decision: decisionJudge{}}
	contactJudges = map[Kind]judge{Body: bodyJudge{}, Contact: contactJudge{}, Clash: clashJudge{}}
)

// Package impact says whose work a change touches. It compares the ledgers of findings of two states.
package impact

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/policies/findings"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A Kind is a way in which work is hit.
type Kind string

// The kinds.
const (
	Clash       Kind = "clash"       // something now runs into it
	Unsupported Kind = "unsupported" // it has lost what it stood on or hung from
	Requirement Kind = "requirement" // one on it now fails
	Stale       Kind = "stale"       // a decision on it has lost its grounds
	Neighbour   Kind = "neighbour"   // something that it touched has moved
)

var gravestFirst = []Kind{Clash, Unsupported, Requirement, Stale, Neighbour}

// An Impact is one hit on one entity.
type Impact struct {
	Kind       Kind
	Entity     string
	By         string // the entity that changed, which may be the same
	Discipline string // that owns the entity, or made the decision
	AskedBy    string // the discipline that set a requirement, if that is another
	Since      uint64

	// Finding is the one in the later state that tells of it, or nil.
	Finding *findings.Finding

	At *geometry.Vec // about where the two meet, or met; nil for a verdict

	Hung           bool // it was not standing on what it has lost
	Touches        bool // its neighbour, still
	ClashHasCeased bool // with its neighbour
}

// A Moment is a state with its ledgers.
type Moment struct {
	aggregates.State
	Verdicts, Contacts findings.Ledger
}

// A Report is what the way from one state to another has hit.
type Report struct {
	Impacts []Impact // by discipline, and then the gravest first

	// Unchecked are the changed elements that may hit more, in order: they have no shape, or touch another that cannot be tested for a clash.
	Unchecked []string
}

// Between compares two states of one project. Between relatives it costs what changed, not what exists.
func Between(t *timeline.Timeline, before, after Moment) Report {
	c := &comparison{timeline: t, before: before, after: after, changed: map[string]bool{}}
	c.compareContacts()
	c.compareVerdicts()
	slices.SortStableFunc(c.Impacts, func(a, b Impact) int {
		byKind := slices.Index(gravestFirst, a.Kind) - slices.Index(gravestFirst, b.Kind)
		return cmp.Or(cmp.Compare(a.Discipline, b.Discipline), byKind, cmp.Compare(a.By, b.By), cmp.Compare(a.Entity, b.Entity))
	})
	slices.Sort(c.Unchecked)
	c.Unchecked = slices.Compact(c.Unchecked)
	return c.Report
}

type comparison struct {
	Report
	timeline      *timeline.Timeline
	before, after Moment
	changed       map[string]bool // the elements whose bodies differ
}

// Stands reports whether an impact is still so in a later state. That on a neighbour is news, and has no end.
func (i *Impact) Stands(later Moment) bool {
	if i.Kind == Neighbour || i.Finding == nil {
		return later.body(i.Entity) != nil
	}
	now := cmp.Or(later.Verdicts.Find(i.Finding.Key), later.Contacts.Find(i.Finding.Key))
	if now == nil || now.Since != i.Since {
		return false
	}
	// One that its owner has moved since has been seen to.
	return i.Kind != Unsupported || later.body(i.Entity).Since <= i.Since && !later.isHeldAt(i.Entity, *i.At)
}

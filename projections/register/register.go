// Package register lists the decisions of a history: what was committed, by whom, on what grounds,
// against which options, and what has become of it.
//
// Give a [Builder] each act in order, and then ask it for the [Register].
package register

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/rationale"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A Register holds the decisions that were made in some acts.
type Register struct {
	Entries  []*Entry // those that people made, and then those that followed by rule
	Explored int      // commitments that are left out, as parts of options that were never taken

	numbers map[key]int
}

// Number returns the place, from 1, of the entry that holds the commitment which an act made, or 0.
func (r *Register) Number(entity string, choice events.Alternative, act uint64) int {
	return r.numbers[key{entity, choice, act}]
}

// An Entry is one commitment, or several that one act made alike. Its figures and options are those of its first entity.
type Entry struct {
	Entities   []design.Label
	Choice     events.Alternative
	Act        timeline.Summary // that committed it, on whatever branch
	ByPeople   bool             // and not by the rule of another decision
	Technology string           // "" for what was designed by hand
	Overruled  string           // what had ruled the choice out

	Requirements []Figure                // the entity's own
	Design       []Figure                // what the choice holds, but for its shape
	Grounds      []Figure                // all else that it rested on
	Options      []rationale.Alternative // as they then stood: the choice first, and those ruled out last

	Status   Status
	Stale    bool
	Brought  *timeline.Summary  // the act that picked it from another branch, if one did
	Revisits []timeline.Summary // oldest first
	Ending   *Ending            // nil unless it was renewed, replaced or withdrawn

	Then    aggregates.State // just after it came into this history
	InForce aggregates.State // the first known in which it was part of the current design, or else Then
}

// A Status says what has become of a commitment.
type Status string

// The statuses.
const (
	Stands    Status = "stands"
	Renewed   Status = "renewed" // the same answer was committed again
	Replaced  Status = "replaced"
	Withdrawn Status = "withdrawn"
	SetAside  Status = "set-aside"  // it belongs to an option that is not in the current design
	NotMerged Status = "not-merged" // it was made on a branch, and the merge did not take it
)

// An Ending is the act that took a commitment's place.
type Ending struct {
	Act    timeline.Summary
	Answer string // "" if it left the decision open
}

// A Figure is a value as it was when a decision was made.
type Figure struct {
	Entity  string // "" unless it is another's
	Path    string
	Value   events.Value
	Changed bool         // since then
	Now     events.Value // if it has changed; null if it was dropped
}

// A Scope says whose decisions a register holds. The zero Scope holds all.
type Scope struct {
	Entity     string // an id; its parts are covered too
	Discipline string
}

// Covers reports whether an entity is the scope's own, or beneath it through any alternative.
func (s Scope) Covers(state aggregates.State, id string) bool {
	return s.Entity == "" || slices.Contains(upwards(state, id), s.Entity)
}

// upwards returns an id and those of all its wholes, the nearest first.
func upwards(s aggregates.State, id string) []string {
	ids := []string{id}
	for i := 0; i < len(ids); i++ {
		for link := range s.Entity(ids[i]).Cells(events.AspectWhole) {
			if !slices.Contains(ids, link.Target) {
				ids = append(ids, link.Target)
			}
		}
	}
	return ids
}

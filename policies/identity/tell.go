package identity

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
)

const (
	maxCandidates = 5  // named for one entity
	maxRemarks    = 10 // of each outcome, beyond which they are counted
)

// Tell reports the findings, once the file is supplied. Each doubt also becomes a
// note on the new entity, and on each old one that has stayed for the sake of people's work.
func (f Findings) Tell(d *aggregates.Draft, source string) {
	if f.skipped > 0 {
		d.Warnf("too many products lie in one place: after %d pairs, %d of the new ones were not checked for taking the room of one that left; join any that are one by engine identify", maxComparisons, f.skipped)
	}

	var totals []aggregates.Remark
	if len(f.Matches) <= maxRemarks {
		for _, m := range f.Matches {
			d.Remark(aggregates.Remark{Entity: m.Old, Outcome: "matched", What: m.New, Detail: m.Reason})
		}
	} else {
		counts := map[string]int{}
		for _, m := range f.Matches {
			counts[m.Reason]++
		}
		for _, reason := range slices.Sorted(maps.Keys(counts)) {
			totals = append(totals, aggregates.Remark{Outcome: "matched", What: fmt.Sprintf("%d with a new id", counts[reason]), Detail: reason})
		}
	}

	successors := map[string][]string{}
	for i, doubt := range f.Doubts {
		olds := either(doubt.Old, doubt.Others)
		d.NoteFrom(source, doubt.New, fmt.Sprintf("This may be %s, which left the file (%s). If so: engine identify %s '%s'", olds, doubt.Reason, argument(doubt.Old, "OLD"), doubt.New))
		for _, old := range doubt.Old {
			successors[old] = append(successors[old], doubt.New)
		}
		if i < maxRemarks {
			d.Remark(aggregates.Remark{Entity: doubt.New, Outcome: "possible", What: olds, Detail: doubt.Reason})
		}
	}
	for _, old := range slices.Sorted(maps.Keys(successors)) {
		if ids := successors[old]; slices.Contains(d.Entity(old).Sources(), source) {
			listed := min(len(ids), maxCandidates)
			d.NoteFrom(source, old, fmt.Sprintf("This may now be %s. If so: engine identify '%s' %s", either(ids[:listed], len(ids)-listed), old, argument(ids, "NEW")))
		}
	}
	if n := len(f.Doubts); n > 0 {
		totals = append(totals, aggregates.Remark{Outcome: "possible", What: fmt.Sprintf("%d in doubt", n), Detail: "each has a note; decide by engine identify OLD NEW"})
	}
	for _, total := range totals {
		total.Entity = "(in all)"
		d.Remark(total)
	}
}

// argument returns the only id, quoted since a GlobalId may hold a $, or else a word to stand for the choice.
func argument(ids []string, word string) string {
	if len(ids) == 1 {
		return "'" + ids[0] + "'"
	}
	return word
}

func either(ids []string, others int) string {
	if others > 0 {
		return fmt.Sprintf("%s or one of %d more", strings.Join(ids, ", "), others)
	}
	return strings.Join(ids, " or ")
}

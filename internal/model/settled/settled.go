// Package settled writes and reads the note that tells how a merge settled a conflict.
//
// A stored act has nothing but that sentence, so its words are part of the stored format. Only this package knows them.
package settled

import (
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/actkind"
)

// The words of a note, in order.
const (
	lead       = "In conflict with "
	beforePath = " over "
	beforeSide = ": took "
	afterSide  = "; "
)

// A Conflict is one that an act settled.
type Conflict struct {
	Path string `json:"path"`
	Took string `json:"took"` // ours, theirs or both
	Text string `json:"-"`    // the note's sentence
}

// Sentence returns the line of a note for one conflict with a branch. The detail is for people.
func Sentence(with, path, took, detail string) string {
	return lead + with + beforePath + path + beforeSide + took + afterSide + detail + "."
}

// In returns the conflicts that one of an act's facts tells of. Only a note that a merge, a revert, a pick or a backtrack wrote itself tells of any.
func In(act *events.Act, fact *events.Fact) []Conflict {
	settles := actkind.Of(act.Kind).Merges || act.Kind == actkind.Backtrack
	if !settles || fact.Slot.Aspect != events.AspectNote || fact.Origin != 0 {
		return nil
	}
	branch := act.Facts[0].Slot.Name // a merge's first fact names it, and the name may hold any words
	var conflicts []Conflict
	for line := range strings.Lines(fact.Value.Text()) {
		rest, ok := strings.CutPrefix(line, lead)
		if !ok {
			continue
		}
		_, rest, _ = strings.Cut(strings.TrimPrefix(rest, branch), beforePath)
		path, rest, _ := strings.Cut(rest, beforeSide)
		took, _, _ := strings.Cut(rest, afterSide)
		conflicts = append(conflicts, Conflict{Path: path, Took: took, Text: strings.TrimSpace(line)})
	}
	return conflicts
}

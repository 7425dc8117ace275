package questions

import (
	"fmt"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A misspelt filter would give an empty answer, which reads as good news.

// checkSpelling refuses a word that is close to a known one, and warns of any other that is not known.
func (s *Scope) checkSpelling(what string, known []string, typed ...string) error {
	for _, word := range typed {
		if word == "" || slices.Contains(known, word) {
			continue
		}
		if hint := suggest.Hint(word, slices.Values(known)); hint != "" {
			return fault.New(fault.NotFound, "there is no %s %q%s", what, word, hint)
		}
		s.Warn(fmt.Sprintf("there is no %s %q yet%s", what, word, suggest.Choice(word, known)))
	}
	return nil
}

// doubtSpelling warns of a word that is close to a known one, and may be right all the same.
func (s *Scope) doubtSpelling(what string, known []string, typed ...string) {
	for _, word := range typed {
		if hint := suggest.Hint(word, slices.Values(known)); hint != "" && !slices.Contains(known, word) {
			s.Warn(fmt.Sprintf("this project has no %s %q%s", what, word, hint))
		}
	}
}

// signers returns one part of the signatures of a log's acts. It stops once it has met all that are wanted.
func signers(t *timeline.Timeline, part func(timeline.Signature) string, wanted []string) []string {
	met, missing := map[string]bool{"": true}, slices.Clone(wanted)
	isMet := func(word string) bool { return met[word] }
	missing = slices.DeleteFunc(missing, isMet)
	for seq := t.Len(); seq > 0 && len(missing) > 0; seq-- {
		if word := part(t.Signature(seq)); !met[word] {
			met[word] = true
			missing = slices.DeleteFunc(missing, isMet)
		}
	}
	delete(met, "")
	return slices.Sorted(maps.Keys(met))
}

func authorOf(by timeline.Signature) string     { return by.Author }
func disciplineOf(by timeline.Signature) string { return by.Discipline }

// checkViews knows the views that have been learnt, and the disciplines that have acted.
func (s *Scope) checkViews(m *moment, views ...string) error {
	learnt := m.KnownNames(aggregates.KindView)
	views = slices.DeleteFunc(views, func(view string) bool { return slices.Contains(learnt, view) })
	known := slices.Concat(learnt, signers(m.history.Timeline(), disciplineOf, views))
	slices.Sort(known)
	return s.checkSpelling("view or discipline", slices.Compact(known), views...)
}

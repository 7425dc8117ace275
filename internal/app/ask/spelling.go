package ask

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/engine"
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

// DoubtSpelling warns of a word that is close to a known one, and may be right all the same.
func (s *Scope) DoubtSpelling(what string, known []string, typed ...string) {
	for _, word := range typed {
		if hint := suggest.Hint(word, slices.Values(known)); hint != "" && !slices.Contains(known, word) {
			s.Warn(fmt.Sprintf("this project has no %s %q%s", what, word, hint))
		}
	}
}

// DoubtView warns of a discipline that has not acted, and has a view on no branch. It may be asked for before it has either.
func (s *Scope) DoubtView(ctx context.Context, h *engine.History, name string) error {
	t := h.Timeline()
	known := signers(t, disciplineOf, []string{name})
	for _, branch := range t.Branches() {
		if slices.Contains(known, name) {
			return nil
		}
		head, _ := t.Head(branch)
		state, err := h.StateAt(ctx, head)
		if err != nil {
			return err
		}
		known = append(known, state.KnownNames(aggregates.KindView)...)
	}
	slices.Sort(known)
	if !slices.Contains(known, name) {
		s.Warn(fmt.Sprintf("%q has no view and has not acted, so it sees nothing yet%s", name, suggest.Choice(name, slices.Compact(known))))
	}
	return nil
}

// signers returns one part of the signatures of a log's acts. It stops once it has met all that are wanted.
func signers(t *timeline.Timeline, part func(timeline.Signature) string, wanted []string) []string {
	met := map[string]bool{"": true}
	missing := slices.Clone(wanted)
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

// CheckViews refuses a misspelt view, and warns of any other that is not known.
func (s *Scope) CheckViews(m *Moment, views ...string) error {
	return s.checkSpelling("view or discipline", m.knownViews(views), views...)
}

// NeedViews refuses any view that is not known. A question that gives a verdict calls it, since nothing is amiss in an empty view.
func (m *Moment) NeedViews(views ...string) error {
	known := m.knownViews(views)
	for _, view := range views {
		if view != "" && !slices.Contains(known, view) {
			return fault.New(fault.NotFound, "there is no view or discipline %q%s", view, suggest.Choice(view, known))
		}
	}
	return nil
}

// knownViews returns the views that have been learnt, and the disciplines that have acted as far as it takes to find some.
func (m *Moment) knownViews(wanted []string) []string {
	learnt := m.KnownNames(aggregates.KindView)
	wanted = slices.DeleteFunc(slices.Clone(wanted), func(view string) bool { return slices.Contains(learnt, view) })
	known := slices.Concat(learnt, signers(m.History.Timeline(), disciplineOf, wanted))
	slices.Sort(known)
	return slices.Compact(known)
}

package questions

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/exports"
)

type complete struct {
	About  string `json:"about" form:"required" doc:"entity, alternative, path, ref, branch, act or format"`
	Prefix string `json:"prefix" doc:"what has been typed"`
	Entity string `json:"entity" doc:"whose alternatives or paths"`
}

const maxCompletions = 500

// answer lists the names that could finish a prefix.
func (q *complete) answer(ctx context.Context, s *ask.Scope) (Names, error) {
	m, err := s.At(ctx, "")
	if err != nil {
		return nil, err
	}
	names := Names{}
	e, _ := m.Find(q.Entity)
	switch t := m.History.Timeline(); {
	case q.About == "entity":
		for _, e := range m.Entities() {
			names = append(names, e.ID(), e.Name())
		}
	case q.About == "branch":
		names = t.Branches()
	case q.About == "ref":
		names = slices.AppendSeq(append(t.Branches(), t.Revisions()...), maps.Keys(t.Tags()))
	case q.About == "act":
		names = acts.KindNames()
	case q.About == "format":
		names = exports.Formats()
	case q.About == "alternative" && e != nil:
		for _, a := range e.Alternatives() {
			names = append(names, a.Name())
		}
	case q.About == "path" && e != nil:
		for _, facet := range m.Facets(e, "") {
			names = append(names, facet.Path())
		}
	}
	names = slices.DeleteFunc(names, func(word string) bool { return word == "" || !strings.HasPrefix(word, q.Prefix) })
	slices.Sort(names)
	names = slices.Compact(names)
	return names[:min(len(names), maxCompletions)], nil
}

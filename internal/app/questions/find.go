package questions

import (
	"context"
	"fmt"
	"strings"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/search"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
)

type find struct {
	Text []string `json:"text" form:"rest,required" doc:"words of a name, a room's long name, a mark, a tag, a type, a class or an id"`
	ask.When
	Limit *int `json:"limit" doc:"at most this many, the best; 50 by default, and 0 for all"`
}

const usualFound = 50

// Found is the entities that have some words, best first.
type Found []FoundEntity

// A FoundEntity is one of them.
type FoundEntity struct {
	ID      string `json:"id"`
	Name    string `json:"name"`
	Class   string `json:"class"`
	Storey  string `json:"storey"`  // its name, or ""
	Matched string `json:"matched"` // where the words were found, for people: "long name: Kitchen"

	called, beyondName string
	more               int // of the last: how many follow, and are left out
}

func (q *find) answer(ctx context.Context, s *ask.Scope) (Found, error) {
	limit := usualFound
	if q.Limit != nil {
		limit = *q.Limit
	}
	if limit < 0 {
		return nil, fault.New(fault.Usage, "limit is %d: give how many to list, or 0 for all", limit)
	}
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	hits, err := search.Among(m.State, m.Members(), strings.Join(q.Text, " "))
	if err != nil {
		return nil, err
	}
	if limit == 0 || limit > len(hits) {
		limit = len(hits)
	}
	found := make(Found, limit)
	for i, hit := range hits[:limit] {
		element := words.ElementOf(m.State, hit.Entity)
		found[i] = FoundEntity{
			ID: hit.Entity.ID(), Name: hit.Entity.Name(), Class: element.Class, Storey: element.Storey, Matched: search.Describe(hit.Matched),
			called: element.Short(), beyondName: hit.BeyondLabel(),
		}
	}
	if more := len(hits) - limit; more > 0 {
		found[limit-1].more = more
		s.Warn(fmt.Sprintf("only the best %d of %d are listed", limit, len(hits))) // JSON is a plain list, and has no place to say so
	}
	return found, nil
}

// Text gives a line to each, with the id that other commands take.
func (f Found) Text(p *page.Page) {
	if len(f) == 0 {
		p.Linef("Nothing has all those words. Try fewer, or a part of one.")
		return
	}
	rows := make([][]string, len(f))
	for i, e := range f {
		rows[i] = []string{e.ID, e.called, e.Storey, e.beyondName}
		if e.called == e.ID {
			rows[i][1] = e.Class
		}
	}
	p.Table(rows)
	if more := f[len(f)-1].more; more > 0 {
		p.Linef("%d more: add a word, or list all with --limit 0.", more)
	}
}

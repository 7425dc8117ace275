package questions

import (
	"context"
	"fmt"
	"slices"
	"sort"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/tree"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/views"
)

type state struct {
	Entity string `json:"entity" form:"arg" about:"entity" doc:"only this entity and its parts"`
	ask.When
	View  string `json:"view" doc:"only what this discipline sees"`
	Depth *int   `json:"depth" doc:"only this many levels of parts; 0 for none"`
	After string `json:"after" doc:"in JSON, only the entities whose ids come after this one"`
	Limit int    `json:"limit" doc:"in JSON, at most this many entities"`
}

// A State is the current design at some act. The digest is of all of it, whatever part was asked for.
type State struct {
	Project  string          `json:"project"`
	Branch   string          `json:"branch"`
	Seq      uint64          `json:"seq"`
	Digest   events.Digest   `json:"digest"`
	Entities []design.Entity `json:"entities"`

	last design.Stamp
	tree tree.Tree
	next form.Words
}

// Next returns the fields that ask for more entities of this same state.
func (s *State) Next() form.Words { return s.next }

func (q *state) answer(ctx context.Context, s *ask.Scope) (*State, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	answer := &State{Project: s.Project.Name(), Branch: m.Point.Branch, Seq: m.Point.Seq, Digest: m.Digest(), Entities: []design.Entity{}}
	if answer.Seq > 0 {
		answer.last = design.StampOf(m.History.Timeline(), answer.Seq)
	}
	members := m.Members()
	answer.tree = tree.Tree{Design: m.Design, Depth: q.Depth}
	if q.Entity != "" {
		root, err := m.Find(q.Entity)
		if err != nil {
			return nil, err
		}
		answer.tree.Roots = []*aggregates.Entity{root}
	} else {
		answer.tree.Roots = tree.Tops(m.Design, members)
	}
	if q.Entity != "" || q.Depth != nil {
		members = answer.tree.Members()
	}
	shows := func(events.Unit, string) bool { return true }
	if q.View != "" {
		if err := s.CheckViews(m, q.View); err != nil {
			return nil, err
		}
		view := views.Of(m.History.Timeline(), m.State, q.View)
		members = slices.DeleteFunc(members, func(e *aggregates.Entity) bool { return !view.Sees(e) })
		shows = view.Shows
		answer.tree.Narrow(members)
	}
	members = members[sort.Search(len(members), func(i int) bool { return members[i].ID() > q.After }):]
	if q.Limit > 0 && q.Limit < len(members) {
		members = members[:q.Limit]
		answer.next = form.Words{"at": {fmt.Sprint(answer.Seq)}, "after": {members[q.Limit-1].ID()}}
	}
	for _, e := range members {
		answer.Entities = append(answer.Entities, m.Describe(e, "").Only(shows))
	}
	return answer, nil
}

// Text writes the tree of parts.
func (s *State) Text(p *page.Page) {
	if s.Seq == 0 {
		p.Linef("%s, before its first act", s.Project)
		return
	}
	p.Linef("%s on %s after %s", s.Project, s.Branch, words.Signed(s.last))
	p.Linef("%s, digest %s", page.Count(len(s.Entities), "entity"), s.Digest)
	p.Gap()
	s.tree.Write(p)
}

package questions

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/timeline"
)

type refs struct{}

// Refs are the names of states, each with the number of its act.
type Refs struct {
	Branches map[string]uint64 `json:"branches"`
	Tags     map[string]uint64 `json:"tags"`
}

func (*refs) ask(ctx context.Context, s *Scope) (*Refs, error) {
	h, err := s.Project.History(ctx)
	if err != nil {
		return nil, err
	}
	return refsOf(h.Timeline()), h.Damage()
}

func refsOf(t *timeline.Timeline) *Refs {
	answer := &Refs{map[string]uint64{}, map[string]uint64{}}
	maps.Copy(answer.Tags, t.Tags())
	for _, branch := range t.Branches() {
		answer.Branches[branch], _ = t.Head(branch)
	}
	return answer
}

// Text lists the branches, then the tags.
func (r *Refs) Text(p *page.Page) {
	var rows [][]string
	list := func(kind string, acts map[string]uint64) {
		for _, name := range slices.Sorted(maps.Keys(acts)) {
			rows = append(rows, []string{kind, name, fmt.Sprintf("act %d", acts[name])})
		}
	}
	list("branch", r.Branches)
	list("tag", r.Tags)
	p.Table(rows)
}

type projects struct{}

// Names are words, one to a line.
type Names []string

// Text writes the names.
func (n Names) Text(p *page.Page) {
	for _, name := range n {
		p.Linef("%s", name)
	}
}

func (*projects) ask(ctx context.Context, s *Scope) (Names, error) {
	names, err := s.projects(ctx)
	return append(Names{}, names...), err
}

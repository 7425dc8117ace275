package questions

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/timeline"
)

type refs struct{}

// Refs are the names of states, each with the number of its act.
type Refs struct {
	Branches map[string]uint64 `json:"branches"`
	Tags     map[string]uint64 `json:"tags"`
}

func (*refs) answer(ctx context.Context, s *ask.Scope) (*Refs, error) {
	h, err := s.Project.History(ctx)
	if err != nil {
		return nil, err
	}
	return RefsOf(h.Timeline()), h.Damage()
}

// RefsOf returns the branches and tags of a timeline.
func RefsOf(t *timeline.Timeline) *Refs {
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

func (*projects) answer(ctx context.Context, s *ask.Scope) (Names, error) {
	names, err := s.Projects(ctx)
	return append(Names{}, names...), err
}

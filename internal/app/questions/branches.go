package questions

import (
	"context"
	"fmt"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/design"
)

type listBranches struct {
	Last int `json:"last" doc:"how many rows of the graph the text shows; 40 by default"`
}

// Branches are the lines of work in a project.
type Branches struct {
	Branches []Branch `json:"branches"`

	graph [][]string
	more  bool
}

// A Branch is one line of work, and how it stands to the branch that was asked of.
type Branch struct {
	Name   string       `json:"name"`
	Head   uint64       `json:"head"`
	Last   design.Stamp `json:"last,omitzero"`
	Ahead  int          `json:"ahead"`  // acts that it alone has
	Behind int          `json:"behind"` // acts that it lacks
}

func (q *listBranches) answer(ctx context.Context, s *ask.Scope) (*Branches, error) {
	h, err := s.Project.History(ctx)
	if err != nil {
		return nil, err
	}
	t := h.Timeline()
	answer := new(Branches)
	own, err := h.Resolve("", s.Branch)
	if err != nil {
		return nil, err
	}
	for _, name := range t.Branches() {
		b := Branch{Name: name}
		b.Head, _ = t.Head(name)
		if b.Head > 0 {
			b.Last = design.StampOf(t, b.Head)
		}
		b.Ahead, b.Behind = t.Apart(b.Head, own.Seq)
		answer.Branches = append(answer.Branches, b)
	}
	const usualRows = 40
	if q.Last <= 0 {
		q.Last = usualRows
	}
	answer.graph, answer.more, err = words.Graph(ctx, h, q.Last)
	return answer, err
}

// Text lists the branches and draws their graph, newest first.
func (b *Branches) Text(p *page.Page) {
	var rows [][]string
	for _, branch := range b.Branches {
		row := []string{branch.Name, fmt.Sprintf("act %d", branch.Head)}
		if branch.Ahead+branch.Behind > 0 {
			row = append(row, fmt.Sprintf("%d ahead, %d behind", branch.Ahead, branch.Behind))
		}
		rows = append(rows, row)
	}
	p.Table(rows)
	p.Gap()
	p.Table(b.graph)
	if b.more {
		p.Linef("and earlier acts: see them with --last")
	}
}

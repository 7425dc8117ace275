package rationale

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/projections/diff"
)

// A Credit is one part that an act had in a story.
type Credit struct {
	Kind   string `json:"kind" doc:"added, removed, set, matched, committed, revisited, restored or merged"`
	Words  string `json:"words" doc:"for people, such as: committed flat-plate"`
	Entity string `json:"entity,omitempty" doc:"whose decision it was, if it was about one"`
}

// The credits for the entity or the value that a story is about.
var (
	addedIt   = Credit{Kind: "added", Words: "added it"}
	removedIt = Credit{Kind: "removed", Words: "removed it"}
	setIt     = Credit{Kind: "set", Words: "set it"}
)

// role words a credit in full.
func (c Credit) role() string {
	if c.Entity == "" {
		return c.Words
	}
	return c.Words + " for " + c.Entity
}

func newStep() *Step { return &Step{Roles: []string{}, Credits: []Credit{}, Changes: []diff.Change{}} }

// add gives a step a credit, unless that is zero or the step has it.
func (s *Step) add(c Credit) {
	if c != (Credit{}) && !slices.Contains(s.Credits, c) {
		s.Credits = append(s.Credits, c)
		s.Roles = append(s.Roles, c.role())
	}
}

// credit makes an act a step of the story. The credit may be zero.
func (t *teller) credit(seq uint64, c Credit) {
	if t.steps[seq] == nil {
		t.steps[seq] = newStep()
	}
	t.steps[seq].add(c)
}

// creditCell credits the act that first filled a cell, and any that has brought it here since.
// The choice is the one that the cell commits, or nil.
func (t *teller) creditCell(cell *aggregates.Cell, first Credit, of *choice) {
	t.credit(cell.Origin, first)
	if cell.Seq == cell.Origin {
		return
	}
	switch t.h.Timeline().Signature(cell.Seq).Kind {
	case actkind.Reread:
		t.credit(cell.Seq, Credit{Kind: "reread", Words: "read it again from that file"})
		return
	case actkind.Align:
		t.credit(cell.Seq, Credit{Kind: "aligned", Words: "moved it with its model"})
		return
	}
	kind, way := "restored", "back"
	if t.h.Timeline().BringsIn(cell.Seq) {
		kind, way = "merged", "in"
	}
	if of == nil {
		t.credit(cell.Seq, Credit{Kind: kind, Words: "brought it " + way})
	} else {
		t.credit(cell.Seq, of.credit(kind, "brought "+way))
	}
	if step := t.steps[cell.Seq]; kind == "merged" && !slices.Contains(step.brought, cell.Origin) {
		step.brought = append(step.brought, cell.Origin)
	}
}

func (c choice) credit(kind, verb string) Credit {
	return Credit{Kind: kind, Words: verb + " " + c.alternative.Name(), Entity: c.entity.ID()}
}

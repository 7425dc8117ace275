// Package cases turns every design that was ever committed into a case, and finds those most like a new problem.
package cases

import (
	"cmp"

	"github.com/pentimento/pentimento/aggregates"
)

// A Case is an entity's design as it stood at some time.
type Case struct {
	Project string `json:"project"`
	Entity  string `json:"entity"`
	Seq     uint64 `json:"seq"` // the act that committed it

	// At is the act whose state holds the case as it is offered.
	At uint64 `json:"at"`
	// Tags are those at which the entity had this design, in the order in which they were made.
	Tags []string `json:"tags"`
	// Branch is the one on which it stands or was given up, or "" for the main branch.
	Branch string `json:"branch,omitempty"`
	// Until is the act that withdrew, replaced or revised it or changed its brief, or 0 if it stands.
	// Of a case that is kept for a tag's sake alone, it is known only after [Case.Trace].
	Until uint64 `json:"until,omitempty"`

	version
	found   occasion
	twins   string // its identical group, or else its entity
	made    string // of a part that a technology made: that, and the kind of part
	shelf   *bucket
	numbers []float64 // in the order of the bucket's profile
}

// An occasion is why a design was taken for a case.
type occasion uint8

const (
	stands occasion = iota // at the head of a branch
	ended
	tagged
)

func twinKey(e *aggregates.Entity) string {
	for _, group := range e.Groups() {
		if group.Kind == aggregates.Identical {
			return "\n" + group.Name
		}
	}
	return e.ID()
}

// precedence is lowest for a design that fits its brief and stands on the main branch.
func (c *Case) precedence() (order int) {
	if c.found != stands {
		order++
	}
	if c.Branch != "" {
		order += 2
	}
	if c.outdated {
		order += 4
	}
	return order
}

// preferred orders cases of one score: by their precedence, then the latest first.
func preferred(a, b *Case) int {
	if order := cmp.Or(cmp.Compare(a.precedence(), b.precedence()), cmp.Compare(a.Project, b.Project), cmp.Compare(b.Seq, a.Seq)); order != 0 {
		return order
	}
	return cmp.Or(cmp.Compare(a.Entity, b.Entity), cmp.Compare(b.At, a.At), cmp.Compare(a.Branch, b.Branch), cmp.Compare(a.found, b.found), cmp.Compare(b.Until, a.Until))
}

// Design names the choices that make up a case.
func (c *Case) Design(s aggregates.State) []string {
	e, names := s.Entity(c.Entity), []string{}
	for _, a := range e.Alternatives() {
		if e.Holds(a, "") {
			names = append(names, a.Name())
		}
	}
	return names
}

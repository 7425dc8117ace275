// Package technology puts the rules of the trade to work: it tests them, lays
// out their options, works them out, and runs them again when their grounds change.
package technology

import (
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/model/figure"
	"github.com/pentimento/pentimento/policies/consequences"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
)

// The limits of one act.
const (
	maxParts = 20_000 // made, counting those of options that were tried and given up
	maxDepth = 32     // levels of parts

	stepsForPart = 50_000 // added to the act's budget of expression steps
)

// A Designer applies technologies within one act.
type Designer struct {
	*aggregates.Draft

	// HadChanged reports whether the entity of a commitment had changed beneath it when the act began.
	// That takes the past, which no state holds. If it is nil, Revisit goes by stored grounds alone.
	HadChanged func(id string, a events.Alternative) bool

	// OtherOwner names the discipline, if any, to which Revisit must leave some grounds of an entity. It may be nil.
	OtherOwner func(id string, grounds events.Slot) string

	tree   *knowledge.Tree // nil until needed
	budget *expression.Budget
	made   int

	// Of each set of linked groups, the first member to be designed. The others follow it, and are left out of the report.
	leaders map[string]string

	revisited map[string]bool    // by name
	left      map[[2]string]bool // to other owners, by entity and name
}

// New returns a Designer for an act.
func New(d *aggregates.Draft) *Designer {
	return &Designer{Draft: d, budget: expression.NewBudget(), leaders: map[string]string{}, revisited: map[string]bool{}, left: map[[2]string]bool{}}
}

func (d *Designer) technologies() *knowledge.Tree {
	if d.tree == nil {
		d.tree = knowledge.TreeOf(d.State)
	}
	return d.tree
}

func (d *Designer) team(id string, a events.Alternative) *team {
	return newTeam(&d.State, d.budget, id, a)
}

// ProposeAll has the technologies test an entity. Decisions that are laid out already are tested again.
func (d *Designer) ProposeAll(id string) error {
	e := d.Entity(id)
	if len(d.technologies().Entries(d.State, e)) == 0 && !slices.ContainsFunc(e.Alternatives(), func(a events.Alternative) bool { return byTechnology(e, a) }) {
		return fault.Refuse("no technology is for %s, whose classes are %v: learn one, classify it, or give a decision and an alternative", id, e.Classes())
	}
	if err := d.open(id); err != nil {
		return err
	}
	return d.retest(id)
}

func byTechnology(e *aggregates.Entity, a events.Alternative) bool {
	standing, _ := e.Standing(a)
	return standing.Technology != ""
}

// open lays out an entity's first decisions.
func (d *Designer) open(id string) error {
	for _, entry := range d.technologies().Entries(d.State, d.Entity(id)) {
		if err := d.layOut(id, "", entry.Name); err != nil {
			return err
		}
	}
	return nil
}

// retest lays out again each decision that is asked in an entity's design as it stands.
func (d *Designer) retest(id string) error {
	var last events.Alternative
	for _, a := range d.Entity(id).Alternatives() {
		if e := d.Entity(id); a.Question() != last && byTechnology(e, a) && e.Holds(a.Parent(), "") {
			if err := d.layOut(id, a.Parent(), a.Decision()); err != nil {
				return err
			}
			last = a.Question()
		}
	}
	return nil
}

func (d *Designer) options(under events.Alternative, decision string) []knowledge.Technology {
	if under == "" {
		return d.technologies().Options(knowledge.Find(d.State, decision))
	}
	return d.technologies().Children(decision)
}

// layOut tests the options of a decision. What a person has committed, overruled or rejected stays so.
func (d *Designer) layOut(id string, under events.Alternative, decision string) error {
	for _, option := range d.options(under, decision) {
		a, e := under.Child(decision, option.Name), d.Entity(id)
		standing, cell := e.Standing(a)
		grounds := e.Cell(aggregates.GroundsOf(a))
		switch {
		case cell == nil:
		case standing.Technology == "" || standing.Status == aggregates.Committed || standing.Overruled != "":
			continue
		case standing.Status != aggregates.Candidate && !d.Shifted(grounds):
			continue
		}
		if _, err := d.test(id, a); err != nil {
			return err
		}
	}
	return nil
}

// test records whether the technology of an alternative applies, and returns why not.
func (d *Designer) test(id string, a events.Alternative) (reason string, err error) {
	t := d.team(id, a)
	if reason, err = t.try(); err != nil {
		return "", err
	}
	switch standing, _ := d.Entity(id).Standing(a); {
	case reason != "":
		d.Judge(id, a, aggregates.Standing{Status: aggregates.RuledOut, Technology: t.Name, Reason: reason})
		d.Rest(id, aggregates.GroundsOf(a), t.reader.Readings())
	case standing.Status == aggregates.RuledOut:
		d.remark(id, Possible, a.Name(), "it was ruled out: "+standing.Reason)
		fallthrough
	case standing.Status == "":
		d.Judge(id, a, aggregates.Standing{Status: aggregates.Candidate, Technology: t.Name})
	}
	return reason, nil
}

// Locate is like [aggregates.Entity.Find], but also finds a technology that has
// not been proposed yet, and lays out the decisions on the way to it.
func (d *Designer) Locate(id string, address aggregates.Address) (events.Alternative, error) {
	a, notFound := d.Entity(id).Find(address)
	if fault.CodeOf(notFound) != fault.NotFound || knowledge.Find(d.State, address.Name).IsNull() {
		return a, notFound
	}
	way, misfit := d.wayTo(id, address.Name)
	if misfit != "" {
		return "", fault.Refuse("%s: classify it first", misfit)
	}
	if options := d.options("", way[0]); options[0].Name == way[0] {
		way = slices.Insert(way, 0, way[0])
	}
	if len(way) == 1 {
		var names []string
		for _, option := range d.options("", way[0]) {
			names = append(names, option.Name)
		}
		return "", fault.Refuse("%q is a decision, not an option of one%s", way[0], suggest.Choice("", names))
	}
	for i, name := range way[1:] {
		if err := d.layOut(id, a, way[i]); err != nil {
			return "", err
		}
		a = a.Child(way[i], name)
	}
	return a, nil
}

// wayTo returns the technologies from where an entity enters their tree down to one of them, or says why that is not for the entity.
func (d *Designer) wayTo(id, technology string) (way []string, misfit string) {
	way = d.Ancestry(technology)
	slices.Reverse(way)
	entries := d.technologies().Entries(d.State, d.Entity(id))
	start := slices.IndexFunc(way, func(name string) bool {
		return slices.ContainsFunc(entries, func(entry knowledge.Technology) bool { return entry.Name == name })
	})
	if classes := knowledge.Texts(knowledge.Find(d.State, way[0]).Field("for")); start < 0 && len(classes) > 0 {
		return nil, fmt.Sprintf("technology %q is for %v, and %s is none of them", technology, classes, id)
	}
	return way[max(0, start):], ""
}

// The outcomes in a report.
const (
	Kept      = "kept"
	Changed   = "changed"
	Pruned    = "pruned"
	Stripped  = "stripped"
	Withdrawn = "withdrawn"
	Possible  = "possible"
	Open      = "open"
)

func (d *Designer) remark(id, outcome, what, detail string) {
	twins := d.LinkedGroups(id, func(g aggregates.Group) bool { return g.Kind == aggregates.Identical })
	if d.leaderOf(id, twins) == id {
		d.Remark(aggregates.Remark{Entity: id, Outcome: outcome, What: what, Detail: detail})
	}
}

// settle lets classes and derived values catch up, so that the next technology reads them as they will be.
func (d *Designer) settle() error { return consequences.Settle(d.Draft) }

func checkDepth(id string, depth int) error {
	if depth > maxDepth {
		return fault.Refuse("parts nest more than %d deep at %.200s: look for a technology that hands its parts back to itself", maxDepth, id)
	}
	return nil
}

func change(before, after events.Value) string {
	switch {
	case before.IsNull():
		return fmt.Sprintf("set to %s", figure.Text(after))
	case after.IsNull():
		return fmt.Sprintf("dropped; was %s", figure.Text(before))
	}
	was, is := figure.Apart(before, after)
	return was + " → " + is
}

package aggregates

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
)

// A Status is how far an alternative has come.
type Status string

// The statuses. Committed is never stored as one: a decision has a single slot
// for its answer, so it cannot have two.
const (
	Candidate Status = "candidate"
	Explored  Status = "explored"
	Committed Status = "committed"
	RuledOut  Status = "ruled-out"
)

// A Standing is what an entity records about one of its alternatives.
type Standing struct {
	Status     Status
	Technology string // that proposed it, or "" if a person did
	Reason     string // why it is ruled out
	Overruled  string // what had ruled it out when a person took it up all the same
}

func (s Standing) value() events.Value {
	if s.Status == Committed {
		s.Status = Explored
	}
	return textRecord(map[string]string{
		"status": string(s.Status), "technology": s.Technology, "reason": s.Reason, "overruled": s.Overruled,
	})
}

// textRecord returns a record of the texts that are not empty.
func textRecord(texts map[string]string) events.Value {
	fields := make(map[string]events.Value, len(texts))
	for name, text := range texts {
		if text != "" {
			fields[name] = events.Text(text)
		}
	}
	return events.Record(fields)
}

// StandingSlot returns the slot that holds an alternative's [Standing].
func StandingSlot(a events.Alternative) events.Slot {
	return events.Slot{Aspect: events.AspectAlternative, Alternative: a}
}

func commitmentSlot(a events.Alternative) events.Slot {
	under, decision, _ := a.Split()
	return events.Slot{Aspect: events.AspectCommitment, Name: decision, Alternative: under}
}

// Alternatives returns all of e's alternatives, each before those beneath it.
func (e *Entity) Alternatives() (all []events.Alternative) {
	for cell := range e.Cells(events.AspectAlternative) {
		all = append(all, cell.Alternative)
	}
	return all
}

// Standing returns how an alternative stands, and the cell that says so: nil if e has no such alternative.
func (e *Entity) Standing(a events.Alternative) (Standing, *Cell) {
	cell := e.Cell(StandingSlot(a))
	if cell == nil {
		return Standing{}, nil
	}
	text := func(name string) string { return cell.Value.Field(name).Text() }
	standing := Standing{Status(text("status")), text("technology"), text("reason"), text("overruled")}
	if commitment := e.Commitment(a); commitment != nil {
		standing.Status, cell = Committed, commitment
	}
	return standing, cell
}

// Commitment returns the cell that commits a, or nil if its decision has another answer or none.
func (e *Entity) Commitment(a events.Alternative) *Cell {
	if cell := e.Cell(commitmentSlot(a)); cell != nil && cell.Value.Text() == a.Name() {
		return cell
	}
	return nil
}

// Answer returns the committed alternative of the decision that a answers, or the zero Alternative.
func (e *Entity) Answer(a events.Alternative) events.Alternative {
	if cell := e.Cell(commitmentSlot(a)); cell != nil {
		return a.Question() + events.Alternative(cell.Value.Text())
	}
	return ""
}

// OpenDecisions returns an alternative from each decision that is asked within another, were that committed, and has no answer.
func (e *Entity) OpenDecisions(within events.Alternative) (open []events.Alternative) {
	for _, a := range e.Alternatives() {
		if a.Parent().Within(within) && e.Holds(a.Parent(), within) && e.Answer(a) == "" && (open == nil || open[len(open)-1].Question() != a.Question()) {
			open = append(open, a)
		}
	}
	return open
}

// CommittedAt returns the latest act among those that committed the entity's design, or 0.
func (e *Entity) CommittedAt() (seq uint64) {
	for cell := range e.Cells(events.AspectCommitment) {
		if e.Holds(cell.Alternative, "") {
			seq = max(seq, cell.Origin)
		}
	}
	return seq
}

// Holds reports whether what a holds would be in e's design if supposed were
// committed. With supposed empty, that is whether it is in e's design now.
func (e *Entity) Holds(a, supposed events.Alternative) bool {
	for ; !supposed.Within(a); a = a.Parent() {
		under, decision, _ := a.Split()
		if rival := under.Child(decision, ""); strings.HasPrefix(string(supposed), string(rival)) || e.Commitment(a) == nil {
			return false
		}
	}
	return true
}

// An Address picks an alternative of an entity. Name is enough where it is unique.
type Address struct {
	Name     string
	Decision string
	Under    string // the name of an alternative above it
}

// Find returns the alternative at an address, or the zero Alternative for an address with no name.
// Among several that fit, it takes the only one whose decision is open in the design as it stands.
func (e *Entity) Find(address Address) (events.Alternative, error) {
	if address.Name == "" {
		return "", nil
	}
	all := e.Alternatives()
	fitting := slices.DeleteFunc(slices.Clone(all), func(a events.Alternative) bool {
		return a.Name() != address.Name || !address.leadsTo(a)
	})
	switch {
	case len(all) == 0:
		return "", fault.New(fault.NotFound, "%s has no alternatives: propose %q first", e.id, address.Name)
	case len(fitting) == 0:
		var names []string
		for _, a := range all {
			if address.leadsTo(a) && !slices.Contains(names, a.Name()) {
				names = append(names, a.Name())
			}
		}
		return "", fault.New(fault.NotFound, "%s has no alternative %q%s%s", e.id, address.Name, address.where(), suggest.Choice(address.Name, names))
	}
	return e.onlyOf(fitting, fmt.Sprintf("alternative %q", address.Name))
}

func (address Address) leadsTo(a events.Alternative) bool {
	if address.Decision != "" && a.Decision() != address.Decision {
		return false
	}
	for a = a.Parent(); a != "" && a.Name() != address.Under; {
		a = a.Parent()
	}
	return a.Name() == address.Under
}

func (address Address) where() (text string) {
	if address.Decision != "" {
		text = fmt.Sprintf(" in decision %q", address.Decision)
	}
	if address.Under != "" {
		text += fmt.Sprintf(" under %q", address.Under)
	}
	return text
}

func (e *Entity) onlyOf(fitting []events.Alternative, what string) (events.Alternative, error) {
	if len(fitting) == 1 {
		return fitting[0], nil
	}
	open := slices.DeleteFunc(slices.Clone(fitting), func(a events.Alternative) bool { return !e.Holds(a.Parent(), "") })
	if len(open) == 1 {
		return open[0], nil
	}
	places := make([]string, len(fitting))
	for i, a := range fitting {
		places[i] = Address{Decision: a.Decision(), Under: a.Parent().Name()}.where()
	}
	return "", fault.Refuse("%s has %s%s: say which with decision or under", e.id, what, strings.Join(places, " and"))
}

package aggregates

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
)

// Propose adds a candidate to a decision that is asked under an alternative, or
// of the entity itself. Proposing one that is ruled out opens it again.
func (d *Draft) Propose(id string, under events.Alternative, decision, name string) error {
	if err := cmp.Or(CheckName("the decision", decision), CheckName("the alternative", name)); err != nil {
		return err
	}
	a := under.Child(decision, name)
	standing, cell := d.Entity(id).Standing(a)
	if cell != nil && standing.Status != RuledOut {
		return fault.Refuse("%s has %q in decision %q already, %s since act %d: choose another name", id, name, decision, standing.Status, cell.Origin)
	}
	d.Judge(id, a, Standing{Status: Candidate, Technology: standing.Technology})
	return nil
}

// Judge records how an alternative stands, adding it if need be. To rule out one that is committed withdraws it.
func (d *Draft) Judge(id string, a events.Alternative, standing Standing) {
	if standing.Status == RuledOut && d.Entity(id).Commitment(a) != nil {
		d.withdraw(id, a)
	}
	d.set(id, StandingSlot(a), standing.value())
	if standing.Status == Candidate {
		d.unset(id, GroundsOf(a))
	}
}

// Explore marks an alternative as worked out. One that is ruled out needs overrule.
func (d *Draft) Explore(id string, a events.Alternative, overrule bool) error {
	standing, _ := d.Entity(id).Standing(a)
	if standing.Status == RuledOut {
		reason := cmp.Or(standing.Reason, "no reason was given")
		if !overrule {
			return fault.Refuse("%q is ruled out for %s (%s): to take it up all the same, add overrule and say why", a.Name(), id, reason)
		}
		standing.Reason, standing.Overruled = "", reason
	}
	standing.Status = Explored
	d.set(id, StandingSlot(a), standing.value())
	return nil
}

// Commit makes an alternative part of its entity's design, exploring it if
// need be. The alternatives that it lies beneath are committed with it.
func (d *Draft) Commit(id string, a events.Alternative, overrule bool) error {
	if above := a.Parent(); !d.Entity(id).Holds(above, "") {
		if err := d.Commit(id, above, overrule); err != nil {
			return err
		}
	}
	if err := d.Explore(id, a, overrule); err != nil {
		return err
	}
	d.Choose(id, a)
	return nil
}

// Choose makes an explored alternative the answer to its decision, and leaves those above it as they are.
// Choosing again is a fact too: it gives the commitment a new author and reason.
func (d *Draft) Choose(id string, a events.Alternative) {
	d.record(events.Fact{Entity: id, Slot: commitmentSlot(a), Value: events.Text(a.Name())})
}

// Reject rules an alternative out. If it was committed, that is withdrawn first.
func (d *Draft) Reject(id string, a events.Alternative, reason string) {
	standing, _ := d.Entity(id).Standing(a)
	if standing.Status == Committed {
		d.withdraw(id, a)
		d.Warnf("%q was committed: decision %q of %s is open again", a.Name(), a.Decision(), id)
	}
	d.set(id, StandingSlot(a), Standing{Status: RuledOut, Technology: standing.Technology, Reason: reason}.value())
	d.unset(id, GroundsOf(a)) // a person's word stands whatever the numbers become
}

// Backtrack withdraws the commitment of a decision and all those beneath it.
// The address needs no name, and no decision where the entity has only one to withdraw.
func (d *Draft) Backtrack(id string, address Address) error {
	e := d.Entity(id)
	var decisions []string
	var fitting []events.Alternative
	for cell := range e.Cells(events.AspectCommitment) {
		decisions = append(decisions, cell.Name)
		if a := cell.Alternative.Child(cell.Name, cell.Value.Text()); address.leadsTo(a) {
			fitting = append(fitting, a)
		}
	}
	if len(fitting) == 0 {
		return fault.Refuse("%s has no commitment%s to withdraw%s", id, address.where(), suggest.Choice(address.Decision, slices.Compact(decisions)))
	}
	a, err := e.onlyOf(fitting, fmt.Sprintf("%d commitments:", len(fitting)))
	if err == nil {
		d.withdraw(id, a)
	}
	return err
}

func (d *Draft) withdraw(id string, a events.Alternative) {
	own := commitmentSlot(a)
	d.clearWhere(id, func(c *Cell) bool {
		return c.Aspect == events.AspectCommitment && (c.Slot == own || c.Alternative.Within(a))
	})
	held := slices.DeleteFunc(d.LinksTo(id, events.AspectWhole), func(link Link) bool { return !link.Alternative.Within(a) })
	for _, part := range d.heldOnlyBy(held) {
		d.clearWhere(part.id, func(c *Cell) bool { return c.Aspect == events.AspectCommitment })
	}
}

package impact

import (
	"cmp"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/policies/contacts"
	"github.com/pentimento/pentimento/internal/policies/findings"
	"github.com/pentimento/pentimento/internal/policies/ownership"
	"github.com/pentimento/pentimento/policies/checks"
)

// compareContacts adds what has come of each element that was added, removed, moved or reshaped.
func (c *comparison) compareContacts() {
	var changed []string
	for _, id := range c.after.Contacts.Differing(c.before.Contacts) {
		was, is := c.before.body(id), c.after.body(id)
		if !findings.SameBody(was, is) && (was == nil || is == nil || contacts.IsReshaped(c.before.State, c.after.State, id)) {
			c.changed[id] = true
			changed = append(changed, id)
		}
	}
	for _, by := range changed {
		for _, f := range c.after.Contacts.Of(by, findings.Clash) {
			c.addClash(f.Other, by)
		}
		for _, f := range c.before.Contacts.Of(by, findings.Contact) {
			if f.Verdict == checks.Held {
				c.addDisturbance(f.Other, by)
			}
		}
	}
	c.noteShapeless()
}

// addClash tells of a new clash. If both elements have changed, the one that changed into it is its cause.
func (c *comparison) addClash(id, by string) {
	was, is := c.before.pair(findings.Clash, id, by), c.after.pair(findings.Clash, id, by)
	switch {
	case hasFailed(was) || c.changed[id] && is.By != by:
	case is.Verdict == checks.Failed:
		c.add(Impact{Kind: Clash, Entity: id, By: by, Since: is.Since, Finding: is, At: middle(c.after.meeting(id, by))})
	default:
		c.Unchecked = append(c.Unchecked, by)
	}
}

// addDisturbance tells what has become of a contact, unless that is a new clash.
func (c *comparison) addDisturbance(id, by string) {
	clashed, clashes := hasFailed(c.before.pair(findings.Clash, id, by)), hasFailed(c.after.pair(findings.Clash, id, by))
	is := c.after.pair(findings.Contact, id, by)
	switch {
	case c.after.box(id) == nil || clashes && !clashed:
		return
	case c.changed[id] && !hasFailed(is):
		return // it has gone along with the other, or away from it
	}
	i := Impact{Kind: Neighbour, Entity: id, By: by, Since: c.lastChange(by), ClashHasCeased: clashed && !clashes}
	i.At = middle(c.before.meeting(id, by))
	i.Touches = is != nil && is.Verdict == checks.Held
	if hasFailed(is) {
		i.Finding = is
		i.Since = is.Since
	}
	if actkind.IsUpkeep(c.timeline.Signature(i.Since).Kind) {
		return
	}
	if !i.Touches && !clashed {
		if side := c.lostSupport(id, by); side != 0 {
			i.Kind = Unsupported
			i.Hung = side == contacts.Under
			c.add(i)
			return
		}
	}
	isOwn := ownership.AreOfOneModel(c.timeline, c.before.Entity(id), c.before.Entity(by))
	if !isOwn && (!i.Touches || c.hasShifted(id, by)) {
		c.add(i)
	}
}

// lastChange returns the act that left an element as the later state has it. If that state's history has never had it, it is the act that brought it to the other.
func (c *comparison) lastChange(id string) uint64 {
	if body := c.after.body(id); body != nil {
		return body.Since
	}
	return cmp.Or(c.after.Entity(id).Changed(), c.before.body(id).Since)
}

func (c *comparison) add(i Impact) {
	i.Discipline = ownership.DisciplineOf(c.timeline, c.after.State, c.after.Entity(i.Entity))
	c.Impacts = append(c.Impacts, i)
}

// still is how far, in metres, the side of a box may go and not have moved.
const still = 0.001

// hasShifted reports whether an element has moved, or has changed where it meets another. A slab's new hole is nothing to all that stands on it.
func (c *comparison) hasShifted(id, by string) bool {
	from, to := c.before.box(by), c.after.box(by)
	for i := range from.Min {
		low, high := to.Min[i]-from.Min[i], to.Max[i]-from.Max[i]
		if min(low, high) > still || max(low, high) < -still {
			return true
		}
	}
	was, is := c.before.meeting(id, by), c.after.meeting(id, by)
	return was.Min.Sub(is.Min).Len() > still || was.Max.Sub(is.Max).Len() > still
}

// noteShapeless notes the elements with no shape that have come, gone or changed their place.
func (c *comparison) noteShapeless() {
	for _, id := range aggregates.Differing(c.before.State, c.after.State) {
		if (isShapeless(c.before.body(id)) || isShapeless(c.after.body(id))) && len(contacts.Reshapings(c.before.State, c.after.State, id)) > 0 {
			c.Unchecked = append(c.Unchecked, id)
		}
	}
}

func isShapeless(body *findings.Finding) bool { return body != nil && body.Box == nil }

func (m Moment) body(id string) *findings.Finding { return m.Contacts.Find(findings.BodyKey(id)) }

func (m Moment) box(id string) *geometry.Box {
	if body := m.body(id); body != nil {
		return body.Box
	}
	return nil
}

func (m Moment) pair(kind findings.Kind, id, other string) *findings.Finding {
	return m.Contacts.Find(findings.Key{Kind: kind, Entity: id, Other: other})
}

// meeting returns the box within which two elements touch.
func (m Moment) meeting(a, b string) geometry.Box {
	return common(m.box(a).Grown(contacts.Gap), m.box(b).Grown(contacts.Gap))
}

func middle(box geometry.Box) *geometry.Vec { return new(box.Min.Add(box.Max).Times(0.5)) }

func common(a, b geometry.Box) geometry.Box {
	for i := range a.Min {
		a.Min[i] = max(a.Min[i], b.Min[i])
		a.Max[i] = max(a.Min[i], min(a.Max[i], b.Max[i]))
	}
	return a
}

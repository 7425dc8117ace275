package changereport

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/projections/diff"
)

var openingClasses = slices.Concat(roles.DesignedOpenings, roles.Classes{"IfcOpeningElement", "IfcOpeningStandardCase", "IfcVoidingFeature"})

// isOpening reports whether an entity is a hole in another. One in a plan that was drawn here is the door or the window itself.
func isOpening(e *aggregates.Entity) bool {
	return openingClasses.HasAny(e.Classes()) && e.Element().Role != aggregates.RoleOpening
}

// hostOf returns what an opening is cut from, or "".
func (s *side) hostOf(opening string) string {
	if !s.has(opening, "") {
		return ""
	}
	e := s.Entity(opening)
	for _, link := range s.LinksFrom(e, events.AspectRelation) {
		if link.Name == "voids" {
			return link.Target
		}
	}
	if wholes := s.LinksFrom(e, events.AspectWhole); len(wholes) > 0 && len(e.Sources()) == 0 {
		return wholes[0].Target
	}
	return ""
}

func (s *side) fillersOf(opening string) (ids []string) {
	for _, link := range s.LinksTo(opening, events.AspectRelation) {
		if link.Name == "fills" && s.has(link.From.ID(), "") {
			ids = append(ids, link.From.ID())
		}
	}
	return ids
}

// tellOpenings adds what has become of some openings to the lines of what fills them, or else of their hosts.
// It returns how many have changed and have neither.
func (d *draft) tellOpenings(ids []string) (loose int) {
	differing := d.differingOpenings(ids)
	told := map[string][]string{}
	for _, id := range ids {
		was, is := d.before.has(id, ""), d.after.has(id, "")
		s := d.sideWith(id)
		host, fillers := s.hostOf(id), s.fillersOf(id)
		var own []phrase
		if was && is {
			// Revit copies an element's properties to its openings.
			own = slices.DeleteFunc(d.ownPhrases(id), func(p phrase) bool { return p.kind == properties && slices.Contains(d.phrases[host], p) })
		}
		switch {
		case host == "" && len(fillers) == 0 && (was != is || len(own) > 0):
			loose++
		case len(fillers) > 0:
			for _, filler := range fillers {
				told[filler] = append(told[filler], d.ofFiller(filler, id, own, differing[id])...)
			}
		default:
			for _, host := range slices.Compact([]string{d.before.hostOf(id), d.after.hostOf(id)}) {
				told[host] = append(told[host], d.ofHost(host, id, own, differing[id])...)
			}
		}
	}
	for id, texts := range told {
		if d.before.has(id, d.source) && d.after.has(id, d.source) {
			d.say(id, counted(texts)...)
		}
	}
	return loose
}

// differingOpenings finds those that differ as their hosts see them: not one that has only got a new id, or moved with its wall.
func (c *comparison) differingOpenings(ids []string) map[string]bool {
	hosts := map[string]bool{}
	for _, id := range ids {
		hosts[c.before.hostOf(id)] = true
		hosts[c.after.hostOf(id)] = true
	}
	delete(hosts, "")
	differing := map[string]bool{}
	for host := range hosts {
		for _, change := range diff.Itself(c.before.State, c.after.State, host, "") {
			if change.Path == diff.PathOpenings {
				differing[cmp.Or(change.After.Text(), change.Before.Text())] = true
			}
		}
	}
	return differing
}

// ofFiller words what a filler's line has not said of its opening. Own is what has changed in the opening itself.
func (d *draft) ofFiller(filler, opening string, own []phrase, differs bool) (texts []string) {
	from, to := d.before.hostOf(opening), d.after.hostOf(opening)
	switch said := d.phrases[filler]; {
	case hasKind(said, added) && differs && from == "":
		d.asides[filler] = ", with a new opening in " + d.called(to)
	case hasKind(said, removed) && differs && to == "":
		d.asides[filler] = ", with its opening in " + d.called(from)
	case hasKind(said, added) && differs:
		d.asides[filler] = ", in a changed opening in " + d.called(to)
	case differs && from != to && to != "":
		return []string{"has a new opening in " + d.called(to)}
	case differs && from != to && !d.fillsAnOpening(filler):
		return []string{"no longer has its opening in " + d.called(from)}
	default:
		for _, p := range worthTelling(own, differs) {
			if !slices.Contains(said, p) {
				texts = append(texts, ofAnOpening("its opening", p))
			}
		}
	}
	return texts
}

func (c *comparison) fillsAnOpening(id string) bool {
	return slices.ContainsFunc(c.after.LinksFrom(c.after.Entity(id), events.AspectRelation), func(link aggregates.Link) bool { return link.Name == "fills" })
}

func (c *comparison) ofHost(host, opening string, own []phrase, differs bool) (texts []string) {
	switch from, to := c.before.hostOf(opening), c.after.hostOf(opening); {
	case from == to:
		for _, p := range worthTelling(own, differs) {
			texts = append(texts, ofAnOpening("opening", p))
		}
	case differs && host == to:
		texts = []string{"opening added" + c.after.sizeOfOpening(opening)}
	case differs:
		texts = []string{"opening removed" + c.before.sizeOfOpening(opening)}
	}
	return texts
}

// worthTelling leaves out the place and shape of an opening that is the same to its host.
func worthTelling(own []phrase, differs bool) []phrase {
	return slices.DeleteFunc(slices.Clone(own), func(p phrase) bool { return !differs && (p.kind == moved || p.kind == reshaped) })
}

func ofAnOpening(subject string, p phrase) string {
	if p.kind == moved || p.kind == reshaped {
		return subject + " " + p.text
	}
	return subject + ": " + p.text
}

// sizeOfOpening gives the width and height of one that stands upright, and otherwise its sides in plan.
func (s *side) sizeOfOpening(id string) string {
	e := s.Entity(id)
	sizes := sizesOf(e)
	a, b := sizes[0], sizes[1]
	if up := upright(e); up >= 0 && !isDeck(roles.Of(s.Lineage(s.Entity(s.hostOf(id)).Classes()...))) {
		a, b = max(sizes[(up+1)%3], sizes[(up+2)%3]), sizes[up]
	}
	if a == 0 || b == 0 {
		return ""
	}
	return fmt.Sprintf(" (%.2f × %.2f m)", a, b)
}

// counted says once, and how often, what is said of several openings.
func counted(texts []string) (phrases []phrase) {
	times := map[string]int{}
	for _, text := range texts {
		times[text]++
	}
	for _, text := range slices.Sorted(maps.Keys(times)) {
		if n := times[text]; n > 1 {
			text += fmt.Sprintf(", %d times", n)
		}
		phrases = append(phrases, phrase{openings, text})
	}
	return phrases
}

package words

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/timeline"
)

// WriteAct writes an act as a line of the log, with its reason beneath.
func WriteAct(p *page.Page, act *events.Act, digits int) {
	branch := ""
	if act.Branch != timeline.Main {
		branch = "[" + act.Branch + "] "
	}
	p.Linef("%*d  %s  %s (%s)  %s%s %s", digits, act.Seq, page.Date(act.Date), act.Author, act.Discipline, branch, act.Kind, Gist(act))
	p.Indented(func() { p.Indented(func() { WriteReason(p, act.Kind, act.Why) }) })
	if recorded := recordedOf(act); recorded != "" {
		p.Linef("   %s", recorded)
	}
}

// Gist says in a few words what an act did, going by its facts alone.
func Gist(act *events.Act) string {
	if issue, ok := timeline.IssueOf(act); ok {
		return fmt.Sprintf("%s%s: %s", issue.File, Codes(issue.Revision, issue.Status), page.Count(len(act.Entities), "entity")) + recognised(act)
	}
	if len(act.Facts) > 0 && act.Facts[0].Entity == "" {
		switch fact := &act.Facts[0]; fact.Slot.Aspect {
		case events.AspectBranch, events.AspectTag:
			return fmt.Sprintf("%s at act %s", fact.Slot.Name, fact.Value)
		case events.AspectMerge:
			what := "act " + fact.Value.String()
			if fact.Slot.Name != "" && fact.Slot.Name != fact.Value.String() {
				what = fact.Slot.Name + " at " + what
			}
			if act.Kind == actkind.Backtrack {
				what = Returned(act, func(id string) string { return id })
			}
			return what + ": " + page.Count(len(act.Entities), "entity")
		case events.AspectKnowledge:
			if fact.Origin == 0 && act.Kind == actkind.Learn {
				return learnt(act)
			}
		case events.AspectPlane:
			if fact.Origin == 0 {
				return fmt.Sprintf("%s: %s", learnt(act), page.Count(len(act.Entities), "entity"))
			}
		case events.AspectSource, events.AspectAlignment:
			if fact.Origin == 0 {
				return fmt.Sprintf("%s: %s", cmp.Or(fact.Value.File().Name, fact.Slot.Name), page.Count(len(act.Entities), "entity")) + recognised(act)
			}
		}
	}
	if len(act.Entities) == 0 {
		return "(no entity changed)"
	}
	if len(act.Facts) > 0 && act.Facts[0].Slot.Aspect == events.AspectAlias && act.Kind == actkind.Identify {
		return act.Facts[0].Entity + " as " + act.Facts[0].Slot.Name
	}
	deeds := deedsOf(act)
	if len(deeds) == 0 && len(act.Facts) > 0 && act.Facts[0].Slot.Aspect == events.AspectName && !act.Facts[0].Value.IsNull() {
		return act.Facts[0].Entity + ": " + Brief(act.Facts[0].Value)
	}
	if len(deeds) == 0 {
		return page.Some(act.Entities, 3)
	}
	return act.Entities[0] + ": " + page.Some(deeds, 3)
}

// Codes returns what to add to the name of an import: ", revision P03, status S2", or as much of that as it has.
func Codes(revision, status string) (text string) {
	if revision != "" {
		text = ", revision " + revision
	}
	if status != "" {
		text += ", status " + status
	}
	return text
}

// Returned says what a backtrack in part took back, and to which act. It takes a function that names an entity.
func Returned(act *events.Act, called func(id string) string) string {
	summary := timeline.Summarize(act)
	what := "the work of " + summary.WorkOf
	if summary.WorkOf == "" && len(act.Entities) > 0 {
		what = called(act.Entities[0])
	}
	return fmt.Sprintf("%s to act %d", what, summary.Of)
}

// recognised tells how many of an import's entities had new ids, and names those that it left in doubt.
func recognised(act *events.Act) (text string) {
	matched := 0
	var doubtful []string
	for i := range act.Facts {
		switch fact := &act.Facts[i]; {
		case fact.Op == events.Clear:
		case fact.Slot.Aspect == events.AspectAlias:
			matched++
		case fact.Slot.Aspect == events.AspectNote:
			doubtful = append(doubtful, fact.Entity)
		}
	}
	if matched > 0 {
		text = fmt.Sprintf(", %d matched under a new id", matched)
	}
	if len(doubtful) > 0 {
		text += "; in doubt: " + page.Some(doubtful, 3)
	}
	return text
}

func learnt(act *events.Act) string {
	var names []string
	for i := range act.Facts {
		if slot := &act.Facts[i].Slot; slot.Aspect == events.AspectKnowledge || slot.Aspect == events.AspectPlane {
			names = append(names, strings.TrimSpace(slot.Component+" "+slot.Name))
		}
	}
	return page.Some(names, 3)
}

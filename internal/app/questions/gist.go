package questions

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/timeline"
)

// writeAct writes an act as a line of the log, with its reason beneath.
func writeAct(p *page.Page, act *events.Act, digits int) {
	branch := ""
	if act.Branch != timeline.Main {
		branch = "[" + act.Branch + "] "
	}
	p.Linef("%*d  %s  %s (%s)  %s%s %s", digits, act.Seq, page.Date(act.Date), act.Author, act.Discipline, branch, act.Kind, gist(act))
	p.Indented(func() { p.Indented(func() { p.Quote(act.Why) }) })
}

// gist says in a few words what an act did, going by its facts alone.
func gist(act *events.Act) string {
	if len(act.Facts) > 0 && act.Facts[0].Entity == "" {
		switch fact := &act.Facts[0]; fact.Slot.Aspect {
		case events.AspectBranch, events.AspectTag:
			return fmt.Sprintf("%s at act %s", fact.Slot.Name, fact.Value)
		case events.AspectMerge:
			what := "act " + fact.Value.String()
			if fact.Slot.Name != "" && fact.Slot.Name != fact.Value.String() {
				what = fact.Slot.Name + " at " + what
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
		case events.AspectSource:
			if fact.Origin == 0 {
				return fmt.Sprintf("%s: %s", fact.Value.File().Name, page.Count(len(act.Entities), "entity")) + recognised(act)
			}
		}
	}
	if len(act.Entities) == 0 {
		return "(no entity changed)"
	}
	if len(act.Facts) > 0 && act.Facts[0].Slot.Aspect == events.AspectAlias && act.Kind == actkind.Identify {
		return act.Facts[0].Entity + " as " + act.Facts[0].Slot.Name
	}
	var deeds []string
	for i := range act.Facts {
		if deed := deedOf(&act.Facts[i], act.Entities[0]); deed != "" && len(deeds) < 1000 && !slices.Contains(deeds, deed) {
			deeds = append(deeds, deed)
		}
	}
	// A commitment speaks for the options and the exploring that go with it, and exploring for the options.
	for i, status := range statuses[:2] {
		if leading := slices.DeleteFunc(slices.Clone(deeds), func(deed string) bool { return !strings.HasSuffix(deed, status) }); len(leading) > 0 {
			deeds = slices.Concat(leading, slices.DeleteFunc(deeds, func(deed string) bool {
				return slices.ContainsFunc(statuses[i:], func(lesser string) bool { return strings.HasSuffix(deed, lesser) })
			}))
		}
	}
	if len(deeds) == 0 && len(act.Facts) > 0 && act.Facts[0].Slot.Aspect == events.AspectName && !act.Facts[0].Value.IsNull() {
		return act.Facts[0].Entity + ": " + brief(act.Facts[0].Value)
	}
	if len(deeds) == 0 {
		return page.Some(act.Entities, 3)
	}
	return act.Entities[0] + ": " + page.Some(deeds, 3)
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

func deedOf(fact *events.Fact, subject string) string {
	slot, gone := &fact.Slot, fact.Op == events.Clear || fact.Value.IsNull()
	switch {
	case fact.Entity != subject && slot.Aspect == events.AspectWhole && slot.Target == subject && !gone && fact.Entity != subject+".left" && fact.Entity != subject+".right":
		return "part " + fact.Entity
	case fact.Entity != subject:
		return ""
	case slot.Aspect == events.AspectCommitment && gone:
		return slot.Name + " open again"
	case gone || fact.Source == aggregates.Computed:
		return ""
	}
	switch slot.Aspect {
	case events.AspectCommitment:
		return fact.Value.Text() + " committed"
	case events.AspectAlternative:
		return slot.Alternative.Name() + " " + fact.Value.Field("status").Text()
	case events.AspectRelation:
		return slot.Name + " " + slot.Target
	case events.AspectPlan:
		return placeOf(fact.Value)
	case events.AspectNote:
		return brief(fact.Value)
	case events.AspectAttribute:
		if slot.Unit == events.Evaluation && isBulky(fact.Value) {
			return ""
		}
		deed := slot.Component + "." + slot.Name + " = " + brief(fact.Value)
		if slot.Alternative != "" {
			deed += " in " + slot.Alternative.Name()
		}
		return deed
	}
	return ""
}

func placeOf(element events.Value) string {
	from, to := aggregates.VecOf(element.Field("from")), aggregates.VecOf(element.Field("to"))
	switch aggregates.Role(element.Field("role").Text()) {
	case aggregates.RoleWall, aggregates.RoleStair:
		return plans.Where(from) + " to " + plans.Where(to)
	case aggregates.RoleOpening, aggregates.RoleColumn:
		return "at " + plans.Where(from.Add(to).Times(0.5))
	}
	return ""
}

var statuses = [...]string{" committed", " explored", " candidate", " ruled-out"}

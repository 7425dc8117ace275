package words

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/plans"
)

// A deed is what one fact did to the first entity of its act.
type deed struct {
	text   string
	status aggregates.Status // that it gave to an alternative, if any
}

// deedsOf lists what an act did to its first entity, each thing once.
func deedsOf(act *events.Act) []string {
	const most = 1000
	var deeds []deed
	for i := 0; i < len(act.Facts) && len(deeds) < most; i++ {
		if d := deedOf(&act.Facts[i], act.Entities[0]); d.text != "" && !slices.Contains(deeds, d) {
			deeds = append(deeds, d)
		}
	}
	deeds = ledBy(deeds, aggregates.Committed, aggregates.Explored, aggregates.Candidate, aggregates.RuledOut)
	deeds = ledBy(deeds, aggregates.Explored, aggregates.Candidate, aggregates.RuledOut)
	texts := make([]string, len(deeds))
	for i, d := range deeds {
		texts[i] = d.text
	}
	return texts
}

// ledBy puts the deeds of a status first. If there are any, they speak for those of the implied statuses, which are dropped.
func ledBy(deeds []deed, status aggregates.Status, implied ...aggregates.Status) []deed {
	var leading, rest []deed
	for _, d := range deeds {
		if d.status == status {
			leading = append(leading, d)
		} else if !slices.Contains(implied, d.status) {
			rest = append(rest, d)
		}
	}
	if len(leading) == 0 {
		return deeds
	}
	return append(leading, rest...)
}

func deedOf(fact *events.Fact, subject string) deed {
	slot := &fact.Slot
	gone := fact.Op == events.Clear || fact.Value.IsNull()
	if fact.Entity != subject {
		isSurface := fact.Entity == subject+".left" || fact.Entity == subject+".right"
		if slot.Aspect == events.AspectWhole && slot.Target == subject && !gone && !isSurface {
			return deed{text: "part " + fact.Entity}
		}
		return deed{}
	}
	switch {
	case slot.Aspect == events.AspectCommitment && gone:
		return deed{text: slot.Name + " open again"}
	case gone || fact.Source == aggregates.Computed:
		return deed{}
	}
	switch slot.Aspect {
	case events.AspectCommitment:
		return deed{fact.Value.Text() + " committed", aggregates.Committed}
	case events.AspectAlternative:
		status := fact.Value.Field("status").Text()
		return deed{slot.Alternative.Name() + " " + status, aggregates.Status(status)}
	case events.AspectRelation:
		return deed{text: slot.Name + " " + slot.Target}
	case events.AspectPlan:
		return deed{text: placeOf(fact.Value)}
	case events.AspectNote:
		return deed{text: Brief(fact.Value)}
	case events.AspectAttribute:
		return deed{text: settingOf(slot, fact.Value)}
	}
	return deed{}
}

func settingOf(slot *events.Slot, value events.Value) string {
	if slot.Unit == events.Evaluation && IsBulky(value) {
		return ""
	}
	text := slot.Component + "." + slot.Name + " = " + Brief(value)
	if slot.Alternative != "" {
		text += " in " + slot.Alternative.Name()
	}
	return text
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

package audit

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/diff"
	"github.com/pentimento/pentimento/projections/register"
	"github.com/pentimento/pentimento/projections/timeline"
)

// The bounds of what is said of one act.
const (
	maxLines      = 12
	longestChange = 120 // bytes of two values, beyond which only their path is given
)

// An Act is one that the report covers, with what it changed in the current design of its branch.
type Act struct {
	timeline.Summary
	About   string   `json:"about"`
	Tally   string   `json:"tally"`
	Changes []string `json:"changes"`
	More    int      `json:"more"` // lines that are left out

	Pictures []Picture `json:"-"`

	before, after   aggregates.State
	arrived, parted []string // the entities whose shapes it brought, and those whose shapes it took or changed
}

// LacksReason reports whether the report says that the act has no reason.
func (act *Act) LacksReason() bool { return words.LacksReason(act.Act, act.Why) }

func actAnchor(seq uint64) string { return fmt.Sprint("act-", seq) }

// examine replays the acts, so that each is seen with the states on either side of it.
func (a *auditor) examine(ctx context.Context, seqs []uint64) error {
	var state aggregates.State
	for chunk := range slices.Chunk(seqs, 256) {
		var acts []*events.Act
		err := a.h.Acts(ctx, chunk, func(act *events.Act) error { acts = append(acts, act); return nil })
		for _, act := range acts {
			if parent := a.h.Timeline().Parent(act.Seq); parent != state.Seq() && err == nil {
				state, err = a.h.StateAt(ctx, parent)
			}
			if err = cmp.Or(err, ctx.Err()); err != nil {
				break
			}
			before, replay := state, state.Replay()
			replay.Apply(act)
			state = replay.State()
			a.examineOne(act, before, state)
		}
		if err != nil {
			return err
		}
	}
	if a.Covered > maxActs {
		a.limit("Only the latest %d of %d acts are listed. Findings and decisions come from all of them.", maxActs, a.Covered)
	}
	return nil
}

func (a *auditor) examineOne(act *events.Act, before, after aggregates.State) {
	entry := &Act{Summary: timeline.Summarize(act), Changes: []string{}, before: before, after: after}
	entry.Entities = entry.Entities[:min(1, len(entry.Entities)):min(1, len(entry.Entities))]
	covers := func(id string) bool { return a.covers(after, id) || a.covers(before, id) }
	decided := deedWords(a.builder.Add(act, before, after))
	if a.Discipline != "" && act.Discipline != a.Discipline || a.Entity != "" && !slices.ContainsFunc(act.Entities, covers) {
		return
	}
	entry.About = about(act, before, after)
	altered := entry.describe(diff.Between(before, after), covers)
	if a.Covered++; len(a.Acts) == maxActs {
		a.Acts = a.Acts[1:]
	}
	a.Acts = append(a.Acts, entry)
	a.findInAct(act, entry, covers)
	if what := cmp.Or(decided, altered); what != "" && strings.TrimSpace(act.Why) == "" {
		a.find(unexplained, Finding{Text: act.Kind + ": " + what, Seq: act.Seq}, entry.About)
	}
}

func deedWords(deed *register.Deed) string {
	switch {
	case deed == nil:
		return ""
	case deed.Withdrawn:
		return "withdrew " + deed.Choice.Name()
	}
	return "committed " + deed.Choice.Name()
}

// about names what an act was done to.
func about(act *events.Act, before, after aggregates.State) string {
	if issue, ok := timeline.IssueOf(act); ok {
		return issue.File + words.Codes(issue.Revision, issue.Status)
	}
	var names []string
	for i := range act.Facts {
		switch fact := &act.Facts[i]; {
		case fact.Entity != "" || fact.Origin != 0:
		case fact.Slot.Aspect == events.AspectMerge && act.Kind == actkind.Backtrack:
			return words.Returned(act, func(id string) string { return called(design.LabelOf(after.Entity(id))) })
		case fact.Slot.Aspect == events.AspectMerge:
			return strings.TrimPrefix(fmt.Sprintf("%s at act %s", fact.Slot.Name, fact.Value), " at ")
		case fact.Slot.Aspect == events.AspectAlignment, fact.Slot.Aspect == events.AspectSource && fact.Source != "":
			return "the source " + fact.Slot.Name
		case fact.Slot.Aspect == events.AspectSource:
			return fact.Value.File().Name
		case fact.Slot.Aspect != events.AspectNote:
			names = append(names, strings.TrimSpace(fact.Slot.Component+" "+fact.Slot.Name))
		}
	}
	if len(names) > 0 || len(act.Entities) == 0 {
		return page.Some(names, 3)
	}
	if e := after.Entity(act.Entities[0]); e.Exists() {
		return called(design.LabelOf(e))
	}
	return called(design.LabelOf(before.Entity(act.Entities[0])))
}

// lines gathers what is said of entities, so that what is said of several is said once.
type lines struct {
	texts []string
	of    map[string][]string
}

func (l *lines) add(text, entity string) {
	if l.of == nil {
		l.of = map[string][]string{}
	}
	if l.of[text] == nil {
		l.texts = append(l.texts, text)
	}
	l.of[text] = append(l.of[text], entity)
}

func (l *lines) folded() (texts []string) {
	for _, text := range l.texts {
		texts = append(texts, page.Some(l.of[text], 1)+": "+text)
	}
	return texts
}

// counted takes the texts for classes. It names a few entities of each, and counts many.
func (l *lines) counted(deed string) (texts []string) {
	slices.SortStableFunc(l.texts, func(x, y string) int { return cmp.Compare(len(l.of[y]), len(l.of[x])) })
	for _, class := range l.texts {
		if entities := l.of[class]; len(entities) > 2 {
			texts = append(texts, fmt.Sprintf("%s %d × %s", deed, len(entities), class))
		} else {
			texts = append(texts, deed+" "+strings.Join(entities, " and "))
		}
	}
	return texts
}

// describe puts a difference into words, and returns the first of them that tells of something altered or taken away.
func (act *Act) describe(d *diff.Diff, covers func(string) bool) (altered string) {
	var came, went, changed, first lines
	counts := map[string]int{}
	list := func(l *lines, ids []string, word string) (covered []string) {
		for _, id := range ids {
			if label := d.Labels[id]; covers(id) && label.Class != string(aggregates.RoleSurface) {
				l.add(cmp.Or(label.Class, "entity"), called(label))
				covered = append(covered, id)
			}
		}
		counts[word] = len(covered)
		return covered
	}
	act.arrived, act.parted = list(&came, d.Added, "added"), list(&went, d.Removed, "removed")
	for _, plane := range d.Planes {
		if plane.Before.IsNull() {
			first.add("defined", "plane "+plane.Path)
		} else {
			changed.add(change.Contrast(plane.Before, plane.After, brief), "plane "+plane.Path)
		}
	}
	for rest := d.Changed; len(rest) > 0; {
		id, n := rest[0].Entity, 1
		for n < len(rest) && rest[n].Entity == id {
			n++
		}
		own := rest[:n]
		if rest = rest[n:]; !covers(id) || d.Labels[id].Class == string(aggregates.RoleSurface) && own[0].Component == aggregates.ShapeComponent {
			continue
		}
		counts["changed"]++
		text, alters, reshapes := inWords(own)
		if alters {
			changed.add(text, called(d.Labels[id]))
		} else {
			first.add(text, called(d.Labels[id]))
		}
		if reshapes {
			act.arrived, act.parted = append(act.arrived, id), append(act.parted, id)
		}
	}
	var tally []string
	for _, word := range [...]string{"added", "removed", "changed"} {
		if counts[word] > 0 {
			tally = append(tally, fmt.Sprint(counts[word], " ", word))
		}
	}
	act.Tally = strings.Join(tally, ", ")
	alterations := slices.Concat(went.counted("removed"), changed.folded())
	all := slices.Concat(alterations, came.counted("added"), first.folded())
	act.Changes, act.More = append(act.Changes, all[:min(maxLines, len(all))]...), max(0, len(all)-maxLines)
	if len(alterations) > 1 {
		return fmt.Sprintf("%s (and %s)", alterations[0], page.Count(len(alterations)-1, "other change"))
	}
	return cmp.Or(alterations...)
}

// inWords tells the changes of one entity. To give a first value, to add a class or a link, or to evaluate again, alters nothing.
func inWords(changes []diff.Change) (text string, alters, reshapes bool) {
	var spoken, plain, geometric []string
	evaluated := 0
	for _, c := range changes {
		alters = alters || !c.Before.IsNull() && c.Unit != events.Evaluation && !onlyAdds(&c)
		isGeometry := c.Unit == events.Design && components.IsGeometry(c.Component)
		reshapes = reshapes || isGeometry && !c.Bookkeeping
		text := c.Path + " " + change.Contrast(c.Before, c.After, brief)
		if c.Before.IsNull() {
			text = c.Path + " set to " + brief(c.After)
		}
		if len(text) > len(c.Path)+longestChange {
			text = c.Path + " changed"
		}
		switch {
		case c.Unit == events.Evaluation:
			evaluated++
		case c.Words != "":
			spoken = append(spoken, c.Words)
		case isGeometry:
			geometric = append(geometric, text)
		default:
			plain = append(plain, text)
		}
	}
	if len(spoken) == 0 { // words for a shape say more than its corners do
		plain = append(plain, geometric...)
	}
	words := slices.Concat(slices.Compact(spoken), plain)
	if more := len(words) - 3; more > 0 {
		words = append(words[:3], page.Count(more, "other value"))
	}
	if len(words) == 0 {
		words = []string{page.Count(evaluated, "result") + " of evaluation"}
	}
	return strings.Join(words, "; "), alters, reshapes
}

// onlyAdds reports whether a list of classes or links has kept all that it had.
func onlyAdds(c *diff.Change) bool {
	if c.Unit != 0 || c.Before.Kind() != events.KindList {
		return false
	}
	kept := map[string]bool{}
	for _, item := range c.After.Items() {
		kept[item.Text()] = true
	}
	return !slices.ContainsFunc(c.Before.Items(), func(item events.Value) bool { return !kept[item.Text()] })
}

package audit

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/settled"
	"github.com/pentimento/pentimento/internal/policies/findings"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/policies/checks"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/stale"
	"github.com/pentimento/pentimento/projections/views"
)

type kind string

const (
	outdated    kind = "stale"
	overruled   kind = "overruled"
	unmet       kind = "unmet"
	unopposed   kind = "no-option"
	unexplained kind = "no-reason"
	conflict    kind = "conflict"
	unchecked   kind = "unchecked"
)

// Findings are those of one kind.
type Findings struct {
	Kind    kind       `json:"kind"`
	Title   string     `json:"title"`
	Meaning string     `json:"-"`
	Count   int        `json:"count"` // with those that are not listed
	Items   []*Finding `json:"items"`

	alike map[findingKey]*Finding
}

// A Finding is one thing for an auditor to look into, in one entity or several.
type Finding struct {
	Subjects []string      `json:"subjects"`
	Text     string        `json:"text"`
	Details  []string      `json:"details,omitempty"`
	Seq      uint64        `json:"-"`
	Act      *design.Stamp `json:"act,omitempty"`      // that is answerable
	Decision int           `json:"decision,omitempty"` // its number in the register

	Conflict *settled.Conflict `json:"conflict,omitempty"`

	commitment commitment
}

// A commitment is what a finding is about, to be looked up in the register.
type commitment struct {
	entity string
	choice events.Alternative
	act    uint64
}

type findingKey struct {
	text string
	seq  uint64
}

func (a *auditor) startFindings() {
	a.Findings = []*Findings{
		{Kind: outdated, Title: "Stale decisions", Meaning: "What they rested on has changed, and nobody has revisited them."},
		{Kind: overruled, Title: "Overruled rules", Meaning: "An option had been ruled out, and someone took it up all the same."},
		{Kind: unmet, Title: "Unmet requirements and broken constraints", Meaning: "The design fails these checks at the last act covered."},
		{Kind: unopposed, Title: "Commitments with no option considered", Meaning: "Someone committed an answer when no other was on record."},
		{Kind: unexplained, Title: "Changes with no reason", Meaning: "An act committed, withdrew, altered or removed something, and does not say why."},
		{Kind: conflict, Title: "Conflicts settled in merges", Meaning: "Two branches disagreed, and whoever merged them chose."},
	}
	a.Unchecked = &Findings{Kind: unchecked, Title: "Requirements that could not be checked", Meaning: "What they need is missing or stale, so they have neither held nor failed."}
	a.found = map[kind]*Findings{}
	for _, f := range a.AllFindings() {
		f.Items, f.alike, a.found[f.Kind] = []*Finding{}, map[findingKey]*Finding{}, f
	}
}

// AllFindings returns the findings of each kind, and then what could not be checked.
func (r *Report) AllFindings() []*Findings { return append(slices.Clip(r.Findings), r.Unchecked) }

// find adds a finding, or a subject to one that says the same.
func (a *auditor) find(k kind, f Finding, subject string) {
	all, key := a.found[k], findingKey{strings.Join(append([]string{f.Text}, f.Details...), "\n"), f.Seq}
	if all.alike[key] == nil {
		all.alike[key], all.Items = &f, append(all.Items, &f)
	}
	all.alike[key].Subjects = append(all.alike[key].Subjects, subject)
}

func (a *auditor) finishFindings() {
	for _, all := range a.AllFindings() {
		if all.Count = len(all.Items); all.Count > maxFindings {
			a.limit("%s: only the last %d of %d are listed.", all.Title, maxFindings, all.Count)
			all.Items = all.Items[all.Count-maxFindings:]
		}
		for _, f := range all.Items {
			f.Decision = a.register.Number(f.commitment.entity, f.commitment.choice, f.commitment.act)
			if f.Seq != 0 {
				f.Act = new(design.StampOf(a.h.Timeline(), f.Seq))
			}
		}
	}
}

// findInAct finds the rules that an act overruled, and the conflicts that it settled.
func (a *auditor) findInAct(act *events.Act, entry *Act, covers func(string) bool) {
	for i := range act.Facts {
		fact := &act.Facts[i]
		if aspect := fact.Slot.Aspect; aspect != events.AspectAlternative && aspect != events.AspectNote || a.builder.Repeats(fact) || !covers(fact.Entity) {
			continue
		}
		e := entry.after.Entity(fact.Entity)
		if fact.Slot.Aspect == events.AspectNote {
			for _, c := range settled.In(act, fact) {
				a.find(conflict, Finding{Text: c.Text, Conflict: &c, Details: reasonOf(act.Why), Seq: act.Seq}, called(design.LabelOf(e)))
			}
			continue
		}
		option := fact.Slot.Alternative
		was, _ := entry.before.Entity(fact.Entity).Standing(option)
		is, cell := e.Standing(option)
		if is.Overruled == "" || is.Overruled == was.Overruled {
			continue
		}
		f := Finding{
			Text: fmt.Sprintf("%s was %s, though it had been ruled out: %s", option.Name(), is.Status, is.Overruled), Details: reasonOf(act.Why),
			Seq: cmp.Or(fact.Origin, act.Seq), commitment: commitment{fact.Entity, option, cell.Origin},
		}
		if subject, known := called(design.LabelOf(e)), a.found[overruled].Items; len(known) == 0 || !known[len(known)-1].says(&f, subject) {
			a.find(overruled, f, subject)
		}
	}
}

func (a *auditor) findUnopposed(d *Decision) {
	if !d.ByPeople || len(d.Options) != 1 {
		return
	}
	f := Finding{Text: fmt.Sprintf("%s was the only option on record for %s", d.Choice, d.Decision), Seq: d.Act.Seq}
	for _, label := range d.Entities {
		f.commitment = commitment{label.ID, d.entry.Choice, d.Act.Seq}
		a.find(unopposed, f, called(label))
	}
}

func (f *Finding) says(other *Finding, subject string) bool {
	return f.Seq == other.Seq && f.Text == other.Text && slices.Contains(f.Subjects, subject)
}

func reasonOf(why string) []string {
	if why == "" {
		return nil
	}
	return []string{"The reason given: “" + why + "”"}
}

func (a *auditor) stale(ctx context.Context, ledger findings.Ledger) ([]stale.Entry, error) {
	entries, err := ledger.Stale(ctx, a.h, a.final.State)
	return slices.DeleteFunc(entries, func(e stale.Entry) bool {
		return !a.covers(a.final.State, e.Entity) || a.Discipline != "" && e.Discipline != a.Discipline
	}), err
}

func (a *auditor) findStale(entries []stale.Entry) {
	const mostChanges = 6
	for i := range entries {
		entry := &entries[i]
		f := Finding{Seq: entry.Since.Seq, commitment: commitment{entry.Entity, entry.Key, entry.Seq}}
		switch entry.Kind {
		case stale.Commitment:
			if f.Text = entry.Alternative + " is stale"; !entry.Applies {
				f.Text += ", and no longer applies: " + entry.Reason
			}
		case stale.Evaluation:
			f.Text = strings.TrimSuffix(entry.Path+" of "+entry.Alternative, " of ") + " is stale"
		case stale.Option:
			f.Text = entry.Alternative + " has become possible; it had been ruled out: " + entry.Reason
		}
		changes := words.Telling(entry.Changed)
		for _, c := range changes[:min(mostChanges, len(changes))] {
			f.Details = append(f.Details, shifted(entry, &c))
		}
		if more := len(changes) - mostChanges; more > 0 {
			f.Details = append(f.Details, "and "+page.Count(more, "other value"))
		}
		if len(entry.Possible) > 0 {
			f.Details = append(f.Details, "Ruled out then, and possible now: "+strings.Join(entry.Possible, ", "))
		}
		f.Details = append(f.Details, reasonOf(entry.Since.Why)...)
		a.find(outdated, f, called(design.LabelOf(a.final.Entity(entry.Entity))))
	}
}

func shifted(entry *stale.Entry, c *stale.Change) string {
	what, how := entry.Words(c, brief)
	return fmt.Sprintf("%s: %s, by %s", what, how, words.Signed(c.By))
}

// findUnmet lists the checks that have failed or are unchecked, each with the act since which that is so.
func (a *auditor) findUnmet(ctx context.Context, ledger findings.Ledger) error {
	view := views.Of(a.h.Timeline(), a.final.State, a.Discipline)
	amiss := slices.DeleteFunc(ledger.Select(findings.Check, checks.Failed, checks.Unchecked), func(f *findings.Finding) bool {
		return !a.covers(a.final.State, f.Entity) || a.Discipline != "" && f.Discipline != a.Discipline && !view.Sees(a.final.Entity(f.Entity))
	})
	causes, err := findings.Causes(ctx, a.h, amiss)
	kinds := map[checks.Verdict]kind{checks.Failed: unmet, checks.Unchecked: unchecked}
	for _, found := range amiss {
		e := a.final.Entity(found.Entity)
		f := Finding{Text: found.Check().Finding("").Subject() + ": " + found.Message, Details: reasonOf(causes[found.Since].Why), Seq: found.Since}
		for cell := range e.Cells(events.AspectCommitment) {
			if answer := cell.Alternative.Child(cell.Name, cell.Value.Text()); e.Holds(answer, "") {
				f.commitment = commitment{e.ID(), answer, cell.Origin}
			}
		}
		a.find(kinds[found.Verdict], f, called(design.LabelOf(e)))
	}
	return err
}

package ask

import (
	"context"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/policies/findings"
	"github.com/pentimento/pentimento/internal/policies/impact"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/stale"
)

// An Impact is one way in which a change touches someone's work.
type Impact struct {
	Kind       impact.Kind  `json:"kind" doc:"clash, unsupported, neighbour, stale or requirement"`
	Entity     string       `json:"entity" doc:"the one that is hit"`
	Discipline string       `json:"discipline" doc:"that owns the entity, or made the decision that is stale"`
	By         string       `json:"by" doc:"the entity that changed"`
	Text       string       `json:"text"`
	Since      design.Cause `json:"since"`
	Issue      string       `json:"issue,omitempty" doc:"that act as SOURCE@REVISION, if it has a revision code"`
	AskedBy    string       `json:"asked_by,omitempty" doc:"the discipline that set the requirement, if that is another"`

	found *impact.Impact
}

// Concerns reports whether the impact is a discipline's affair. Every one is that of "".
func (i *Impact) Concerns(discipline string) bool {
	return discipline == "" || discipline == i.Discipline || discipline == i.AskedBy
}

// Stands reports whether the impact is still so in a later state.
func (i *Impact) Stands(later impact.Moment) bool { return i.found.Stands(later) }

// Impacts are all that a change has hit. They may be shared, so none may be changed.
type Impacts struct {
	List      []Impact
	Unchecked []string // for people: the changed elements that may hit more
}

// On returns, in a new list, those that concern a discipline.
func (i *Impacts) On(discipline string) []Impact {
	return slices.DeleteFunc(append([]Impact{}, i.List...), func(one Impact) bool { return !one.Concerns(discipline) })
}

// Caveat says what could not be checked, or is "".
func (i *Impacts) Caveat() string {
	if len(i.Unchecked) == 0 {
		return ""
	}
	return fmt.Sprintf("%s could not be checked for clashes, for want of a solid shape on one side: %s", page.Count(len(i.Unchecked), "changed element"), page.Some(i.Unchecked, 2))
}

// GroupImpacts divides some by a key, in the order in which the keys first come.
func GroupImpacts[K comparable](impacts []Impact, keyOf func(*Impact) K) (groups [][]Impact) {
	places := map[K]int{}
	for i := range impacts {
		key := keyOf(&impacts[i])
		if _, ok := places[key]; !ok {
			places[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[places[key]] = append(groups[places[key]], impacts[i])
	}
	return groups
}

// Impact returns what the way from one state to another hits. The history may be that of a dry run.
func (m *Memory) Impact(ctx context.Context, h *engine.History, before, after aggregates.State) (*Impacts, error) {
	from, err := m.Judged(ctx, h, before)
	if err != nil {
		return nil, err
	}
	to := impact.Moment{State: after}
	ledgers := m.ledgers(h.Project())
	if to.Verdicts, err = ledgers.verdicts.From(ctx, h, before, after.Seq()); err != nil {
		return nil, err
	}
	// A project's first model has none to hit, and to survey it would take several times as long as to import it.
	isFirst := before.Seq() == 0 && after.Seq() > 0 && h.Timeline().Parent(after.Seq()) == 0 && h.Timeline().Merged(after.Seq()) == 0
	if !isFirst {
		if to.Contacts, err = ledgers.contacts.From(ctx, h, before, after.Seq()); err != nil {
			return nil, err
		}
	}
	return tell(ctx, h, impact.Between(h.Timeline(), from, to), before, after)
}

// Judged returns a state with both its ledgers.
func (m *Memory) Judged(ctx context.Context, h *engine.History, state aggregates.State) (_ impact.Moment, err error) {
	moment := impact.Moment{State: state}
	ledgers := m.ledgers(h.Project())
	if moment.Verdicts, err = ledgers.verdicts.At(ctx, h, state.Seq()); err != nil {
		return moment, err
	}
	moment.Contacts, err = ledgers.contacts.At(ctx, h, state.Seq())
	return moment, err
}

// tell puts a report into words, with the causes.
func tell(ctx context.Context, h *engine.History, report impact.Report, before, after aggregates.State) (*Impacts, error) {
	var seqs []uint64
	for i := range report.Impacts {
		seqs = append(seqs, report.Impacts[i].Since)
	}
	causes, err := findings.CausesOf(ctx, h, seqs)
	if err != nil {
		return nil, err
	}
	past := stale.PastOf(ctx, h)
	teller := words.ImpactTeller{Before: before, After: after, Stale: findings.Finder(h.Timeline(), past)}
	told := new(Impacts)
	for i := range report.Impacts {
		found := &report.Impacts[i]
		issue, _ := h.Timeline().Issue(found.Since)
		told.List = append(told.List, Impact{
			Kind: found.Kind, Entity: found.Entity, Discipline: found.Discipline, By: found.By,
			Text: teller.Tell(found), Since: causes[found.Since], Issue: issue.Ref(), AskedBy: found.AskedBy, found: found,
		})
	}
	for _, id := range report.Unchecked {
		told.Unchecked = append(told.Unchecked, teller.Name(id))
	}
	return told, past.Err()
}

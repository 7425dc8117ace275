//go:build linux

package faults_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/testing/inprocess"
	"github.com/pentimento/pentimento/ops/access"
)

// holdings lists what a discipline has in a state, by the acts that set each value. It knows nothing of the guard's rules.
// What is worked out from other values is listed by its formula, as its owner has asked that it follow them.
// With alike, a value counts as showing if another that is equal to it does.
func holdings(p *inprocess.Project, seq uint64, discipline string, alike bool) map[string]string {
	state, t := p.State(seq), p.History().Timeline()
	current, held := state.CurrentFunc(), map[string]string{}
	for _, e := range append(state.Entities(), state.Project()) {
		for _, cell := range e.Layers() {
			owner := t.Signature(cell.Origin).Discipline
			if header := e.Cell(aggregates.ComponentOf(&cell.Slot)); header != nil && cell.Source == "" && cell.Unit != events.Function {
				owner = t.Signature(header.Origin).Discipline
			}
			follows := cell.Source == aggregates.Computed || cell.Source == aggregates.Inherited || cell.Aspect == events.AspectAttribute && e.Formula(cell.Slot) != nil
			isValue := slices.Contains([]events.Aspect{events.AspectAttribute, events.AspectFormula, events.AspectCommitment, events.AspectPlane}, cell.Aspect)
			if owner != discipline || follows || !isValue || cell.Value.IsNull() || cell.Source != "" && cell.Source != discipline {
				continue
			}
			key := fmt.Sprintf("%s %v", e.ID(), cell.Slot)
			held[key] = cell.Value.String()
			shown := e.Attribute(cell.Slot, "")
			if cell.Unit == events.Design && current(e.ID()) && (shown == cell || alike && shown != nil && shown.Value.Equal(cell.Value)) {
				held[key+" shows"] = cell.Value.String()
			}
		}
	}
	return held
}

func TestABoundTokenLosesNothingOfAnotherDiscipline(t *testing.T) {
	t.Parallel()
	seeded(t, func(t *testing.T, random *rand.Rand) {
		tr := newTrial(t, random)
		bound := access.Token{Name: "fitter", Role: access.Writer, Discipline: "lighting"}
		for step := range 8 * *steps {
			if step%4 == 0 { // its owner keeps giving it something to lose
				tr.act(step, access.Token{Name: "engineer", Role: access.Writer, Discipline: "structure"}, "structure")
				continue
			}
			text, seq := tr.act(step, bound, "lighting")
			if seq == 0 {
				continue
			}
			for _, loss := range losses(tr.Project, seq) {
				t.Fatalf("act %d, %s: structure has lost %s", seq, text, loss)
			}
		}
		if len(tr.refused) < 10 || len(tr.accepted) < 25 {
			t.Errorf("the history is too tame: it accepted %v, and refused %v", tr.accepted, tr.refused)
		}
	})
}

// losses returns the values, verdicts and stale decisions that structure had before an act, and has not after it.
// A merge may bring in what has become of them on its other branch.
func losses(p *inprocess.Project, seq uint64) (lost []string) {
	t := p.History().Timeline()
	parent, merged := t.Parent(seq), t.Merged(seq)
	after := holdings(p, seq, "structure", true)
	for _, sides := range [...][2]uint64{{parent, merged}, {merged, parent}} {
		other, bases := holdings(p, sides[1], "structure", false), t.Bases(sides[:1], sides[1:])
		for key, value := range holdings(p, sides[0], "structure", false) {
			changedThere := slices.ContainsFunc(bases, func(base uint64) bool {
				return after[key] != value && other[key] != value && holdings(p, base, "structure", false)[key] == value
			})
			if after[key] != value && !changedThere && (merged == 0 || !strings.HasSuffix(key, " shows")) {
				lost = append(lost, fmt.Sprintf("%s = %s", key, value))
			}
		}
	}
	if merged != 0 {
		return lost
	}
	return slices.Concat(lost, lostVerdicts(p, parent, seq), lostStale(p, parent, seq))
}

func at(seq uint64) form.Words { return form.Words{"at": {fmt.Sprint(seq)}} }

// lostVerdicts allows a verdict to change, as when a discipline mends its own value, and to be set aside with an option.
func lostVerdicts(p *inprocess.Project, before, after uint64) (lost []string) {
	all := func(seq uint64) []verdict {
		words := at(seq)
		words["all"] = []string{"true"}
		return inprocess.Ask[[]verdict](p, "check", words)
	}
	was, state, now := p.State(before), p.State(after), all(after)
	for _, v := range all(before) {
		e := was.Entity(v.Entity)
		cell := e.Cell(events.Slot{Aspect: events.AspectClass, Name: "pier"})
		if slot, ok := aggregates.AttributeAt(strings.Split(v.Path, ".")); ok {
			cell = e.Attribute(slot, "")
		}
		if cell == nil || p.History().Timeline().Signature(cell.Origin).Discipline != "structure" || e.Formula(cell.Slot) != nil {
			continue
		}
		setAside := state.Entity(v.Entity).Exists() && (!state.CurrentFunc()(v.Entity) || !state.Entity(v.Entity).Holds(cell.Alternative, ""))
		if !setAside && !slices.ContainsFunc(now, func(w verdict) bool { return w.Entity == v.Entity && w.Name == v.Name }) {
			lost = append(lost, fmt.Sprintf("the verdict %+v", v))
		}
	}
	return lost
}

// lostStale allows a decision to stand again only because what it rests on has been put back, and not because its record has changed.
func lostStale(p *inprocess.Project, before, after uint64) (lost []string) {
	record := func(seq uint64, id string) (cells []*aggregates.Cell) {
		e := p.State(seq).Entity(id)
		return slices.DeleteFunc(slices.Clone(e.Layers()), func(c *aggregates.Cell) bool {
			commitment := e.Commitment(c.Alternative)
			if c.Aspect == events.AspectCommitment || c.Unit == events.Evaluation {
				commitment = c
			}
			theirs := commitment != nil && p.State(before).Entity(id).Layer(commitment.Slot, "").Same(commitment) &&
				p.History().Timeline().Signature(commitment.Origin).Discipline == "structure"
			return !theirs || c.Aspect != events.AspectCommitment && (c.Aspect != events.AspectGrounds || c.Name != "")
		})
	}
	for _, v := range inprocess.Ask[[]verdict](p, "stale", at(before)) {
		if v.Discipline == "structure" && v.Kind != "option" && !slices.EqualFunc(record(before, v.Entity), record(after, v.Entity), (*aggregates.Cell).Same) {
			lost = append(lost, fmt.Sprintf("the stale decision %+v", v))
		}
	}
	return lost
}

package questions

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/policies/undone"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/diff"
)

// Undone is what a script's backtracks take from other disciplines. It is nil if the script has no backtrack.
type Undone []DisciplineLoss

// A DisciplineLoss is what one backtrack takes from one discipline.
type DisciplineLoss struct {
	undone.Loss
	Acts      []design.Cause `json:"acts" doc:"those that had done the work, oldest first"`
	Backtrack uint64         `json:"backtrack" doc:"the act that would undo it"`
}

// UndoneBy returns what the backtracks of a dry run would take from disciplines other than their own.
func UndoneBy(ctx context.Context, receipt *engine.Receipt) (Undone, error) {
	h := receipt.After
	all := Undone{}
	for seq := receipt.Before + 1; seq <= receipt.Last; seq++ {
		if h.Timeline().Signature(seq).Kind != actkind.Backtrack {
			continue
		}
		losses, err := undone.By(ctx, h, seq)
		if err != nil {
			return nil, err
		}
		for _, loss := range losses {
			acts, err := actsBehind(ctx, h, loss.Work)
			if err != nil {
				return nil, err
			}
			all = append(all, DisciplineLoss{loss, acts, seq})
		}
	}
	return all, nil
}

func actsBehind(ctx context.Context, h *engine.History, work []undone.LostWork) ([]design.Cause, error) {
	seqs := make([]uint64, len(work))
	for i := range work {
		seqs[i] = work[i].Seq
	}
	summaries, err := projections.Summaries(ctx, h, seqs)
	acts := []design.Cause{}
	for _, act := range summaries {
		acts = append(acts, design.Cause{Stamp: words.StampOf(&act), Why: act.Why})
	}
	slices.SortFunc(acts, func(a, b design.Cause) int { return cmp.Compare(a.Seq, b.Seq) })
	return acts, err
}

// The bounds of the text for one discipline. JSON has all.
const (
	mostUndoneActs  = 20
	mostUndoneLines = 8 // of one act
	mostUndoneIDs   = 3
)

// Text lists each discipline's work, act by act, and then its view.
func (u Undone) Text(p *page.Page) {
	if u == nil {
		return
	}
	if !slices.ContainsFunc(u, func(l DisciplineLoss) bool { return len(l.Work) > 0 }) {
		p.Gap()
		p.Linef("It would undo no work of another discipline.")
	}
	for i := range u {
		if loss := &u[i]; len(loss.Work) > 0 {
			p.Section("It would undo work of "+loss.Discipline, func() { loss.writeWork(p) })
		}
	}
	var rows [][]string
	for i := range u {
		for j, line := range viewLines(&u[i].View) {
			rows = append(rows, []string{map[bool]string{true: u[i].Discipline}[j == 0], line})
		}
	}
	if rows != nil {
		p.Section("It would change the views of", func() { p.Table(rows) })
	}
}

func (l *DisciplineLoss) writeWork(p *page.Page) {
	for _, act := range l.Acts[:min(len(l.Acts), mostUndoneActs)] {
		work := slices.DeleteFunc(slices.Clone(l.Work), func(w undone.LostWork) bool { return w.Seq != act.Seq })
		slices.SortStableFunc(work, func(a, b undone.LostWork) int { return cmp.Compare(rankOfLoss(&a), rankOfLoss(&b)) })

		var rows [][]string
		for _, w := range work[:min(len(work), mostUndoneLines)] {
			rows = append(rows, workRow(&w))
		}
		p.Linef("%s", words.Signed(act.Stamp))
		p.Indented(func() {
			p.Quote(act.Why)
			p.Table(rows)
			if len(work) > len(rows) {
				p.Linef("and %d more", len(work)-len(rows))
			}
		})
	}
	if more := len(l.Acts) - mostUndoneActs; more > 0 {
		p.Linef("and that of %s", page.Count(more, "later act"))
	}
}

func workRow(w *undone.LostWork) []string {
	entity := cmp.Or(w.Entity, "the project")
	switch {
	case w.Path == aggregates.PathExists && w.After.IsNull():
		return []string{entity, "goes"}
	case w.Path == aggregates.PathExists:
		return []string{entity, "comes back"}
	}
	row := words.ChangeRow(&diff.Change{Path: w.Path, Before: w.Before, After: w.After})
	if w.Alternative != "" {
		row[0] += ", in " + w.Alternative
	}
	return append([]string{entity}, row...)
}

func viewLines(v *undone.ViewChange) (lines []string) {
	if v.Definition != "" {
		lines = append(lines, fmt.Sprintf("its definition is %s", v.Definition))
	}
	add := func(verb string, ids []string) {
		if len(ids) > 0 {
			lines = append(lines, fmt.Sprintf("%d %s: %s", len(ids), verb, page.Some(ids, mostUndoneIDs)))
		}
	}
	add("added", v.Added)
	add("removed", v.Removed)
	add("changed", v.Changed)
	return lines
}

// rankOfLoss puts first what a discipline will miss most: its view, among a whole library, and then whole entities.
// Last comes a value that another file gives too, so that nothing shows.
func rankOfLoss(w *undone.LostWork) int {
	switch {
	case w.Entity == "" && strings.HasPrefix(w.Path, string(aggregates.KindView)+"."):
		return 0
	case w.Before.Equal(w.After):
		return 3
	case w.Path == aggregates.PathExists:
		return 1
	}
	return 2
}

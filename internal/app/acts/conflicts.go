package acts

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/policies/merge"
	"github.com/pentimento/pentimento/projections"
	designs "github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/timeline"
)

// maxConflicts bounds those that are listed at once.
const maxConflicts = 1000

// A Conflict is one of a refused merge, with who made each side so, and why.
type Conflict struct {
	merge.Conflict
	By   map[string]Deed   `json:"by" doc:"under base, ours and theirs"`
	Text map[string]string `json:"text" doc:"the same three, as people read them"`
}

// A Deed is an act in brief.
type Deed designs.Cause

var sideNames = [...]string{"base", "ours", "theirs"}

func refuseOver(ctx context.Context, d *engine.Decision, open []merge.Conflict) error {
	conflicts := make([]Conflict, min(len(open), maxConflicts))
	var seqs []uint64
	for i := range conflicts {
		seqs = append(seqs, open[i].Acts[:]...)
	}
	acts, err := projections.Summaries(ctx, d.History, slices.DeleteFunc(seqs, func(seq uint64) bool { return seq == 0 || seq >= d.Seq() }))
	if err != nil {
		return err
	}
	var text strings.Builder
	p := page.New(&text)
	for i := range conflicts {
		c := &open[i]
		conflicts[i] = Conflict{*c, map[string]Deed{}, map[string]string{"base": c.Words(c.Base), "ours": c.Words(c.Ours), "theirs": c.Words(c.Theirs)}}
		for side, seq := range open[i].Acts {
			if act, ok := acts[seq]; ok {
				conflicts[i].By[sideNames[side]] = Deed{Stamp: words.StampOf(&act), Why: act.Why}
			}
		}
		conflicts[i].write(p, acts)
	}
	listed, err := json.Marshal(conflicts)
	if err != nil {
		return err
	}
	refusal := fault.New(fault.Conflict, "%s, and nothing was stored: answer each with resolve, as in {entity: %q, path: %q, take: theirs}, or all with take",
		page.Count(len(open), "conflict"), open[0].Entity, open[0].Path)
	return &fault.Conflicts{Err: refusal, JSON: listed, Text: text.String()}
}

var conflictWords = map[merge.Kind]string{
	merge.TwoValues: "Two values", merge.Removal: "A change against a removal", merge.TwoCommitments: "Two answers to one decision",
	merge.Cycle: "A cycle", merge.BrokenPlan: "Walls that make no plan", merge.Stranded: "A host that cannot be followed",
}

func (c *Conflict) write(p *page.Page, acts map[uint64]timeline.Summary) {
	heading := fmt.Sprintf("%s: %s", conflictWords[c.Kind], strings.TrimSpace(c.Entity+" "+c.Path))
	if c.Alternative != "" {
		heading += ", in " + c.Alternative
	}
	var rows [][]string
	for i, side := range sideNames {
		row := []string{side, c.Text[side]}
		if by, ok := acts[c.Acts[i]]; ok {
			row = append(row, words.SignedAct(&by))
			if by.Why != "" {
				row = append(row, fmt.Sprintf("“%.200s”", by.Why))
			}
		}
		rows = append(rows, row)
	}
	p.Section(heading, func() {
		if c.Detail != "" {
			p.Linef("%s", c.Detail)
		}
		p.Table(rows)
	})
}

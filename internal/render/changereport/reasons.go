package changereport

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/timeline"
)

// maxReasons bounds the acts that are read for one report.
const maxReasons = 500

// A GivenReason is why an act between the two states was done.
type GivenReason struct {
	Seq        uint64    `json:"seq"`
	Act        string    `json:"act"`
	Author     string    `json:"author"`
	Discipline string    `json:"discipline"`
	Date       time.Time `json:"date"`
	Why        string    `json:"why"` // "" if none was given
	Source     string    `json:"source"`
	Revision   string    `json:"revision"`
	Undone     bool      `json:"undone"` // it led only to the state before
}

// What says what the act was.
func (g *GivenReason) What() string {
	what := g.Act
	switch {
	case g.Revision != "":
		what = g.Source + " " + g.Revision
	case g.Source != "":
		what = "issue of " + g.Source
	}
	if g.Undone {
		what += ", undone"
	}
	return what
}

// Said returns the reason, or says that there is none.
func (g *GivenReason) Said() string { return cmp.Or(strings.TrimSpace(g.Why), words.ReasonLine("")) }

// listReasons takes those of issues from the timeline, since an import is slow to read.
func (r *Report) listReasons(ctx context.Context, h History) error {
	t := h.Timeline()
	seqs, isUndone := r.compared.actsBetween(r.From, r.To)
	if len(seqs) > maxReasons {
		r.Notes = append(r.Notes, fmt.Sprintf("Only the reasons of the last %d of %d acts are listed.", maxReasons, len(seqs)))
		seqs = seqs[len(seqs)-maxReasons:]
	}
	r.Reasons = []GivenReason{}
	add := func(seq uint64, why string, issue timeline.Issue) {
		by := t.Signature(seq)
		r.Reasons = append(r.Reasons, GivenReason{
			Seq: seq, Act: by.Kind, Author: by.Author, Discipline: by.Discipline, Date: t.Date(seq),
			Why: why, Source: issue.Source, Revision: issue.Revision, Undone: isUndone[seq],
		})
	}
	var unread []uint64
	for _, seq := range seqs {
		if issue, ok := t.Issue(seq); ok {
			add(seq, issue.Why, issue)
		} else {
			unread = append(unread, seq)
		}
	}
	err := h.Acts(ctx, unread, func(act *events.Act) error {
		onlyNames := timeline.Summarize(act).Target != nil && act.Why == ""
		if !onlyNames && r.compared.concerns(act) {
			add(act.Seq, act.Why, timeline.Issue{})
		}
		return nil
	})
	slices.SortFunc(r.Reasons, func(a, b GivenReason) int { return cmp.Compare(a.Seq, b.Seq) })
	return err
}

// actsBetween returns, in order, the acts of people that led to only one of two states, and which led only to the first.
func (c *comparison) actsBetween(from, to uint64) (seqs []uint64, isUndone map[uint64]bool) {
	isUndone = map[uint64]bool{}
	for seq := range c.timeline.Ancestry(from) {
		isUndone[seq] = true
	}
	for seq := range c.timeline.Ancestry(to) {
		if !isUndone[seq] {
			seqs = append(seqs, seq)
		}
		delete(isUndone, seq)
	}
	for seq := range isUndone {
		seqs = append(seqs, seq)
	}
	slices.Sort(seqs)
	return slices.DeleteFunc(seqs, func(seq uint64) bool {
		issue, isIssue := c.timeline.Issue(seq)
		return c.timeline.Signature(seq).Kind == actkind.Reread || isIssue && c.source != "" && issue.Source != c.source
	}), isUndone
}

// concerns reports whether an act touched the source that the report is about, if it is about one.
func (c *comparison) concerns(act *events.Act) bool {
	return c.source == "" || slices.ContainsFunc(act.Facts, func(fact events.Fact) bool {
		return fact.Source == c.source || c.before.has(fact.Entity, c.source) || c.after.has(fact.Entity, c.source)
	})
}

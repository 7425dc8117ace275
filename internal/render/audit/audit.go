// Package audit makes the audit report: findings, a register of decisions, and what each act changed.
package audit

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/policies/findings"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/register"
)

// The limits of a report, which says so when it meets one.
const (
	maxExamined = 100_000 // acts, the latest
	maxActs     = 1000    // that are listed, the latest
	maxEntries  = 500     // of the register that are scored, and that a page holds
	maxFindings = 200     // of each kind
)

// A Seal is an act and its hash, which vouches for all before it.
type Seal struct {
	Seq  uint64        `json:"seq"`
	Hash events.Digest `json:"hash"`
}

// A Scope says what a report covers.
type Scope struct {
	Project    string `json:"project"`
	Branch     string `json:"branch"`
	Entity     string `json:"entity,omitempty"` // an id; its parts are covered too
	Discipline string `json:"discipline,omitempty"`
	From       uint64 `json:"from"` // this act, and those that led to it, are left out
	Last       Seal   `json:"last"` // the act whose state is reported on
	Head       Seal   `json:"head"` // of the whole log
}

func (s *Scope) decisions() register.Scope {
	return register.Scope{Entity: s.Entity, Discipline: s.Discipline}
}

func (s *Scope) covers(state aggregates.State, id string) bool {
	return s.decisions().Covers(state, id)
}

// A Report is all that an audit says, but for its pictures.
type Report struct {
	Scope
	Title     string       `json:"title"`
	Until     design.Stamp `json:"until"`
	Covered   int          `json:"covered"` // acts
	Findings  []*Findings  `json:"findings"`
	Unchecked *Findings    `json:"unchecked"`
	Decisions []*Decision  `json:"decisions"` // those that people made, and then those that followed
	Explored  int          `json:"explored"`  // commitments left out, as parts of options that were never taken
	Acts      []*Act       `json:"acts"`
	Rules     []*Rule      `json:"rules"`
	Limits    []string     `json:"limits"` // that were met

	final *design.Design
}

// An auditor makes one report.
type auditor struct {
	*Report
	h projections.History

	builder  *register.Builder
	register *register.Register
	found    map[kind]*Findings
}

// Make goes through the acts that led to the last of a scope, across merges. The ledger is that of its last state.
func Make(ctx context.Context, h projections.History, scope Scope, ledger findings.Ledger) (*Report, error) {
	state, err := h.StateAt(ctx, scope.Last.Seq)
	if err != nil {
		return nil, err
	}
	a := &auditor{
		Report: &Report{Scope: scope, Title: scope.Project, Decisions: []*Decision{}, Acts: []*Act{}, Rules: []*Rule{}, Limits: []string{}, final: design.Of(state)},
		h:      h, builder: register.NewBuilder(h, state, scope.decisions()),
	}
	if scope.Last.Seq > 0 {
		a.Until = design.StampOf(h.Timeline(), scope.Last.Seq)
	}
	if scope.Entity != "" {
		a.Title += ": " + called(design.LabelOf(state.Entity(scope.Entity)))
	}
	if err := a.noteLosses(ctx); err != nil {
		return nil, err
	}
	a.startFindings()
	if err := a.examine(ctx, a.span()); err != nil {
		return nil, err
	}
	outdated, err := a.stale(ctx, ledger)
	if err != nil {
		return nil, err
	}
	if a.register, err = a.builder.Register(ctx, outdated, brief); err != nil {
		return nil, err
	}
	if err := a.listDecisions(ctx); err != nil {
		return nil, err
	}
	a.findStale(outdated)
	if err := a.findUnmet(ctx, ledger); err != nil {
		return nil, err
	}
	a.finishFindings()
	slices.SortStableFunc(a.Rules, func(x, y *Rule) int { return cmp.Compare(x.Technology, y.Technology) })
	return a.Report, ctx.Err()
}

// noteLosses goes by the whole log, since the acts that were lost may have been on any branch, and about anything.
func (a *auditor) noteLosses(ctx context.Context) error {
	var seqs []uint64
	for seq := uint64(1); seq <= a.Head.Seq; seq++ {
		if a.h.Timeline().Signature(seq).Kind == actkind.AcceptLoss {
			seqs = append(seqs, seq)
		}
	}
	return a.h.Acts(ctx, seqs, func(act *events.Act) error {
		a.limit("Some acts are lost. %s accepted that in act %d: %s", act.Author, act.Seq, act.Why)
		return nil
	})
}

// span returns the acts to examine, in order.
func (a *auditor) span() (seqs []uint64) {
	t, earlier := a.h.Timeline(), map[uint64]bool{}
	for seq := range t.Ancestry(a.From) {
		earlier[seq] = true
	}
	for seq := range t.Ancestry(a.Last.Seq) {
		if !earlier[seq] {
			seqs = append(seqs, seq)
		}
	}
	if len(seqs) > maxExamined {
		a.limit("Only the latest %d of %d acts were examined. For the others, report with --at %d.", maxExamined, len(seqs), seqs[maxExamined])
		seqs = seqs[:maxExamined]
	}
	slices.Reverse(seqs)
	return seqs
}

func (r *Report) limit(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(r.Limits, text) {
		r.Limits = append(r.Limits, text)
	}
}

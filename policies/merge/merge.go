// Package merge brings the changes from one state to another into a third, by attribute.
//
// Cells move with their origins, so a merged value still names the act that set it. Only what people
// or files have said can conflict: what the engine works out is worked out again, and what a
// technology, an evaluator or a tool made on both sides is left resting on grounds that show it to be stale.
package merge

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/policies/consequences"
)

// A Request is the way from one state to another, and the answers to any conflicts.
type Request struct {
	Base, Theirs aggregates.State
	Name         string // of their side, for what is kept of it
	Resolutions  []Resolution
	Otherwise    Side // for conflicts that no resolution names; "" leaves them open

	// Mesh returns an imported product's mesh, or nil if that is not at hand. It may be nil itself.
	// Without its mesh, an intricate product cannot follow a host that is turned by other than right angles.
	Mesh func(aggregates.Meshed) (*meshes.Mesh, error)
}

// A merger makes the merged state in a draft of its own, which begins as ours.
type merger struct {
	*aggregates.Draft
	*Request
	ours aggregates.State

	shownBase aggregates.State // if set, the base that conflicts show, where the one that is merged from is made up

	changed  []string        // by them
	fates    map[string]Side // of entities that one side has removed: whose cells they get
	verdicts []*Conflict
	settled  map[conflictKey]*Conflict
	used     map[int]bool   // resolutions
	unnamed  []string       // the places of the conflicts that no resolution answers
	shared   map[share]bool // those that are mended

	contested map[product][]place // the geometry that both sides have changed, of products that both have a place for
}

func newMerger(ours aggregates.State, r *Request) *merger {
	return &merger{
		Draft: ours.Draft(ours.Seq()), Request: r, ours: ours, changed: aggregates.Differing(r.Base, r.Theirs),
		fates: map[string]Side{}, settled: map[conflictKey]*Conflict{}, used: map[int]bool{}, shared: map[share]bool{},
		contested: map[product][]place{},
	}
}

// Into merges into a draft, or returns the conflicts that are open and leaves it as it is.
// It costs what the other side has changed, not what exists.
func Into(d *aggregates.Draft, r *Request) (open []Conflict, err error) {
	return newMerger(d.Snapshot(), r).into(d)
}

func (m *merger) into(d *aggregates.Draft) (open []Conflict, err error) {
	if err := m.run(); err != nil {
		return nil, err
	}
	for _, c := range m.verdicts {
		if c.taken == "" {
			open = append(open, *c)
		}
	}
	if open != nil {
		return open, nil
	}
	if err := m.checkResolutions(); err != nil {
		return nil, err
	}
	d.Become(m.State)
	for _, warning := range m.Warnings() {
		d.Warnf("%s", warning)
	}
	m.recordVerdicts(d)
	for _, remark := range m.Report() {
		d.Remark(remark)
	}
	return nil, consequences.Refresh(d, m.changed)
}

// Ancestor makes one state of two that could each be the base of a merge, given their own base.
// Where they conflict it keeps that, so two branches that have settled it differently conflict again.
func Ancestor(base, one, other aggregates.State) (aggregates.State, error) {
	m := newMerger(one, &Request{Base: base, Theirs: other, Otherwise: original})
	err := m.run()
	return m.Snapshot(), err
}

func (m *merger) run() error {
	spare, err := m.agreeOnPlans()
	if err != nil {
		return err
	}
	m.judgeRemovals()
	for _, id := range m.changed {
		if m.fates[id] == "" {
			m.mergeEntity(id)
		}
	}
	m.applyFates()
	if err := m.follow(); err != nil {
		return err
	}
	m.checkKnowledge()
	m.breakCycles()
	m.dropDangling()
	for _, id := range m.touched() {
		m.checkCommitments(id)
		m.mendHolders(id)
		m.mendShares(id)
	}
	m.keepLayouts(spare)
	for _, id := range m.changed {
		m.keepStaleGrounds(id)
		m.doubtComputed(id)
	}
	return nil
}

// touched returns the ids that either they or the merge have changed.
func (m *merger) touched() []string {
	ids := slices.Concat(m.changed, aggregates.Differing(m.ours, m.Snapshot()))
	slices.Sort(ids)
	return slices.Compact(ids)
}

// state returns that of a side. Both begins from ours.
func (m *merger) state(side Side) aggregates.State {
	switch side {
	case Theirs:
		return m.Theirs
	case original:
		return m.Base
	}
	return m.ours
}

// take gives an entity a side's cells of one sort.
func (m *merger) take(id string, side Side, sort func(*aggregates.Cell) bool) {
	m.Transplant(id, sort, cellsOf(m.state(side).Entity(id), sort)...)
}

func cellsOf(e *aggregates.Entity, sort func(*aggregates.Cell) bool) []*aggregates.Cell {
	return slices.DeleteFunc(slices.Clone(e.Layers()), func(c *aggregates.Cell) bool { return !sort(c) })
}

func all(*aggregates.Cell) bool { return true }

// Package memlog is a history in memory, for table tests of policies and projections that need no store.
package memlog

import (
	"cmp"
	"context"
	"errors"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/consequences"
	"github.com/pentimento/pentimento/policies/merge"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A Log is a [projections.History] that a test adds to. The zero Log is empty.
type Log struct {
	timeline timeline.Timeline
	acts     []*events.Act
	states   []aggregates.State // after each act
}

// Decide returns an act that would come next on its branch, with the states on either side of it. It adds nothing.
func (l *Log) Decide(t testing.TB, header events.Act, decide func(*aggregates.Draft) error) (act *events.Act, before, after aggregates.State) {
	t.Helper()
	act = &header
	act.Seq = l.timeline.Len() + 1
	act.Branch = cmp.Or(act.Branch, timeline.Main)
	before = l.Head(act.Branch)
	draft := before.Draft(act.Seq)
	err := decide(draft)
	draft.DropAbandoned()
	if err := errors.Join(err, consequences.Settle(draft)); err != nil {
		t.Fatalf("act %d: %v", act.Seq, err)
	}
	return act, before, draft.Finish(act)
}

// Record decides an act, and adds it.
func (l *Log) Record(t testing.TB, header events.Act, decide func(*aggregates.Draft) error) *events.Act {
	t.Helper()
	act, _, after := l.Decide(t, header, decide)
	if err := l.timeline.Append(act); err != nil {
		t.Fatal(err)
	}
	l.acts = append(l.acts, act)
	l.states = append(l.states, after)
	return act
}

// Branch starts a branch at the head of main.
func (l *Log) Branch(t testing.TB, name string) {
	t.Helper()
	from, _ := l.timeline.Head(timeline.Main)
	seq := l.timeline.Len() + 1
	draft := l.State(from).Draft(seq)
	draft.Mark(events.AspectBranch, name, from)
	act := &events.Act{Seq: seq, Kind: "branch", Branch: name}
	l.states = append(l.states, draft.Finish(act))
	l.acts = append(l.acts, act)
	if err := l.timeline.Append(act); err != nil {
		t.Fatal(err)
	}
}

// Merge returns what decides a merge of a branch into main, in which one side takes every conflict.
func (l *Log) Merge(branch string, take merge.Side) func(*aggregates.Draft) error {
	return func(d *aggregates.Draft) error {
		ours, _ := l.timeline.Head(timeline.Main)
		theirs, _ := l.timeline.Head(branch)
		base := l.timeline.Bases([]uint64{ours}, []uint64{theirs})[0]
		d.Mark(events.AspectMerge, branch, theirs)
		_, err := merge.Into(d, &merge.Request{Base: l.State(base), Theirs: l.State(theirs), Name: branch, Otherwise: take})
		return err
	}
}

// State returns the state after an act.
func (l *Log) State(seq uint64) aggregates.State {
	if seq == 0 {
		return aggregates.State{}
	}
	return l.states[seq-1]
}

// Head returns the latest state of a branch.
func (l *Log) Head(branch string) aggregates.State {
	seq, _ := l.timeline.Head(branch)
	return l.State(seq)
}

// Timeline returns the index of the acts.
func (l *Log) Timeline() *timeline.Timeline { return &l.timeline }

// Acts calls each with the acts of the given numbers.
func (l *Log) Acts(_ context.Context, seqs []uint64, each func(*events.Act) error) error {
	for _, seq := range seqs {
		if err := each(l.acts[seq-1]); err != nil {
			return err
		}
	}
	return nil
}

// StateAt is [Log.State].
func (l *Log) StateAt(_ context.Context, seq uint64) (aggregates.State, error) {
	return l.State(seq), nil
}

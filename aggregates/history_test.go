package aggregates_test

import (
	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
)

// A failer is a test, a fuzz target or one case of a property.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func must(t failer, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%v", err)
	}
}

func metres(m float64) events.Value { return events.Quantity(m, units.Dimension{Length: 1}, "m") }

// A history is a log in memory. states[n] is the state after act n.
type history struct {
	t        failer
	acts     []*events.Act
	states   []aggregates.State
	warnings []string // of the last act
}

func newHistory(t failer) *history { return &history{t: t, states: []aggregates.State{{}}} }

func (h *history) now() aggregates.State { return h.states[len(h.acts)] }

// try records an act, unless it is refused.
func (h *history) try(decide func(*aggregates.Draft) error) error {
	act := &events.Act{Seq: uint64(len(h.acts)) + 1}
	d := h.now().Draft(act.Seq)
	if err := decide(d); err != nil {
		return err
	}
	h.acts, h.states, h.warnings = append(h.acts, act), append(h.states, d.Finish(act)), d.Warnings()
	return nil
}

func (h *history) do(decide func(*aggregates.Draft) error) {
	h.t.Helper()
	must(h.t, h.try(decide))
}

func (h *history) restore(seq int) {
	h.do(func(d *aggregates.Draft) error { d.Restore(h.states[seq]); return nil })
}

// reload takes a state through a checkpoint.
func reload(t failer, s aggregates.State) (loaded aggregates.State) {
	t.Helper()
	data, err := s.MarshalBinary()
	must(t, err)
	must(t, loaded.UnmarshalBinary(data))
	return loaded
}

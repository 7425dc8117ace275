package engine

import (
	"context"
	"slices"
	"sort"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// StateAt returns the state just after an act: the nearest checkpoint among
// its forebears, and the acts from there on.
func (h *History) StateAt(ctx context.Context, seq uint64) (aggregates.State, error) {
	if seq > h.timeline.Len() {
		return aggregates.State{}, h.Stored(ctx, []uint64{seq}, nil)
	}
	state, tail := h.nearest(seq)
	if len(tail) > 0 {
		r := h.runFrom(state)
		if err := h.Acts(ctx, tail, func(act *events.Act) error { r.apply(act); return nil }); err != nil {
			return aggregates.State{}, err
		}
		state = r.State()
		if seq <= h.position.Seq {
			h.project.memory.remember(state)
		}
	}
	return state, nil
}

// nearest returns the cheapest state to start from, and the acts that lead from it to seq.
func (h *History) nearest(seq uint64) (state aggregates.State, tail []uint64) {
	// A checkpoint on disk is passed over for one in memory that takes less time to replay from than it takes to load.
	var saved savedState
	savedAfter := 0
	for at := seq; ; at = h.timeline.Parent(at) {
		var ok bool
		if state, ok = h.atHand(at); ok {
			break
		}
		if saved.seq == 0 && at <= h.position.Seq {
			saved, savedAfter = h.project.disk.find(at, h.places[at-1].check), len(tail)
		}
		if saved.seq != 0 && len(tail)-savedAfter >= saved.worthInActs() {
			if state, ok = h.project.disk.loadState(saved); ok {
				h.project.memory.remember(state)
				tail = tail[:savedAfter]
				break
			}
			saved = savedState{}
		}
		tail = append(tail, at)
	}
	slices.Reverse(tail)
	return state, tail
}

// atHand returns the state after an act if it is in memory.
func (h *History) atHand(seq uint64) (aggregates.State, bool) {
	for i := range h.latest {
		if h.latest[i].Seq() == seq {
			return h.latest[i], true
		}
	}
	if seq <= h.position.Seq {
		return h.project.memory.get(seq)
	}
	if i := sort.Search(len(h.marks), func(i int) bool { return h.marks[i].state.Seq() >= seq }); i < len(h.marks) && h.marks[i].state.Seq() == seq {
		return h.marks[i].state, true
	}
	return aggregates.State{}, false
}

// maxLatest is how many branches keep their latest state in a History.
const maxLatest = 16

// keepLatest keeps a branch's new state, in place of the one after act old if that is the same branch's.
func (h *History) keepLatest(old uint64, state aggregates.State) {
	if old != 0 && h.timeline.Signature(old).Branch == h.timeline.Signature(state.Seq()).Branch {
		h.latest = slices.DeleteFunc(h.latest, func(s aggregates.State) bool { return s.Seq() == old })
	}
	h.latest = slices.Insert(h.latest[:min(len(h.latest), maxLatest-1)], 0, state)
}

// A run replays stored acts, and leaves checkpoints behind it.
type run struct {
	*aggregates.Replayer
	history *History
	from    uint64
}

func (h *History) runFrom(state aggregates.State) *run { return &run{state.Replay(), h, state.Seq()} }

func (r *run) apply(act *events.Act) {
	before := r.Work()
	r.Apply(act)
	if h := r.history; act.Seq <= h.position.Seq && crosses(before, r.Work(), h.project.options.spacing.inMemory(r.Work(), r.Size())) {
		h.checkpoint(mark{r.State(), before}, r.Work())
	}
}

// checkpoint keeps the state after a stored act, in a log whose replay takes so much work.
func (h *History) checkpoint(m mark, work uint64) {
	p := h.project
	p.memory.keep(m)
	if m.crosses(p.options.spacing.onDisk(work, m.state.Size())) {
		p.disk.saveState(m.state, h.places[m.state.Seq()-1].check)
	}
}

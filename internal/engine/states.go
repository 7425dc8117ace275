package engine

import (
	"context"
	"slices"
	"sort"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// StateAt returns the state just after an act: the nearest checkpoint among
// its forebears, and the acts from there on. It can measure imported shapes.
func (h *History) StateAt(ctx context.Context, seq uint64) (aggregates.State, error) {
	if seq > h.timeline.Len() {
		return aggregates.State{}, h.Stored(ctx, []uint64{seq}, nil)
	}
	state, tail := h.nearest(seq)
	if p := h.project; p.options.Resident && len(tail) > h.usualTail() {
		// Whoever goes first leaves checkpoints that the others can share.
		if err := p.replaying.acquire(ctx); err != nil {
			return aggregates.State{}, err
		}
		defer p.replaying.release()
		state, tail = h.nearest(seq)
	}
	state, err := h.replay(ctx, state, tail)
	return h.reads.watch(h.measurable(state), h.timeline), err
}

// usualTail is more acts than lie between two checkpoints in memory.
func (h *History) usualTail() int { return 1024 + int(h.timeline.Len()/16) }

func (h *History) replay(ctx context.Context, state aggregates.State, tail []uint64) (aggregates.State, error) {
	if len(tail) == 0 {
		return state, nil
	}
	r, steps := h.project.runFrom(state), new(conveyor)
	defer steps.stop()
	err := h.Acts(ctx, tail, func(act *events.Act) error {
		s := step{run: r, act: act}
		if act.Seq <= h.position.Seq {
			s.check = h.places.check(act.Seq)
		}
		steps.add(s)
		return nil
	})
	if steps.finish(); err != nil {
		return aggregates.State{}, err
	}
	if state = r.State(); state.Seq() <= h.position.Seq {
		h.project.memory.remember(state)
	}
	return state, nil
}

// nearest returns the cheapest state to start from, and the acts that lead from it to seq.
func (h *History) nearest(seq uint64) (aggregates.State, []uint64) {
	return h.nearestBy(seq, func(saved savedState) (aggregates.State, bool) {
		state, ok := h.project.disk.assemble(saved, (*aggregates.Assembly).Whole)
		if ok {
			h.project.memory.keep(mark{state, state.Work() - min(state.Work(), h.project.options.spacing.onDisk(state.Work(), state.Size()))})
		}
		return state, ok
	})
}

// nearestBy is like nearest, with a given way to load a state from disk.
func (h *History) nearestBy(seq uint64, load func(savedState) (aggregates.State, bool)) (state aggregates.State, tail []uint64) {
	// A state from disk shares nothing with the others, so an engine that stays reads one only for the head of a branch.
	disk := h.project.disk
	if h.project.options.Resident && seq > 0 {
		if head, _ := h.timeline.Head(h.timeline.Signature(seq).Branch); head != seq {
			disk = nil
		}
	}
	// A checkpoint on disk is passed over for one in memory that takes less time to replay from than it takes to load.
	var saved savedState
	savedAfter, worthLooking := 0, seq
	for at := seq; ; at = h.timeline.Parent(at) {
		var ok bool
		if at <= worthLooking {
			if state, ok = h.atHand(at); ok {
				break
			}
			if saved.seq == 0 && at <= h.position.Seq {
				saved, savedAfter = disk.find(at, h.places.check(at)), len(tail)
			}
			worthLooking = max(h.lastAtHandBefore(at), disk.lastBefore(at))
		}
		if saved.seq != 0 && len(tail)-savedAfter >= saved.worthInActs() {
			if state, ok = load(saved); ok {
				tail = tail[:savedAfter]
				break
			}
			saved = savedState{}
		}
		if len(tail) == cap(tail) {
			tail = slices.Grow(tail, int(at-min(at, worthLooking)))
		}
		tail = append(tail, at)
	}
	slices.Reverse(tail)
	return state, tail
}

// lastAtHandBefore returns the last act before seq, on any branch, whose state may be in memory.
func (h *History) lastAtHandBefore(seq uint64) uint64 {
	if seq > h.position.Seq {
		return seq - 1
	}
	last := h.project.memory.lastBefore(seq)
	for i := range h.latest {
		if at := h.latest[i].Seq(); at < seq {
			last = max(last, at)
		}
	}
	return last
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

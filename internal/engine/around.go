package engine

import (
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// A footprint is a Bloom filter of what one act bears on: the entities that it is about, and those to which it changes links.
type footprint uint64

// The ways in which an act bears on an id.
const (
	asSubject = 0xcbf29ce484222325
	asTarget  = 0x9e3779b97f4a7c15
)

// groups stands as the target of every change of group, since a fact that clears one does not name it.
const groups = ""

// printOf is FNV-1a, stirred. Footprints are saved in the index, so it must be the same in every process.
func printOf(id string, as uint64) (f footprint) {
	h := as
	for i := range len(id) {
		h = (h ^ uint64(id[i])) * 0x100000001b3
	}
	h = (h ^ h>>32) * 0xd6e8feb86659fd93
	h ^= h >> 32
	for range 8 {
		f, h = f|1<<(h&63), h>>6
	}
	return f
}

func footprintOf(act *events.Act) (f footprint) {
	for _, id := range act.Entities {
		f |= printOf(id, asSubject)
	}
	for i := range act.Facts {
		if slot := &act.Facts[i].Slot; slot.Target != "" || slot.Aspect.IsMembership() {
			f |= printOf(slot.Target, asTarget)
		}
	}
	return f
}

// maxSurroundings is how many entities may surround one before it is cheaper to replay every act.
const maxSurroundings = 256

// StateAround is like [History.StateAt], but of the acts since the nearest checkpoint it replays only those that bear on one entity, and of one on disk it reads only some pieces.
// The state is right about that entity and its [aggregates.State.Surroundings], and about nothing else. If there is no such id, it is the whole state.
func (h *History) StateAround(ctx context.Context, seq uint64, id string) (aggregates.State, error) {
	if seq > h.timeline.Len() || id == "" {
		return h.StateAt(ctx, seq)
	}
	var saved *aggregates.Assembly
	resident, onDisk := h.project.options.Resident, false
	start, tail := h.nearestBy(seq, func(file savedState) (aggregates.State, bool) {
		if onDisk = true; resident {
			return aggregates.State{}, true
		}
		state, ok := h.project.disk.assemble(file, func(a *aggregates.Assembly) (aggregates.State, error) {
			saved = a
			return a.With([]string{id}, nil)
		})
		if !ok {
			saved = nil
		}
		return state, ok
	})
	// An engine that stays does better to read and keep a whole head, and the checkpoints of a long replay.
	if resident && (onDisk || len(tail) > h.usualTail()) {
		return h.StateAt(ctx, seq)
	}
	if saved == nil && len(tail) == 0 {
		return start, nil
	}
	var wanted []footprint
	read := map[uint64]*events.Act{}
	for state := start; ; {
		subjects, targets, ok := state.Surroundings(id, maxSurroundings)
		grouped := state.Entity(id).Group().Name != ""
		if !ok || grouped && saved != nil {
			break
		}
		if grouped {
			targets = append(targets, groups)
		}
		known := len(wanted)
		if wanted = addPrints(addPrints(wanted, subjects, asSubject), targets, asTarget); len(wanted) == known {
			if !state.Entity(id).Exists() {
				break
			}
			return state, nil
		}
		var err error
		if saved != nil {
			if start, err = saved.With(subjects, targets); err != nil {
				break
			}
		}
		if state, err = h.replayBearing(ctx, start, tail, wanted, read); err != nil {
			return aggregates.State{}, err
		}
	}
	return h.StateAt(ctx, seq)
}

func addPrints(prints []footprint, ids []string, as uint64) []footprint {
	for _, id := range ids {
		if f := printOf(id, as); !slices.Contains(prints, f) {
			prints = append(prints, f)
		}
	}
	return prints
}

// replayBearing applies those of some acts that have any of the wanted prints. It keeps them in read, for the next round.
func (h *History) replayBearing(ctx context.Context, start aggregates.State, tail []uint64, wanted []footprint, read map[uint64]*events.Act) (aggregates.State, error) {
	var bearing, unread []uint64
	for _, seq := range tail {
		has := h.places.footprint(seq)
		for _, f := range wanted {
			if has&f == f {
				if bearing = append(bearing, seq); read[seq] == nil {
					unread = append(unread, seq)
				}
				break
			}
		}
	}
	if err := h.Acts(ctx, unread, func(act *events.Act) error { read[act.Seq] = act; return nil }); err != nil {
		return aggregates.State{}, err
	}
	r := start.Replay()
	for _, seq := range bearing {
		r.Apply(read[seq])
	}
	if len(tail) > 0 {
		r.Apply(&events.Act{Seq: tail[len(tail)-1]})
	}
	return r.State(), nil
}

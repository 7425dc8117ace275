package cases

import (
	"cmp"
	"context"
	"hash/maphash"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/timeline"
)

// An upset is an act that may have ended some designs. Its facts say only that much: the states on either side tell.
type upset struct {
	seq     uint64
	briefs  []string // the entities whose requirements it set
	designs []string // those whose designs it may have ended, with those of their parts
}

// followPast keeps the designs that the new acts of any branch have ended or tagged.
func (c *collection) followPast(ctx context.Context, h projections.History) error {
	t := h.Timeline()
	var seqs []uint64
	for seq := c.seen + 1; seq <= t.Len(); seq++ {
		if mayEnd(t.Signature(seq).Kind) {
			seqs = append(seqs, seq)
		}
	}
	var upsets []upset
	var tags []tag
	err := h.Acts(ctx, seqs, func(act *events.Act) error {
		if u := c.filled.follow(act); len(u.briefs)+len(u.designs) > 0 {
			upsets = append(upsets, u)
		}
		tags = append(tags, tagsOf(t, act)...)
		return nil
	})
	if err != nil {
		return err
	}
	if err := c.followTags(ctx, h, tags); err != nil {
		return err
	}
	slices.SortStableFunc(upsets, func(a, b upset) int { return cmp.Compare(t.Signature(a.seq).Branch, t.Signature(b.seq).Branch) })
	seqs = seqs[:0]
	for _, u := range upsets {
		seqs = append(seqs, u.seq)
	}
	return visit(ctx, h, seqs, func(i int, before, after aggregates.State) bool {
		c.keepEnded(t, upsets[i], before, after)
		return true
	})
}

// mayEnd reports whether acts of a kind are worth reading. Any other changes a brief only by way
// of a file or a formula, and then the design's grounds keep the old brief until it is revisited.
func mayEnd(kind string) bool {
	return !actkind.Of(kind).KeepsCommitments || kind == actkind.Require
}

func (c *collection) keepEnded(t *timeline.Timeline, u upset, before, after aggregates.State) {
	was, is := profilerOf(before), profilerOf(after)
	ids := reach(u.designs, partsIn(before))
	for _, id := range u.briefs {
		ids[id] = true
	}
	// A building whose frame is given up for another was a scheme of its own. That goes up one level only, or each joist would leave a building behind.
	for _, id := range u.designs {
		if part := before.Entity(id); part.Maker("").Part != "" && losesCommitment(part, after.Entity(id)) {
			for _, whole := range wholesIn(before)(id) {
				ids[whole] = true
			}
		}
	}
	for id := range ids {
		found, brief := c.caseOf(was, id, ended)
		if found == nil {
			continue
		}
		if now, _ := is.versionOf(after.Entity(id)); now != found.version {
			found.Until = u.seq
			c.keep(t, was, found, brief)
		}
	}
}

func losesCommitment(was, is *aggregates.Entity) bool {
	return slices.ContainsFunc(was.Alternatives(), func(a events.Alternative) bool { return was.Holds(a, "") && !is.Holds(a, "") })
}

// filled has the first act, of any branch, to fill each slot that bears on a case. Slots go by their hashes: a clash only costs a look at two states.
type filled map[uint64]uint64

func slotKey(entity string, slot *events.Slot) uint64 {
	return maphash.String(seed, entity) ^ maphash.Comparable(seed, *slot)
}

// fill reports whether an earlier act had filled the slot.
func (f filled) fill(entity string, slot *events.Slot, seq uint64) (again bool) {
	key := slotKey(entity, slot)
	first, ok := f[key]
	if !ok {
		f[key] = seq
	}
	return ok && first < seq
}

// anyDesign stands for all the slots of an entity's design.
var anyDesign = &events.Slot{Unit: events.Design}

// follow takes in an act's facts.
func (f filled) follow(act *events.Act) upset {
	u := upset{seq: act.Seq}
	goesBack := act.Kind == actkind.Backtrack || act.Kind == actkind.Revert
	for i := range act.Facts {
		fact := &act.Facts[i]
		id, slot := fact.Entity, &fact.Slot
		ends := false
		switch {
		case slot.Aspect == events.AspectExists:
			ends = fact.Value.IsNull()
		case slot.Aspect == events.AspectCommitment:
			f.fill(id, anyDesign, act.Seq)
			ends = f.fill(id, slot, act.Seq)
		case slot.Aspect == events.AspectGrounds && slot.Unit == 0:
			ends = f.fill(id, slot, act.Seq)
		case slot.Aspect != events.AspectAttribute:
		case slot.Unit == events.Design:
			ends = f.fill(id, anyDesign, act.Seq) && goesBack
		case slot.Unit == events.Function:
			designed := f[slotKey(id, anyDesign)]
			if f.fill(id, slot, act.Seq) || designed != 0 && designed < act.Seq {
				u.briefs = append(u.briefs, id)
			}
		}
		if ends {
			u.designs = append(u.designs, id)
		}
	}
	return u
}

// maxReplay is how many acts are applied to get from one state to the next, rather than asking for that.
const maxReplay = 512

// visit calls each, until that returns false, with the states before and after each of some acts.
// Acts that follow closely on one another are replayed in one run.
func visit(ctx context.Context, h projections.History, seqs []uint64, each func(i int, before, after aggregates.State) (more bool)) error {
	more := true
	for next := 0; next < len(seqs) && more; {
		run := runFrom(h.Timeline(), seqs[next:])
		start, err := h.StateAt(ctx, h.Timeline().Parent(run[0]))
		if err != nil {
			return err
		}
		replay := start.Replay()
		err = h.Acts(ctx, run, func(act *events.Act) error {
			switch {
			case !more:
			case act.Seq != seqs[next]:
				replay.Apply(act)
			default:
				before := replay.State()
				replay.Apply(act)
				more = each(next, before, replay.State())
				next++
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// runFrom returns the first of some acts, as many of the next as each descend closely from the last, and the acts between them.
func runFrom(t *timeline.Timeline, seqs []uint64) []uint64 {
	run := []uint64{seqs[0]}
	for _, seq := range seqs[1:] {
		last := run[len(run)-1]
		var way []uint64
		for ; seq > last && len(way) < maxReplay; seq = t.Parent(seq) {
			way = append(way, seq)
		}
		if seq != last || way == nil {
			break
		}
		slices.Reverse(way)
		run = append(run, way...)
	}
	return run
}

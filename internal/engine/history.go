package engine

import (
	"cmp"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A History is a project's log up to some act: a [projections.History].
//
// Its slices share their arrays with the History that it continues, so that an act costs the same in a log of any length.
// These rules make that safe with no lock:
//
//  1. A History is changed only by the goroutine that got it from next, until that hands it to another.
//  2. Within the length of a History, nothing in its arrays is ever written.
//  3. Of those that share arrays, only one appends in place: the first to claim that place from their [tail]. Any other copies.
//  4. The exception is messages, to which only the holder of the log lock appends in place.
//  5. Acts up to position.Seq are stored, and no others reach the caches that all histories share: of states, and of ids.
type History struct {
	project  *Project
	tail     *tail
	timeline *timeline.Timeline
	places   places
	messages messages // of the stored acts
	ids      []namedAct
	idIndex  *idIndex
	head     events.Digest // of the last act
	bytes    uint64        // of all acts
	position journal.Position
	damage   *events.Damage
	latest   []aggregates.State // of the branches most recently worked on

	// What has been decided and is not stored yet.
	pending [][]byte // the acts after position
	marks   []mark

	// What the script that is being decided has gathered.
	reads *reads
	blobs []blob
	kept  []keptAct

	isDryRun bool // nothing pending will be stored
}

// A tail counts the acts in the arrays that some histories share.
type tail struct{ acts atomic.Uint64 }

func (p *Project) emptyHistory() *History {
	return &History{project: p, tail: new(tail), timeline: new(timeline.Timeline), idIndex: new(idIndex)}
}

// next returns a History to extend.
func (h *History) next() *History {
	next := *h
	next.timeline = h.timeline.Continue()
	next.latest = slices.Clone(h.latest)
	return &next
}

// fork is like next, but leaves the arrays to the other histories. If it adds an act, it pays for the copy.
func (h *History) fork() *History {
	fork := h.next()
	fork.leaveTail()
	return fork
}

func (h *History) leaveTail() {
	h.tail = new(tail)
	h.tail.acts.Store(h.timeline.Len())
	h.timeline = h.timeline.Fork()
	h.places = slices.Clip(h.places)
	h.messages = slices.Clip(h.messages)
	h.ids = slices.Clip(h.ids)
	h.pending = slices.Clip(h.pending)
	h.marks = slices.Clip(h.marks)
}

func (h *History) isTailTaken() bool { return h.tail.acts.Load() != h.timeline.Len() }

// discard gives back the places that h has claimed since it continued base. Nobody may use h again.
func (h *History) discard(base *History) {
	if h.tail == base.tail {
		h.tail.acts.CompareAndSwap(h.timeline.Len(), base.timeline.Len())
	}
}

// add indexes the next act. Of its facts it needs only those about the project itself.
func (h *History) add(act *events.Act, f footprint, entry journal.Entry) error {
	if n := h.timeline.Len(); !h.tail.acts.CompareAndSwap(n, n+1) {
		h.leaveTail()
		h.tail.acts.Add(1)
	}
	if err := h.timeline.Append(act); err != nil {
		return err
	}
	h.places = h.places.with(checkOf(entry.Hash), f)
	h.head = entry.Hash
	h.bytes += uint64(len(entry.Bytes))
	if act.ID != "" {
		h.ids = append(h.ids, namedAct{keyOf(act.ID), halfOf(act.Intent), act.Seq})
	}
	return nil
}

// holds reports whether h begins with all the acts of another history.
func (h *History) holds(other *History) bool {
	n := other.timeline.Len()
	return n == 0 || n <= h.timeline.Len() && h.places.check(n) == checkOf(other.head)
}

// storedUpTo returns h without those pending acts that are stored in a history which it holds.
func (h *History) storedUpTo(stored *History) *History {
	rest := *h
	rest.position = stored.position
	rest.messages = stored.messages
	rest.pending = h.pendingAfter(stored.position.Seq)
	rest.marks = h.marksAfter(stored.position.Seq)
	return &rest
}

// pendingAfter returns the stored bytes of the acts after a number. They must be pending.
func (h *History) pendingAfter(seq uint64) [][]byte {
	n := int(h.timeline.Len() - seq)
	if n == 0 {
		return nil
	}
	return h.pending[len(h.pending)-n:]
}

func (h *History) marksAfter(seq uint64) []mark {
	i := slices.IndexFunc(h.marks, func(m mark) bool { return m.state.Seq() > seq })
	if i < 0 {
		return nil
	}
	return h.marks[i:]
}

func (h *History) checkWritable() error {
	damage := h.damage
	if damage == nil {
		damage = h.project.log.Damage()
	}
	if damage == nil {
		return nil
	}
	return h.project.refuseWrites(damage)
}

// Project returns the project that this is a history of.
func (h *History) Project() *Project { return h.project }

// Timeline returns the index of the acts.
func (h *History) Timeline() *timeline.Timeline { return h.timeline }

// Head returns the hash of the last act.
func (h *History) Head() events.Digest { return h.head }

// Fingerprint returns the start of an act's hash.
func (h *History) Fingerprint(seq uint64) uint64 { return h.places.check(seq) }

// LastStored returns the last act that is in the log. Any after it are still to be stored, or are those of a dry run.
func (h *History) LastStored() uint64 { return h.position.Seq }

// Damage returns the [*events.Damage] at which this History ends, or nil if it is whole.
func (h *History) Damage() error {
	if h.damage == nil {
		return nil
	}
	return h.damage
}

// Resolve is [timeline.Timeline.Resolve], but refuses what damage may have changed the meaning of.
func (h *History) Resolve(ref, branch string) (timeline.Point, error) {
	point, err := h.resolve(ref, branch)
	h.reads.addRef(ref, cmp.Or(branch, timeline.Main), point)
	return point, err
}

func (h *History) resolve(ref, branch string) (timeline.Point, error) {
	point, err := h.timeline.Resolve(ref, cmp.Or(branch, timeline.Main))
	switch {
	case h.damage == nil || err == nil && point.Fixed:
		return point, err
	case h.damage.Seq == 1:
		return point, h.damage
	}
	return point, fmt.Errorf("%w; the acts up to %d can still be read, by number", h.damage, h.timeline.Len())
}

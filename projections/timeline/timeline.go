// Package timeline indexes a project's acts by branch, author and date, and
// resolves the references by which people name a state.
package timeline

import (
	"encoding/binary"
	"fmt"
	"iter"
	"maps"
	"slices"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/actkind"
)

// Main is the branch that every project starts with.
const Main = "main"

// A Signature is what many acts have in common.
type Signature struct {
	Kind, Branch, Author, Discipline string
}

// A Timeline holds a few words about every act. The zero Timeline is empty.
// It is safe for concurrent use once nothing more is appended to it.
type Timeline struct {
	moments    []byte // of act 1 first
	signatures []Signature
	numbers    map[Signature]uint64 // their positions
	joins      []join               // in order
	recordings []recording          // in order
	issues     []Issue              // in order
	picks      []join               // of issues, in order
	heads      map[string]uint64
	tags       map[string]uint64

	// The maps belong to the timeline that this one continues until it has to change them.
	ownsHeads, ownsTags, ownsNumbers bool
}

// A moment is the position of an act's signature, its date in microseconds and its parent.
// Moments stay packed, so that a million are ready as soon as their checkpoint is read.
const dateAt, parentAt, momentBytes = 4, 12, 20

func (t *Timeline) moment(seq uint64) []byte { return t.moments[(seq-1)*momentBytes:][:momentBytes] }

// Continue returns a timeline to append to, and leaves t as it is. Continuations
// of one timeline share its memory, so one that appends spoils any other that has.
func (t *Timeline) Continue() *Timeline {
	return &Timeline{
		moments: t.moments, signatures: t.signatures, numbers: t.numbers, joins: t.joins, recordings: t.recordings,
		issues: t.issues, picks: t.picks, heads: t.heads, tags: t.tags,
	}
}

// Fork is like Continue, but the result stays good for ever, at the price of a copy.
func (t *Timeline) Fork() *Timeline {
	fork := t.Continue()
	fork.moments = slices.Clip(t.moments)
	fork.signatures = slices.Clip(t.signatures)
	fork.joins = slices.Clip(t.joins)
	fork.recordings = slices.Clip(t.recordings)
	fork.issues = slices.Clip(t.issues)
	fork.picks = slices.Clip(t.picks)
	return fork
}

// Append adds the next act.
func (t *Timeline) Append(act *events.Act) error {
	if act.Seq != t.Len()+1 {
		return fmt.Errorf("act %d cannot follow act %d", act.Seq, t.Len())
	}
	for i := range act.Facts {
		fact := &act.Facts[i]
		if !fact.Slot.Aspect.NamesAnAct() {
			continue
		}
		at := fact.Value.Number()
		switch {
		case at < 0 || at >= float64(act.Seq):
			return fmt.Errorf("act %d puts %s %q at act %v", act.Seq, fact.Slot.Aspect, fact.Slot.Name, at)
		case fact.Slot.Aspect == events.AspectBranch:
			put(&t.heads, &t.ownsHeads, fact.Slot.Name, uint64(at))
		case fact.Slot.Aspect == events.AspectTag:
			put(&t.tags, &t.ownsTags, fact.Slot.Name, uint64(at))
		case fact.Slot.Name != "":
			t.joins = append(t.joins, join{act.Seq, uint64(at)})
		}
	}
	parent, ok := t.Head(act.Branch)
	if !ok {
		return fmt.Errorf("act %d is on branch %q, which no act has made", act.Seq, act.Branch)
	}
	if cap(t.moments)-len(t.moments) < momentBytes {
		t.moments = slices.Grow(t.moments, len(t.moments)) // append would grow it by quarters
	}
	t.moments = binary.LittleEndian.AppendUint32(t.moments, t.intern(Signature{act.Kind, act.Branch, act.Author, act.Discipline}))
	t.moments = binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(t.moments, uint64(act.Date.UnixMicro())), parent)
	put(&t.heads, &t.ownsHeads, act.Branch, act.Seq)
	t.noteRecording(act)
	t.noteIssue(act)
	return nil
}

// BringsIn reports whether an act took its values from acts of another branch, as a merge or a pick does.
func (t *Timeline) BringsIn(seq uint64) bool {
	return actkind.Of(t.Signature(seq).Kind).BringsIn
}

func (t *Timeline) intern(signature Signature) uint32 {
	number, ok := t.numbers[signature]
	if !ok {
		number, t.signatures = uint64(len(t.signatures)), append(t.signatures, signature)
		put(&t.numbers, &t.ownsNumbers, signature, number)
	}
	return uint32(number)
}

func put[K comparable](names *map[K]uint64, owned *bool, name K, n uint64) {
	if !*owned {
		own := make(map[K]uint64, len(*names)+1)
		maps.Copy(own, *names)
		*names, *owned = own, true
	}
	(*names)[name] = n
}

// Len returns the number of acts, which is the number of the last.
func (t *Timeline) Len() uint64 { return uint64(len(t.moments) / momentBytes) }

// Signature returns who did an act, and what kind it was. Like Date and Parent, it takes a number from 1 to Len.
func (t *Timeline) Signature(seq uint64) Signature {
	return t.signatures[binary.LittleEndian.Uint32(t.moment(seq))]
}

// Date returns an act's date, in UTC.
func (t *Timeline) Date(seq uint64) time.Time {
	return time.UnixMicro(int64(binary.LittleEndian.Uint64(t.moment(seq)[dateAt:]))).UTC()
}

// Parent returns the act whose state an act was applied to, or 0.
func (t *Timeline) Parent(seq uint64) uint64 {
	return binary.LittleEndian.Uint64(t.moment(seq)[parentAt:])
}

// Lineage yields an act and then those whose states it was built on, leaving merged branches aside.
func (t *Timeline) Lineage(seq uint64) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		for at := seq; at != 0 && yield(at); {
			at = t.Parent(at)
		}
	}
}

// Head returns the act that a branch has reached.
func (t *Timeline) Head(branch string) (seq uint64, ok bool) {
	seq, ok = t.heads[branch]
	return seq, ok || branch == Main
}

// Branches returns the names of the branches, in order.
func (t *Timeline) Branches() []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.AppendSeq([]string{Main}, maps.Keys(t.heads)))))
}

// Tags returns the act that each tag names.
func (t *Timeline) Tags() map[string]uint64 { return maps.Clone(t.tags) }

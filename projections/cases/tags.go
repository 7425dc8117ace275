package cases

import (
	"context"
	"iter"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A tagIndex knows which version each entity had at each tag. It holds only what differs from one tag to the next.
type tagIndex struct {
	tags  []tag            // in the order in which they were made
	last  aggregates.State // at the last of them
	marks map[string][]mark
}

type tag struct {
	name, branch string
	seq          uint64
}

// A mark is an entity's version from one of the tags on.
type mark struct {
	from int
	version
}

// tagsOf returns the tags that an act makes, but for any of the empty state.
func tagsOf(t *timeline.Timeline, act *events.Act) (tags []tag) {
	for i := range act.Facts {
		fact := &act.Facts[i]
		if seq := uint64(fact.Value.Number()); fact.Slot.Aspect == events.AspectTag && seq != 0 {
			tags = append(tags, tag{fact.Slot.Name, sideBranch(t, seq), seq})
		}
	}
	return tags
}

// followTags keeps the designs at some new tags.
func (c *collection) followTags(ctx context.Context, h projections.History, tags []tag) error {
	seqs := make([]uint64, len(tags))
	for i, tag := range tags {
		seqs[i] = tag.seq
	}
	index := &c.tags
	return visit(ctx, h, seqs, func(i int, _, state aggregates.State) bool {
		p := profilerOf(state)
		for id := range affected(index.last, state) {
			var v version
			if found, brief := c.caseOf(p, id, tagged); found != nil {
				v = found.version
				c.keep(h.Timeline(), p, found, brief)
			}
			index.mark(id, v)
		}
		index.tags = append(index.tags, tags[i])
		index.last = state
		return true
	})
}

// mark notes an entity's version at the tag that is about to be added.
func (x *tagIndex) mark(id string, v version) {
	var was version
	if marks := x.marks[id]; marks != nil {
		was = marks[len(marks)-1].version
	}
	if v != was {
		x.marks[id] = append(x.marks[id], mark{len(x.tags), v})
	}
}

// of yields each tag at which an entity was a case, with its version there.
func (x *tagIndex) of(id string) iter.Seq2[tag, version] {
	return func(yield func(tag, version) bool) {
		marks := x.marks[id]
		for i, m := range marks {
			end := len(x.tags)
			if i+1 < len(marks) {
				end = marks[i+1].from
			}
			for _, tag := range x.tags[m.from:end] {
				if m.version != (version{}) && !yield(tag, m.version) {
					return
				}
			}
		}
	}
}

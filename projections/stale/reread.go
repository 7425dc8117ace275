package stale

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/model/asread"
)

// asNowRead returns an earlier state, with an entity and its openings as the engine has since read their files.
// So a decision is not made stale by a better reader, and is still made so by all that people have changed.
func (f Finder) asNowRead(then, now aggregates.State, id string) aggregates.State {
	rereads := func(s aggregates.State, source string) []uint64 {
		if cell := s.Project().Layer(asread.Slot(source), source); cell != nil {
			return asread.Of(cell.Value).Rereads
		}
		return nil
	}
	d := then.Draft(then.Seq())
	for _, source := range then.Entity(id).Sources() {
		seen := rereads(then, source)
		for _, seq := range rereads(now, source) {
			if slices.Contains(seen, seq) {
				continue
			}
			misread, read := f.Past.at(f.Timeline.Parent(seq)), f.Past.at(seq)
			for _, e := range append(then.Openings(id), then.Entity(id)) {
				d.Correct(source, misread.Entity(e.ID()), read.Entity(e.ID()))
			}
		}
	}
	return d.Snapshot()
}

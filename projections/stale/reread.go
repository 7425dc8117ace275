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
	var since []uint64
	for _, source := range then.Entity(id).Sources() {
		seen := rereads(then, source)
		since = append(since, slices.DeleteFunc(rereads(now, source), func(seq uint64) bool { return slices.Contains(seen, seq) })...)
	}
	if len(since) == 0 {
		return then
	}
	slices.Sort(since)
	d := then.Draft(then.Seq())
	for _, seq := range since {
		misread, read := f.Past.at(f.Timeline.Parent(seq)), f.Past.at(seq)
		for _, e := range append(then.Openings(id), then.Entity(id)) {
			d.Correct(misread.Entity(e.ID()), read.Entity(e.ID()))
		}
	}
	return d.Snapshot()
}

package changereport

import (
	"context"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/model/asread"
)

func readingOf(s aggregates.State, source string) asread.Record {
	if cell := s.Project().Layer(asread.Slot(source), source); cell != nil {
		return asread.Of(cell.Value)
	}
	return asread.Record{}
}

// asNowRead returns a state with what the engine found when it read its files again on the way to another.
// That difference is no author's work, so it must not show as a change.
func (r *Report) asNowRead(ctx context.Context, h History, state, other aggregates.State, sources []string) (aggregates.State, error) {
	for _, source := range sources {
		seen := readingOf(state, source).Rereads
		for _, seq := range readingOf(other, source).Rereads {
			if slices.Contains(seen, seq) || state.SourceFile(source).IsNull() {
				continue
			}
			misread, err := h.StateAt(ctx, h.Timeline().Parent(seq))
			if err != nil {
				return state, err
			}
			read, err := h.StateAt(ctx, seq)
			if err != nil {
				return state, err
			}
			note := fmt.Sprintf("In act %d the engine read the model %s again, or put it back at its place on the map. What that alone changed is not listed.", seq, source)
			if !state.SourceFile(source).Equal(misread.SourceFile(source)) {
				note += " An element that had been revised before then may still show some of it."
			}
			r.Notes = append(r.Notes, note)
			d := state.Draft(state.Seq())
			for _, id := range aggregates.Differing(misread, read) {
				d.Correct(source, misread.Entity(id), read.Entity(id))
			}
			state = d.Snapshot()
		}
	}
	return state, nil
}

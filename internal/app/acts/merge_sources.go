package acts

import (
	"context"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/formats/ifc"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/policies/imports"
	"github.com/pentimento/pentimento/policies/merge"
)

// The sides of a merge may have read one source with different readers, or at different places.
// That is no one's change to it. So all are first read as the merged state is to have them.

// frameAfter returns the frame that a course comes to, or nil if it leaves the sources alone.
func (a *resolving) frameAfter(ctx context.Context, m *storedModels, c course) (imports.Frame, error) {
	base, ours, theirs, err := c.sides(historyAt(ctx, m.history), m.history.Timeline())
	if err != nil {
		return nil, err
	}
	frame := imports.Merged(base, ours, theirs, a.takesTheirAlignment, m.maps(ctx))
	// One that only the first release has read is merged as that read it.
	return slices.DeleteFunc(frame, func(source *imports.Source) bool { return source.Reader < ifc.Version }), m.err
}

func (a *resolving) takesTheirAlignment(source string) bool {
	take := a.Take
	for _, r := range a.Resolve {
		if r.Entity == "" && (r.Path == "" || r.Path == events.AspectAlignment.String()+"."+source) {
			take = r.Take
		}
	}
	return strings.EqualFold(take, string(merge.Theirs))
}

// before returns the engine's own acts that go before a course: on our branch, and on theirs if that is merged whole.
// A move that comes of an alignment is left to the act, since people have asked for that.
func (a *resolving) before(ctx context.Context, request *engine.Request, h *engine.History, s aggregates.State, ref string, part merge.Part) ([]engine.Request, error) {
	t := h.Timeline()
	point, err := h.Resolve(ref, request.Branch)
	isMerge := request.Kind == actkind.Merge
	if err != nil || point.Seq == 0 || isMerge && hasLedTo(t, point.Seq, s.Seq()) {
		return nil, nil //nolint:nilerr // the act says what is wrong
	}
	own := &ownActs{storedModels: storedModels{history: h}}
	frame, err := a.frameAfter(ctx, &own.storedModels, course{kind: request.Kind, seq: t.Len() + 1, ours: s.Seq(), of: point.Seq, part: part})
	if err != nil || len(frame) == 0 {
		return nil, err
	}
	theirs, err := h.StateAt(ctx, point.Seq)
	if err != nil {
		return nil, err
	}
	_, isBranch := t.Head(ref)
	for _, source := range frame {
		stored := imports.SourceNamed(s, source.Name)
		at := source.At
		if !stored.IsAlignedLike(source) {
			at = stored.At
		}
		if err := own.add(ctx, s, "", stored, at); err != nil {
			return nil, err
		}
		if !isMerge || !isBranch {
			continue
		}
		if err := own.renew(ctx, theirs, ref, source.Name); err != nil {
			return nil, err
		}
	}
	return own.requests, nil
}

// inFrame returns the project's states with their sources read as a frame has them.
func (m *storedModels) inFrame(ctx context.Context, frame imports.Frame) stateAt {
	return historyAt(ctx, m.history).then(func(s aggregates.State) (aggregates.State, error) {
		d := s.Draft(s.Seq())
		for _, source := range frame {
			stored := imports.SourceNamed(s, source.Name)
			if !needsReading(stored, source.At) {
				continue
			}
			r, err := m.rereading(ctx, s, source.Name, source.At)
			switch {
			case err != nil:
				err = m.tolerate(source, err)
			case stored.IsAlignedLike(source):
				err = r.Correct(d)
			default:
				r.Move(d)
			}
			if err != nil {
				return s, err
			}
		}
		return d.Snapshot(), nil
	})
}

// noteFrame records how the sources of a merged state are read, and tells of those that the act has moved.
func noteFrame(d *engine.Decision, before aggregates.State, frame imports.Frame) {
	for _, source := range frame {
		if d.SourceFile(source.Name).File() != source.File {
			continue
		}
		source.Note(d.Draft)
		if source.At == imports.SourceNamed(before, source.Name).At {
			continue
		}
		remarkOnPlace(d, source.Name, source.File.Name, source.At)
		if !source.Alignment().IsNull() {
			imports.MatchStoreys(d.Draft, source.Name)
		}
	}
}

package acts

import (
	"context"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/formats/ifc"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/policies/imports"
)

// A reread is the engine's own act. No script can ask for one.
type reread struct {
	*imports.Rereading
	packs [][]byte
}

func (a *reread) Decide(_ context.Context, d *engine.Decision) error {
	r := *a.Rereading
	detail := fmt.Sprintf("act %d, the engine's own", d.Number())
	if r.Source.At != imports.SourceNamed(d.State, r.Source.Name).At {
		detail += "; " + imports.Words(r.Source.At)
	}
	d.Remark(aggregates.Remark{Entity: sourceLabel(r.Source.Name), Outcome: "reread", What: r.Source.File.Name, Detail: detail})
	for _, pack := range a.packs {
		keeper(d)(pack)
	}
	isNew := imports.SourceNamed(d.State, r.Source.Name).Reader < ifc.Version
	r.Source.Rereads = append(slices.Clip(r.Source.Rereads), d.Seq())
	if err := r.Correct(d.Draft); err != nil || !isNew {
		return err
	}
	imports.DoubtStoreys(d.Draft, r.Source.Name)
	return nil
}

// sourceLabel stands for a source where a report names an entity.
func sourceLabel(name string) string { return "(source " + name + ")" }

// ownActs gathers the rereads that go before an act.
type ownActs struct {
	storedModels
	requests []engine.Request
}

// add has a source read again at a place, if that would change it. One that cannot be moved is still read where it is.
func (o *ownActs) add(ctx context.Context, s aggregates.State, branch string, source *imports.Source, at meshes.Placement) error {
	if !needsReading(source, at) {
		return nil
	}
	o.packs = nil
	r, err := o.rereading(ctx, s, source.Name, at)
	if err != nil {
		if err := o.tolerate(source, err); err != nil || at == source.At {
			return err
		}
		return o.add(ctx, s, branch, source, source.At)
	}
	why := fmt.Sprintf("The source %s keeps its place on the map, as the project's place there changes.", source.Name)
	if source.Reader < ifc.Version {
		why = fmt.Sprintf("An earlier release read %s, and this one reads it better.", source.File.Name)
	}
	o.requests = append(o.requests, engine.Request{Kind: actkind.Reread, Branch: branch, Why: why, Decider: &reread{r, o.packs}})
	return nil
}

// renew has a source read again if an older reader has read it, at the place that its own map conversion gives it.
func (o *ownActs) renew(ctx context.Context, s aggregates.State, branch, name string) error {
	stored := imports.SourceNamed(s, name)
	if !needsReading(stored, stored.At) {
		return nil
	}
	renewed := *stored
	if len(imports.Sources(s)) > 1 {
		renewed.Took(o.maps(ctx)(stored), ifc.Version)
	}
	frame, err := o.frameWith(ctx, s, &renewed)
	if err != nil {
		return err
	}
	return o.add(ctx, s, branch, stored, frame.Place(&renewed))
}

// beforeChange adds what goes before a change to one source: its own renewal, and the move of each other source that it displaces.
func (o *ownActs) beforeChange(ctx context.Context, s aggregates.State, coming *imports.Source) error {
	if err := o.renew(ctx, s, "", coming.Name); err != nil {
		return err
	}
	frame, err := o.frameWith(ctx, s, coming)
	if err != nil {
		return err
	}
	for _, other := range frame.Misplaced(coming) {
		if err := o.add(ctx, s, "", other, frame.Place(other)); err != nil {
			return err
		}
	}
	if imports.SourceNamed(s, coming.Name).Reader == ifc.Version {
		return nil // it has been told
	}
	for _, other := range frame.Waiting(coming, o.maps(ctx)) {
		o.warnings = append(o.warnings, fmt.Sprintf("an earlier release ignored the map conversion of the source %q, which so does not line up: import %s again to place it", other.Name, other.File.Name))
	}
	return o.err
}

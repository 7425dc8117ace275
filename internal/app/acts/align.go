package acts

import (
	"context"
	"math"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/formats/document"
	"github.com/pentimento/pentimento/internal/policies/imports"
)

// maxOffset is more than any map measures, in metres.
const maxOffset = 1e8

// An Angle is a field that gives one, in radians.
type Angle float64

// Bind reads an angle. It needs its unit, since people mean a bare number in degrees and JSON means it in radians.
func (a *Angle) Bind(in *form.Input, n *document.Node) error {
	v, err := new(literal).read(in, n, 0)
	if q := v.Quantity(); err == nil && q.Dimension.Angle != 1 && !isZero(v) {
		return fault.Refuse("an angle needs its unit, such as 30 deg, and %.40q has none", v)
	}
	*a = Angle(v.Number())
	return err
}

type align struct {
	Source string `json:"source" form:"arg,required" doc:"the model to move"`
	Offset *Point `json:"offset,omitempty" doc:"where its origin lies in the project: [x, y, z]"`
	Turn   Angle  `json:"turn,omitempty" doc:"how far it is turned about that, anticlockwise from above, such as 30 deg"`
	Clear  bool   `json:"clear,omitempty" doc:"instead, leave it to its own coordinates and map conversion again"`

	warnings []string
}

// aligned returns the source as the act leaves it, but for its place.
func (a *align) aligned(s aggregates.State) (*imports.Source, error) {
	var names []string
	for _, source := range imports.Sources(s) {
		names = append(names, source.Name)
	}
	source := imports.SourceNamed(s, a.Source)
	var offset geometry.Vec
	if a.Offset != nil {
		offset = a.Offset.Vec
	}
	switch isGiven := a.Offset != nil || a.Turn != 0; {
	case isGiven == a.Clear:
		return nil, fault.Refuse("align needs offset or turn, such as --offset 12m,0,0 --turn 90deg, or else clear alone")
	case a.Clear && source.Alignment().IsNull():
		return nil, fault.Refuse("the source %q has not been aligned, so there is nothing to clear%s", a.Source, suggest.Hint(a.Source, slices.Values(names)))
	case a.Clear:
		source.Unalign()
		return source, nil
	case offset.Len() > maxOffset:
		return nil, fault.Refuse("the offset is over %g km: check its unit", maxOffset/1000)
	case !source.IsImported() && source.File.Name != "":
		return nil, fault.Refuse("the source %q is tables, and only an IFC model can be aligned", a.Source)
	case len(names) == 0:
		return nil, fault.Refuse("the project has no IFC model yet, and the first gives it its coordinates: import that, and align the others to it")
	case names[0] == a.Source:
		return nil, fault.Refuse("the project's coordinates are those of its first source, %q: align the others to it", a.Source)
	}
	if !source.IsImported() {
		a.warnings = append(a.warnings, "the source "+a.Source+" has no file yet; its first will be aligned"+suggest.Hint(a.Source, slices.Values(names)))
	}
	source.Align(offset, math.Remainder(float64(a.Turn), 2*math.Pi))
	return source, nil
}

func (a *align) Before(ctx context.Context, _ *engine.Request, h *engine.History, s aggregates.State) ([]engine.Request, error) {
	source, err := a.aligned(s)
	if err != nil {
		return nil, err
	}
	own := &ownActs{storedModels: storedModels{history: h}}
	err = own.beforeChange(ctx, s, source)
	a.warnings = own.warnings
	return own.requests, err
}

func (a *align) Decide(ctx context.Context, d *engine.Decision) error {
	source, err := a.aligned(d.State)
	if err != nil {
		return err
	}
	warn(d, a.warnings)
	before, err := stateBefore(ctx, d.History, d.Request.Branch)
	if err != nil {
		return err
	}
	if err := d.Align(source.Name, source.Alignment()); err != nil || !source.IsImported() {
		return err
	}
	stored := &storedModels{history: d.History}
	frame, err := stored.frameWith(ctx, before, source)
	if err != nil {
		return err
	}
	if at := frame.Place(source); at != source.At {
		moved, err := stored.rereading(ctx, before, source.Name, at)
		if err != nil {
			return err
		}
		moved.Move(d.Draft)
		remarkOnPlace(d, source.Name, source.File.Name, at)
		imports.MatchStoreys(d.Draft, source.Name)
	}
	stored.finish(d)
	warn(d, frame.Doubts(source))
	frame.WarnIfApart(d.Draft, aggregates.State{}, source)
	return nil
}

func remarkOnPlace(d *engine.Decision, source, file string, at meshes.Placement) {
	d.Remark(aggregates.Remark{Entity: sourceLabel(source), Outcome: "placed", What: file, Detail: imports.Words(at)})
}

func warn(d *engine.Decision, warnings []string) {
	for _, warning := range warnings {
		d.Warnf("%s", warning)
	}
}

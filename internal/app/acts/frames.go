package acts

import (
	"bytes"
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/stiffness"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/library"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/render/drawing/diagrams"
	"github.com/pentimento/pentimento/internal/render/svg"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/frames"
	"github.com/pentimento/pentimento/policies/protocols"
	"github.com/pentimento/pentimento/policies/reading"
)

var builtInProtocol = sync.OnceValues(func() (aggregates.Piece, error) {
	var a learn
	file := library.Files("frames")[0]
	text, err := library.Open(file)
	if err = cmp.Or(err, a.readDocuments(&form.Input{File: libraryPrefix + file}, text)); err != nil {
		return aggregates.Piece{}, err
	}
	return a.lessons[0].Piece, nil
})

// ProtocolOf returns the protocol that is named, or else that by which an entity came in, or else the space frame's.
// That one need not have been learnt: if it has not, the draft learns it.
func ProtocolOf(d *aggregates.Draft, name string, e *aggregates.Entity) (*protocols.Protocol, error) {
	for _, class := range e.Classes() {
		if d.Knowledge(aggregates.KindProtocol, class) != nil {
			name = cmp.Or(name, class)
		}
	}
	if name = cmp.Or(name, frames.Protocol); name == frames.Protocol && d.Knowledge(aggregates.KindProtocol, name) == nil {
		piece, err := builtInProtocol()
		if err != nil {
			return nil, err
		}
		d.Learn([]aggregates.Piece{piece})
	}
	return protocols.Known(d.State, name)
}

func gather(d *engine.Decision, p *protocols.Protocol, id string, a events.Alternative) (*protocols.Gathering, error) {
	reader := &reading.Reader{State: &d.State, Budget: expression.NewBudget()}
	reader.Definition(aggregates.KindProtocol, p.Name)
	g, warnings, err := frames.Gather(p, reader.Entity(id, a))
	for _, warning := range warnings {
		d.Warnf("%s", warning)
	}
	return g, err
}

var diagramNames = map[diagrams.Kind]string{diagrams.Deflection: "deflected_shape", diagrams.Moment: "moment_diagram", diagrams.Shear: "shear_diagram"}

func analyse(ctx context.Context, d *engine.Decision, id string, a events.Alternative, condition string) error {
	p, err := ProtocolOf(d.Draft, frames.Protocol, d.Entity(id))
	if err != nil {
		return err
	}
	g, err := gather(d, p, id, a)
	if err != nil {
		return err
	}
	if known := protocols.Conditions(g.Tables); condition != "" && len(known) > 0 && !slices.Contains(known, condition) {
		return fault.Refuse("%s has no load case or combination %q: leave the condition out, since all are analysed%s", id, condition, suggest.Choice(condition, known))
	}
	return frames.Analyse(ctx, d.Draft, g, func(condition string, frame *stiffness.Frame, result *stiffness.Result) (map[string]events.Value, error) {
		pictures := map[string]events.Value{}
		for _, kind := range slices.Sorted(maps.Keys(diagramNames)) {
			name := diagramNames[kind]
			var picture bytes.Buffer
			if err := diagrams.Draw(&picture, kind, strings.TrimSpace(id+" "+a.Name())+", "+condition, frame, result); err != nil {
				return nil, err
			}
			d.Store(picture.Bytes(), events.Digest{})
			pictures[name] = events.Attachment(events.File{Name: name + ".svg", MediaType: svg.MediaType, Size: uint64(picture.Len()), Digest: events.Sum(picture.Bytes())})
		}
		return pictures, nil
	})
}

// Package ifc4 writes a design as an IFC4 file, whether it was imported or made here.
//
// It undoes what package ifc does, as far as a design keeps things. A value that has no valid
// place in IFC4 becomes a property, so the file is valid without dropping it. docs/export.md has the mapping.
package ifc4

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/render/scene"
	"github.com/pentimento/pentimento/projections/design"
)

// MediaType is that of an IFC file in STEP form.
const MediaType = "application/x-step"

// A Model is what goes into a file.
type Model struct {
	Project, Author string
	Date            time.Time
	Design          *design.Design
	Members         []*aggregates.Entity

	Shows     func(unit events.Unit, component string) bool
	Item      func(e *aggregates.Entity, uncut bool) (scene.Item, bool)
	Mesh      func(item scene.Item) (meshes.Marked, error)
	Rationale func(e *aggregates.Entity) (map[string]events.Value, error)
}

type writer struct {
	file
	*tree
	model, body, axis string              // the contexts of representations
	shapes            map[string][]mapped // by the key of an item, and its palette
	materials         map[string]string
	ties              map[tieKey]*tie
	tieOrder          []*tie
	once              map[onceKey]bool
}

// Write streams a model. It holds one mesh at a time, and a few words for each entity.
func Write(ctx context.Context, out io.Writer, m *Model) error {
	w := &writer{
		file: file{out: bufio.NewWriterSize(out, 64<<10), seen: map[[16]byte]int{}}, tree: newTree(m),
		shapes: map[string][]mapped{}, materials: map[string]string{}, ties: map[tieKey]*tie{}, once: map[onceKey]bool{},
	}
	fmt.Fprintf(w.out, "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [DesignTransferView]'),'2;1');\n"+
		"FILE_NAME(%s,'%s',(%s),(''),'Pentimento','Pentimento','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n",
		label(m.Project), m.Date.UTC().Format("2006-01-02T15:04:05"), label(m.Author))
	if err := w.object(w.project); err != nil {
		return err
	}
	for _, n := range w.nodes {
		_, failed := w.out.Write(nil) // a buffer remembers its first error
		if err := cmp.Or(failed, ctx.Err(), w.object(n)); err != nil {
			return err
		}
	}
	for _, n := range w.nodes {
		w.relate(n)
	}
	w.writeTies()
	fmt.Fprint(w.out, "ENDSEC;\nEND-ISO-10303-21;\n")
	return w.out.Flush()
}

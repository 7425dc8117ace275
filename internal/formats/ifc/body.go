package ifc

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/base/parallel"
	"github.com/pentimento/pentimento/internal/formats/ifc/internal/forms"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/paint"
)

// A figure is a finished mesh with what is known of it.
type figure struct {
	mesh        *meshes.Mesh
	exact       string // its digest
	fingerprint digest // zero if it is nothing but points
	size        vec
	*wireframe
}

// A body is the shape of one product.
type body struct {
	*figure  // nil if it has none
	paint    paint.Paint
	problem  string
	standing int // of the representations that it is made of
	at       meshes.Placement
	box      geometry.Box // in the world, once openings are cut
	world    digest       // of its shape in the world's axes
}

// standing ranks a representation as the shape of its product. One that is only a drawing has none.
func standing(representation item) int {
	context := representation.ref("ContextOfItems")
	kind, view := strings.ToLower(representation.get("RepresentationType").Text()), context.get("TargetView").Text()
	if strings.HasSuffix(kind, "2d") || strings.HasSuffix(view, "PLAN_VIEW") || view == "ELEVATION_VIEW" || view == "SECTION_VIEW" {
		return 0
	}
	flat := context.ref("ParentContext").number("CoordinateSpaceDimension", context.number("CoordinateSpaceDimension", 3)) < 3
	switch purpose := strings.ToLower(representation.get("RepresentationIdentifier").Text()); {
	case purpose == "body":
		return 7
	case flat, purpose == "footprint", purpose == "plan", purpose == "annotation" && (strings.HasPrefix(kind, "geometric") || kind == "mappedrepresentation"):
		return 0
	case purpose == "cog", purpose == "surveypoints", purpose == "lighting", purpose == "clearance":
		return 1
	case purpose == "axis", purpose == "profile":
		return 2
	case purpose == "box", kind == "boundingbox":
		return 3
	case purpose == "", purpose == "facetation":
		return 6
	case purpose == "body-fallback":
		return 5
	}
	return 4
}

// bodyOf builds the best representations of a product, or the next best if nothing comes of them.
func (m *mesher) bodyOf(product item) (made body) {
	var ranked [8][]item
	for representation := range product.ref("Representation").refs("Representations") {
		if m.work.Add(-forms.PieceWork) < 0 {
			return made
		}
		rank := standing(representation)
		ranked[rank] = append(ranked[rank], representation)
	}
	for rank, representations := range slices.Backward(ranked[:]) {
		if rank == 0 || len(representations) == 0 {
			continue
		}
		made.standing = rank
		b := m.begin(map[int]bool{})
		b.unite(representations)
		f := b.finish()
		b.settle()
		if made.problem = cmp.Or(made.problem, f.problem); f.mesh != nil && len(f.mesh.Points) > 0 {
			made.figure, made.paint = m.paintedFigureOf(f)
		}
		if f.mesh != nil {
			break
		}
	}
	return made
}

// unite joins representations. Some tools write one body twice, for two views, and it counts once.
func (b *build) unite(representations []item) {
	if len(representations) == 1 {
		b.passOn(b.formOf(representations[0]))
		return
	}
	seen := map[string]bool{}
	for _, representation := range representations {
		f := b.formOf(representation)
		if mesh := b.use(f); mesh != nil && b.Spend(len(mesh.Points)) {
			if exact := mesh.Digest(); !seen[exact] {
				seen[exact] = true
				b.include(f)
			}
		}
	}
}

// figureOf goes by a mesh's content, since tools write one shape anew for each product that has it.
func (m *mesher) figureOf(raw *meshes.Mesh) *figure {
	known, ok := m.figures.Load(raw)
	if !ok {
		content := digestOfMesh(raw)
		if known, ok = m.figures.Load(content); !ok {
			known, _ = m.figures.LoadOrStore(content, newFigure(raw))
		}
		m.figures.Store(raw, known)
	}
	f, _ := known.(*figure)
	return f
}

func newFigure(raw *meshes.Mesh) *figure {
	welded := raw.Welded()
	if len(welded.Points) == 0 {
		return &figure{mesh: raw}
	}
	box := welded.Box(meshes.InPlace)
	w := wireframeOf(welded, box)
	size := box.Max.Sub(box.Min)
	return &figure{welded, welded.Digest(), w.digest(box.Min) + thinDigest(size), size, w}
}

// placeBodies puts the bodies in the world and finds their boxes.
func (r *reader) placeBodies(m *mesher) {
	for _, d := range r.drafts {
		d.body.at = d.world()
		if d.body.figure != nil && !(d.body.at.Origin.Len() < maxReach) {
			d.body = body{problem: malformed}
		}
	}
	openings := r.openings()
	parallel.Start(len(r.drafts), func(i int) {
		d := r.drafts[i]
		if d.body.figure == nil {
			return
		}
		m.enclose(&d.body, openings[d])
		if d.body.wireframe != nil && d.body.problem == "" && !m.exhausted() {
			d.body.world = d.body.turnedDigest(d.body.at) + thinDigest(d.body.size)
		}
	})()
}

// fillShapes gives the drafts their shapes, once their bodies are built.
func (r *reader) fillShapes(m *mesher) {
	r.placeBodies(m)
	for _, d := range r.drafts {
		d.unusedShapes = r.unusedShapes(d, m)
	}
	if m.exhausted() {
		r.warn(0, "the shapes of the file take too much work to build, so no product has a mesh or a box; export it in parts, or with less detail")
	}
	shared, unbuilt := map[string]*meshes.Mesh{}, map[string][]*draft{}
	for _, d := range r.drafts {
		if m.exhausted() {
			d.body = body{}
		}
		if d.body.problem != "" {
			unbuilt[d.body.problem] = append(unbuilt[d.body.problem], d)
		}
		if f := d.body.figure; f != nil && f.fingerprint != 0 {
			d.mesh = cmp.Or(shared[f.exact], f.mesh)
			shared[f.exact] = d.mesh
			d.body.paint = r.paintOf(d, &m.styles)
		}
		d.set(components.Shape, r.describeShape(d))
	}
	for _, problem := range slices.Sorted(maps.Keys(unbuilt)) {
		first, more := unbuilt[problem][0], ""
		if n := len(unbuilt[problem]) - 1; n > 0 {
			more = fmt.Sprintf(" and of %d more", n)
		}
		r.warn(first.Line(), "the shape of %s%s could not be built, or only in part (%.80s); all else is kept", first, more, problem)
	}
}

// describeShape falls back on how a shape is written for whatever has no mesh, so that no change goes unseen.
func (r *reader) describeShape(d *draft) attributes {
	values, sum := attributes{}, digest(0)
	if d.isWritten() {
		var sound bool
		if sum, sound = r.shapes.written(d.item); !sound {
			r.warn(d.Line(), "part of the shape of %s contains itself or is nested more than %d deep; changes to that part go unseen", d, maxNesting)
		}
	}
	if d.body.figure != nil {
		values["min"], values["max"] = vector(d.body.box.Min).pointValue(), vector(d.body.box.Max).pointValue()
	}
	if d.mesh != nil {
		sum += d.body.fingerprint
		for i, name := range [...]string{"size_x", "size_y", "size_z"} {
			values[name] = events.Quantity(roundSize(d.body.size[i]), length, "m")
		}
		if d.body.problem != "" {
			values[components.ShapeUnbuilt] = events.Text(fmt.Sprintf("%.80s", d.body.problem))
		}
		if d.isReferenceOpening() {
			values[components.ShapeReference] = events.Bool(true)
		}
		if name := r.shapes.sectionName(d.item); name != "" && d.body.problem == "" {
			values["profile"] = events.Text(name)
		}
	}
	if views := r.views(d); views != 0 {
		values[components.ShapeViews] = views.value()
	}
	if sum != 0 {
		values["digest"] = sum.value()
	}
	return values
}

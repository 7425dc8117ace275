package ifc

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/formats/ifc/internal/forms"
	"github.com/pentimento/pentimento/internal/model/paint"
)

// A colouring is the colours of a form's triangles. It follows from the building of a mesh and has no say in it,
// and its work is not charged to the file, so that colours cannot change a shape.
type colouring struct {
	own  *patchwork   // nil if all triangles are alike
	rest paint.Colour // of those that have none of their own
}

// A patchwork holds a colour, or none, for each triangle.
type patchwork struct{ colours []uint32 }

// appendTo adds the colours of a form's triangles to a list.
func (f *form) appendTo(colours []uint32) []uint32 {
	for i := range f.mesh.Triangles {
		c := uint32(f.rest)
		if f.own != nil {
			c = cmp.Or(f.own.colours[i], c)
		}
		colours = append(colours, c)
	}
	return colours
}

// passOn makes the mesh of another form the build's own, in its colours.
func (b *build) passOn(f *form) {
	b.mesh = b.use(f)
	b.colouring = f.colouring
}

// include adds the mesh of another form, in its colours.
func (b *build) include(f *form) {
	before := len(b.Triangles)
	b.Add(b.use(f), forms.Same)
	switch {
	case len(b.Triangles) == before:
	case f.own == nil:
		b.colourUpTo(before, len(b.Triangles), f.rest)
	default:
		b.spread(before)
		b.own.colours = f.appendTo(b.own.colours)
	}
}

// colourUpTo colours the triangles from first up to end. Those before have been coloured.
func (b *build) colourUpTo(first, end int, c paint.Colour) {
	if b.own == nil && (first == 0 || c == b.rest) {
		b.rest = c
		return
	}
	b.spread(first)
	for range end - first {
		b.own.colours = append(b.own.colours, uint32(c))
	}
}

// spread gives each of the triangles so far a colour of its own, if they have been alike.
func (b *build) spread(triangles int) {
	if b.own == nil {
		b.colouring = colouring{own: &patchwork{slices.Repeat([]uint32{uint32(b.rest)}, triangles)}}
	}
}

// Face adds a flat face, and notes where it ends.
func (b *build) Face(rings ...[]vec) {
	b.Builder.Face(rings...)
	b.endFace()
}

// Wrap adds a face on a cylinder, and notes where it ends.
func (b *build) Wrap(at forms.Affine, radius float64, rings [][]vec) {
	b.Builder.Wrap(at, radius, rings)
	b.endFace()
}

func (b *build) endFace() {
	if b.styles.onFaces || len(b.styles.colourMaps) > 0 {
		b.faceEnds = append(b.faceEnds, len(b.Triangles))
	}
}

// colour gives an item that has just been built its colours. Those of what it holds come before its own.
func (b *build) colour(it item) {
	switch {
	case b.Work < 0:
	case it.is("IfcBooleanResult"):
		b.colourBoolean(it)
	case b.faceEnds != nil:
		b.colourFaces(it)
	}
	b.rest = cmp.Or(b.rest, b.styles.of(it))
}

func (b *build) colourFaces(it item) {
	colours := b.styles.ofFaces(it)
	if len(colours) != len(b.faceEnds) || b.faceEnds[len(colours)-1] != len(b.Triangles) {
		return
	}
	first := 0
	for i, end := range b.faceEnds {
		b.colourUpTo(first, end, colours[i])
		first = end
	}
}

// ofFaces returns the colours that an item's faces have of their own or from their shells, in the order in which they are built.
func (s *styles) ofFaces(it item) (colours []paint.Colour) {
	colourMap := s.colourMaps[it.Index()]
	for i := range it.get("CoordIndex").Len() {
		colours = append(colours, mappedColour(colourMap, i))
	}
	for face := range it.refs("Faces") {
		colours = append(colours, cmp.Or(mappedColour(colourMap, len(colours)), s.of(face)))
	}
	shells := []item{it}
	for _, attribute := range [...]string{"Outer", "Voids", "SbsmBoundary", "FbsmFaces"} {
		shells = slices.AppendSeq(shells, it.refs(attribute))
	}
	for _, shell := range shells {
		for face := range shell.refs("CfsFaces") {
			colours = append(colours, cmp.Or(s.of(face), s.of(shell)))
		}
	}
	return colours
}

// colourBoolean gives the result of a boolean its own colour, or else those of the operands that are left in it.
func (b *build) colourBoolean(it item) {
	b.rest = b.styles.ofBoolean(it)
	host, added := b.firstPart, b.lastPart
	if b.rest != paint.None || host == nil || host.mesh == nil {
		return
	}
	isUnion := it.get("Operator").Text() == "UNION" && added.mesh != nil
	switch {
	case b.mesh == host.mesh, host.own == nil && (!isUnion || added.colouring == host.colouring):
		b.colouring = host.colouring
	case isUnion && b.mesh == added.mesh:
		b.colouring = added.colouring
	case isUnion:
		b.colourFrom(host, added)
	default:
		b.colourFrom(host)
	}
}

// ofBoolean returns the colour of a boolean, or of the outermost that has one in the run of differences that is built with it.
func (s *styles) ofBoolean(it item) paint.Colour {
	isDifference := func(it item) bool { return it.get("Operator").Text() == "DIFFERENCE" }
	for range maxNesting {
		inner := it.ref("FirstOperand")
		if s.of(it) != paint.None || !isDifference(it) || !isDifference(inner) {
			break
		}
		it = inner
	}
	return s.of(it)
}

// colourFrom gives each triangle the colour of the operand that it bounds. If that takes much more work than the boolean did, all take the first.
func (b *build) colourFrom(operands ...*form) {
	const timesTheWork = 16
	whole := forms.Builder{Work: len(operands) * itemWork}
	var colours []uint32
	for _, f := range operands {
		whole.Add(f.mesh, forms.Same)
		colours = f.appendTo(colours)
	}
	if len(colours) == 0 {
		return
	}
	work := timesTheWork * (itemWork - b.Work)
	marked := meshes.Marked{Mesh: &whole.Mesh, Marks: colours}.Onto(&work, cmp.Or(b.mesh, &b.Mesh))
	if work < 0 {
		b.rest = paint.Colour(colours[0])
	} else {
		b.own = &patchwork{marked.Marks}
	}
}

// A paintedFigure is a figure with the colours that its triangles have of their own.
type paintedFigure struct {
	*figure
	paint paint.Paint
}

// paintedFigureOf returns the figure that a form comes to, and its paint.
func (m *mesher) paintedFigureOf(f *form) (*figure, paint.Paint) {
	plain := m.figureOf(f.mesh)
	if len(plain.mesh.Triangles) == 0 || plain.wireframe == nil {
		return plain, paint.Paint{}
	}
	if f.own == nil {
		return plain, paint.Plain(f.rest)
	}
	key := form{mesh: f.mesh, colouring: colouring{own: f.own}}
	known, ok := m.painted.Load(key)
	if !ok {
		known, _ = m.painted.LoadOrStore(key, plain.painted(meshes.Marked{Mesh: f.mesh, Marks: f.own.colours}))
	}
	p, _ := known.(paintedFigure)
	return p.figure, p.paint.Over(f.rest)
}

// painted gives a figure the colours of the mesh that it was welded from.
func (f *figure) painted(raw meshes.Marked) paintedFigure {
	marks := raw.Marks
	if len(marks) != len(f.mesh.Triangles) {
		marks = raw.Welded().Marks
	}
	p, mesh := paint.From(meshes.Marked{Mesh: f.mesh, Marks: marks})
	if mesh == f.mesh {
		return paintedFigure{f, p}
	}
	sorted := *f
	sorted.mesh = mesh
	sorted.exact = mesh.Digest()
	return paintedFigure{&sorted, p}
}

// paintOf returns the colours of a product: those of its items, and where they have none that of its material or its type's.
func (r *reader) paintOf(d *draft, s *styles) paint.Paint {
	if len(s.colours) == 0 || len(d.mesh.Triangles) == 0 {
		return d.body.paint
	}
	ofMaterials := func(holder item) (c paint.Colour) {
		materials := r.attached[attachment{holder.Index(), materialAspect}]
		for _, material := range materials[:min(len(materials), maxStyles)] {
			c = max(c, s.ofMaterial(material))
		}
		return c
	}
	c := ofMaterials(d.item)
	if types := r.attached[attachment{d.Index(), typeAspect}]; len(types) > 0 && r.attached[attachment{d.Index(), materialAspect}] == nil {
		c = ofMaterials(types[0])
	}
	return d.body.paint.Over(c)
}

package ifc

import (
	"cmp"
	"math"
	"sync"
	"sync/atomic"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/formats/ifc/internal/forms"
)

// Work on meshes is counted in comparisons, of which a point or a triangle costs [forms.PieceWork].
const (
	itemWork            = meshes.CutWork
	freeMeshWork        = 10 * itemWork
	meshWorkPerInstance = 4000

	maxCurveNesting = 32
	maxReach        = 1e9 // metres from the origin
)

// Why a shape is not built, or not all of it. A class that we do not know gives its name.
const (
	tooIntricate = "too intricate"
	tooDeep      = "nested too deeply"
	circular     = "containing itself"
	malformed    = "malformed"
)

// A form is what an item of a representation, or a profile, comes to.
type form struct {
	mesh    *meshes.Mesh // nil if nothing could be built
	problem string       // why it is not complete
	height  int          // of the items nested in it
	colouring
}

// mesher builds each item once, for any number of goroutines. A form depends on its item
// alone, and its work is counted once, so nothing depends on which goroutine comes first.
type mesher struct {
	shapes  *shapes // for its units; its digests are not ours to touch
	styles  styles
	forms   []atomic.Pointer[form]
	mapped  sync.Map // of *form by mapping
	figures sync.Map // of *figure by *meshes.Mesh, and by its digest
	painted sync.Map // of paintedFigure by a form with only a mesh and a patchwork
	work    atomic.Int64
}

// A mapping is a use of a shared shape. Tools write the same one anew for each product.
type mapping struct {
	source *form
	by     forms.Affine
}

func newMesher(s *shapes) *mesher {
	m := &mesher{shapes: s, styles: readStyles(s.source), forms: make([]atomic.Pointer[form], s.file.Len())}
	m.work.Store(freeMeshWork + meshWorkPerInstance*int64(s.file.Len()))
	return m
}

func (m *mesher) exhausted() bool { return m.work.Load() < 0 }

// A build is the making of one form.
type build struct {
	forms.Builder
	*mesher
	form
	open    map[int]bool // the items on the way here
	nesting int          // of the curves in hand

	firstPart, lastPart *form // of those that it has used
	faceEnds            []int // the number of triangles after each face, if faces may have colours
}

func (m *mesher) begin(open map[int]bool) *build {
	return &build{Builder: forms.Builder{Work: itemWork}, mesher: m, open: open}
}

// fail notes a problem. Of several it keeps the same one in any order, and a fatal one before all.
func (b *build) fail(problem string) {
	if problem != "" && !isFatal(b.problem) && (b.problem == "" || problem < b.problem || isFatal(problem)) {
		b.problem = problem
	}
}

// isFatal reports whether a problem spoils all that holds it. What is left of a cycle would depend on where it was entered.
func isFatal(problem string) bool { return problem == circular || problem == tooDeep }

func (b *build) unknown(it item) {
	if it.Exists() {
		b.fail(it.class.Name)
	} else {
		b.fail(malformed)
	}
}

// part returns the mesh of an item within the one in hand, or nil.
func (b *build) part(it item) *meshes.Mesh { return b.use(b.formOf(it)) }

func (b *build) use(f *form) *meshes.Mesh {
	b.firstPart = cmp.Or(b.firstPart, f)
	b.lastPart = f
	b.fail(f.problem)
	b.height = max(b.height, f.height+1)
	return f.mesh
}

func (b *build) formOf(it item) *form {
	if !it.Exists() {
		return &form{problem: malformed}
	}
	known := &b.forms[it.Index()]
	switch f := known.Load(); {
	case isFatal(b.problem) || b.exhausted():
		return &form{problem: cmp.Or(b.problem, tooIntricate)}
	case f != nil && len(b.open)+f.height > maxNesting, len(b.open) > maxNesting:
		return &form{problem: tooDeep}
	case f != nil:
		return f
	case b.open[it.Index()]:
		return &form{problem: circular}
	}
	inner := b.begin(b.open)
	b.open[it.Index()] = true
	inner.item(it)
	inner.colour(it)
	delete(b.open, it.Index())
	f := inner.finish()
	// How deep an item lies depends on the way to it, so that finding is not kept.
	if f.problem == tooDeep || known.CompareAndSwap(nil, f) {
		inner.settle()
		return f
	}
	return known.Load()
}

// finish returns what was built. A build that has set its mesh has passed on another's.
func (b *build) finish() *form {
	f := b.form
	if f.mesh == nil && len(b.Points) > 0 {
		f.mesh = new(b.Mesh)
	}
	for _, p := range b.Points {
		if size := math.Abs(p[0]) + math.Abs(p[1]) + math.Abs(p[2]); size > maxReach || math.IsNaN(size) {
			b.fail(malformed)
			return &form{problem: b.problem}
		}
	}
	switch {
	case isFatal(f.problem):
		f.mesh = nil
	case b.Work < 0:
		f.mesh, f.problem = nil, tooIntricate
	}
	return &f
}

// settle charges the file for a build.
func (b *build) settle() { b.work.Add(int64(max(b.Work, 0) - itemWork - forms.PieceWork)) }

func (b *build) item(it item) {
	switch {
	case it.is("IfcProfileDef"):
		b.profile(it)
	case it.is("IfcRepresentation"):
		b.join(it, "Items")
	case it.is("IfcGeometricSet"):
		b.join(it, "Elements")
	case it.is("IfcCsgSolid"):
		b.passOn(b.formOf(it.ref("TreeRootExpression")))
	case it.is("IfcMappedItem"):
		b.mappedItem(it)
	case it.is("IfcBooleanResult"):
		b.boolean(it)
	case it.is("IfcTextLiteral"), it.is("IfcAnnotationFillArea"), it.is("IfcLightSource"), it.is("IfcPlacement"), it.is("IfcStyledItem"):
	case !b.swept(it) && !b.faceted(it) && !b.primitive(it) && !b.wire(it):
		b.unknown(it)
	case len(b.Points) == 0 && b.problem == "":
		b.fail(malformed)
	}
}

// join adds the items in an attribute.
func (b *build) join(it item, attribute string) {
	for each := range it.refs(attribute) {
		if it.get(attribute).Len() == 1 {
			b.passOn(b.formOf(each))
		} else {
			b.include(b.formOf(each))
		}
	}
}

func (b *build) mappedItem(it item) {
	source := it.ref("MappingSource")
	key := mapping{b.formOf(source.ref("MappedRepresentation")), b.operator(it.ref("MappingTarget")).After(b.position(source.ref("MappingOrigin")))}
	b.passOn(key.source)
	if key.by == forms.Same || b.mesh == nil {
		return
	}
	known, ok := b.mapped.Load(key)
	if !ok {
		moved := b.begin(nil)
		moved.Add(b.mesh, key.by)
		if known, ok = b.mapped.LoadOrStore(key, moved.finish()); !ok {
			moved.settle()
		}
	}
	if f, ok := known.(*form); ok {
		b.mesh = b.use(f)
	}
}

type vec = geometry.Vec

func (b *build) length(it item, attribute string) float64 {
	return it.number(attribute, 0) * b.shapes.scale
}

func (b *build) point(it item) vec { return vec(b.shapes.point(it.Arg(0))) }

func (b *build) position(it item) forms.Affine {
	if !it.Exists() {
		return forms.Same
	}
	f := b.shapes.frame(it)
	return forms.Affine{Origin: vec(f.origin), X: vec(f.x), Y: vec(f.z.cross(f.x)), Z: vec(f.z)}
}

// operator reads an IfcCartesianTransformationOperator.
func (b *build) operator(it item) forms.Affine {
	x, y := direction(it.ref("Axis1"), xAxis), direction(it.ref("Axis2"), yAxis)
	if !it.ref("Axis1").Exists() && it.is("IfcCartesianTransformationOperator2D") {
		x = y.cross(zAxis)
	}
	f := newFrame(vector{}, x, direction(it.ref("Axis3"), zAxis))
	second := f.z.cross(f.x)
	if it.ref("Axis2").Exists() && y.dot(second) < 0 {
		second = second.times(-1)
	}
	scale := it.number("Scale", 1)
	return forms.Affine{
		Origin: b.point(it.ref("LocalOrigin")), X: vec(f.x.times(scale)),
		Y: vec(second.times(it.number("Scale2", scale))), Z: vec(f.z.times(it.number("Scale3", scale))),
	}
}

func isFalse(it item, attribute string) bool {
	text := it.get(attribute).Text()
	return text == "F" || text == "FALSE"
}

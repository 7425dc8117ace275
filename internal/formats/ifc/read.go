package ifc

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/parallel"
	"github.com/pentimento/pentimento/internal/formats/step"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/model/components"
)

const (
	// Sets and types are shared, so a small file can stand for a huge model. It
	// may yield freeWork values, and workPerInstance more for each instance.
	// Real files yield about one for each.
	freeWork        = 2_000_000
	workPerInstance = 50
	bytesPerWork    = 64 // so much text counts as a value

	maxWarnings = 100

	// Progress is told in thousandths, of which parsing takes about half.
	progressTotal  = 1000
	progressParsed = 500
)

// MediaType returns that of a file that [Read] takes.
func MediaType(data []byte) string {
	if step.IsZipped(data) {
		return "application/zip"
	}
	return "application/x-step"
}

// Version counts the changes to what [Read] makes of a file. The first release's reader is 1.
const Version = 2

// Options say how to read a file.
type Options struct {
	Encoding string // see [step.Options]
	// At places the file's coordinates in those of the model. The zero At leaves them as they are.
	At meshes.Placement
	// Progress, unless nil, is told what share of the work is done.
	Progress func(done, total int64)
}

// Read reads an IFC file in STEP form, plain or zipped. The name is for messages. The model does not refer to data.
func Read(name string, data []byte, o Options) (*model.Model, error) {
	progress := o.Progress
	if progress == nil {
		progress = func(_, _ int64) {}
	}
	file, err := step.Parse(name, data, step.Options{
		Encoding: o.Encoding,
		Progress: func(done, total int64) { progress(done*progressParsed/total, progressTotal) },
	})
	if err != nil {
		return nil, err
	}
	if file.Schema != "" && !strings.HasPrefix(file.Schema, "IFC") {
		return nil, fault.Place{File: name}.Refuse("this STEP file has the schema %.60q, not IFC; export the model as IFC", file.Schema)
	}
	r := newReader(name, file)
	if o.At != (meshes.Placement{}) {
		r.root = frame{vector(o.At.Origin), vector(o.At.X), vector(o.At.Z)}
	}
	if o.Encoding == "" {
		r.warnOfEncoding()
	}
	r.survey()
	r.blameBadNumbers()
	if len(r.drafts) == 0 {
		return nil, fault.Place{File: name}.Refuse("the file holds no project and no products; export the model again")
	}
	tooMuch := func(line int) error {
		return fault.Place{File: name, Line: line}.Refuse(
			"the shared properties and shapes come to more than %d values for each instance in the file; export fewer property sets", workPerInstance)
	}
	m := newMesher(r.shapes)
	built := parallel.Start(len(r.drafts), func(i int) {
		if d := r.drafts[i]; !d.flawed {
			d.body = m.bodyOf(d.item)
		}
	})
	for i, d := range r.drafts {
		if r.fill(d); r.work < 0 {
			m.work.Store(-1)
			built()
			return nil, tooMuch(d.Line())
		}
		if i%1024 == 0 {
			progress(int64(progressParsed+(progressTotal-progressParsed)*i/len(r.drafts)), progressTotal)
		}
	}
	built()
	if r.fillShapes(m); r.work < 0 {
		return nil, tooMuch(0)
	}
	r.warnOfUnknownPlaces()
	r.identify()
	r.breakCycles()
	r.findHosts()
	read := &model.Model{
		Schema:        file.Schema,
		Entities:      make([]model.Entity, len(r.drafts)),
		Warnings:      r.report(),
		Map:           r.onMap,
		HasLegacyText: file.HasLegacyText,
	}
	for i, d := range r.drafts {
		read.Entities[i] = d.entity()
	}
	progress(progressTotal, progressTotal)
	return read, nil
}

type reader struct {
	*source
	name       string
	units      *unitTable
	shapes     *shapes
	places     *places
	drafts     []*draft
	draftOf    []*draft                    // by instance
	attached   map[attachment][]item       // what relationships give to objects, types and materials
	memo       map[attachment]*description // what shared instances have been found to say
	related    map[int]digest              // what relationships say of an instance, and is not read
	unmeshedIn map[int]digest              // see [reader.unmeshed]
	unused     map[int]digest              // by representation map
	project    item                        // whose units count
	root       frame                       // of the file's coordinates, in the model's
	onMap      *model.Map
	warnings   []warning
}

func newReader(name string, file *step.File) *reader {
	return &reader{
		source:     newSource(file),
		name:       name,
		draftOf:    make([]*draft, file.Len()),
		attached:   map[attachment][]item{},
		memo:       map[attachment]*description{},
		related:    map[int]digest{},
		unmeshedIn: map[int]digest{},
		unused:     map[int]digest{},
		root:       identity,
	}
}

// survey drafts the entities and follows the relationships between them.
func (r *reader) survey() {
	var project item
	for it := range r.allWhere(isEntity) {
		d := &draft{item: it, id: it.text("GlobalId"), frame: identity, components: map[string]attributes{}}
		r.drafts, r.draftOf[it.Index()] = append(r.drafts, d), d
		if !it.is("IfcProject") {
			continue
		}
		if project.Exists() {
			r.warn(it.Line(), "the file holds more than one project; the units of one are used for all")
		}
		if !project.Exists() || d.id < project.text("GlobalId") {
			project = it
		}
	}
	r.project = project
	r.units = newUnitTable(project.ref("UnitsInContext"))
	if _, ok := r.units.project[lengthMeasure]; !ok {
		r.warn(0, "the file names no length unit; metres are assumed")
	}
	if r.file.Dangling > 0 {
		r.warn(r.file.DanglingLine, "a reference leads to nothing and is read as unset (%d in all)", r.file.Dangling)
	}
	r.shapes = newShapes(r.source, r.units)
	r.places = newPlaces(r.shapes, r.drafts)
	for it := range r.allWhere(isRelationship) {
		r.follow(it)
	}
	for document := range r.all("IfcDocumentInformation") {
		for reference := range document.refs("DocumentReferences") {
			r.attach(reference, documentAspect, document)
		}
	}
}

// fill gives a draft its components, but for its shape.
func (r *reader) fill(d *draft) {
	var own bag
	r.describe(d.item, "", 0, &own, "Name")
	d.set(components.IFC, own.settle())
	d.noteUnread("relationships", own.unread)

	types := r.given(typeAspect, d.item)
	r.fillMaterial(d, types)
	r.overlaid(d, components.Classification, r.given(classificationAspect, types...), r.given(classificationAspect, d.item), classificationAspect, r.describeClassification)
	r.overlaid(d, components.Documents, r.given(documentAspect, types...), r.given(documentAspect, d.item), documentAspect, r.describeDocument)
	r.fillSets(d, types)
	d.describe(components.Type, r.merged(types, typeAspect, r.describeType))
	d.set(components.Type, with(d.components[components.Type], d.overridden))
	if d.is("IfcProject") {
		r.georeference(d)
	}
	r.place(d)

	unread := make(attributes, len(d.unread))
	for component, sum := range d.unread {
		unread[component] = sum.value()
	}
	d.set(components.Unread, unread)
}

func (r *reader) warnOfEncoding() {
	if text, line := r.file.MisreadText(); line != 0 {
		r.warn(line, "the text %.40q is probably not in Windows-1252, as which it is read; import the file again with --encoding, such as windows-1250, windows-1251 or shift_jis", text)
	}
}

type warning struct {
	line int
	text string
}

func (r *reader) warn(line int, format string, args ...any) {
	r.warnings = append(r.warnings, warning{line, fmt.Sprintf(format, args...)})
}

func (r *reader) report() (lines []string) {
	slices.SortStableFunc(r.warnings, func(a, b warning) int { return cmp.Compare(a.line, b.line) })
	for _, w := range r.warnings[:min(len(r.warnings), maxWarnings)] {
		lines = append(lines, fmt.Sprintf("%s: %s", fault.Place{File: r.name, Line: w.line}, w.text))
	}
	if more := len(r.warnings) - maxWarnings; more > 0 {
		lines = append(lines, fmt.Sprintf("%s: and %d more warnings", r.name, more))
	}
	return lines
}

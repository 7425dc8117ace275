package findings_test

import (
	"cmp"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/testing/inprocess"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

var (
	changes = flag.Int("changes", 200, "how many edits to make to real models")
	seed    = flag.Uint64("seed", 1, "of the edits")
)

var models = []string{"pcert-architecture", "pcert-structural", "revit-aalseth-lane", "revit-ifc4x3-wall-door-column", "vectorworks-japanese"}

// A file is a model's text, with some instances rewritten and others added.
type file struct {
	text    string
	rewrite map[string]string // by number; "" removes it
	added   []string
	next    int
}

var instance = regexp.MustCompile(`(?m)^(#\d+) ?= ?(\w+)\(((?:'[^']*'|[^';])*)\);`)

func (f *file) add(format string, args ...any) string {
	f.next++
	number := fmt.Sprint("#", 9_000_000+f.next)
	text := strings.ReplaceAll(fmt.Sprintf(format, args...), "GUID", fmt.Sprintf("'0new%018d',$", f.next))
	f.added = append(f.added, number+"="+text+";\n")
	return number
}

func (f *file) String() string {
	text := instance.ReplaceAllStringFunc(f.text, func(line string) string {
		number, _, _ := strings.Cut(line, "=")
		if rewritten, ok := f.rewrite[strings.TrimSpace(number)]; ok {
			return rewritten
		}
		return line
	})
	end := strings.LastIndex(text, "ENDSEC;")
	return text[:end] + strings.Join(f.added, "") + text[end:]
}

// An element is a product of a file, with its arguments as they are written.
type element struct {
	number, class string
	args          []string
	rating        string    // the property that a requirement is on
	opening       *element  // one that is cut from it, or nil
	voiding       string    // the relationship that does so
	listing       []element // the relationships that put it in a storey
}

// The places of a product's arguments.
const (
	globalID, history, name, placement, shape, tag = 0, 1, 2, 5, 6, 7
)

func (e element) id() string { return strings.Trim(e.args[globalID], "'") }

func (f *file) set(e element, arg int, value string) {
	args := slices.Clone(e.args)
	args[arg] = value
	f.rewrite[e.number] = fmt.Sprintf("%s=%s(%s);", e.number, e.class, strings.Join(args, ","))
}

var argument = regexp.MustCompile(`(?:'[^']*'|\((?:'[^']*'|[^')])*\)|[^,'(])+`)

// elementsOf returns the building elements and rooms of a file that have a place and a shape, and are no part of another.
func elementsOf(text string) (elements []element, context string) {
	byNumber, byClass := map[string]element{}, map[string][]element{}
	for _, match := range instance.FindAllStringSubmatch(text, -1) {
		e := element{number: match[1], class: match[2], args: argument.FindAllString(match[3], -1)}
		byNumber[e.number] = e
		byClass[e.class] = append(byClass[e.class], e)
	}
	for class := range strings.FieldsSeq("IFCWALL IFCWALLSTANDARDCASE IFCSLAB IFCBEAM IFCCOLUMN IFCDOOR IFCWINDOW IFCFOOTING IFCCOVERING IFCFURNITURE IFCSPACE") {
		for _, e := range byClass[class][:min(8, len(byClass[class]))] {
			for _, rel := range byClass["IFCRELVOIDSELEMENT"] {
				if rel.args[4] == e.number {
					e.opening, e.voiding = new(byNumber[rel.args[5]]), rel.number
				}
			}
			if e.args[placement] != "$" && e.args[shape] != "$" {
				e.listing = byClass["IFCRELCONTAINEDINSPATIALSTRUCTURE"]
				elements = append(elements, e)
			}
		}
	}
	return elements, byClass["IFCGEOMETRICREPRESENTATIONCONTEXT"][0].number
}

// An edit changes one element, and reports whether it could.
type edit struct {
	name     string
	isDesign bool
	make     func(f *file, e element, context string) bool
}

func (f *file) placedBy(e element, offset, direction string) string {
	return f.add("IFCLOCALPLACEMENT(%s,%s)", e.args[placement],
		f.add("IFCAXIS2PLACEMENT3D(%s,%s,%s)", f.add("IFCCARTESIANPOINT((%s))", offset), f.add("IFCDIRECTION((0.,0.,1.))"), f.add("IFCDIRECTION((%s))", direction)))
}

func (f *file) box(context string) (shape, solid string) {
	solid = f.add("IFCEXTRUDEDAREASOLID(%s,%s,%s,7.)", f.add("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,3.,5.)"),
		f.add("IFCAXIS2PLACEMENT3D(%s,$,$)", f.add("IFCCARTESIANPOINT((0.,0.,0.))")), f.add("IFCDIRECTION((0.,0.,1.))"))
	return f.add("IFCPRODUCTDEFINITIONSHAPE($,$,(%s))", f.add("IFCSHAPEREPRESENTATION(%s,'Body','SweptSolid',(%s))", context, solid)), solid
}

func always(do func(f *file, e element, context string)) func(*file, element, string) bool {
	return func(f *file, e element, context string) bool { do(f, e, context); return true }
}

func where(is func(element) bool, do func(f *file, e element)) func(*file, element, string) bool {
	return func(f *file, e element, _ string) bool {
		if is(e) {
			do(f, e)
		}
		return is(e)
	}
}

func isRoom(e element) bool    { return e.class == "IFCSPACE" }
func isThing(e element) bool   { return !isRoom(e) }
func isPierced(e element) bool { return e.opening != nil }

func associate(relationship, with string) func(*file, element, string) bool {
	return always(func(f *file, e element, _ string) {
		f.add("%s(GUID,$,$,(%s),%s)", relationship, e.number, f.add("%s", with))
	})
}

var edits = []edit{
	{"deleted", true, always(func(f *file, e element, _ string) { f.rewrite[e.number] = "" })},
	{"moved", true, always(func(f *file, e element, _ string) { f.set(e, placement, f.placedBy(e, "2.,0.,0.", "1.,0.,0.")) })},
	{"turned", true, always(func(f *file, e element, _ string) { f.set(e, placement, f.placedBy(e, "0.,0.,0.", "0.,1.,0.")) })},
	{"reshaped", true, always(func(f *file, e element, context string) {
		box, _ := f.box(context)
		f.set(e, shape, box)
	})},
	{"pierced", true, always(func(f *file, e element, context string) {
		box, _ := f.box(context)
		f.add("IFCRELVOIDSELEMENT(GUID,$,$,%s,%s)", e.number, f.add("IFCOPENINGELEMENT(GUID,$,$,$,%s,%s,$)", f.placedBy(e, "1.,0.,1.", "1.,0.,0."), box))
	})},
	{"opening closed", true, where(isPierced, func(f *file, e element) { f.rewrite[e.voiding], f.rewrite[e.opening.number] = "", "" })},
	{"opening moved", true, where(isPierced, func(f *file, e element) {
		f.set(*e.opening, placement, f.placedBy(*e.opening, "2.,0.,0.", "1.,0.,0."))
	})},
	{"reclassed", true, where(isThing, func(f *file, e element) {
		e.class = "IFCMEMBER"
		e.args = e.args[:tag+1]
		f.set(e, tag, e.args[tag])
	})},
	{"retyped", true, associate("IFCRELDEFINESBYTYPE", "IFCBUILDINGELEMENTPROXYTYPE(GUID,'Another',$,$,$,$,$,$,.NOTDEFINED.)")},
	{"material", true, associate("IFCRELASSOCIATESMATERIAL", "IFCMATERIAL('Straw')")},
	{"classified", true, associate("IFCRELASSOCIATESCLASSIFICATION", "IFCCLASSIFICATIONREFERENCE($,'Zz_99','Other',$)")},
	{"document", true, associate("IFCRELASSOCIATESDOCUMENT", "IFCDOCUMENTREFERENCE('certificate.pdf',$,'Certificate')")},
	{"downgraded", true, always(func(f *file, e element, _ string) {
		f.rewrite[e.rating] = e.rating + "=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('EI 45'),$);"
	})},
	{"room renumbered", true, where(isRoom, func(f *file, e element) { f.set(e, name, "'9.99'") })},
	{"room renamed", true, where(isRoom, func(f *file, e element) { f.set(e, tag, "'Scullery'") })},

	{"new id", false, always(func(f *file, e element, _ string) { f.set(e, globalID, fmt.Sprintf("'1%021s'", e.number[1:])) })},
	{"opening's new id", false, where(isPierced, func(f *file, e element) {
		f.set(*e.opening, globalID, fmt.Sprintf("'1%021s'", e.opening.number[1:]))
	})},
	{"tag", false, where(isThing, func(f *file, e element) { f.set(e, tag, "'retagged'") })},
	{"renamed", false, where(isThing, func(f *file, e element) { f.set(e, name, "'Another name'") })},
	{"owner history", false, always(func(f *file, e element, _ string) {
		f.set(e, history, f.add("IFCOWNERHISTORY($,$,$,.MODIFIED.,$,$,$,1700000000)"))
	})},
	{"placed by another way", false, always(func(f *file, e element, _ string) { f.set(e, placement, f.placedBy(e, "0.,0.,0.", "1.,0.,0.")) })},
	{"coloured", false, always(func(f *file, _ element, _ string) {
		if item := regexp.MustCompile(`IFCSHAPEREPRESENTATION\([^(]*\((#\d+)`).FindStringSubmatch(f.text); item != nil {
			f.add("IFCSTYLEDITEM(%s,(%s),$)", item[1], f.add("IFCSURFACESTYLE('Red',.BOTH.,(%s))", f.add("IFCSURFACESTYLESHADING(%s)", f.add("IFCCOLOURRGB($,1.,0.,0.)"))))
		}
	})},
	{"listed in another storey", false, func(f *file, e element, _ string) bool {
		for _, rel := range e.listing {
			members := strings.Split(strings.Trim(rel.args[4], "()"), ",")
			if _, taken := f.rewrite[rel.number]; !taken && len(members) > 1 && slices.Contains(members, e.number) {
				f.set(rel, 4, "("+strings.Join(slices.DeleteFunc(members, func(m string) bool { return m == e.number }), ",")+")")
				f.add("IFCRELCONTAINEDINSPATIALSTRUCTURE(GUID,$,$,(%s),%s)", e.number, f.add("IFCBUILDINGSTOREY(GUID,'Mezzanine',$,$,$,$,$,.ELEMENT.,$)"))
				return true
			}
		}
		return false
	}},
}

type found struct{ Entity, Verdict string }

// The test knows what it has done to each element, and so needs no other way to tell design from bookkeeping.
func TestEveryChangeOfDesignIsFlaggedAndNoBookkeeping(t *testing.T) {
	for i, model := range models {
		t.Run(model, func(t *testing.T) {
			t.Parallel()
			data, err := os.ReadFile(sharedtest.Path(t, "ifc/"+model+".ifc"))
			if err != nil {
				t.Fatal(err)
			}
			m := decidedOn(t, strings.ReplaceAll(string(data), "\r", "\n"))
			random, made := rand.New(rand.NewPCG(*seed, uint64(i))), map[string]int{}
			for left := *changes / len(models); left > 0 && !t.Failed(); {
				done := m.revise(random, left)
				for _, edit := range done {
					made[edit.name]++
				}
				left -= len(done)
				m.expect(t, done)
				m.issue(m.text)
				m.expect(t, nil)
			}
			t.Log(made)
		})
	}
}

// A decided model has a decision and a requirement on each of its elements.
type decided struct {
	*inprocess.Project
	text, context string
	elements      []element
	added         int
}

func decidedOn(t *testing.T, text string) *decided {
	m := &decided{Project: inprocess.Open(t)}
	m.elements, m.context = elementsOf(text)
	rated := &file{text: text}
	script := ""
	for i, e := range m.elements {
		m.elements[i].rating = rated.add("IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('EI 120'),$)")
		rated.add("IFCRELDEFINESBYPROPERTIES(GUID,$,$,(%s),%s)", e.number, rated.add("IFCPROPERTYSET(GUID,'Fire',$,(%s))", m.elements[i].rating))
		script += fmt.Sprintf(`
- {act: require, entity: %q, discipline: fire, component: Fire, values: {FireRating: EI 120}}
- {act: propose, entity: %[1]q, discipline: fire, decision: escape, alternative: protected}
- {act: commit, entity: %[1]q, discipline: fire, alternative: protected, why: it is rated}`, e.id())
	}
	m.text, m.added = rated.String(), rated.next
	m.issue(m.text)
	m.Record(script, nil)
	return m
}

func (m *decided) issue(text string) {
	m.Record("{act: import, file: model.ifc, why: issued, discipline: architecture}", map[string]string{"model.ifc": text})
}

// revise issues the model with one edit to each of up to so many elements, and returns the edits by element.
func (m *decided) revise(random *rand.Rand, most int) map[string]edit {
	f, done := &file{text: m.text, rewrite: map[string]string{}, next: m.added}, map[string]edit{}
	for _, i := range random.Perm(len(m.elements)) {
		if edit, e := edits[random.IntN(len(edits))], m.elements[i]; len(done) < most && edit.make(f, e, m.context) {
			done[e.id()] = edit
		}
	}
	m.issue(f.String())
	return done
}

func (m *decided) expect(t *testing.T, done map[string]edit) {
	t.Helper()
	stale := inprocess.Ask[[]found](m.Project, "stale", nil)
	verdicts := inprocess.Ask[[]found](m.Project, "check", form.Words{"all": {"true"}})
	for _, e := range m.elements {
		edit := done[e.id()]
		if flagged := slices.Contains(stale, found{Entity: e.id()}); flagged != edit.isDesign {
			t.Errorf("%s %s, %s: stale is %t", e.class, e.id(), cmp.Or(edit.name, "as it was"), flagged)
		}
		want := cmp.Or(map[string]string{"downgraded": "failed", "deleted": "unchecked"}[edit.name], "held")
		if !slices.Contains(verdicts, found{e.id(), want}) {
			t.Errorf("%s %s, %s: its requirement has not %s", e.class, e.id(), cmp.Or(edit.name, "as it was"), want)
		}
	}
}

//go:build linux

package faults_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"mime/multipart"
	"net/http"
	"strings"
	"testing"
)

// A script is text, and the files that it names.
type script struct {
	text  string
	files map[string]string
}

// A receipt is what became of a script. The status is 0 if no whole answer came.
type receipt struct {
	Status int
	Seq    uint64
	Detail string
}

func (e *engine) apply(project string, s script) (r receipt) {
	var body bytes.Buffer
	parts := multipart.NewWriter(&body)
	must(io.WriteString(must(parts.CreateFormFile("script", "script.yaml")), s.text))
	for name, content := range s.files {
		must(io.WriteString(must(parts.CreateFormFile(name, name)), content))
	}
	must(0, parts.Close())
	request := must(http.NewRequest(http.MethodPost, e.HTTP+"/api/v1/projects/"+project+"/acts", &body))
	request.Header.Set("Authorization", "Bearer "+e.Token)
	request.Header.Set("Content-Type", parts.FormDataContentType())
	response, err := client.Do(request)
	if err != nil {
		return receipt{}
	}
	defer response.Body.Close()
	if json.NewDecoder(response.Body).Decode(&r) != nil {
		return receipt{}
	}
	r.Status = response.StatusCode
	return r
}

func (e *engine) record(t *testing.T, project string, s script) uint64 {
	t.Helper()
	r := e.apply(project, s)
	if r.Status != http.StatusOK {
		t.Fatalf("%.200s: %+v", s.text, r)
	}
	return r.Seq
}

// groundwork gives every kind of act something to work on. Its ballast earns the log a checkpoint and an index on disk.
func groundwork(ballasted bool) script {
	text := `
id: groundwork
author: ana
discipline: structure
date: 2026-01-01
why: to begin
acts:
  - act: learn
    classes: {slab: {}, member: {}}
    technologies:
      - {name: floor, for: slab}
      - {name: flat, parent: floor, within: {function.loading.span: [3 m, 8 m]}, refine: {plate: {depth: "= function.loading.span / 25"}}}
      - {name: ribbed, parent: floor, elaborate: [{part: rib, count: 2, classes: [member], require: {loading: {span: "= function.loading.span"}}}]}
  - {act: grid, planes: {A: {x: 0}, B: {x: 6}, C: {x: 15}, N1: {y: 0}, N2: {y: 8}, L1: {z: 0}, L2: {z: 3}}}
  - {act: create, entity: block}
  - {act: place, entity: block, extent: {between: [A, C, N1, N2, L1, L2]}}
  - {act: create, entity: porch}
  - {act: place, entity: porch, extent: {between: [A, B, N1, N2, L1, L2]}}
  - {act: level, entity: ground}
  - {act: level, entity: first, elevation: 3 m}
  - {act: wall, level: ground, from: [0, 0], via: [[20, 0], [20, 10], [0, 10]], to: [0, 0]}
  - {act: wall, level: first, from: [0, 0], via: [[20, 0], [20, 10], [0, 10]], to: [0, 0]}
  - {act: import, file: shed.ifc}
`
	if ballasted {
		text += ballast()
	}
	for i := range slabs {
		text += fmt.Sprintf("  - {act: create, entity: s%d, classes: slab}\n  - {act: require, entity: s%[1]d, component: loading, values: {span: 6 m}}\n", i)
	}
	text += "  - {act: commit, entity: s0, alternative: flat}\n  - {act: branch, name: b0}\n"
	return script{text, map[string]string{"shed.ifc": shed(0, 3, "")}}
}

const slabs = 4

func ballast() string {
	var many strings.Builder
	for i := range 9000 {
		fmt.Fprintf(&many, "a%d: 1, ", i)
	}
	text := "  - {act: create, entity: ballast, discipline: ballast}\n"
	text += "  - {act: refine, entity: ballast, discipline: ballast, component: many, values: {" + many.String() + "}}\n"
	for i := range 5 {
		text += fmt.Sprintf("  - {act: refine, entity: ballast, discipline: ballast, component: long, values: {t: %s}}\n", strings.Repeat(string(rune('v'+i)), 900_000))
	}
	return text + "  - {act: remove, entity: ballast, discipline: ballast}\n"
}

// shed returns an IFC file with a wall that has a mesh, and two stools that cannot be told apart once their ids change.
func shed(generation, length int, more string) string {
	return fmt.Sprintf(`ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#2=IFCUNITASSIGNMENT((#1));#3=IFCDIRECTION((0.,0.,1.));#4=IFCCARTESIANPOINT((0.,0.,0.));#5=IFCAXIS2PLACEMENT3D(#4,$,$);
#6=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#5,$);#7=IFCPROJECT('0project00000000000000',$,'Shed',$,$,$,$,(#6),#2);
#8=IFCLOCALPLACEMENT($,#5);#9=IFCBUILDING('0building0000000000000',$,'Workshop',$,$,#8,$,$,$,$,$,$);
#10=IFCWALL('0Wall00000000000000000',$,'Wall',$,$,#8,#11,$,$);#11=IFCPRODUCTDEFINITIONSHAPE($,$,(#12));#12=IFCSHAPEREPRESENTATION(#6,'Body','SweptSolid',(#13));
#13=IFCEXTRUDEDAREASOLID(#14,#5,#3,2.5);#14=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.2,%d.);
#15=IFCFURNITURE('%s',$,'Stool',$,$,$,$,$,$);#16=IFCFURNITURE('%s',$,'Stool',$,$,$,$,$,$);
#17=IFCRELAGGREGATES('0r10000000000000000000',$,$,$,#7,(#9));#18=IFCRELCONTAINEDINSPATIALSTRUCTURE('0r20000000000000000000',$,$,$,(#10,#15,#16),#9);
%sENDSEC;END-ISO-10303-21;
`, length, stool('A', generation), stool('B', generation), more)
}

func stool(which rune, generation int) string { return fmt.Sprintf("0Stool%c%015d", which, generation) }

// A designer makes up acts of any kind on the groundwork. Many are refused, which is an answer like any other.
type designer struct {
	*rand.Rand
	first, last uint64              // the last act of the groundwork, and of the log
	made        map[string][]string // the names that each kind of act has given
	name        string              // a new one, for the act at hand
	generation  int                 // of the stools
	files       map[string]string
}

func pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

func (d *designer) slab() string   { return fmt.Sprint("s", d.IntN(slabs)) }
func (d *designer) option() string { return pick(d.Rand, "flat", "ribbed") }
func (d *designer) past() uint64   { return d.first + d.Uint64N(d.last-d.first+1) }
func (d *designer) point() string  { return fmt.Sprintf("[%d.3, %d.3]", d.IntN(19), d.IntN(9)) }
func (d *designer) branch() string { return d.madeBy("branch", "b0") }

func (d *designer) madeBy(kind, otherwise string) string {
	return pick(d.Rand, append([]string{otherwise}, d.made[kind]...)...)
}

func (d *designer) file(name, content string) string {
	d.files = map[string]string{name: content}
	return name
}

// fields returns the fields of an act, or "" for a kind that it has not been taught.
func (d *designer) fields(kind string) string {
	f, n := fmt.Sprintf, 1+d.IntN(9)
	switch kind {
	case "create":
		return f("entity: %s, in: %s", d.name, pick(d.Rand, "block", d.slab()))
	case "require":
		return f("entity: %s, component: loading, values: {span: %d m}", d.slab(), 2+n)
	case "refine":
		return f(`entity: %s, component: finish, values: {coats: %d, edge: "= function.loading.span * %[2]d"}`, d.slab(), n)
	case "elaborate":
		return f("entity: %s, parts: [%s]", d.slab(), d.name)
	case "propose", "revisit":
		return "entity: " + d.slab()
	case "explore", "commit", "reject":
		return f("entity: %s, alternative: %s", d.slab(), d.option()) + map[bool]string{true: ", overrule: true"}[kind != "reject" && n > 5]
	case "backtrack":
		return pick(d.Rand, "entity: "+d.slab(), f("to: %d", max(d.first, d.last-2)),
			f("entity: %s, to: %d, take: theirs", d.slab(), d.past()), f("work_of: %s, to: %d, take: ours", pick(d.Rand, disciplines...), d.past()))
	case "evaluate":
		return f("entity: %s, component: deflection, values: {midspan: %d mm}, rests_on: [function.loading.span], computed: %t", d.slab(), n, n%2 == 0)
	case "reuse":
		return f("entity: %s, case: {project: p, entity: s0, seq: %d}", d.slab(), d.first-1)
	case "learn":
		return f("classes: {%s: {is: member}}", d.name)
	case "group":
		return f("group: %s, kind: %s, entities: [%s, %s]", d.name, pick(d.Rand, "similar", "same"), d.slab(), d.slab())
	case "grid":
		return f("planes: {B: {x: %d}}", 2+n)
	case "place":
		return f("entity: %s, extent: {at: [L1], between: [A, %s, N1, N2]}", d.slab(), pick(d.Rand, "B", "C"))
	case "decompose":
		return f("entity: block, by: [B], into: %s", d.name)
	case "compose":
		return f("entity: %s, entities: [block, porch]", d.name)
	case "label":
		return f("entities: [%s], classes: [%s]", d.madeBy("create", "porch"), d.madeBy("learn", "member"))
	case "view":
		return f("view: lighting, entities: [%s]", d.slab())
	case "level":
		return f("entity: ground, height: 2.%d m", n)
	case "wall":
		return f("entity: %s, level: ground, from: [%d, 0], to: [%[2]d, 10]", d.name, 2*n)
	case "space":
		return f("level: ground, at: %s, name: %s", d.point(), d.name)
	case "opening":
		return f("entity: %s, level: ground, kind: window, at: [%d, 0], width: 0.6 m", d.name, 2*n+1)
	case "column":
		return f("entity: %s, level: first, at: %s", d.name, d.point())
	case "stair":
		return f("entity: %s, level: ground, at: %s, to: first", d.name, d.point())
	case "move":
		return f("entity: %s, by: [0.1, 0]", d.madeBy(pick(d.Rand, "wall", "column"), "nothing"))
	case "layout":
		return f("level: first, alternative: %s", d.name)
	case "trace":
		return f("level: %s, file: %s", d.name, d.file("rooms.yaml", f("rooms: [{name: hall, polygon: [[0, 0], [%d, 0], [%[1]d, 4], [0, 4]]}]", 2+n)))
	case "relate", "unrelate":
		return f("entity: %s, relation: supports, to: porch", pick(d.Rand, "s0", "s0", d.slab()))
	case "classify":
		return f("entity: %s, classes: [%s]", d.madeBy("create", "porch"), d.madeBy("learn", "member"))
	case "rename":
		return f("entity: %s, name: %s", d.slab(), d.name)
	case "remove":
		return "entity: " + d.madeBy(pick(d.Rand, "create", "elaborate", "wall", "compose"), "nothing")
	case "note":
		return f("entity: %s, text: %s", d.slab(), d.name)
	case "attach":
		return f("entity: %s, file: %s", d.slab(), d.file("sketch.txt", strings.Repeat(d.name, n)))
	case "branch", "tag":
		return f("name: %s, from: %d", d.name, d.past())
	case "merge":
		return f("from: %s%s", pick(d.Rand, "main", d.branch()), pick(d.Rand, "", ", take: ours", ", take: theirs", ", take: both"))
	case "revert", "pick":
		return f("of: %d, take: theirs", d.past())
	case "import":
		d.generation++
		return f("source: structure, revision: P%d, file: ", d.generation%3) + d.file("shed.ifc", shed(d.generation, n, ""))
	case "align":
		return f("source: %s, offset: [%d, 0, 0], turn: %d deg", pick(d.Rand, "structure", "general", "services"), n, n)
	case "identify":
		return f("entity: %s, as: %s", stool(pick(d.Rand, 'A', 'B'), d.IntN(d.generation+1)), stool(pick(d.Rand, 'A', 'B'), d.generation))
	}
	return ""
}

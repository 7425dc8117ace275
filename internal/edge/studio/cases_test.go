package studio_test

import (
	"strings"
	"testing"
)

func TestAnEarlierSchemeIsPreviewedAndReused(t *testing.T) {
	e := serve(t)
	e.apply("old", `
- {act: learn, library: structure}
- {act: create, entity: lintel, classes: [beam]}
- {act: require, entity: lintel, component: loading, values: {span: 6 m, width: 4 m, live: 2.5 kPa}}
- {act: commit, entity: lintel, alternative: glulam-beam, why: warm}
- {act: tag, name: tender}
- {act: commit, entity: lintel, alternative: steel-beam, why: too deep in timber}
- {act: require, entity: lintel, component: loading, values: {span: 9 m}, why: a wider door}
- {act: revisit, entity: lintel, why: a wider door}
- {act: refine, entity: lintel, component: finish, values: {coats: 2}}`)
	e.apply("new", `
- {act: create, entity: header, classes: [beam]}
- {act: require, entity: header, component: loading, values: {span: 6 m, width: 2.5 m, live: 4 kPa}}
- {act: propose, entity: header, decision: beam, alternative: salvaged}
- {act: commit, entity: header, alternative: salvaged, why: we have one}`)
	p := e.open("/projects/new?stage=plan&entity=header&panel=cases")
	const second = ".panel .card:nth-child(2)"
	p.see(second, "as at act 4 (tender)")
	p.see(second, "too deep in timber")
	p.click(second+" button", "Preview")
	p.see(".learnt", "technology glulam-beam")
	p.see(".outcome", "replaced")
	p.click(second+" button", "Reuse")
	p.fill("dialog [name=why]", "there is room for timber\r")
	p.see(".caption", "there is room for timber")
	if got := e.call("GET", "/projects/new/entities/header?path=design.section.material", ""); !strings.Contains(got, "glulam") {
		t.Errorf("the material is %s, want glulam", got)
	}
}

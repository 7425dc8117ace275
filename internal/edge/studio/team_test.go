package studio_test

import (
	"strings"
	"testing"
)

func TestAConflictIsResolvedSideBySide(t *testing.T) {
	e := serve(t)
	e.apply("hall", `
- {act: create, entity: wall}
- {act: refine, entity: wall, component: build, values: {depth: 200 mm}}
- {act: branch, name: quiet}
- {act: refine, entity: wall, component: build, values: {depth: 250 mm}, author: ana, why: for the load}
- {act: refine, entity: wall, component: build, values: {depth: 300 mm}, author: ben, why: for the noise, branch: quiet}
- {act: create, entity: lobby, branch: quiet}`)
	p := e.open("/projects/hall?stage=plan")
	p.click(".tabs a", "Merge")
	p.see(".side-of.base", "200 mm")
	p.see(".side-of.ours", "for the load")
	p.click(".side-of.theirs", "300 mm")
	p.see(".effects", "lobby")
	p.fill(".panel [name=why]", "noise matters more\r")
	p.see(".caption", "noise matters more")
	p.see(".panel", "250 mm → 300 mm")
	p.see(".dot.merge", "")
	if got := strings.TrimSpace(e.call("GET", "/projects/hall/entities/wall?path=design.build.depth", "")); got != "0.3" {
		t.Errorf("the depth is %s, want 0.3", got)
	}
	p.click(".tabs a", "Merge")
	p.see(".panel", "Nothing to merge")
}

func TestACaseIsPreviewedAndReused(t *testing.T) {
	e := serve(t)
	e.recordDemo()
	e.apply("clinic", `
- {act: create, entity: hall, classes: [floor-slab]}
- {act: require, entity: hall, component: loading, values: {span: 5 m, width: 6 m, live: 3 kPa}}`)
	p := e.open("/projects/clinic?stage=plan&entity=hall&panel=cases")
	p.click(".panel button", "Preview")
	p.see(".outcome", "kept")
	p.click(".panel button", "Reuse")
	p.fill("dialog [name=why]", "as in the ward\r")
	p.see(".caption", "as in the ward")
	if got := e.call("GET", "/projects/clinic/alternatives?entity=hall", ""); !strings.Contains(got, `"status":"committed"`) {
		t.Errorf("nothing is committed: %.500s", got)
	}
}

package studio_test

import (
	"strconv"
	"strings"
	"testing"
)

// The spans that each floor suits are those of the worked example in the interface.
const bayHistory = `
author: ana
discipline: structure
acts:
  - act: learn
    classes: {slab: {}}
    technologies:
      - {name: floor, for: slab}
      - {name: deck, parent: floor, within: {function.loading.span: [1.5 m, 3.6 m]}, refine: {plate: {depth: "= function.loading.span / 25"}}}
      - {name: flat-plate, parent: floor, within: {function.loading.span: [4.5 m, 7.6 m]}, refine: {plate: {depth: "= function.loading.span / 30"}}}
      - name: deck-on-joists
        parent: floor
        within: {function.loading.span: [4 m, 18 m]}
        refine: {plate: {depth: "= function.loading.span / 20"}}
        elaborate: [{part: joist, count: 5, classes: [joist]}]
  - {act: create, entity: bay, classes: [slab]}
  - {act: require, entity: bay, component: loading, values: {span: 6 m, width: 8 m}}
  - {act: propose, entity: bay}
  - {act: explore, entity: bay, alternative: deck-on-joists}
  - {act: commit, entity: bay, alternative: flat-plate, why: nothing hangs below it}
`

// expect fails unless the answer to a question holds some text.
func (e *engine) expect(path, text string) {
	e.t.Helper()
	if answer := e.call("GET", path, ""); !strings.Contains(answer, text) {
		e.t.Errorf("%s lacks %s: %s", path, text, answer)
	}
}

func TestALongerSpanMakesADecisionStaleAndAnotherIsCommitted(t *testing.T) {
	e := serve(t)
	e.apply("annex", bayHistory)
	engineer := e.open("/projects/annex?stage=plan&view=structure&panel=inbox")
	engineer.see(".panel", "Nothing is stale. 1 held, and none is unchecked.")

	architect := e.open("/projects/annex?stage=plan&view=architecture&entity=bay")
	architect.see(".lead", "nothing hangs below it")
	architect.see(".lead .rival", "deck-on-joists")
	architect.click(`[aria-label="Edit loading · span"]`, "")
	architect.fill("dialog [name=value]", "9 m")
	architect.see("dialog .stale-card", "flat-plate is stale")
	e.expect("/projects/annex/refs", `"main":6`)
	architect.fill("dialog [name=why]", "a hall with no column\r")
	architect.see(".panel .stale-card", "no longer applies")
	architect.click("a.value", "0.2 m")
	architect.see(".panel h2", "Why plate · depth is 0.2 m")
	architect.see(".grounds tr", "6 m⚠ 9 m")
	architect.see(".panel pre", "function.loading.span / 30")

	engineer.see(".stale-card", "flat-plate is stale")
	engineer.click(".stale-card a", "bay")
	engineer.see(`[data-option="deck"]`, "outside 1.5 to 3.6 m")
	engineer.see(".plot svg", "deck-on-joists (outdated): 0.3 m")
	engineer.click(`[aria-label="Commit deck-on-joists"]`, "")
	engineer.see("dialog .effects", "5 added")
	engineer.fill("dialog [name=why]", "joists reach that far\r")
	engineer.see(".option.committed", "joists reach that far")

	e.expect("/projects/annex/entities/bay", `"span":9`)
	e.expect("/projects/annex/alternatives?entity=bay", `"name":"deck-on-joists","status":"committed"`)
	e.expect("/projects/annex/alternatives?entity=bay", `"name":"flat-plate","status":"explored"`)
	architect.see(".lead", "joists reach that far")
}

func TestTheInboxCountsTheDecisionsThatCouldNotBeChecked(t *testing.T) {
	e := serve(t)
	e.apply("annex", bayHistory)
	e.apply("annex", `
discipline: architecture
acts:
  - {act: create, entity: door}
  - {act: propose, entity: door, decision: leaf, alternative: oak}
  - {act: commit, entity: door, alternative: oak, why: it matches the stair}
`)
	e.open("/projects/annex?stage=plan&view=architecture&panel=inbox").see(".panel", "0 held, and 1 could not be checked, for want of any value to rest on: oak of door.")
	e.open("/projects/annex?stage=plan&view=structure&panel=inbox").see(".panel", "1 held, and none is unchecked.")
}

func TestASelectionOutlastsItsEntity(t *testing.T) {
	e := serve(t)
	e.apply("yard", `
- {act: create, entity: yard}
- {act: create, entity: shed, in: yard, why: for the bicycles}
- {act: refine, entity: shed, component: size, values: {width: 2 m}}
- {act: remove, entity: shed, why: the bicycles go indoors}
`)
	p := e.open("/projects/yard?stage=plan&entity=shed")
	p.see(".lead", "the bicycles go indoors")
	for _, c := range []struct {
		at                int
		panel, path, want string
	}{
		{1, "", "", "Not there at act 1"},
		{2, "", "", "for the bicycles"},
		{2, "", "design.size.width", "No such value at act 2"},
		{3, "", "design.size.width", "width is 2 m"},
		{4, "", "design.size.width", "width is gone"},
		{4, "decisions", "", "Not there at act 4"},
		{2, "decisions", "", "No options have been proposed"},
	} {
		p.eval(`import("/static/place.js").then(({ go }) => go({ at: "` + strconv.Itoa(c.at) + `", panel: "` + c.panel + `", path: "` + c.path + `" })).then(() => true)`)
		p.see(".panel", c.want)
	}
}

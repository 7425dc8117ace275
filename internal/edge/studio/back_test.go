package studio_test

import (
	"slices"
	"strings"
	"testing"
)

const twoSchemes = `
- {act: create, entity: frame, discipline: structure}
- {act: refine, entity: frame, component: grid, values: {bay: 6 m}, discipline: structure, why: as shown to the client}
- {act: tag, name: march}
- {act: refine, entity: frame, component: grid, values: {bay: 9 m}, discipline: structure, why: fewer columns}
- {act: create, entity: truss, in: [frame], discipline: structure}
- {act: require, entity: frame, component: ducts, values: {depth: 400 mm}, discipline: services, author: mia, why: the main run}
- {act: create, entity: lamp, discipline: services}
- {act: relate, entity: lamp, relation: hangs-from, to: truss, discipline: services, author: mia, why: over the stage}`

// excuseConflicts forgets the line that the browser logs for each dry run that meets conflicts.
func (p *tab) excuseConflicts() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.errors = slices.DeleteFunc(p.errors, func(text string) bool {
		return strings.Contains(text, "409") && strings.HasSuffix(text, "dry_run=true")
	})
}

func TestAnEntityGoesBackFromItsHistory(t *testing.T) {
	e := serve(t)
	e.apply("hall", twoSchemes)
	p := e.open("/projects/hall?stage=plan&entity=frame")
	defer p.excuseConflicts()
	p.click(`[aria-label="Go back to act 2"]`, "")
	p.see("dialog .rehearsal", "1 conflict with later work")
	p.see("dialog .side-of.ours", "over the stage")
	p.click("dialog .side-of.theirs", "removed")
	p.see("dialog .undone", "the main run")
	p.see("dialog .undone", "ducts.depth")
	p.see("dialog .views", "services")
	p.fill("dialog [name=why]", "the first was better\r")
	p.see(".caption", "the first was better")
	if got := strings.TrimSpace(e.call("GET", "/projects/hall/entities/frame?path=design.grid.bay", "")); got != "6" {
		t.Errorf("the bay is %s, want 6", got)
	}
	if got := e.call("GET", "/projects/hall/state", ""); !strings.Contains(got, `"lamp"`) || strings.Contains(got, `"truss"`) {
		t.Errorf("want the lamp and no truss: %s", got)
	}
}

func TestADisciplinesWorkGoesBackFromAnEntitysHistory(t *testing.T) {
	e := serve(t)
	e.apply("hall", twoSchemes)
	p := e.open("/projects/hall?stage=plan&entity=frame")
	defer p.excuseConflicts()
	p.click(`[aria-label="Go back to act 4"]`, "")
	p.see("dialog .conflict", "truss")
	p.eval(`(() => {
		const form = document.querySelector("dialog form");
		form.work_of.value = "structure";
		form.to.value = "march";
		form.to.dispatchEvent(new Event("input", { bubbles: true }));
	})()`)
	p.click("dialog .side-of.ours", "there")
	p.see("dialog .undone", "fewer columns")
	p.fill("dialog [name=why]", "all but the truss\r")
	p.see(".caption", "all but the truss")
	p.see(".steps", "the work of structure to act 2")
	if got := e.call("GET", "/projects/hall/state", ""); !strings.Contains(got, `"bay":6`) || !strings.Contains(got, `"ducts"`) || !strings.Contains(got, `"truss"`) {
		t.Errorf("want the earlier bay, the ducts and the truss: %s", got)
	}
}

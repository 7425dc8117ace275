package studio_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/pentimento/pentimento/internal/app/panels"
)

const (
	movedWindow = "3qtyLNYCnFFvvbn3Q3yRiP"
	whyItMoved  = "to clear the neighbour's tree"
)

// importRevisions records r01 to r10 as acts 1 to 10 of the project house.
func (e *engine) importRevisions() {
	for n := 1; n <= 10; n++ {
		why := fmt.Sprintf("revision %d.", n)
		if n == 8 {
			why += " " + whyItMoved
		}
		e.importModel("house", fmt.Sprintf("revisions/r%02d.ifc", n), why)
	}
}

func (e *engine) scene(project, query string) (scene panels.Scene, size int) {
	answer := e.call("GET", "/projects/"+project+"/studio/scene?"+query, "")
	if err := json.Unmarshal([]byte(answer), &scene); err != nil {
		e.t.Fatal(err)
	}
	return scene, len(answer)
}

func TestAStepAlongTheTimelineSendsOnlyWhatChanged(t *testing.T) {
	e := serve(t)
	e.importRevisions()
	items, meshes := map[string]panels.SceneItem{}, map[string]panels.SceneMesh{}
	since := 0
	for _, at := range []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 3, 10} {
		step, _ := e.scene("house", fmt.Sprintf("at=%d&known=%d", at, since))
		for key := range step.Meshes {
			if _, known := meshes[key]; known {
				t.Errorf("from %d to %d: the mesh %s is sent again", since, at, key)
			}
		}
		maps.Copy(meshes, step.Meshes)
		for _, id := range step.Removed {
			delete(items, id)
		}
		for _, item := range step.Items {
			if reflect.DeepEqual(items[item.ID], item) {
				t.Errorf("from %d to %d: %s is sent, and has not changed", since, at, item.ID)
			}
			items[item.ID] = item
		}
		whole, _ := e.scene("house", fmt.Sprint("at=", at))
		maps.DeleteFunc(meshes, func(key string, _ panels.SceneMesh) bool { return whole.Meshes[key].Points == nil })
		same := len(whole.Items) == len(items) && len(items) > 0 && reflect.DeepEqual(meshes, whole.Meshes)
		for _, item := range whole.Items {
			same = same && reflect.DeepEqual(items[item.ID], item)
		}
		if !same {
			t.Fatalf("the steps to %d do not add up to its scene", at)
		}
		since = at
	}
	_, all := e.scene("house", "at=8")
	step, size := e.scene("house", "at=8&known=7")
	t.Logf("act 8 is %d bytes, and the step to it %d", all, size)
	if size*20 > all || len(step.Items) != 2 || len(step.Meshes) != 1 {
		t.Errorf("moving a window sends %d bytes of %d, %d items and %d meshes; want the window and its wall, and only the wall's mesh", size, all, len(step.Items), len(step.Meshes))
	}
}

func TestASceneCanSupposeAnAlternative(t *testing.T) {
	e := serve(t)
	e.recordDemo()
	const steel = "entity=office.structure&alternative=steel-frame"
	committed, _ := e.scene("office", "")
	supposed, _ := e.scene("office", steel)
	if committed.Supposed || !supposed.Supposed || reflect.DeepEqual(committed.Meshes, supposed.Meshes) {
		t.Error("the steel frame is drawn as the timber one is")
	}
	if early, _ := e.scene("office", "at=1&"+steel); early.Supposed {
		t.Error("it is supposed before it was proposed")
	}
	if got := fmt.Sprint(committed.Storeys); got != "[{L0 L0 0 1.2} {L1 L1 3.5 1.2} {L2 L2 7 1.2}]" {
		t.Errorf("the storeys of the grid are %s", got)
	}
}

// pointAt sweeps the pointer over the stage, and returns the middle of where the label names an entity.
func (p *tab) pointAt(entity string) (x, y float64) {
	p.t.Helper()
	var hits [][2]float64
	found := p.eval(fmt.Sprintf(`{
		const host = document.querySelector(".host:not([hidden])"), surface = host.querySelector(".model-surface"), label = host.querySelector(".model-label");
		const r = surface.getBoundingClientRect(), hits = [];
		for (let clientX = Math.ceil(r.left); clientX < r.right; clientX += 12) for (let clientY = Math.ceil(r.top); clientY < r.bottom; clientY += 12) {
			surface.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY }));
			if (!label.hidden && label.dataset.entity == %q) hits.push([clientX, clientY]);
		}
		hits }`, entity))
	if err := json.Unmarshal([]byte(found), &hits); err != nil || len(hits) == 0 {
		p.t.Fatalf("%s is nowhere under the pointer", entity)
	}
	return hits[len(hits)/2][0], hits[len(hits)/2][1]
}

func TestScrubTheRevisionsAndAskWhyAWindowMoved(t *testing.T) {
	e := serve(t)
	e.importRevisions()
	p := e.open("/projects/house")
	p.see(".caption", "revision 10.")
	// A canvas can be read only in the turn in which it is drawn, which a toggle does at once.
	const picture = `{ const toggle = () => document.querySelector(".model-tools button").click(); toggle(); toggle(); document.querySelector("canvas").toDataURL() }`
	p.eval(`document.querySelector("[role=slider]").focus(), true`)
	pictures := map[int]string{}
	for n, key := 1, kb.Home; n <= 10; n, key = n+1, kb.ArrowRight {
		p.press(key)
		p.see(".caption", fmt.Sprintf("revision %d.", n))
		pictures[n] = p.eval(picture)
	}
	for _, pair := range [][2]int{{1, 2}, {2, 7}, {7, 8}, {8, 10}} {
		if pictures[pair[0]] == pictures[pair[1]] {
			t.Errorf("revisions %v look the same", pair)
		}
	}
	p.press(kb.ArrowLeft + kb.ArrowLeft)
	p.see(".caption", "revision 8.")
	if p.eval(picture) != pictures[8] {
		t.Error("revision 8 looks different on the way back")
	}
	p.eval(`document.querySelector("canvas").focus(), true`)
	p.press(kb.ArrowLeft)
	if p.eval(picture) == pictures[8] {
		t.Error("an arrow key does not turn the model")
	}

	p.click("button", "Compare")
	p.see(".model-legend", "+ 0 added− 0 removed~ 1 changedearlier shape")
	p.see(".panel", "Download the change report")
	p.eval(`fetch(document.querySelector('.panel a[download$=".html"]').href).then((r) => r.text()).then((text) => { window.report = text }), true`)
	p.until(`window.report?.includes("moved 0.64 m north")`)
	p.run("clicking the window", chromedp.MouseClickXY(p.pointAt(movedWindow)))
	p.until(`location.search.includes("entity=` + movedWindow + `")`)
	p.see(".panel", whyItMoved)

	p.click(".tabs a", "Plan")
	p.until(`document.querySelectorAll('.plan-paper [data-entity="` + movedWindow + `"]:is(.changed.selected, .earlier)').length == 2`)
}

func TestThePlanIsPickedAndAStaleAnalysisIsRunAgain(t *testing.T) {
	e := serve(t)
	e.recordDemo()
	p := e.open("/projects/office?stage=plan&storey=L1")
	p.click(".plan-paper text", "Studio")
	p.until(`location.search.includes("entity=rooms-4") && document.querySelector(".plan-paper .selected")`)

	p.click(".tabs a", "Analysis")
	p.click(".frame button", "Moment")
	p.until(`document.querySelector(".frame img[src*=moment_diagram]")?.naturalWidth > 0`)
	before := p.eval(`document.querySelector(".frame dl").textContent`)
	if strings.Contains(p.eval(`document.querySelector(".frame").textContent`), "Stale") {
		t.Error("the demo's analysis is stale")
	}
	e.apply("office", `{act: require, entity: office.structure, component: load_combination, values: {service: 2 dead + live}, why: a heavier finish}`)
	p.click(".frame button", "Analyse again")
	p.click("dialog button", "Analyse")
	p.until(`!document.querySelector(".frame .warning") && document.querySelector(".frame dl").textContent != ` + before)
}

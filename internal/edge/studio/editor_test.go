package studio_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/pentimento/pentimento/internal/app/panels"
	"github.com/pentimento/pentimento/internal/app/questions"
)

// onSheet returns where a point of the plan, in metres, is on the screen.
func (p *tab) onSheet(x, y float64) (left, top float64) {
	var at [2]float64
	found := p.eval(fmt.Sprintf(`{ const p = new DOMPoint(%g, %g).matrixTransform(document.querySelector(".editor .world").getScreenCTM()); [p.x, p.y] }`, x, y))
	if err := json.Unmarshal([]byte(found), &at); err != nil {
		p.t.Fatal(err)
	}
	return at[0], at[1]
}

// clickSheet and dragOnSheet do not wait for the engine, so strokes pile up as a quick hand's do.
func (p *tab) clickSheet(x, y float64) {
	p.run("clicking the sheet", chromedp.MouseClickXY(p.onSheet(x, y)))
}

func (p *tab) dragOnSheet(x0, y0, x1, y1 float64) {
	x0, y0 = p.onSheet(x0, y0)
	x1, y1 = p.onSheet(x1, y1)
	p.run("dragging",
		chromedp.MouseEvent("mousePressed", x0, y0, chromedp.ButtonLeft, chromedp.ClickCount(1)),
		chromedp.MouseEvent("mouseMoved", x1, y1, chromedp.ButtonLeft),
		chromedp.MouseEvent("mouseReleased", x1, y1, chromedp.ButtonLeft, chromedp.ClickCount(1)))
}

func (p *tab) pressWithControl(key string) {
	p.run("typing", chromedp.KeyEvent(key, chromedp.KeyModifiers(kb.ModifierCtrl)))
}

func (e *engine) floorPlan(project string) (plan panels.FloorPlan) {
	if err := json.Unmarshal([]byte(e.call("GET", "/projects/"+project+"/studio/floor-plan", "")), &plan); err != nil {
		e.t.Fatal(err)
	}
	plan.Seq = 0
	return plan
}

// wantRooms checks the areas of rooms through the question spaces, which the editor does not use.
func (e *engine) wantRooms(project string, want ...string) {
	e.t.Helper()
	var answer questions.Rooms
	if err := json.Unmarshal([]byte(e.call("GET", "/projects/"+project+"/spaces", "")), &answer); err != nil {
		e.t.Fatal(err)
	}
	var got []string
	for _, room := range answer.Spaces {
		got = append(got, fmt.Sprintf("%s %g with %d ways", room.Name, room.Area, len(room.Connected)))
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		e.t.Fatalf("the rooms are %q, want %q", got, want)
	}
}

func TestAThreeRoomFlatIsDrawnAndScored(t *testing.T) {
	e := serve(t)
	p := e.open("/projects/flat?stage=editor")
	p.see(".editor", "Drag a rectangle")
	p.fill(".editor .why", "a first sketch")
	p.dragOnSheet(0.04, -0.05, 5.06, 6.03) // a hand is not exact
	p.dragOnSheet(5.1, 0.1, 9, 5.9)
	p.press("w")
	p.clickSheet(5.1, 2.5)
	p.clickSheet(8.9, 2.6)
	p.press("d")
	for _, at := range [][2]float64{{2, 0.1}, {5, 1.25}, {5, 4}} {
		p.clickSheet(at[0], at[1])
	}
	p.clickSheet(2.25, 0)
	p.see(".editor .refusal", "There is a door here already")
	p.press("n")
	for _, at := range [][2]float64{{0, 3}, {7, 6}, {9, 1.25}} {
		p.clickSheet(at[0], at[1])
	}
	p.see(".editor .total", "54.00 m² in 3 rooms")

	p.press("v")
	for _, room := range []struct {
		x, y        float64
		area, typed string
	}{{2, 3, "30.00", "Living room"}, {7, 4, "14.00", "Bedroom"}, {7, 1, "10.00", "Kitchen"}} {
		p.clickSheet(room.x, room.y)
		p.see(".editor .inspector", room.area)
		p.eval(fmt.Sprintf(`{ const s = document.querySelector(".editor [aria-label=Type]");
			s.value = [...s.options].find((o) => o.text == %q).value; s.dispatchEvent(new Event("change")) }`, room.typed))
		p.see(".editor .label", room.typed+room.area)
	}
	p.fill(".editor [aria-label=Name]", "Galley\r")
	p.see(".editor .label", "Galley")
	p.see(".side", "Galley")
	e.wantRooms("flat", "Bedroom 14 with 1 ways", "Galley 10 with 1 ways", "Living room 30 with 3 ways")
	before := e.floorPlan("flat")

	p.dragOnSheet(5, 5.25, 5.5, 5.3)
	p.see(".editor .label", "Living room33.00")
	e.wantRooms("flat", "Bedroom 12.25 with 1 ways", "Galley 8.75 with 1 ways", "Living room 33 with 3 ways")
	moved := e.floorPlan("flat")
	e.apply("flat", `{act: column, entity: post, at: [1, 1], author: ben, why: the work of another}`)
	p.see(".caption", "the work of another")
	post := e.floorPlan("flat").Columns[:1]
	before.Columns, moved.Columns = post, post
	for _, step := range []struct {
		key, shown string
		want       panels.FloorPlan
	}{{"z", "30.00", before}, {"y", "33.00", moved}, {"z", "30.00", before}} {
		p.pressWithControl(step.key)
		p.see(".editor .label", "Living room"+step.shown)
		if got := e.floorPlan("flat"); !reflect.DeepEqual(got, step.want) {
			t.Fatalf("after Ctrl-%s the plan is\n%+v, want\n%+v", step.key, got, step.want)
		}
	}

	p.press("e")
	p.clickSheet(5, 5.25)
	p.see(".editor .total", "in 2 rooms")
	p.pressWithControl("z")
	p.see(".editor .total", "in 3 rooms")
	if got := e.floorPlan("flat"); !reflect.DeepEqual(got, before) {
		t.Fatalf("with the wall put back the plan is\n%+v, want\n%+v", got, before)
	}

	if log := e.call("GET", "/projects/flat/log", ""); !strings.Contains(log, "a first sketch") || strings.Contains(log, `"evaluate"`) {
		t.Errorf("the log should have the reason, and no score: %s", log)
	}
	e.apply("flat", `{act: evaluate, entity: ground, evaluator: apartment}`)
	var recorded float64
	if err := json.Unmarshal([]byte(e.call("GET", "/projects/flat/query?expression=entity(%22ground%22).evaluation.general.apartment.total", "")), &recorded); err != nil {
		t.Fatal(err)
	}
	p.until(fmt.Sprintf(`Math.abs(document.querySelector(".editor .score").textContent.replace("Apartment", "") - %g) < 0.06`, recorded))
	p.click(".editor summary", "")
	p.see(".editor .reckoning", "washroom")
}

func TestAPlanIsDrawnByKeysAloneAndNotInThePast(t *testing.T) {
	e := serve(t)
	e.apply("hut", `{act: create, entity: ground, name: The site, why: it has no level}`)
	p := e.open("/projects/hut?stage=editor")
	p.see(".editor", "Drag a rectangle")
	p.press("r\r4x3\r") // leaves the cursor at the north-east corner
	p.press("w" + strings.Repeat(kb.ArrowLeft, 4) + "\r" + kb.ArrowDown + "3\r" + kb.Escape)
	p.see(".editor .total", "12.00 m² in 2 rooms")
	e.wantRooms("hut", " 3 with 0 ways", " 9 with 0 ways")
	p.press("v" + strings.Repeat(kb.ArrowUp, 4) + "\r")
	p.see(".editor .inspector", "3.00 m")
	p.press("\r" + kb.ArrowLeft + kb.ArrowLeft + "\r")
	p.see(".editor .label", "7.50")
	e.wantRooms("hut", " 4.5 with 0 ways", " 7.5 with 0 ways")
	if level := e.floorPlan("hut").Level; level != "level-1" {
		t.Errorf("the plan is on %q, but ground was taken", level)
	}

	p = e.open("/projects/hut?stage=editor&at=4")
	p.see(".editor .total", "12.00 m² in 1 room")
	p.click(".editor a", "Go to the latest")
	p.see(".editor .total", "in 2 rooms")
}

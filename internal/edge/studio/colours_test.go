package studio_test

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/pentimento/pentimento/internal/app/panels"
)

const porchWall = "0Wall00000000000000000"

// importPorch records a wall that is red in front, and then the same wall in blue.
func (e *engine) importPorch() {
	red := string(must(os.ReadFile("../cli/testdata/colours/porch.ifc")))
	e.call("POST", "/projects/porch/imports?why=red", red)
	e.call("POST", "/projects/porch/imports?why=blue", strings.ReplaceAll(red, "0.8,0.,0.", "0.,0.,0.8"))
}

func TestAStepToNewColoursSendsNoMesh(t *testing.T) {
	e := serve(t)
	e.importPorch()
	step, _ := e.scene("porch", "at=2&known=1")
	i := slices.IndexFunc(step.Items, func(item panels.SceneItem) bool { return item.ID == porchWall })
	if len(step.Items) != 2 || len(step.Meshes) != 0 || i < 0 || !slices.Equal(step.Items[i].Colours, []string{"#0000cc", "#009900"}) {
		t.Errorf("got %d meshes and %+v; want none, and the sign and the wall in blue and green", len(step.Meshes), step.Items)
	}
}

// loudPixels counts the pixels of the 3D view that are strongly red, and strongly blue.
func (p *tab) loudPixels() (red, blue int) {
	p.t.Helper()
	// A canvas can be read only in the turn in which it is drawn, which a toggle does at once.
	found := p.eval(`{
		const toggle = () => document.querySelector(".model-tools button").click(), view = document.querySelector("canvas");
		toggle(); toggle();
		const copy = new OffscreenCanvas(view.width, view.height).getContext("2d");
		copy.drawImage(view, 0, 0);
		const { data } = copy.getImageData(0, 0, view.width, view.height), counts = [0, 0];
		for (let i = 0; i < data.length; i += 4) {
			const [r, g, b, a] = data.slice(i, i + 4);
			counts[0] += a == 255 && r > 120 && g + b < 40;
			counts[1] += a == 255 && b > 120 && r + g < 40;
		}
		counts }`)
	var counts [2]int
	if err := json.Unmarshal([]byte(found), &counts); err != nil {
		p.t.Fatal(err)
	}
	return counts[0], counts[1]
}

func TestEachStateIsDrawnInItsColoursUnlessColourTellsMore(t *testing.T) {
	const wall = 20_000 // pixels, at least
	e := serve(t)
	e.importPorch()
	p := e.open("/projects/porch")
	p.see(".caption", "blue")
	if red, blue := p.loudPixels(); red > 0 || blue < wall {
		t.Errorf("the blue wall has %d red pixels and %d blue", red, blue)
	}
	p.eval(`document.querySelector("[role=slider]").focus(), true`)
	p.press(kb.Home)
	p.see(".caption", "red")
	if red, blue := p.loudPixels(); red < wall || blue > 0 {
		t.Errorf("the red wall has %d red pixels and %d blue", red, blue)
	}
	for query, legend := range map[string]string{"against=1": "+ 0 added− 0 removed~ 0 changed", "entity=0Post00000000000000000": ""} {
		p := e.open("/projects/porch?" + query)
		p.see(".model-tools button", "")
		p.until(`document.querySelector(".model-legend").textContent.includes("` + legend + `")`)
		if red, blue := p.loudPixels(); red+blue > 0 {
			t.Errorf("with %s there are %d red pixels and %d blue", query, red, blue)
		}
	}
}

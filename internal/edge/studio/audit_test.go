package studio_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// openReport saves a report, and opens it from disk.
func (e *engine) openReport(project string) *tab {
	path := filepath.Join(e.t.TempDir(), "audit.html")
	if err := os.WriteFile(path, []byte(e.call("GET", "/projects/"+project+"/audit", "")), 0o600); err != nil {
		e.t.Fatal(err)
	}
	p := e.visit("file://" + path)
	p.holds("it has no script, and no drawing as markup", `!document.querySelector("script, svg, iframe, object")`)
	p.holds("its style passes its own policy", `getComputedStyle(document.querySelector(".tally")).display == "grid"`)
	p.holds("it leads with the findings", `document.querySelector("h2").textContent == "Findings"`)
	p.holds("every link leads to a place in it", `[...document.links].every((a) => document.getElementById(a.getAttribute("href").slice(1)))`)
	p.holds("every picture shows", `Promise.all([...document.images].map((i) => i.decode())).then(() => true)`)
	p.holds("nothing is wider than the page", `document.documentElement.scrollWidth <= innerWidth`)
	return p
}

func (p *tab) holds(claim, script string) {
	p.t.Helper()
	if p.eval(script) != "true" {
		p.t.Errorf("it is not so that %s", claim)
	}
}

func TestAuditReportOpensFromDisk(t *testing.T) {
	e := serve(t)
	e.recordDemo()
	const hostile = `</blockquote><script>console.error("ran")</script><img src="x.png">`
	e.apply("office", `[{act: require, entity: office.structure, component: brief, values: {live: 5 kPa}, why: `+strconv.Quote(hostile)+`}]`)
	p := e.openReport("office")
	p.see("blockquote", hostile)
	p.see("#stale", "4 kPa → 5 kPa")
	p.click("#stale a", "D")
	p.see(".decision:target", "its girders deflect half as much as the steel ones")
	p.see(".decision:target .options", "the client wants open floors")
	p.see(".decision:target figcaption", "In the building")
	p.see(".decision:target figcaption", "deflected_shape")
	p.see("#followed .decision h3", "glulam-beam for office.structure.floor-1.girder-1 and 11 more")
	p.holds("options that were never taken bring no decisions", `!document.querySelector("#followed .index").textContent.includes("steel-frame")`)

	e.importModel("house", "revisions/r07.ifc", "as it was")
	e.importModel("house", "revisions/r08.ifc", "windows moved")
	p = e.openReport("house")
	p.see("#act-2 li", "moved 0.64 m north")
	p.see("#act-2 figcaption", "Dashed: as it was")
}

func TestAuditReportSaysWhatItLeavesOut(t *testing.T) {
	e := serve(t)
	var script strings.Builder
	for i := range 501 {
		fmt.Fprintf(&script, "- {act: create, entity: e%[1]d}\n- {act: propose, entity: e%[1]d, decision: d, alternative: x}\n- {act: commit, entity: e%[1]d, alternative: x, why: w}\n", i)
	}
	e.apply("large", script.String())
	report := e.call("GET", "/projects/large/audit", "")
	for _, said := range []string{"latest 1000 of 1503 acts", "first 500 of 501 decisions are shown", "last 200 of 501 are listed"} {
		if !strings.Contains(report, said) {
			t.Errorf("the report does not say %q", said)
		}
	}
	for _, link := range regexp.MustCompile(`href="#([^"]+)"`).FindAllStringSubmatch(report, -1) {
		if !strings.Contains(report, `id="`+link[1]+`"`) {
			t.Errorf("the link to %s leads nowhere", link[1])
		}
	}
	if rows := strings.Count(e.call("GET", "/projects/large/audit?format=csv", ""), "\n") - 1; rows != 501 {
		t.Errorf("the table has %d rows", rows)
	}
}

func TestAuditHashIsVerifiedAfterTheLogHasGrown(t *testing.T) {
	e := serve(t)
	e.apply("annex", `[{act: create, entity: a}, {act: create, entity: b}, {act: create, entity: c}]`)
	e.apply("other", `[{act: create, entity: z}]`)
	report := e.call("GET", "/projects/annex/audit?at=2", "")
	hashes := regexp.MustCompile(`act (\d)</td><td><code>([0-9a-f]{64})`).FindAllStringSubmatch(report, -1)
	if len(hashes) != 2 || hashes[0][1] != "3" || hashes[1][1] != "2" || !strings.Contains(report, "replay verify --project annex --hash "+hashes[0][2]) {
		t.Fatalf("the report gives the hashes %q", hashes)
	}
	e.apply("annex", `[{act: create, entity: d}]`)
	for _, stated := range hashes {
		for project, want := range map[string]string{"annex": stated[1], "other": ""} {
			request := must(http.NewRequest(http.MethodGet, e.HTTP+"/api/v1/projects/"+project+"/verify?hash="+stated[2], nil))
			request.Header.Set("Authorization", "Bearer "+e.Token)
			response, err := http.DefaultClient.Do(request)
			if err != nil {
				t.Fatal(err)
			}
			var verdict struct{ Acts, Vouched json.Number }
			err = json.NewDecoder(response.Body).Decode(&verdict)
			if response.Body.Close(); err != nil || verdict.Acts == "" || string(verdict.Vouched) != want {
				t.Errorf("in %s the hash of act %s gives %+v, %v", project, stated[1], verdict, err)
			}
		}
	}
}

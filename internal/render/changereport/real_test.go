package changereport_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/testing/inprocess"
)

// The steps were worked out by web-ifc.
func TestTenRevisionsAgreeWithAnotherReader(t *testing.T) {
	var steps []struct {
		Added, Removed []string
		Must           []string `json:"must_change"`
		May            []string `json:"may_change"`
	}
	if err := json.Unmarshal([]byte(shared(t, "revisions/steps.json")), &steps); err != nil || len(steps) != 9 {
		t.Fatalf("%d steps: %v", len(steps), err)
	}
	p := inprocess.Open(t)
	var files string
	for i := 1; i <= 10; i++ {
		model := shared(t, fmt.Sprintf("revisions/r%02d.ifc", i))
		files += model
		issue(p, model, "why: a step")
	}
	isOpening := func(id string) bool { return strings.Contains(files, "IFCOPENINGELEMENT('"+id) }
	for i, step := range steps {
		kinds := map[string][]string{}
		for _, e := range report(p, between(i+1, i+2)).Elements {
			kinds[e.Entity] = e.Kinds
			wantNoIDs(t, e.Text)
			if isOpening(e.Entity) || !slices.Contains(slices.Concat(step.Added, step.Removed, step.May), e.Entity) {
				t.Errorf("step %d lists %s", i+1, e.Text)
			}
		}
		for kind, ids := range map[string][]string{"added": step.Added, "removed": step.Removed, "": step.Must} {
			for _, id := range slices.DeleteFunc(ids, isOpening) {
				if len(kinds[id]) == 0 || kind != "" && !slices.Equal(kinds[id], []string{kind}) {
					t.Errorf("step %d has %s as %v, want it %q", i+1, id, kinds[id], kind)
				}
			}
		}
	}

	if got, want := linesOf(report(p, between(7, 8))), "[moved] Window (bedroom1) to the west, Ground Floor: moved 0.64 m north"; got != want {
		t.Errorf("r07 against r08 is\n%s\nwant\n%s", got, want)
	}
	html := p.Written("changes", between(7, 8, "format", "html"))
	wantNoIDs(t, html)
	wantAll(t, html, "moved 0.64 m north", `<a href="#change-1">`, `<li id="change-1">`, "stroke-dasharray")
	if plans, marks := strings.Count(html, "<svg"), strings.Count(html, `class="mark `); plans != 1 || marks != 1 {
		t.Errorf("the page has %d plans and %d marks, want one of each", plans, marks)
	}
	// The storey has been renamed since these were removed from it.
	if text := p.Written("changes", between(1, 10)); strings.Contains(text, "My Storey: removed") || !strings.Contains(text, "Ground Floor: removed") {
		t.Errorf("a storey has two names:\n%s", text)
	}
}

func TestARevitModelIsNamedAndMeasured(t *testing.T) {
	const file = "duplex-architecture.ifc"
	var theirs struct{ Volumes map[string]map[string]float64 } // IfcOpenShell's
	var expected struct{ ProductCounts map[string]int }        // web-ifc's
	volumes, err := os.ReadFile("../../testing/quantities/testdata/volumes.json")
	if err != nil || json.Unmarshal(volumes, &theirs) != nil || json.Unmarshal([]byte(shared(t, "duplex-architecture.expected.json")), &expected) != nil {
		t.Fatal("the expected values cannot be read: ", err)
	}
	p := inprocess.Open(t)
	r := report(p, between(0, issue(p, shared(t, file), "why: first")))
	sums, isSaid := map[string]float64{}, map[string]bool{}
	for _, e := range r.Elements {
		sums[e.Class] += theirs.Volumes[file][e.Entity]
		if isSaid[e.Text] {
			t.Errorf("two elements are %s", e.Text)
		}
		isSaid[e.Text] = true
	}
	wantAll(t, linesOf(r), "Door A101, Level 1: added", "Space A103 Kitchen, Level 1: added")
	compared := 0
	for _, q := range r.Quantities {
		if want := expected.ProductCounts[q.Class] + expected.ProductCounts[strings.ToUpper(q.Class)]; q.Count.Before != 0 || q.Count.After != want {
			t.Errorf("%s: the count is %v, want %d", q.Class, q.Count, want)
		}
		if slices.Contains([]string{"IfcWallStandardCase", "IfcBeam", "IfcFooting", "IfcSlab"}, q.Class) {
			compared++
			if want := sums[q.Class]; math.Abs(q.Volume.After-want) > 0.01*want || q.Unmeasured.After != 0 {
				t.Errorf("%s: the volume is %v without %d, want %v", q.Class, q.Volume.After, q.Unmeasured.After, want)
			}
		}
	}
	if compared != 4 {
		t.Errorf("only %d of the classes have totals", compared)
	}
	html := p.Written("changes", between(0, 1, "format", "html"))
	wantNoIDs(t, html)
	wantAll(t, html, "Plan of T/FDN", "Plan of Level 1", "Plan of Level 2", "Plan of Roof")
}

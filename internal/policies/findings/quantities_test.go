package findings_test

import (
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/testing/inprocess"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
	"github.com/pentimento/pentimento/policies/checks"
)

// Verdicts and derived values are worked out again by what they have read, which must be all that a quantity follows from.
func TestWhatRestsOnQuantitiesFollowsEveryEdit(t *testing.T) {
	data, err := os.ReadFile(sharedtest.Path(t, "ifc/revit-aalseth-lane.ifc"))
	if err != nil {
		t.Fatal(err)
	}
	m := decidedOn(t, strings.ReplaceAll(string(data), "\r", "\n"))
	for _, e := range m.elements {
		m.Record(`{act: refine, entity: "`+e.id()+`", component: takeoff, values: {net: "= shape.volume", side: "= shape.area"}}`, nil)
		m.Record(`{act: require, entity: "`+e.id()+`", component: size, values: {max_volume: 0.001 m3}}`, nil)
	}
	random := rand.New(rand.NewPCG(*seed, 0))
	volumes := map[float64]bool{}
	for range 12 {
		done := m.revise(random, len(m.elements))
		s := m.State(m.History().Timeline().Len())
		told := map[string]bool{}
		for _, f := range inprocess.Ask[[]struct{ Entity, Message string }](m.Project, "check", form.Words{"all": {"true"}}) {
			told[f.Entity+f.Message] = true
		}
		for _, e := range s.Entities() {
			for _, check := range checks.List(s, e) {
				if want := checks.NewChecker(s).Run(check).Message; !told[e.ID()+want] {
					t.Fatalf("%s, %s: the ledger does not say %q", e.ID(), done[e.ID()].name, want)
				}
			}
			if _, edited := done[e.ID()]; !edited {
				continue
			}
			for name, dimension := range map[string]int{"net": 3, "side": 2} {
				want, _ := s.Measurer().Measure(s, e.ID(), dimension)
				if got := e.Designed("takeoff", name).Number(); e.Exists() && len(e.Sources()) > 0 && math.Abs(got-want) > 1e-6 {
					t.Fatalf("%s, %s: its %s is %v, want %v", e.ID(), done[e.ID()].name, name, got, want)
				}
			}
			volumes[e.Designed("takeoff", "net").Number()] = true
		}
	}
	if len(volumes) <= len(m.elements)+1 {
		t.Errorf("the edits gave only the volumes %v", volumes)
	}
}

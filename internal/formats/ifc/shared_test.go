package ifc_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

var realModels = []string{
	"ac20-fzk-haus", "allplan-smiley-west", "archicad-double-guids", "duplex-architecture", "freecad-testhouse",
	"pcert-architecture", "pcert-hvac", "pcert-structural", "revit-aalseth-lane", "revit-ifc4x3-wall-door-column",
	"tekla-mini-project", "vectorworks-japanese", "revisions/r01", "revisions/r10",
}

func shared(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(sharedtest.Path(t, "ifc/"+name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func sharedJSON[T any](t *testing.T, name string) (v T) {
	t.Helper()
	if err := json.Unmarshal([]byte(shared(t, name)), &v); err != nil {
		t.Fatal(err)
	}
	return v
}

// expected is what web-ifc reads in a file.
type expected struct {
	Schema              string
	LengthScaleToMetres float64
	ProductCounts       map[string]int
	Storeys             []struct {
		GlobalID, Name             string
		Elevation, PlacementWorldZ *float64
	}
	Spaces    []struct{ GlobalID, Name, LongName string }
	GlobalIDs struct{ Products struct{ Duplicates int } }
	Samples   []struct {
		GlobalID, Class, Name, Storey string
		Properties                    []expectedProperty
	}
}

type expectedProperty struct {
	Pset, Name, Type string
	Value            json.RawMessage
}

func TestRealModelsAgreeWithAnotherReader(t *testing.T) {
	names := append(slices.Clone(realModels), "revisions/branch-from-r07")
	for n := 2; n < 10; n++ {
		names = append(names, fmt.Sprintf("revisions/r%02d", n))
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			want, text := sharedJSON[expected](t, name+".expected.json"), shared(t, name+".ifc")
			m := read(t, text)
			if m.Schema != want.Schema {
				t.Errorf("schema = %s, want %s", m.Schema, want.Schema)
			}
			counts, twins := map[string]int{}, 0
			for _, e := range m.Entities {
				if !slices.Contains([]string{"IfcProject", "IfcZone", "IfcGroup", "IfcDistributionSystem"}, e.Classes[0]) {
					counts[strings.ToUpper(e.Classes[0])]++
					twins += strings.Count(e.ID, "~")
				}
			}
			if diff := cmp.Diff(want.ProductCounts, counts); diff != "" {
				t.Errorf("counts (-want +got):\n%s", diff)
			}
			if twins != want.GlobalIDs.Products.Duplicates {
				t.Errorf("%d twins, want %d", twins, want.GlobalIDs.Products.Duplicates)
			}
			for _, s := range want.Storeys {
				e := entity(t, m, s.GlobalID)
				elevation, has := e.Components["ifc"]["elevation"]
				if e.Name != s.Name || has != (s.Elevation != nil) || has && math.Abs(elevation.Number()-*s.Elevation) > 1e-4 {
					t.Errorf("storey %q at %v, want %+v", e.Name, elevation, s)
				}
				if z := worldZ(t, m, e); s.PlacementWorldZ != nil && math.Abs(z-*s.PlacementWorldZ) > 2e-4 {
					t.Errorf("storey %q is placed at %v, want %v", e.Name, z, *s.PlacementWorldZ)
				}
			}
			for _, s := range want.Spaces {
				if e := entity(t, m, s.GlobalID); e.Name != s.Name || e.Components["ifc"]["long_name"].Text() != s.LongName {
					t.Errorf("space %q, %v, want %+v", e.Name, e.Components["ifc"], s)
				}
			}
			for _, s := range want.Samples {
				e := entity(t, m, s.GlobalID)
				if storey := storeyOf(t, m, e); e.Name != s.Name || !strings.EqualFold(e.Classes[0], s.Class) || storey != s.Storey {
					t.Errorf("%s is %s %q in %q, want %s %q in %q", e.ID, e.Classes[0], e.Name, storey, s.Class, s.Name, s.Storey)
				}
				for _, p := range s.Properties {
					if got := e.Components[p.Pset][p.Name]; !p.matches(got, want.LengthScaleToMetres) {
						t.Errorf("%s: %s.%s = %v, want %s %s", e.ID, p.Pset, p.Name, got, p.Type, p.Value)
					}
				}
			}
		})
	}
}

func (p expectedProperty) matches(got events.Value, scale float64) bool {
	var text string
	var flag bool
	var x float64
	switch {
	case json.Unmarshal(p.Value, &text) == nil:
		return got.Identical(events.Text(text))
	case json.Unmarshal(p.Value, &flag) == nil:
		return got.Identical(events.Bool(flag))
	case json.Unmarshal(p.Value, &x) != nil || got.Kind() != events.KindNumber:
		return false
	case strings.HasSuffix(p.Type, "LENGTHMEASURE"):
		return got.Quantity().Dimension == length && math.Abs(got.Number()-x*scale) < 1e-4
	}
	// The expected value is in the file's unit, which is the one we show.
	return math.Abs(shown(got)-x) <= 1e-5*math.Max(1, math.Abs(x))
}

// worldZ holds for sites that are level.
func worldZ(t *testing.T, m *model.Model, e model.Entity) float64 {
	placement := e.Components["placement"]
	if placement == nil {
		return 0
	}
	z := placement["origin"].Items()[2].Number()
	if site := placement["frame"].Text(); site != "" {
		z += worldZ(t, m, entity(t, m, site))
	}
	return z
}

func storeyOf(t *testing.T, m *model.Model, e model.Entity) string {
	for _, id := range e.Wholes {
		whole := entity(t, m, id)
		if whole.Classes[0] == "IfcBuildingStorey" {
			return id
		}
		if storey := storeyOf(t, m, whole); storey != "" {
			return storey
		}
	}
	return ""
}

func TestRevisionsChangeWhatTheirAuthorChanged(t *testing.T) {
	type revision struct {
		From, To       string
		Added, Removed []string
		Must           []string `json:"must_change"`
		May            []string `json:"may_change"`
	}
	for _, step := range sharedJSON[[]revision](t, "revisions/steps.json") {
		t.Run(step.To, func(t *testing.T) {
			d := compare(read(t, shared(t, "revisions/"+step.From)), read(t, shared(t, "revisions/"+step.To)))
			if !slices.Equal(d.added, step.Added) || !slices.Equal(d.removed, step.Removed) {
				t.Errorf("added %v and removed %v, want %v and %v", d.added, d.removed, step.Added, step.Removed)
			}
			for _, id := range step.Must {
				if d.changed[id] == "" {
					t.Errorf("the change to %s is missed", id)
				}
			}
			for id, what := range d.changed {
				if !slices.Contains(step.May, id) {
					t.Errorf("%s is blamed for a change to %s", id, what)
				}
			}
		})
	}
}

func TestTheMovedWallIsAMovedWindow(t *testing.T) {
	const window, opening = "3qtyLNYCnFFvvbn3Q3yRiP", "3vqTC_3_537h_wb0SUsVo$"
	before, after := read(t, shared(t, "revisions/r07.ifc")), read(t, shared(t, "revisions/r08.ifc"))
	const moved = "placement.origin shape.max shape.min"
	want := map[string]string{window: moved, opening: moved}
	if diff := cmp.Diff(want, compare(before, after).changed); diff != "" {
		t.Errorf("changes (-want +got):\n%s", diff)
	}
	var squares float64
	for i, from := range entity(t, before, window).Components["placement"]["origin"].Items() {
		d := entity(t, after, window).Components["placement"]["origin"].Items()[i].Number() - from.Number()
		squares += d * d
	}
	if moved := math.Sqrt(squares); math.Abs(moved-0.644) > 0.0005 {
		t.Errorf("the window moved %v m, want 0.644", moved)
	}
}

func TestRealModelsRewritten(t *testing.T) {
	for _, name := range realModels {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			text := shared(t, name+".ifc")
			wantSame(t, read(t, text), read(t, rewrite(text, 1)))
		})
	}
}

func TestTheBranchAddsAWindowAndRemovesNothing(t *testing.T) {
	want := sharedJSON[[]struct {
		From, To string
		Added    []string
	}](t, "revisions/steps-branch.json")[0]
	d := compare(read(t, shared(t, "revisions/"+want.From)), read(t, shared(t, "revisions/"+want.To)))
	if !slices.Equal(d.added, want.Added) || len(d.removed)+len(d.changed) > 0 {
		t.Errorf("difference = %+v, want only %v added", d, want.Added)
	}
}

package cli_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

// The areas are the file's own base quantities, which the survey does not read.
func TestRoomsOfARealHouse(t *testing.T) {
	t.Parallel()
	house := shell{t, t.TempDir()}
	house.run("engine", "import", sharedtest.Path(t, "ifc/ac20-fzk-haus.ifc"), "--why", "surveyed")
	var survey struct {
		Spaces []struct {
			ID, Name  string
			Area      float64
			Connected []string
		}
	}
	house.ask(&survey, "spaces")
	names, leads := map[string]string{"outside": "outside"}, map[string][]string{}
	for _, space := range survey.Spaces {
		_, names[space.ID], _ = strings.Cut(space.Name, " ")
		var shown struct {
			Design struct {
				BaseQuantities struct{ GrossFloorArea float64 }
			}
		}
		house.ask(&shown, "show", space.ID)
		if want := shown.Design.BaseQuantities.GrossFloorArea; math.Abs(space.Area-want) > 0.01*want {
			t.Errorf("%s has %g m2, and the file says %g", space.Name, space.Area, want)
		}
	}
	for _, space := range survey.Spaces {
		for _, id := range space.Connected {
			leads[names[space.ID]] = append(leads[names[space.ID]], names[id])
		}
	}
	for _, room := range []string{"Bad", "Buero", "Schlafzimmer"} {
		if !slices.Equal(leads[room], []string{"Flur"}) {
			t.Errorf("%s leads to %v, not to the hall alone", room, leads[room])
		}
	}
	if !slices.Contains(leads["Flur"], "outside") || !slices.Contains(leads["Wohnen"], "Küche") || len(leads["Galerie"]) == 0 {
		t.Errorf("the front door, the open kitchen or the stair is missing: %v", leads)
	}
}

package diff

import (
	"testing"

	"github.com/pentimento/pentimento/geometry"
)

func TestMovesAreToldByTheCompass(t *testing.T) {
	for want, by := range map[string]geometry.Vec{
		"moved 0.30 m east":                             {0.3, 0.001, 0},
		"moved 25 mm down":                              {0, 0, -0.025},
		"moved 0.30 m west and 0.40 m south":            {-0.3, -0.4, 0},
		"moved 1.00 m east, 2.00 m north and 3.00 m up": {1, 2, 3},
	} {
		if got := moved(geometry.Vec{}, by); got != want {
			t.Errorf("%v: got %q, want %q", by, got, want)
		}
	}
}

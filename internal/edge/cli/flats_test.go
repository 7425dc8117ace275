package cli_test

import (
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

type polygon [][2]float64

func (p polygon) area() (sum float64) {
	for i, a := range p {
		b := p[(i+1)%len(p)]
		sum += (a[0]*b[1] - a[1]*b[0]) / 2
	}
	return sum
}

// edges gives each edge's start, direction, outward normal and length.
func (p polygon) edges(visit func(from, along, out [2]float64, length float64)) {
	sign := math.Copysign(1, p.area())
	for i, a := range p {
		b := p[(i+1)%len(p)]
		if length := math.Hypot(b[0]-a[0], b[1]-a[1]); length > 0 {
			along := [2]float64{(b[0] - a[0]) / length, (b[1] - a[1]) / length}
			visit(a, along, [2]float64{sign * along[1], -sign * along[0]}, length)
		}
	}
}

// runBeside walks round a room, and at each 2.5 mm looks straight out for a face of another that looks back.
func (p polygon) runBeside(other polygon, gap float64) (metres float64) {
	const step = 0.0025
	p.edges(func(from, along, out [2]float64, length float64) {
		for s := step / 2; s < length; s += step {
			x, y, seen := from[0]+s*along[0], from[1]+s*along[1], false
			other.edges(func(a, direction, back [2]float64, reach float64) {
				if facing := out[0]*back[0] + out[1]*back[1]; facing < -math.Cos(math.Pi/18) {
					distance := ((a[0]-x)*back[0] + (a[1]-y)*back[1]) / facing
					at := (x+distance*out[0]-a[0])*direction[0] + (y+distance*out[1]-a[1])*direction[1]
					seen = seen || distance > -1e-6 && distance < gap+1e-6 && at >= 0 && at <= reach
				}
			})
			if seen {
				metres += step
			}
		}
	})
	return metres
}

func TestSwissFlatsComeInWhole(t *testing.T) {
	t.Parallel()
	files, _ := filepath.Glob(filepath.Join(sharedtest.Path(t, "plans"), "sd-*.json"))
	if len(files) != 10 {
		t.Fatalf("found %d flats, want 10", len(files))
	}
	for i, file := range files {
		for _, gap := range []float64{0.3, 0.12}[:1+i%2] {
			t.Run(fmt.Sprint(filepath.Base(file), " ", gap), func(t *testing.T) { checkFlat(t, file, gap) })
		}
	}
}

func checkFlat(t *testing.T, file string, gap float64) {
	var given struct {
		Rooms []struct {
			Name    string
			Polygon polygon
		}
		Doors []struct{ From, To string }
	}
	if err := json.Unmarshal(mustRead(t, file), &given); err != nil {
		t.Fatal(err)
	}
	var got struct {
		Spaces []struct {
			ID, Name string
			Area     float64
			Adjacent []string
		}
		Openings []struct {
			ID      string
			Between []string
		}
	}
	sh := shell{t, t.TempDir()}
	sh.run("engine", "trace", file, "flat", "-p", "flats")
	if gap != 0.3 {
		sh.run("engine", "level", "flat", "--gap", fmt.Sprint(gap))
	}
	sh.ask(&got, "spaces")
	if len(got.Spaces) != len(given.Rooms) || len(got.Openings) != len(given.Doors) {
		t.Fatalf("%d rooms and %d doors, want %d and %d", len(got.Spaces), len(got.Openings), len(given.Rooms), len(given.Doors))
	}
	ids, shapes := map[string]string{"outside": "outside"}, map[string]polygon{}
	for _, space := range got.Spaces {
		ids[space.Name] = space.ID
	}
	for _, room := range given.Rooms {
		shapes[ids[room.Name]] = room.Polygon
	}
	for _, space := range got.Spaces {
		if want := math.Abs(shapes[space.ID].area()); math.Abs(space.Area-want) > 1e-6 {
			t.Errorf("%s has %v m², want %v", space.Name, space.Area, want)
		}
		for _, other := range got.Spaces {
			run := shapes[space.ID].runBeside(shapes[other.ID], gap)
			if want := other.ID != space.ID && run > 0.299; slices.Contains(space.Adjacent, other.ID) != want {
				t.Errorf("%s runs %.3f m beside %s, and is adjacent to %v", space.Name, run, other.ID, space.Adjacent)
			}
		}
	}
	for _, opening := range got.Openings {
		var number int
		if _, err := fmt.Sscanf(opening.ID, "flat.opening-%d", &number); err != nil {
			t.Fatal(err)
		}
		door := given.Doors[number-1]
		if want := []string{ids[door.From], ids[door.To]}; !slices.Equal(slices.Sorted(slices.Values(opening.Between)), slices.Sorted(slices.Values(want))) {
			t.Errorf("door %d is between %v, want %v", number, opening.Between, want)
		}
	}
}

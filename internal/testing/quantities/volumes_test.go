package quantities_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/testing/inprocess"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

const (
	version = "0.8.4"

	tolerance  = 0.01
	leastShare = 0.98
)

// theirVolumes returns those of the shapes that IfcOpenShell closes, by model and GlobalId. testdata/volumes.py has written them down.
func theirVolumes(t *testing.T) map[string]map[string]float64 {
	t.Helper()
	var answer struct {
		Version string
		Volumes map[string]map[string]float64
	}
	if err := json.Unmarshal(content(t, "testdata/volumes.json"), &answer); err != nil || answer.Version != version {
		t.Fatalf("IfcOpenShell is version %q, want %s (%v)", answer.Version, version, err)
	}
	return answer.Volumes
}

func content(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func imported(t *testing.T, path string) aggregates.State {
	t.Helper()
	p := inprocess.Open(t)
	return p.State(p.Record("- {act: import, file: model.ifc, why: test}", map[string]string{"model.ifc": string(content(t, path))}))
}

// A miss is a kind of shape whose volume is not IfcOpenShell's.
type miss struct{ model, class, how string }

func TestVolumesAgreeWithIfcOpenShell(t *testing.T) {
	models, _ := filepath.Glob(filepath.Join(sharedtest.Path(t, "ifc"), "*.ifc"))
	theirs := theirVolumes(t)
	var shapes, agreed int
	misses := map[miss][]float64{} // our volume over theirs, for each
	for _, path := range models {
		if len(theirs[filepath.Base(path)]) == 0 {
			t.Fatalf("IfcOpenShell closes no shape of %s", path)
		}
		s := imported(t, path)
		for id, want := range theirs[filepath.Base(path)] {
			shapes++
			got, err := s.Measurer().Measure(s, id, 3)
			kind := miss{filepath.Base(path), strings.Join(s.Entity(id).Classes(), " "), "more"}
			switch {
			case err != nil:
				kind.how = "none: " + err.Error()
			case math.Abs(got-want) <= tolerance*want:
				agreed++
				continue
			case got < want:
				kind.how = "less"
			}
			misses[kind] = append(misses[kind], got/want)
		}
	}
	t.Logf("%d of %d closed shapes agree (%.2f%%). The rest:\n%s", agreed, shapes, 100*float64(agreed)/float64(shapes), report(misses))
	if shapes == 0 || float64(agreed) < leastShare*float64(shapes) {
		t.Errorf("under %g%% of the volumes are within %g%% of IfcOpenShell's", 100*leastShare, 100*tolerance)
	}
}

func report(misses map[miss][]float64) string {
	var lines []string
	for kind, ratios := range misses {
		lines = append(lines, fmt.Sprintf("%s: %d × %s: %s (%.3f to %.3f of theirs)",
			kind.model, len(ratios), kind.class, kind.how, slices.Min(ratios), slices.Max(ratios)))
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

package imports_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/policies/imports"
)

// placing applies steps to a state: "a@10" imports a file of source a whose origin is 10 m east on the map, and "a>10" aligns it so.
func placing(t *testing.T, s aggregates.State, seq *uint64, steps string) aggregates.State {
	t.Helper()
	for step := range strings.FieldsSeq(steps) {
		*seq++
		d := s.Draft(*seq)
		source := imports.SourceNamed(s, step[:1])
		east, err := strconv.ParseFloat(step[2:], 64)
		if err != nil {
			t.Fatal(err)
		}
		if step[1] == '>' {
			source.Align(geometry.Vec{east}, 0)
			err = d.Align(source.Name, source.Alignment())
		} else {
			onMap := &model.Map{Placement: meshes.InPlace, Scale: 1}
			onMap.Placement.Origin[0] = east
			source.Took(onMap, 2)
			err = d.Supply(source.Name, events.File{Name: step, Digest: events.Sum([]byte(step))}, nil)
			source.Note(d)
		}
		if err != nil {
			t.Fatal(err)
		}
		s = d.Snapshot()
	}
	return s
}

func TestTheFrameOfAMerge(t *testing.T) {
	for _, tc := range []struct {
		name, base, ours, theirs string
		takesTheirs              bool
		want                     string // how far east each source lies
	}{
		{name: "nothing to settle", base: "a@100 b@110"},
		{name: "a new source", base: "a@100", theirs: "b@110", want: "a:0 b:10"},
		{name: "and we moved the first", base: "a@100", ours: "a@102", theirs: "b@110", want: "a:0 b:8"},
		{name: "they moved the first", base: "a@100", ours: "b@110", theirs: "a@102", want: "a:0 b:8"},
		{name: "both did, and the later holds", base: "a@100 b@110", ours: "a@101", theirs: "a@104", want: "a:0 b:6"},
		{name: "each began the project", ours: "b@110", theirs: "a@100", want: "b:0 a:-10"},
		{name: "we aligned what they bring", base: "a@100", ours: "b>3", theirs: "b@110", want: "a:0 b:3"},
		{name: "they aligned what we revised", base: "a@100 b@110", ours: "b@120", theirs: "b>3", want: "a:0 b:3"},
		{name: "two alignments", base: "a@100 b@110", ours: "b>3", theirs: "b>4", want: "a:0 b:3"},
		{name: "and theirs is taken", base: "a@100 b@110", ours: "b>3", theirs: "b>4", takesTheirs: true, want: "a:0 b:4"},
		{name: "taking theirs undoes nothing", base: "a@100 b@110", ours: "b>3", takesTheirs: true, want: "a:0 b:3"},
	} {
		var seq uint64
		base := placing(t, aggregates.State{}, &seq, tc.base)
		ours := placing(t, base, &seq, tc.ours)
		theirs := placing(t, base, &seq, tc.theirs)
		var got []string
		for _, source := range imports.Merged(base, ours, theirs, func(string) bool { return tc.takesTheirs }, nil) {
			got = append(got, fmt.Sprintf("%s:%g", source.Name, source.At.Origin[0]))
		}
		if strings.Join(got, " ") != tc.want {
			t.Errorf("%s: got %q, want %q", tc.name, got, tc.want)
		}
	}
}

package diagrams_test

import (
	"bytes"
	"encoding/xml"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/stiffness"
	"github.com/pentimento/pentimento/internal/render/drawing/diagrams"
)

const title = `Beam <script> & "co"`

type picture struct {
	Title string   `xml:"title"`
	Texts []string `xml:"text"`
	Paths []struct {
		D string `xml:"d,attr"`
	} `xml:"g>path"`
	size int
}

// beams solves simply supported spans of 8 m, end to end, under a uniform load along one of their axes.
func beams(t *testing.T, spans, axis int, load float64) (*stiffness.Frame, *stiffness.Result) {
	t.Helper()
	f, l := &stiffness.Frame{}, &stiffness.Loads{}
	for i := range spans + 1 {
		f.Joints = append(f.Joints, stiffness.Joint{At: geometry.Vec{8 * float64(i)}, Fixed: [6]bool{true, true, true, true}})
	}
	for i := range spans {
		f.Members = append(f.Members, stiffness.Member{Begin: i, End: i + 1, Section: stiffness.Section{Area: 0.01, J: 1e-5, Iy: 1e-4, Iz: 1e-4, E: 2e11, G: 8e10}})
		l.Members = append(l.Members, stiffness.MemberLoad{Member: i, Axis: axis, Magnitude: load, To: 8})
	}
	factored, err := stiffness.Factor(t.Context(), f)
	if err != nil {
		t.Fatal(err)
	}
	r, err := factored.Solve(l)
	if err != nil {
		t.Fatal(err)
	}
	return f, r
}

func draw(t *testing.T, kind diagrams.Kind, spans, axis int, load float64) (p picture) {
	t.Helper()
	f, r := beams(t, spans, axis, load)
	var out bytes.Buffer
	if err := diagrams.Draw(&out, kind, title, f, r); err != nil {
		t.Fatal(err)
	}
	if err := xml.Unmarshal(out.Bytes(), &p); err != nil || p.Title != title {
		t.Fatalf("title %q: %v", p.Title, err)
	}
	p.size = out.Len()
	return p
}

func TestExtremesAreLabelled(t *testing.T) {
	// 5wL⁴/384EI, wL²/8 and wL/2.
	for kind, want := range map[diagrams.Kind]string{diagrams.Deflection: "26.7 mm", diagrams.Moment: "-80 kNm", diagrams.Shear: "40 kN"} {
		if p := draw(t, kind, 1, 2, -1e4); !slices.Contains(p.Texts, want) {
			t.Errorf("%s: no %q in %q", kind, want, p.Texts)
		}
		if p := draw(t, kind, 1, 2, 0); len(p.Texts) == 0 || strings.Contains(strings.Join(p.Texts, " "), "Largest") {
			t.Errorf("%s with no load: %q", kind, p.Texts)
		}
	}
}

func TestSaggingIsDrawnBelow(t *testing.T) {
	for axis := 1; axis <= 2; axis++ {
		for _, kind := range []diagrams.Kind{diagrams.Deflection, diagrams.Moment} {
			numbers := strings.FieldsFunc(draw(t, kind, 1, axis, -1e4).Paths[0].D, func(r rune) bool { return strings.ContainsRune("ML ,", r) })
			end, _ := strconv.ParseFloat(numbers[1], 64)
			middle, _ := strconv.ParseFloat(numbers[len(numbers)/2|1], 64)
			if middle < end+20 {
				t.Errorf("%s, axis %d: mid-span at %g, the end at %g", kind, axis, middle, end)
			}
		}
	}
}

func TestLargeFramesMakeBoundedPictures(t *testing.T) {
	p := draw(t, diagrams.Moment, 40000, 2, -1e4)
	if p.size > 2<<20 || !strings.Contains(strings.Join(p.Texts, " "), "3000 of 40000") {
		t.Errorf("%d bytes, saying %q", p.size, p.Texts)
	}
}

func TestRefusals(t *testing.T) {
	f, r := beams(t, 1, 2, 1)
	other, _ := beams(t, 2, 2, 1)
	if diagrams.Draw(io.Discard, "torque", title, f, r) == nil || diagrams.Draw(io.Discard, diagrams.Shear, title, other, r) == nil {
		t.Error("an unknown kind, or another frame's result, was drawn")
	}
}

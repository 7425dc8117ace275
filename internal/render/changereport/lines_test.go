package changereport_test

import (
	"slices"
	"testing"

	"github.com/pentimento/pentimento/internal/testing/inprocess"
)

const (
	wall = iota
	doorway
	door
	hole
	beam
)

func house() []box {
	return []box{
		wall: {id: "wall", class: "IfcWall", name: "W1", storey: 1, size: [3]float64{6, 0.2, 3},
			properties: map[string]string{"Qto_WallBaseQuantities.NetVolume": "IFCVOLUMEMEASURE(3.)"}},
		doorway: {id: "doorway", class: "IfcOpeningElement", at: [3]float64{1, 0, 0}, size: [3]float64{1, 0.2, 2}, voids: "wall"},
		door: {id: "door", class: "IfcDoor", name: "D-104", storey: 1, at: [3]float64{1, 0, 0}, size: [3]float64{1, 0.05, 2}, fills: "doorway",
			properties: map[string]string{"Pset_DoorCommon.FireRating": "IFCLABEL('EI 60')", "Other.FireRating": "IFCLABEL('EI 60')"}},
		hole: {id: "hole", class: "IfcOpeningElement", at: [3]float64{4, 0, 1}, size: [3]float64{1, 0.2, 1}, voids: "wall"},
		beam: {id: "beam", class: "IfcBeam", name: "B1", storey: 1, at: [3]float64{0, 2, 2.6}, size: [3]float64{6, 0.2, 0.4}, properties: map[string]string{}},
	}
}

func TestEachChangeIsOneLineInWords(t *testing.T) {
	cases := []struct {
		name string
		edit func(b []box) []box
		want string
	}{
		{"a property in two sets", func(b []box) []box {
			b[door].properties = map[string]string{"Pset_DoorCommon.FireRating": "IFCLABEL('EI 30')", "Other.FireRating": "IFCLABEL('EI 30')"}
			return b
		}, "[properties] Door D-104, Level 1: fire rating EI 60 → EI 30"},
		{"the sets disagree", func(b []box) []box {
			b[door].properties = map[string]string{"Pset_DoorCommon.FireRating": "IFCLABEL('EI 30')"}
			return b
		}, "[properties] Door D-104, Level 1: fire rating (other) removed (was EI 60); fire rating (door common) EI 60 → EI 30"},
		{"values of each sort", func(b []box) []box {
			b[beam].properties = map[string]string{"P.IsExternal": "IFCBOOLEAN(.T.)", "P.Cover": "IFCLENGTHMEASURE(0.035)", "P.Link": "IFCLABEL('3qtyLNYCnFFvvbn3Q3yRiP')"}
			return b
		}, "[properties] Beam B1, Level 1: cover set to 35 mm; external set to yes; link added"},
		{"a move", func(b []box) []box { b[beam].at[2] -= 0.3; return b }, "[moved] Beam B1, Level 1: moved 0.30 m down"},
		{"a deeper beam", func(b []box) []box { b[beam].size[2] = 0.5; return b }, "[reshaped] Beam B1, Level 1: reshaped, depth 400 mm → 500 mm"},
		{"quantities follow", func(b []box) []box {
			b[wall].size[0] = 7
			b[wall].properties["Qto_WallBaseQuantities.NetVolume"] = "IFCVOLUMEMEASURE(3.6)"
			return b
		}, "[reshaped] Wall W1, Level 1: reshaped, length 6 m → 7 m; its quantities follow"},
		{"a quantity alone", func(b []box) []box {
			b[wall].properties["Qto_WallBaseQuantities.NetVolume"] = "IFCVOLUMEMEASURE(3.6)"
			return b
		}, "[properties] Wall W1, Level 1: net volume 3 m³ → 3.6 m³"},
		{"another class", func(b []box) []box { b[beam].class = "IfcMember"; return b }, "[retyped] Member B1, Level 1: class beam → member"},
		{"a name", func(b []box) []box { b[beam].name = "B2"; return b }, "[renamed] Beam B2, Level 1: renamed “B1” → “B2”"},
		{"a storey", func(b []box) []box { b[beam].storey = 2; return b }, "[rehoused] Beam B1, Level 2: now listed in Level 2, was in Level 1"},
		{"a tag", func(b []box) []box { b[beam].tag = "123456"; return b }, ""},
		{"an opening's id", func(b []box) []box { b[hole].id = "another"; return b }, ""},
		{"a door with its opening", func(b []box) []box {
			b[door].at[0], b[doorway].at[0] = 1.5, 1.5
			return b
		}, "[moved] Door D-104, Level 1: moved 0.50 m east"},
		{"a door's opening alone", func(b []box) []box { b[doorway].size[0] = 1.1; return b },
			"[openings] Door D-104, Level 1: its opening reshaped, width 1 m → 1.1 m"},
		{"an empty opening moves", func(b []box) []box { b[hole].at[0] = 3; return b }, "[openings] Wall W1, Level 1: opening moved 1.00 m west"},
		{"an empty opening goes", func(b []box) []box { return slices.Delete(b, hole, hole+1) }, "[openings] Wall W1, Level 1: opening removed (1.00 × 1.00 m)"},
		{"a wall's property is copied to its openings", func(b []box) []box {
			for _, i := range []int{doorway, hole} {
				b[i].properties = map[string]string{"P.Finish": "IFCLABEL('Paint')"}
			}
			b[wall].properties["P.Finish"] = "IFCLABEL('Paint')"
			return b
		}, "[properties] Wall W1, Level 1: finish set to Paint"},
		{"a door goes", func(b []box) []box { return slices.Delete(b, doorway, door+1) }, "[removed] Door D-104, Level 1: removed, with its opening in Wall W1"},
		{"a door leaves its opening", func(b []box) []box { return slices.Delete(b, door, door+1) }, "[removed] Door D-104, Level 1: removed"},
		{"a wall with all in it", func(b []box) []box {
			for i := range beam {
				b[i].at[1]--
			}
			return b
		}, "[moved] Door D-104, Level 1: moved 1.00 m south\n[moved] Wall W1, Level 1: moved 1.00 m south"},
		{"twins, and storeys from the lowest", func(b []box) []box {
			post := box{class: "IfcColumn", name: "Post", size: [3]float64{0.2, 0.2, 3}}
			for i, storey := range []int{2, 2, 0, 10} {
				post.id, post.storey, post.at[0] = "post"+string(rune('a'+i)), storey, float64(i)
				b = append(b, post)
			}
			return b
		}, "[added] Column Post, Level 10: added\n[added] Column Post to the east, Level 2: added\n[added] Column Post to the west, Level 2: added\n[added] Column Post: added"},
	}
	p := inprocess.Open(t)
	for _, c := range cases {
		from := issue(p, modelOf(house()), "why: as it was")
		to := issue(p, modelOf(c.edit(house())), "why: edited")
		if got := linesOf(report(p, between(from, to))); got != c.want {
			t.Errorf("%s gives\n%s\nwant\n%s", c.name, got, c.want)
		}
	}
}

func TestADesignedPlanReadsAsAnImportedOneDoes(t *testing.T) {
	p := inprocess.Open(t)
	from := p.Record(`
- {act: level, entity: ground, height: 2.8 m}
- {act: wall, entity: shell, from: [0, 0], via: [[9, 0], [9, 6], [0, 6]], to: [0, 0]}
- {act: wall, entity: mid, from: [5, 0], to: [5, 6]}
- {act: space, at: [2, 3], name: Living}
- {act: opening, kind: door, at: [5, 1.5]}
- {act: create, entity: bay, classes: [floor-slab]}
- {act: refine, entity: bay, component: plate, values: {depth: 200 mm}}`, nil)
	to := p.Record(`
- {act: move, entity: mid, by: [0.5, 0]}
- {act: refine, entity: bay, component: plate, values: {depth: 240 mm}}
- {act: require, entity: bay, component: loading, values: {span: 6 m}}`, nil)
	r := report(p, between(from, to))
	wantAll(t, linesOf(r)+"\n",
		"[moved] Door at x 5.50, y 1.50, ground: moved 0.50 m east\n",
		"[moved] Wall mid, ground: moved 0.50 m east\n",
		"[reshaped] Space Living, ground: reshaped, width 5 m → 5.5 m, floor area 30.00 m² → 33.00 m²\n",
		"[properties] Floor slab bay: plate depth 200 mm → 240 mm\n")
	if len(r.Notes) != 1 {
		t.Errorf("the new requirement gives the notes %q", r.Notes)
	}
}

func TestARealignedModelHasMovedAsOne(t *testing.T) {
	p := inprocess.Open(t)
	issue(p, modelOf(house()), "source: architecture")
	frame := []box{
		{id: "one", class: "IfcColumn", name: "C1", at: [3]float64{1, 5, 0}, size: [3]float64{0.3, 0.2, 3}},
		{id: "two", class: "IfcColumn", name: "C2", at: [3]float64{4, 5, 0}, size: [3]float64{0.3, 0.2, 3}},
	}
	from := issue(p, modelOf(frame), "source: frame")
	p.Record("- {act: align, source: frame, offset: [1 m, 0, 0], turn: 90 deg}", nil)
	frame[1].at[2] = 0.5
	r := report(p, between(from, issue(p, modelOf(frame), "source: frame"), "source", "frame"))
	wantAll(t, linesOf(r), "Column C1: moved with its whole model", "and 0.50 m up")
	if !slices.Contains(r.Notes, "The model frame was realigned, which moves all that is in it.") {
		t.Errorf("the notes are %q", r.Notes)
	}
}

func TestAnElementThatAnotherModelKeepsIsToldAsRemovedFromOne(t *testing.T) {
	p := inprocess.Open(t)
	issue(p, modelOf(house()), "discipline: architecture")
	before := issue(p, modelOf(house()[beam:]), "discipline: structure")
	after := issue(p, modelOf(house()[:beam]), "discipline: architecture")
	r := report(p, between(before, after))
	wantAll(t, linesOf(r), "[removed] Beam B1, Level 1: removed from architecture; still in structure")
	if len(r.Elements) != 1 || r.Elements[0].Discipline != "architecture" {
		t.Errorf("the report has %+v", r.Elements)
	}
}

func TestAStairHasItsVolumeInItsFlights(t *testing.T) {
	p := inprocess.Open(t)
	r := report(p, between(0, int(issue(p, shared(t, "duplex-architecture.ifc"), "why: first"))))
	for _, q := range r.Quantities {
		if q.Class == "IfcStair" && q.InParts.After == 2 && q.Unmeasured.After == 0 {
			return
		}
	}
	t.Errorf("the duplex's two stairs are not told as parts: %+v", r.Quantities)
}

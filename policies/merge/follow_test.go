package merge_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/policies/merge"
)

var tank = thing{class: "FURNITURE", host: "South", at: geometry.Vec{6, -1, 0.5}, size: geometry.Vec{0.8, 0.8, 1}, round: true}

// reframe draws a wall from another origin, and leaves it and its openings where they are.
func reframe(name string, by geometry.Vec) edit {
	return func(h house) {
		for other, t := range h {
			if other == name {
				t.at, t.offset = t.at.Add(by), t.offset.Sub(by)
			} else if t.host == name {
				t.at = t.at.Sub(by)
			}
			h[other] = t
		}
	}
}

func resize(name string, length float64) edit {
	return alter(name, func(t *thing) { t.size[0] = length })
}

func thicken(name string, thickness float64) edit {
	return alter(name, func(t *thing) { t.size[1] = thickness })
}

func heighten(name string, height float64) edit {
	return alter(name, func(t *thing) { t.size[2] = height })
}

// offset moves a solid, and leaves its placement.
func offset(name string, y float64) edit {
	return alter(name, func(t *thing) { t.offset[1] = y })
}

// deepen makes an opening reach 0.6 m to either side of its wall's face, as authoring tools do.
func deepen(name string) edit {
	return alter(name, func(t *thing) {
		t.offset[1] = -0.6
		t.size[1] = 1.2
	})
}

func remove(names ...string) edit {
	return func(h house) {
		for _, name := range names {
			delete(h, name)
		}
	}
}

func TestWhatIsPlacedOnAHostFollowsIt(t *testing.T) {
	old, fresh, north := window("Old", "South", 1), window("New", "South", 5), shift("South", 0, 2, 0)
	type edits = []edit
	deep, aside := edits{fresh, deepen("NewOpening")}, edits{offset("South", 0.3), resize("South", 7.5)}
	niche := edits{fresh, remove("New"), thicken("NewOpening", 0.1)}
	for name, tc := range map[string]struct {
		base, one, other edits
		want             edits // after the base; both sides' edits if nil
		conflict         merge.Kind
		lacksMeshes      bool
		firstRelease     bool
	}{
		"a moved wall":          {one: edits{north}, other: edits{fresh}},
		"a turned wall":         {one: edits{turn("South", 30)}, other: edits{fresh}},
		"a wall turned about":   {one: edits{turn("South", 180)}, other: edits{fresh}},
		"a moved storey":        {one: edits{shift("Storey", 0, 0, 3)}, other: edits{fresh, add("East", wallAt(9, 0))}},
		"a turned storey":       {one: edits{turn("Storey", 17)}, other: edits{fresh}},
		"a moved site":          {one: edits{shift("Site", 100, 50, 0), turn("Site", 33)}, other: edits{fresh}},
		"a wall in a bent site": {base: edits{turn("Site", 33)}, one: edits{north}, other: edits{fresh}},
		"a site between steps":  {base: edits{shift("Site", -0.02505, 0, 0), shift("South", 0.00003, 0, 0)}, one: edits{shift("South", 2, 1, 0)}, other: edits{fresh}},
		"a chain":               {base: edits{old}, one: edits{shift("Storey", 1, 0, 0), shift("Old", 0, 0.05, 0)}, other: edits{turn("South", 90), fresh}},
		"a slid window":         {base: edits{old}, one: edits{north}, other: edits{shift("OldOpening", 2, 0, 0)}},
		"slid as the wall was":  {base: edits{old}, one: edits{shift("South", 2, 0, 0)}, other: edits{shift("OldOpening", 2, 0, 0)}},
		"a narrower window":     {base: edits{old}, one: edits{north}, other: edits{resize("Old", 0.8)}},
		"the same move":         {base: edits{old}, one: edits{north}, other: edits{north, fresh}, want: edits{north, fresh}},
		"one new shape on both": {one: edits{resize("South", 9), turn("South", 30)}, other: edits{resize("South", 9), fresh}},
		"no link but the place": {one: edits{turn("South", 30)}, other: edits{add("Tank", tank)}},
		"a moved, longer wall":  {one: edits{north, resize("South", 9)}, other: edits{fresh}},
		"the first release":     {one: edits{shift("Storey", 0, 0, 3), north}, other: edits{fresh, add("East", wallAt(9, 0))}, firstRelease: true},
		"a square turn, unread": {one: edits{turn("South", 90)}, other: edits{add("Tank", tank)}, lacksMeshes: true},

		"a wall in another frame":   {one: edits{reframe("South", geometry.Vec{0, 2, 0})}, other: edits{fresh}, want: edits{fresh, reframe("South", geometry.Vec{0, 2, 0})}},
		"moved, in another frame":   {one: edits{north, reframe("South", geometry.Vec{3, 0, 0})}, other: edits{fresh}, want: edits{north, fresh, reframe("South", geometry.Vec{3, 0, 0})}},
		"one moves, one reframes":   {base: edits{old}, one: edits{reframe("South", geometry.Vec{3, 0, 0})}, other: edits{north}},
		"a storey in another frame": {one: edits{reframe("Storey", geometry.Vec{1, 2, 0})}, other: edits{add("East", wallAt(9, 0))}, want: edits{add("East", wallAt(9, 0)), reframe("Storey", geometry.Vec{1, 2, 0})}},
		"a site in another frame":   {one: edits{reframe("Site", geometry.Vec{1, 2, 0})}, other: edits{fresh}},
		"longer at its start": {
			base: edits{old}, one: edits{shift("South", -1, 0, 0), resize("South", 9), shift("OldOpening", 1, 0, 0)}, other: edits{fresh},
			want: edits{shift("South", -1, 0, 0), resize("South", 9), shift("OldOpening", 1, 0, 0), window("New", "South", 6)},
		},

		"a longer wall":          {one: edits{resize("South", 9)}, other: edits{fresh}},
		"a higher wall":          {one: edits{heighten("South", 4)}, other: edits{fresh}},
		"a thicker wall":         {one: edits{thicken("South", 0.3)}, other: deep},
		"thicker on both faces":  {one: edits{thicken("South", 0.3), offset("South", -0.05)}, other: deep},
		"a thinner wall":         {one: edits{thicken("South", 0.15)}, other: edits{fresh}},
		"just long enough":       {base: edits{turn("South", 30)}, one: edits{resize("South", 6)}, other: edits{fresh}},
		"thicker behind a niche": {one: edits{thicken("South", 0.3)}, other: niche},
		"an old window is left":  {base: edits{old}, one: aside, other: edits{shift("North", 0, 1, 0)}},

		"a solid beside the window": {one: aside, other: deep, conflict: merge.Stranded},
		"beside it, and oblique":    {base: edits{turn("South", 30)}, one: aside, other: deep, conflict: merge.Stranded},
		"beside a new filling":      {base: slices.Concat(deep, edits{offset("NewOpening", -0.425), remove("New")}), one: edits{offset("South", 0.15), resize("South", 7.5)}, other: append(deep, offset("NewOpening", -0.425)), conflict: merge.Stranded},
		"too thick to pass through": {one: edits{thicken("South", 0.3)}, other: edits{fresh}, conflict: merge.Stranded},
		"too thin for a niche":      {one: edits{thicken("South", 0.08)}, other: niche, conflict: merge.Stranded},
		"too short for part of it":  {one: edits{resize("South", 5.8)}, other: edits{fresh}, conflict: merge.Stranded},
		"too low for part of it":    {one: edits{heighten("South", 1.9)}, other: edits{fresh}, conflict: merge.Stranded},
		"slid past the new end":     {base: edits{old}, one: edits{resize("South", 5.8)}, other: edits{shift("OldOpening", 4, 0, 0)}, conflict: merge.Stranded},

		"moved two ways":          {base: edits{old}, one: edits{north, window("Third", "South", 3)}, other: edits{shift("South", 0, -2, 0), fresh}, conflict: merge.TwoValues},
		"longer, and no telling":  {one: edits{shift("South", -1, 0, 0), resize("South", 9)}, other: edits{fresh}, conflict: merge.Stranded},
		"turned and shorter":      {one: edits{turn("South", 30), resize("South", 7), window("Third", "South", 3)}, other: edits{fresh}, conflict: merge.Stranded},
		"too short for it":        {one: edits{resize("South", 4)}, other: edits{fresh}, conflict: merge.Stranded},
		"an oblique turn, unread": {one: edits{turn("South", 30)}, other: edits{add("Tank", tank), fresh}, lacksMeshes: true, conflict: merge.Stranded},
		"between steps, unread":   {base: edits{turn("Site", 33)}, one: edits{north}, other: edits{add("Tank", tank)}, lacksMeshes: true, conflict: merge.Stranded},
		"askew, with no mesh":     {one: edits{turn("South", 30)}, other: edits{add("Stair", thing{class: "STAIR", host: "South", at: geometry.Vec{1, 2, 0}, degrees: 20})}, conflict: merge.Stranded},
		"a removed wall":          {one: edits{remove("South")}, other: edits{fresh}, conflict: merge.Removal},
	} {
		t.Run(name, func(t *testing.T) {
			o := newOffice(t)
			o.lacksMeshes, o.firstRelease = tc.lacksMeshes, tc.firstRelease
			start := smallHouse().with(tc.base...)
			base := o.imported(aggregates.State{}, start)
			one, other := o.imported(base, start.with(tc.one...)), o.imported(base, start.with(tc.other...))
			want := start.with(slices.Concat(tc.one, tc.other)...)
			if tc.want != nil {
				want = start.with(tc.want...)
			}
			for _, sides := range [...][2]aggregates.State{{one, other}, {other, one}} {
				got, open := o.merged(base, sides[0], sides[1], "")
				if tc.conflict != "" {
					if len(open) != 1 || open[0].Kind != tc.conflict || open[0].Entity != idOf("South") {
						t.Errorf("the conflicts are %+v, want one of the kind %q at the wall", open, tc.conflict)
					}
					o.checkResolutions(base, sides[0], sides[1])
				} else if wrong := o.differences(got, want); open != nil || wrong != nil {
					t.Errorf("conflicts: %+v\n%s", open, strings.Join(wrong, "\n"))
				}
			}
		})
	}
}

func (o *office) checkResolutions(base, ours, theirs aggregates.State) {
	o.t.Helper()
	for _, take := range [...]merge.Side{merge.Ours, merge.Theirs, merge.Both} {
		if got, open := o.merged(base, ours, theirs, take); open != nil || inMidAir(got) != nil {
			o.t.Errorf("taking %s leaves the conflicts %v, and %v in mid-air", take, open, inMidAir(got))
		}
	}
}

func TestAHostThatCannotBeFollowedGoesToOneSide(t *testing.T) {
	o := newOffice(t)
	moved, glazed := smallHouse().with(turn("South", 30), resize("South", 7)), smallHouse().with(window("New", "South", 5))
	base := o.imported(aggregates.State{}, smallHouse())
	ours, theirs := o.imported(base, moved), o.imported(base, glazed)
	for take, want := range map[merge.Side]house{merge.Ours: moved, merge.Theirs: glazed, merge.Both: glazed} {
		got, _ := o.merged(base, ours, theirs, take)
		if wrong := o.differences(got, want); wrong != nil {
			t.Errorf("taking %s:\n%s", take, strings.Join(wrong, "\n"))
		}
	}
}

func TestAnOpeningIsLeftOutWithAFillingThatDoesNotFit(t *testing.T) {
	o := newOffice(t)
	aside := smallHouse().with(offset("South", 0.3), resize("South", 7.5))
	base := o.imported(aggregates.State{}, smallHouse())
	ours, theirs := o.imported(base, aside), o.imported(base, smallHouse().with(window("New", "South", 5), deepen("NewOpening")))
	got, _ := o.merged(base, ours, theirs, merge.Ours)
	if wrong := o.differences(got, aside); wrong != nil {
		t.Error(strings.Join(wrong, "\n"))
	}
}

func TestAPlaceConflictShowsWhatDiffersAndItsAct(t *testing.T) {
	for name, tc := range map[string]struct {
		edits              []edit
		attribute, was, is string
	}{
		"lower":             {[]edit{heighten("South", 0.5)}, "shape.max", "[8 m, 0.2 m, 3 m]", "[8 m, 0.2 m, 0.5 m]"},
		"moved and shorter": {[]edit{shift("South", 0, 2, 0), resize("South", 4)}, "shape.size_x", "8 m", "4 m"},
		"turned and longer": {[]edit{turn("South", 90), resize("South", 9)}, "placement.x_axis", "[1, 0, 0]", "[0, 1, 0]"},
	} {
		t.Run(name, func(t *testing.T) {
			o := newOffice(t)
			base := o.imported(aggregates.State{}, smallHouse())
			ours, theirs := o.imported(base, smallHouse().with(tc.edits...)), o.imported(base, smallHouse().with(window("New", "South", 5)))
			_, open := o.merged(base, ours, theirs, "")
			if len(open) != 1 {
				t.Fatalf("the conflicts are %+v", open)
			}
			c := open[0]
			got, want := [...]string{c.Base.String(), c.Ours.String(), c.Theirs.String()}, [...]string{tc.was, tc.is, tc.was}
			if got != want || c.Acts != [...]uint64{1, 2, 1} || !strings.Contains(c.Detail, tc.attribute) {
				t.Errorf("%s: %q by the acts %d, want %s: %q by 1, 2 and 1", c.Detail, got, c.Acts, tc.attribute, want)
			}
		})
	}
}

func TestFollowingKeepsUnknownFieldsOfAMeshRecord(t *testing.T) {
	o := newOffice(t)
	base := o.imported(aggregates.State{}, smallHouse())
	ours := o.imported(base, smallHouse().with(shift("South", 0, 2, 0)))
	theirs := o.act(o.imported(base, smallHouse().with(window("New", "South", 5))), func(d *aggregates.Draft) error {
		for cell := range d.Entity(idOf("New")).Cells(events.AspectMesh) {
			d.Transplant(idOf("New"), nil, cell.Holding(cell.Value.With("later", events.Text("kept"))))
		}
		return nil
	})
	got, _ := o.merged(base, ours, theirs, "")
	e := got.Entity(idOf("New"))
	if record := e.Value(aggregates.MeshSlot(e.Designed)); record.Field("later").Text() != "kept" {
		t.Errorf("the record is %s", record)
	}
}

var rounds = flag.Int("rounds", 60, "how many pairs of edits the test of hosts makes")

// An editor makes random edits to a house.
type editor struct {
	*rand.Rand
	added int
}

func (e *editor) oneOf(names ...string) string { return names[e.IntN(len(names))] }

// length is a whole number of millimetres, of either sign.
func (e *editor) length(most float64) float64 {
	return float64(e.IntN(int(2000*most))-int(1000*most)) / 1000
}

func (e *editor) moveHost() edit {
	host := e.oneOf("South", "South", "North", "Storey", "Building", "Site", "Stair")
	moved := shift(host, e.length(5), e.length(5), e.length(1))
	degrees := [...]float64{0, 0, 0, 90, 180, 270, e.length(180), e.length(180)}[e.IntN(8)]
	return func(h house) {
		moved(h)
		turn(host, degrees)(h)
	}
}

func (e *editor) addHosted() edit {
	e.added++
	name, wall := fmt.Sprint("N", e.added), e.oneOf("South", "North")
	at := geometry.Vec{e.length(3), e.length(3), 0}
	switch e.IntN(6) {
	case 0:
		return add(name, thing{class: "FURNITURE", host: e.oneOf(wall, "Storey"), at: at, size: tank.size, round: true})
	case 1:
		return add(name, thing{class: "STAIRFLIGHT", host: "Stair", at: at, degrees: e.length(90), size: geometry.Vec{3, 1, 0.25}})
	case 2:
		wall, glaze := add(name, wallAt(at[0], at[1])), window(name+"W", name, 2)
		return func(h house) {
			wall(h)
			glaze(h)
		}
	case 3:
		return shift("OldOpening", e.length(0.3), 0, 0)
	}
	return window(name, wall, 4+e.length(2))
}

// One side moves hosts, and the other adds what they host and may move one too. The reader of the file with both edits is the judge.
func TestEachMergeEqualsTheFileWithBothEditsOrIsAConflict(t *testing.T) {
	e := &editor{Rand: rand.New(rand.NewPCG(1, 2))}
	acts, conflicts := 0, 0
	for round := range *rounds {
		o := newOffice(t)
		o.lacksMeshes = round%8 == 0
		start := smallHouse().with(window("Old", "South", 1.5), add("Stair", thing{class: "STAIR", host: "Storey", at: geometry.Vec{2, 2, 0}}),
			add("Flight", thing{class: "STAIRFLIGHT", host: "Stair", size: geometry.Vec{3, 1, 0.25}}))
		if round%3 == 0 {
			start = start.with(shift("Site", e.length(500), e.length(500), 0), turn("Site", e.length(180)))
		}
		moves, additions := []edit{e.moveHost(), e.moveHost()}, []edit{e.addHosted(), e.addHosted()}
		if round%4 == 1 {
			additions = append(additions, e.moveHost())
		}
		both := start.with(slices.Concat(moves, additions)...)
		base := o.imported(aggregates.State{}, start)
		moved, added := o.imported(base, start.with(moves...)), o.imported(base, start.with(additions...))
		movedThenAdded := o.imported(moved, both)
		undone := o.act(moved, func(d *aggregates.Draft) error { d.Restore(base); return nil })
		for _, act := range []struct {
			name               string
			base, ours, theirs aggregates.State
			want               house
		}{
			{"merging the additions", base, moved, added, both},
			{"merging the moves", base, added, moved, both},
			{"reverting the moves", moved, movedThenAdded, undone, start.with(additions...)},
			{"picking the additions", moved, base, movedThenAdded, start.with(additions...)},
		} {
			acts++
			got, open := o.merged(act.base, act.ours, act.theirs, "")
			if open != nil {
				conflicts++
				o.checkResolutions(act.base, act.ours, act.theirs)
			} else if wrong := o.differences(got, act.want); wrong != nil {
				t.Errorf("round %d, %s:\n%s", round, act.name, strings.Join(wrong, "\n"))
			}
		}
	}
	t.Logf("%d of %d are conflicts", conflicts, acts)
	if conflicts > acts/5 {
		t.Errorf("%d of %d are conflicts, want most to follow", conflicts, acts)
	}
}

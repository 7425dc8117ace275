package layouts_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/layouts"
	"github.com/pentimento/pentimento/policies/merge"
)

// sketch makes some random edits, as the acts after a number.
func (k sketcher) sketch(s aggregates.State, after uint64, edits int) aggregates.State {
	s = s.Draft(after).Finish(&events.Act{})
	for tries := 0; edits > 0 && tries < 50; tries++ {
		_, do, _ := k.next(s)
		if next, _, err := try(s, do); err == nil {
			s, edits = next, edits-1
		}
	}
	return s
}

func merged(t *testing.T, base, ours, theirs aggregates.State, take merge.Side) (aggregates.State, []merge.Conflict) {
	t.Helper()
	d := ours.Draft(max(ours.Seq(), theirs.Seq()) + 1)
	open, err := merge.Into(d, &merge.Request{Base: base, Theirs: theirs, Name: "other", Otherwise: take})
	if err != nil {
		t.Fatal(err)
	}
	s := d.Finish(&events.Act{})
	for _, a := range append(s.Entity(ground.Level).Alternatives(), "") {
		layout := aggregates.Layout{Level: ground.Level, In: a}
		if err := layouts.Check(s, layout); err != nil {
			t.Fatalf("taking %q: %v", take, err)
		}
	}
	if err := addsUp(s); err != nil {
		t.Fatalf("taking %q: %v", take, err)
	}
	emptied := s.Draft(s.Seq() + 1)
	for _, el := range layouts.Elements(planOf(s)) {
		emptied.SetElement(el.ID, aggregates.Element{})
	}
	if left := emptied.Entity(ground.Level).Value(aggregates.SignatureSlot("")); !left.IsNull() {
		t.Fatalf("taking %q: the signature is not that of the elements", take)
	}
	return s, open
}

// unlike returns the first slot in which two states differ.
func unlike(a, b aggregates.State) string {
	for _, id := range aggregates.Differing(a, b) {
		for _, cell := range slices.Concat(a.Entity(id).Layers(), b.Entity(id).Layers()) {
			if one, other := a.Entity(id).Value(cell.Slot), b.Entity(id).Value(cell.Slot); !one.Equal(other) {
				return fmt.Sprintf("%s %v is %v and %v", id, cell.Slot, one, other)
			}
		}
	}
	return ""
}

func TestRandomEditsOnTwoBranchesMerge(t *testing.T) {
	for n, where := range []site{{name: "grid", step: 2}, {name: "anywhere"}, {"surveyed grid", vec{2_683_000.123, 1_248_000.456}, 2, 1.1}} {
		t.Run(where.name, func(t *testing.T) {
			t.Parallel()
			clean, runs := 0, 2**seeds
			for seed := range runs {
				t.Run(fmt.Sprint(seed), func(t *testing.T) {
					k := sketcher{rand.New(rand.NewPCG(uint64(seed), uint64(n))), where}
					base := k.sketch(emptyLevel(t), 1, 8)
					ours, theirs := k.sketch(base, 100, 3), k.sketch(base, 200, 3)
					one, open := merged(t, base, ours, theirs, "")
					other, openBack := merged(t, base, theirs, ours, "")
					if len(open) != len(openBack) {
						t.Fatalf("one way has the conflicts %v, and the other %v", open, openBack)
					}
					if len(open) > 0 {
						t.Log(open[0].Detail)
						for _, take := range []merge.Side{merge.Ours, merge.Theirs, merge.Both} {
							if _, left := merged(t, base, ours, theirs, take); left != nil {
								t.Errorf("taking %s leaves %v", take, left)
							}
						}
						return
					}
					clean++
					if difference := unlike(one, other); difference != "" {
						t.Errorf("the two directions differ: %s", difference)
					}
					if again, open := merged(t, base, one, other, ""); open != nil || unlike(one, again) != "" {
						t.Errorf("the two merges do not merge as one: %v %s", open, unlike(one, again))
					}
				})
			}
			if t.Logf("%d of %d merges are clean", clean, runs); 2*clean < runs {
				t.Error("that is too few")
			}
		})
	}
}

// The expected plan is that of one side's edits made after the other's.
func TestMergeGivesThePlanOfBothEdits(t *testing.T) {
	base := must(t, emptyLevel(t), box("shell", vec{}, vec{9, 6}), draw("mid", vec{5, 0}, vec{5, 6}), open("w", "window", vec{7.5, 6}))
	edits := map[string]edit{
		"move mid": move("mid", vec{0.5, 0}, false), "move south": move("shell", vec{0, -1}, false), "move east": move("shell-2", vec{1, 0}, false),
		"move north": move("shell-3", vec{0, 0.5}, false), "part west": draw("p", vec{2, 0}, vec{2, 6}), "part east": draw("q", vec{6.5, 0}, vec{6.5, 6}),
		"cross": draw("r", vec{0, 4}, vec{9, 4}), "door in mid": open("d", "door", vec{5, 1.5}), "door in south": open("e", "door", vec{3.5, 0}),
		"island": box("i", vec{0.5, 1}, vec{1.5, 2}), "move window": move("w", vec{0.3, 0}, false),
	}
	// Walls that are drawn from one wall to another are drawn to wherever those are by then.
	order := []string{"part west", "part east", "cross", "island", "door in mid", "door in south", "move window", "move mid", "move south", "move east", "move north"}
	drawing := func(s aggregates.State) (lines []string) {
		for _, el := range layouts.Elements(planOf(s)) {
			lines = append(lines, fmt.Sprintf("%s %s %.6f %.6f", el.Role, el.Run, el.Ends, areaOf(s, el.ID)))
		}
		return slices.Sorted(slices.Values(lines))
	}
	for i, first := range order {
		for _, second := range order[i+1:] {
			ours, theirs := must(t, base, edits[first]), must(t, base.Draft(100).Finish(&events.Act{}), edits[second])
			got, open := merged(t, base, ours, theirs, "")
			if want := drawing(must(t, ours, edits[second])); open != nil || !slices.Equal(drawing(got), want) {
				t.Errorf("%s and %s: conflicts %v, plan\n%q, want\n%q", first, second, open, drawing(got), want)
			}
			both := must(t, ours, edits[second])
			reverted, open := merged(t, ours, both, base, "")
			if second == "cross" { // which stays split where it met the partition
				x := ours.Entity(map[string]string{"part west": "p", "part east": "q"}[first]).Element().Ends[0][0]
				theirs = must(t, theirs, draw("stub", vec{x, 4}, vec{x, 5}), remove("stub", false))
			}
			if open != nil || !slices.Equal(drawing(reverted), drawing(theirs)) {
				t.Errorf("%s reverted after %s: conflicts %v, plan\n%q, want\n%q", first, second, open, drawing(reverted), drawing(theirs))
			}
		}
	}
}

func TestMergeClosesACornerWithAThirdWall(t *testing.T) {
	base := must(t, emptyLevel(t), box("shell", vec{}, vec{9, 6}), draw("fence", vec{9, 6}, vec{9, 8}))
	ours, theirs := must(t, base, move("shell-3", vec{0, -1}, false)), must(t, base.Draft(100).Finish(&events.Act{}), move("shell-2", vec{1, 0}, false))
	got, open := merged(t, base, ours, theirs, "")
	if area := areaOf(got, planOf(base).All(aggregates.RoleSpace)[0].ID); open != nil || area != 10*5 {
		t.Errorf("the room has %g m2, with the conflicts %v", area, open)
	}
}

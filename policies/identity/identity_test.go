package identity_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/identity"
)

type file = []aggregates.Supplied

// thing reads "id class name=Door shape=s at=1 in=wall ...". Other keys are properties.
func thing(line string) aggregates.Supplied {
	words := strings.Fields(line)
	e := aggregates.Supplied{ID: words[0], Classes: words[1:2], Relations: map[string][]string{}}
	places := map[string][2]string{
		"shape": {"shape", "digest"}, "at": {"placement", "origin"}, "frame": {"placement", "frame"}, "tag": {"ifc", "tag"}, "type": {"type", "name"},
	}
	for _, word := range words[2:] {
		switch key, value, _ := strings.Cut(word, "="); {
		case key == "name":
			e.Name = value
		case key == "in":
			e.Wholes = append(e.Wholes, value)
		case key == "member-of":
			e.Relations[key] = append(e.Relations[key], value)
		case key == "bounded-by":
			e.Relations[key] = append(e.Relations[key], value)
			e.Set(events.Design, "boundaries", value, events.Text("physical"))
		case key == "box": // six numbers
			var box [6]events.Value
			for i, number := range strings.Split(value, ",") {
				f, _ := strconv.ParseFloat(number, 64)
				box[i] = events.Number(f)
			}
			e.Set(events.Design, "shape", "min", events.List(box[:3]...))
			e.Set(events.Design, "shape", "max", events.List(box[3:]...))
		case places[key][0] != "":
			e.Set(events.Design, places[key][0], places[key][1], events.Text(value))
		default:
			e.Set(events.Design, "properties", key, events.Text(value))
		}
	}
	return e
}

func things(lines string) (entities file) {
	for line := range strings.SplitSeq(lines, ";") {
		entities = append(entities, thing(line))
	}
	return entities
}

func supply(t testing.TB, s aggregates.State, entities file) (aggregates.State, identity.Findings, []events.Fact) {
	t.Helper()
	d, act := s.Draft(s.Seq()+1), new(events.Act)
	found := identity.Recognise(d.State, "model", entities, true)
	if err := d.Supply("model", events.File{}, entities); err != nil {
		t.Fatal(err)
	}
	return d.Finish(act), found, act.Facts
}

func TestWhatIsCertainAndWhatIsNot(t *testing.T) {
	const uuidA, uuidB = "ID00000000-0000-0000-0000-00000000000a", "ID00000000-0000-0000-0000-00000000000b"
	for _, c := range []struct{ name, before, after, want string }{
		{"unchanged", "a Door name=D shape=s at=1", "x Door name=D shape=s at=1", "a=x"},
		{"a property edited", "a Door shape=s at=1 fire=30", "x Door shape=s at=1 fire=60", "a=x"},
		{"another class", "a Door name=D shape=s at=1", "x Window name=D shape=s at=1", ""},
		{"another type", "a Door name=D shape=s at=1 type=oak", "x Door name=D shape=s at=1 type=steel", "x?a"},
		{"another shape", "a Door name=D shape=s at=1", "x Door name=D shape=t at=1", "x?a"},
		{"another tag", "a Door name=D shape=s at=1 tag=7", "x Door name=D shape=s at=1 tag=8", "x?a"},
		{"a generated tag", "a Door shape=s at=1 tag=" + uuidA, "x Door shape=s at=1 tag=" + uuidB, "a=x"},
		{"moved", "a Door name=D shape=s at=1", "x Door name=D shape=s at=2", "x?a"},
		{"moved, with a tag", "a Door shape=s at=1 tag=7", "x Door shape=s at=2 tag=7", "a=x"},
		{"reshaped, with a tag", "a Door shape=s at=1 tag=7", "x Door shape=t at=1 tag=7", "a=x"},
		{"renamed, with a tag", "a Door name=D shape=s at=1 tag=7", "x Door name=E shape=s at=1 tag=7", "a=x"},
		{"only the tag is left", "a Door shape=s at=1 tag=7", "x Door shape=t at=2 tag=7", "x?a"},
		{"a part mark", "a Beam shape=s at=1 tag=B; k Beam shape=s at=5 tag=B", "x Beam shape=s at=2 tag=B; k Beam shape=s at=5 tag=B", "x?a"},
		{"renamed and nudged", "a Door name=D shape=s at=1 box=0,0,0,.9,.1,2", "x Door name=E shape=s at=2 box=.02,0,0,.92,.1,2", "x?a"},
		{"renamed, reshaped and nudged", "a Door name=D shape=s at=1 box=0,0,0,.9,.1,2", "x Door name=E shape=t at=2 box=0,.01,0,1,.11,2", "x?a"},
		{"flat, renamed and nudged", "a Plate name=D shape=s at=1 box=0,0,0,1,1,0", "x Plate name=E shape=s at=2 box=0,0,.01,1,1,.01", "x?a"},
		{"the same room, another class", "a Door name=D shape=s at=1 box=0,0,0,.9,.1,2", "x Window name=E shape=s at=2 box=0,0,0,.9,.1,2", ""},
		{"half the room", "a Door name=D shape=s at=1 box=0,0,0,.9,.1,2", "x Door name=E shape=s at=2 box=.45,0,0,1.35,.1,2", ""},
		{"a small one within a large", "a Slab name=D shape=s at=1 box=0,0,0,9,9,.2", "x Slab name=E shape=t at=2 box=4,4,0,5,5,.2", ""},
		{
			"the room of one that stays", "a Door name=D shape=s at=1 box=0,0,0,.9,.1,2; b Bed shape=b",
			"a Door name=D shape=s at=1 box=0,0,0,.9,.1,2; x Door name=E shape=s at=2 box=.02,0,0,.92,.1,2", "",
		},
		{
			"the name of one and the room of another", "a Door name=D shape=s at=1 box=5,0,0,5.9,.1,2; b Door name=E shape=s at=2 box=0,0,0,.9,.1,2",
			"x Door name=D shape=s at=3 box=.02,0,0,.92,.1,2", "x?b,a",
		},
		{"twins", "a Door shape=s at=1; b Door shape=s at=1", "x Door shape=s at=1; y Door shape=s at=1", "x?a,b y?a,b"},
		{"one of two twins", "a Door shape=s at=1; b Door shape=s at=1", "x Door shape=s at=1", "x?a,b"},
		{"doubled", "a Door shape=s at=1", "x Door shape=s at=1; y Door shape=s at=1", "x?a y?a"},
		{"twins with properties", "a Door shape=s n=1; b Door shape=s n=2", "x Door shape=s n=2; y Door shape=s n=1", "a=y b=x"},
		{
			"twins in two walls", "v Wall shape=v; w Wall shape=w; a Hole shape=s in=v; b Hole shape=s in=w",
			"p Wall shape=v; q Wall shape=w; x Hole shape=s in=q; y Hole shape=s in=p", "a=y b=x v=p w=q",
		},
		{
			"the same place on another site", "s Site at=0; u Site at=9; k Tree shape=k frame=s; l Tree shape=l frame=u; a Hut shape=s at=1 frame=s",
			"s Site at=0; u Site at=9; k Tree shape=k frame=s; l Tree shape=l frame=u; x Hut shape=s at=1 frame=u", "x?a",
		},
		{
			"a group that has grown", "a Zone name=Z; k Room shape=k member-of=a; l Room shape=l member-of=a",
			"x Zone name=Z; k Room shape=k member-of=x; l Room shape=l member-of=x; m Room shape=m member-of=x", "a=x",
		},
		{
			"another group of that name", "a Zone name=Z; k Room shape=k member-of=a; l Room shape=l",
			"x Zone name=Z; k Room shape=k; l Room shape=l member-of=x", "x?a",
		},
		{
			"another assembly", "k Storey; a Truss in=k; b Bay in=a; c Beam shape=c in=b",
			"k Storey; x Truss in=k; y Bay in=x; z Beam shape=z in=y", "",
		},
		{"a refurnished storey", "k House; a Storey name=G at=0 in=k; b Bed shape=b in=a", "k House; x Storey name=G at=0 in=k; y Desk shape=d in=x", "a=x"},
	} {
		s, _, _ := supply(t, aggregates.State{}, things(c.before))
		_, found, _ := supply(t, s, things(c.after))
		var got []string
		for _, m := range found.Matches {
			got = append(got, m.Old+"="+m.New)
		}
		for _, doubt := range found.Doubts {
			got = append(got, doubt.New+"?"+strings.Join(doubt.Old, ","))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: found %q, want %q", c.name, got, c.want)
		}
	}
}

// tower has n rooms, each with a wall and in an unnamed assembly. id gives the ids.
func tower(n int, id func(string) string) file {
	entities := file{thing(id("site") + " Site name=Site")}
	for i := range n {
		of := func(kind string, i int) string { return id(fmt.Sprint(kind, i)) }
		if i%10 == 0 {
			entities = append(entities, thing(fmt.Sprintf("%s Storey at=%d in=%s", of("storey", i/10), i, id("site"))))
		}
		entities = append(entities, things(fmt.Sprintf("%[1]s Assembly in=%[2]s; %[3]s Wall shape=w at=%[4]d in=%[1]s frame=%[5]s; %[6]s Room shape=r at=%[4]d in=%[2]s bounded-by=%[3]s",
			of("assembly", i), of("storey", i/10), of("wall", i), i, id("site"), of("room", i)))...)
	}
	return entities
}

func prefixed(prefix string) func(string) string {
	return func(id string) string { return prefix + id }
}

func TestNewIDsInAnyOrderChangeOnlyAliases(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	s, _, _ := supply(t, aggregates.State{}, tower(25, prefixed("")))
	for round := range 40 {
		ids := map[string]string{}
		id := func(old string) string {
			if ids[old] == "" {
				ids[old] = []string{old, fmt.Sprint(round, "-", old), fmt.Sprint(random.IntN(round+1), "-", old)}[random.IntN(3)]
			}
			return ids[old]
		}
		_, inOrder, _ := supply(t, s, tower(25, id))
		shuffled := tower(25, id)
		random.Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
		next, found, facts := supply(t, s, shuffled)
		if diff := cmp.Diff(inOrder, found, cmp.AllowUnexported(identity.Findings{})); diff != "" {
			t.Fatalf("round %d: the order matters:\n%s", round, diff)
		}
		for _, fact := range facts {
			if fact.Slot.Aspect != events.AspectAlias {
				t.Fatalf("round %d: %+v", round, fact)
			}
		}
		for old, now := range ids {
			if e, err := next.Find(now); err != nil || e.ID() != old || len(slices.Collect(e.Cells(events.AspectAlias))) > 16 {
				t.Fatalf("round %d: %s does not find %s, or that has too many aliases: %v", round, now, old, err)
			}
		}
		s = next
	}
}

func TestAliasesOverTime(t *testing.T) {
	var s aggregates.State
	for _, step := range []struct{ file, want string }{
		{"a Door shape=s", "a"},
		{"b Door shape=s", "a"},
		{"c Door shape=s", "a"},
		{"k Wall", "k"},
		{"b Door shape=edited", "a"},              // it comes back as itself
		{"b Door shape=s; c Door shape=t", "a b"}, // c, the later alias, keeps it
		{"a Door shape=s; c Door shape=t", "a c"}, // its own id keeps it
		{"c Door shape=t; d Door shape=d", "c d"}, // c is no alias any more
	} {
		s, _, _ = supply(t, s, things(step.file))
		if got := strings.Join(s.SuppliedIDs("model"), " "); got != step.want {
			t.Fatalf("after %q the design has %q, want %q", step.file, got, step.want)
		}
	}
}

func TestIdentifyLeavesWhatAnImportWouldHave(t *testing.T) {
	const moved = "u Site name=Plot at=2; x Wall shape=t at=2 frame=u in=u; r Room shape=r bounded-by=x; h Hole shape=h frame=u in=x"
	s, _, _ := supply(t, aggregates.State{}, things("s Site at=1; w Wall shape=s at=1 frame=s in=s; r Room shape=r bounded-by=w; h Hole shape=h frame=s in=w"))
	s, _, _ = supply(t, s, things(moved))
	d := s.Draft(3)
	for _, both := range [][2]string{{"s", "u"}, {"w", "x"}} {
		if err := d.Identify(both[0], both[1]); err != nil {
			t.Fatal(err)
		}
	}
	s = d.Finish(new(events.Act))
	if got := s.SuppliedIDs("model"); !slices.Equal(got, []string{"h", "r", "s", "w"}) {
		t.Errorf("the design has %q", got)
	}
	if _, _, facts := supply(t, s, things(moved)); len(facts) > 0 {
		t.Errorf("the same file again makes %+v", facts)
	}
}

func TestIdentifyKeepsTheGroupsOfBoth(t *testing.T) {
	walls, mix := aggregates.Group{Name: "walls", Kind: aggregates.Identical}, aggregates.Group{Name: "mix", Kind: aggregates.Same}
	s, _, _ := supply(t, aggregates.State{}, things("w Wall shape=s at=1"))
	d := s.Draft(2)
	d.AddToGroup("w", walls)
	s, _, _ = supply(t, d.Finish(new(events.Act)), things("x Slab shape=t at=2"))
	d = s.Draft(4)
	d.AddToGroup("x", mix)
	if err := d.Identify("w", "x"); err != nil {
		t.Fatal(err)
	}
	if got := d.Entity("w").Groups(); !slices.Equal(got, []aggregates.Group{walls, mix}) || !slices.Equal(d.GroupMembers("mix"), []string{"w"}) {
		t.Errorf("w is in %v, and mix has %v", got, d.GroupMembers("mix"))
	}
}

func TestIdentifyClosesNoCycle(t *testing.T) {
	s, _, _ := supply(t, aggregates.State{}, things("a Bay; k Truss"))
	d := s.Draft(2)
	if err := d.AddPart("a", "k", ""); err != nil {
		t.Fatal(err)
	}
	s, _, _ = supply(t, d.Finish(new(events.Act)), things("x Hall; k Truss in=x"))
	if err := s.Draft(4).Identify("a", "x"); err == nil || !strings.Contains(err.Error(), "part of itself") {
		t.Errorf("got %v, want a refusal", err)
	}
}

func TestAnotherSourceFindsAnAlias(t *testing.T) {
	s, _, _ := supply(t, aggregates.State{}, things("a Door shape=s"))
	s, _, _ = supply(t, s, things("x Door shape=s"))
	other := things("x Door; y Handle in=x")
	if identity.Recognise(s, "hardware", other, false); other[0].ID != "a" || other[1].Wholes[0] != "a" {
		t.Errorf("got %+v, want x as a", other)
	}
}

// BenchmarkRecognise gives the time to match a model whose ids are all new, over that to record it in the first place.
func BenchmarkRecognise(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			rooms := n * 10 / 31
			for b.Loop() {
				first, second := tower(rooms, prefixed("old")), tower(rooms, prefixed("new"))
				began := time.Now()
				s, _, _ := supply(b, aggregates.State{}, first)
				recorded := time.Now()
				if found := identity.Recognise(s, "model", second, true); len(found.Matches) != len(second) {
					b.Fatalf("matched %d of %d", len(found.Matches), len(second))
				}
				b.ReportMetric(time.Since(recorded).Seconds(), "s/match")
				b.ReportMetric(float64(time.Since(recorded))/float64(recorded.Sub(began)), "match/record")
			}
		})
	}
}

func TestProductsWhoseRoomWasNotComparedAreCountedInAWarning(t *testing.T) {
	heap := func(count int, line string) (entities file) {
		for i := range count {
			entities = append(entities, thing(fmt.Sprintf(line, i)))
		}
		return entities
	}
	before, _, _ := supply(t, aggregates.State{}, heap(2500, "old%d Slab shape=s box=0,0,0,9,9,1"))

	// 2000 newcomers make 5,000,000 pairs, and the next, which passes the limit, is still finished.
	d := before.Draft(before.Seq() + 1)
	found := identity.Recognise(d.State, "model", heap(2004, "new%d Slab shape=t box=4,4,0,5,5,1"), true)
	found.Tell(d, "model")
	const want = "3 of the new ones were not checked"
	if got := strings.Join(d.Warnings(), "\n"); !strings.Contains(got, want) {
		t.Errorf("the warnings are %q, want %q", got, want)
	}
}

package impact_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/policies/contacts"
	"github.com/pentimento/pentimento/internal/testing/inprocess"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

var (
	issues = flag.Int("issues", 30, "how many edited models to import")
	seed   = flag.Uint64("seed", 1, "of the edits")
)

// product matches an element with a shape, up to its placement and from there on.
var product = regexp.MustCompile(`(?m)^(#\d+)=IFC(?:WALL|SLAB|BEAM|FOOTING|FURNITURE|DUCTSEGMENT|AIRTERMINAL|DISCRETEACCESSORY)\('([^']+)',(?:'[^']*'|[^'\n])*?,(#\d+),#\d+,.*$`)

// edited moves or removes a few elements of a pcert model, whose unit is the millimetre. It returns their ids.
func edited(random *rand.Rand, text string) (string, []string) {
	var ids []string
	products := product.FindAllStringSubmatch(text, -1)
	for n, i := range random.Perm(len(products))[:1+random.IntN(2)] {
		line, number, placement := products[i][0], products[i][1], products[i][3]
		ids = append(ids, products[i][2])
		if random.IntN(5) == 0 {
			text = strings.Replace(text, line, "", 1)
			text = regexp.MustCompile(`(?m)^#\d+=IFCREL.*\(`+number+`\).*$`).ReplaceAllString(text, "")
			text = strings.NewReplacer(","+number+",", ",", "("+number+",", "(", ","+number+")", ")").Replace(text)
			continue
		}
		var by geometry.Vec
		by[random.IntN(3)] = float64([]int{30, 150, 600}[random.IntN(3)] * (1 - 2*random.IntN(2)))
		own := 900000 + 10*n
		moved := strings.Replace(line, ","+placement+",", fmt.Sprintf(",#%d,", own), 1) + fmt.Sprintf(
			"\n#%d=IFCLOCALPLACEMENT(%s,#%d);#%[3]d=IFCAXIS2PLACEMENT3D(#%d,$,$);#%[4]d=IFCCARTESIANPOINT((%f,%f,%f));", own, placement, own+1, own+2, by[0], by[1], by[2])
		text = strings.Replace(text, line, moved, 1)
	}
	return text, ids
}

// A survey is one state, as comparing every pair gives it.
type survey struct {
	boxes    map[string]geometry.Box
	touching map[[2]string]contacts.Contact
	clashes  map[[2]string]bool // as replay clashes finds them
	class    func(id string) string
}

func surveyOf(p *inprocess.Project, seq uint64) *survey {
	s := &survey{clashes: map[[2]string]bool{}, class: func(id string) string { return p.State(seq).Entity(id).Classes()[0] }}
	s.boxes, s.touching = p.EveryPair(seq)
	for _, c := range inprocess.Ask[[]struct{ A, B string }](p, "clashes", form.Words{"at": {fmt.Sprint(seq)}}) {
		s.clashes[[2]string{c.A, c.B}] = true
		s.clashes[[2]string{c.B, c.A}] = true
	}
	return s
}

// held returns the side on which an element is held, and the plan of each place where it is.
func (s *survey) held(id string) (contacts.Sides, map[string]geometry.Box) {
	isFitting := func(id string) bool {
		return slices.Contains([]string{"IfcFurniture", "IfcDuctSegment", "IfcAirTerminal"}, s.class(id))
	}
	at := func(side contacts.Sides) map[string]geometry.Box {
		places := map[string]geometry.Box{}
		for other, box := range s.boxes {
			if s.touching[[2]string{id, other}].Sides&side != 0 && (isFitting(id) || !isFitting(other)) {
				places[other] = shared(s.boxes[id].Grown(contacts.Gap), box.Grown(contacts.Gap))
			}
		}
		return places
	}
	neverHangs := slices.Contains([]string{"IfcWall", "IfcSlab", "IfcBeam", "IfcFooting"}, s.class(id))
	if beneath := at(contacts.On); len(beneath) > 0 || neverHangs {
		return contacts.On, beneath
	}
	return contacts.Under, at(contacts.Under)
}

func shared(a, b geometry.Box) (both geometry.Box) {
	for i := range 2 {
		both.Min[i], both.Max[i] = max(a.Min[i], b.Min[i]), min(a.Max[i], b.Max[i])
	}
	return both
}

func area(b geometry.Box) float64 { return max(0, b.Max[0]-b.Min[0]) * max(0, b.Max[1]-b.Min[1]) }

// kindOf says what an element that has moved or gone does to one that has not.
func kindOf(before, after *survey, id, by string, isOwn bool) string {
	pair := [2]string{id, by}
	switch {
	case after.clashes[pair] && !before.clashes[pair]:
		return "clash"
	case !before.touching[pair].Touches:
		return ""
	}
	was, places := before.held(id)
	is, others := after.held(id)
	place, bore := places[by]
	left := 0.0
	for _, other := range others {
		left += area(shared(place, other))
	}
	switch {
	case bore && !after.touching[pair].Touches && !before.clashes[pair] && left < area(place)/2 && (was == is || len(others) == 0):
		return "unsupported"
	case isOwn:
		return ""
	}
	return "neighbour"
}

func TestImpactEqualsComparingEveryPair(t *testing.T) {
	t.Parallel()
	p, random := inprocess.Open(t), rand.New(rand.NewPCG(*seed, 21))
	disciplines, texts := []string{"architecture", "structural", "hvac"}, map[string]string{}
	issue := func(discipline, text, branch string) uint64 {
		return p.Record(fmt.Sprintf("{act: import, file: m.ifc, why: edited, discipline: %s, branch: %s}", discipline, branch), map[string]string{"m.ifc": text})
	}
	for _, discipline := range disciplines {
		data, err := os.ReadFile(sharedtest.Path(t, "ifc/pcert-"+discipline+".ifc"))
		same(t, "reading", nil, err)
		texts[discipline] = string(data)
		issue(discipline, texts[discipline], "main")
	}
	before, seen := surveyOf(p, built), map[string]int{}
	for n := range *issues {
		discipline, branch := disciplines[n%3], fmt.Sprint("b", n)
		text, changed := edited(random, texts[discipline])
		p.Record(fmt.Sprintf("{act: branch, name: %s, from: '%d'}", branch, built), nil)
		seq := issue(discipline, text, branch)
		after := surveyOf(p, seq)
		var want, got []string
		for id := range after.boxes {
			for _, by := range changed {
				isOwn := slices.Contains(p.State(built).Entity(id).Sources(), discipline)
				if kind := kindOf(before, after, id, by, isOwn); kind != "" && !slices.Contains(changed, id) {
					want = append(want, kind+" "+id+" "+by)
					seen[kind]++
				}
			}
		}
		for _, i := range impactOf(p, built, seq) {
			got = append(got, i.Kind+" "+i.Entity+" "+i.By)
		}
		slices.Sort(want)
		slices.Sort(got)
		same(t, fmt.Sprint("after editing ", changed), want, got)
	}
	t.Log(seen)
	if len(seen) < 3 {
		t.Errorf("the edits are too tame: they give %v", seen)
	}
}

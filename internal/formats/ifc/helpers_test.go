package ifc_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/formats/ifc"
	"github.com/pentimento/pentimento/internal/model"
)

var length = units.Dimension{Length: 1}

// read reads a file that must be accepted, and checks the model's invariants.
func read(t testing.TB, text string) *model.Model {
	t.Helper()
	m, err := ifc.Read("test.ifc", []byte(text), ifc.Options{})
	if err != nil {
		t.Fatal(err)
	}
	checkInvariants(t, m)
	return m
}

func checkInvariants(t testing.TB, m *model.Model) {
	t.Helper()
	finished := map[string]bool{}
	var climb func(e model.Entity)
	climb = func(e model.Entity) {
		if done, seen := finished[e.ID]; seen {
			if !done {
				t.Fatalf("%s is a part of itself", e.ID)
			}
			return
		}
		finished[e.ID] = false
		for _, id := range e.Wholes {
			climb(entity(t, m, id))
		}
		finished[e.ID] = true
	}
	for i, e := range m.Entities {
		if e.ID == "" || i > 0 && m.Entities[i-1].ID >= e.ID {
			t.Fatalf("the id %q is empty, repeated or out of order", e.ID)
		}
		climb(e)
		for _, r := range e.Relations {
			entity(t, m, r.To)
		}
		for component, values := range e.Components {
			for name, v := range values {
				if x := v.Number(); component == "" || name == "" || v.IsNull() || x*0 != 0 {
					t.Fatalf("%s holds %q.%q = %v", e.ID, component, name, v)
				}
			}
		}
	}
}

func entity(t testing.TB, m *model.Model, id string) model.Entity {
	i, ok := slices.BinarySearchFunc(m.Entities, id, func(e model.Entity, id string) int { return strings.Compare(e.ID, id) })
	if !ok {
		t.Helper()
		t.Fatalf("there is no entity %q", id)
	}
	return m.Entities[i]
}

// shown returns a quantity's number in the unit that people see.
func shown(v events.Value) float64 {
	if u, ok := units.Lookup(v.Quantity().Unit); ok {
		return u.FromSI(v.Number())
	}
	return v.Number()
}

type difference struct {
	added, removed []string
	changed        map[string]string // what changed, by id
}

func compare(before, after *model.Model) difference {
	d, old := difference{changed: map[string]string{}}, map[string]model.Entity{}
	for _, e := range before.Entities {
		old[e.ID] = e
	}
	for _, e := range after.Entities {
		was, ok := old[e.ID]
		if delete(old, e.ID); !ok {
			d.added = append(d.added, e.ID)
		} else if what := changes(was, e); what != "" {
			d.changed[e.ID] = what
		}
	}
	d.removed = slices.Sorted(maps.Keys(old))
	return d
}

func changes(a, b model.Entity) string {
	same := map[string]bool{
		"name": a.Name == b.Name, "classes": slices.Equal(a.Classes, b.Classes),
		"wholes": slices.Equal(a.Wholes, b.Wholes), "relations": slices.Equal(a.Relations, b.Relations),
	}
	for _, e := range []model.Entity{a, b} {
		for component, values := range e.Components {
			for name := range values {
				same[component+"."+name] = a.Components[component][name].Equal(b.Components[component][name])
			}
		}
	}
	maps.DeleteFunc(same, func(_ string, equal bool) bool { return equal })
	return strings.Join(slices.Sorted(maps.Keys(same)), " ")
}

func wantSame(t testing.TB, a, b *model.Model) {
	t.Helper()
	if d := compare(a, b); len(d.added)+len(d.removed)+len(d.changed) > 0 || len(a.Warnings) != len(b.Warnings) {
		t.Errorf("the models differ: %.1500s\nwarnings: %d and %d", fmt.Sprintf("%+v", d), len(a.Warnings), len(b.Warnings))
	}
}

var (
	statement = regexp.MustCompile(`(?s)/\*.*?\*/|#\d+\s*=(?:'[^']*'|[^';])*;`)
	token     = regexp.MustCompile(`'[^']*'|\.[A-Z]\w*\.|#\d+|-?\d+\.\d*(?:[Ee][-+]?\d+)?`)
	refList   = regexp.MustCompile(`\(#\d+(?:,\s*#\d+)+\)`)
	// holdsSets matches the classes in which every list of references is a set.
	holdsSets = regexp.MustCompile(`^#\d+\s*=\s*IFC(REL\w+|PROPERTYSET|ELEMENTQUANTITY|COMPLEXPROPERTY|UNITASSIGNMENT|SHAPEREPRESENTATION|` +
		`PRODUCTDEFINITIONSHAPE|CLOSEDSHELL|OPENSHELL|CONNECTEDFACESET|FACE|GEOMETRIC(CURVE)?SET|MATERIALCONSTITUENTSET|\w+TYPE|PROJECT)\s*\(`)
	timestamp = regexp.MustCompile(`\d+\s*\)\s*;$`)
)

// rewrite saves a file as another run of its tool might: with other numbers, in
// another order, with sets shuffled, new owner histories and noise in every real.
func rewrite(text string, seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 0))
	start, end := strings.Index(text, "DATA;")+len("DATA;"), strings.LastIndex(text, "ENDSEC;")
	lines := slices.DeleteFunc(statement.FindAllString(text[start:end], -1), func(s string) bool { return s[0] == '/' })
	factor := 2*random.Uint64N(1<<20) + 1 // odd, so that no two numbers become one
	for i, line := range lines {
		line = token.ReplaceAllStringFunc(line, func(s string) string {
			if id, err := strconv.ParseUint(s[1:], 10, 64); s[0] == '#' && err == nil {
				return "#" + strconv.FormatUint(id*factor%(1<<26), 10)
			}
			if x, err := strconv.ParseFloat(s, 64); err == nil {
				return strconv.FormatFloat(x*(1+1e-14*random.NormFloat64()), 'E', 16, 64)
			}
			return s
		})
		if holdsSets.MatchString(line) {
			line = refList.ReplaceAllStringFunc(line, func(s string) string {
				refs := strings.Split(s[1:len(s)-1], ",")
				random.Shuffle(len(refs), func(i, j int) { refs[i], refs[j] = refs[j], refs[i] })
				return "(" + strings.Join(refs, ",") + ")"
			})
		}
		if strings.Contains(line, "IFCOWNERHISTORY") {
			line = timestamp.ReplaceAllString(line, "1800000000);")
		}
		lines[i] = line
	}
	random.Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
	return text[:start] + "\n" + strings.Join(lines, "\n") + "\n" + text[end:]
}

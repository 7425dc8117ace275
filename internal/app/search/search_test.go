package search_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/app/search"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/testing/inprocess"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

// found returns "name (what matched)" for each hit.
func found(t *testing.T, state aggregates.State, text string) (lines []string) {
	t.Helper()
	hits, err := search.Among(state, state.Entities(), text)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	for _, hit := range hits {
		lines = append(lines, hit.Entity.Name()+" ("+search.Describe(hit.Matched)+")")
	}
	return lines
}

const designed = `
- {act: create, entity: e1, name: Great hall}
- {act: create, entity: e2, name: Marshalling yard}
- {act: create, entity: e3, name: Hallway 10}
- {act: create, entity: e4, name: Hallway 2}
- {act: create, entity: e5, name: Hall, classes: [table]}
- {act: create, entity: e6, name: Hall, classes: [room]}
- {act: create, entity: e7, name: Straße Łódź}
- {act: create, entity: e8, name: D - 104}
- {act: create, entity: e9, name: 'Søren’s 36" × 84"'}
- {act: create, entity: east.joist-1, name: Joist}
- {act: create, entity: e10, name: Shower}
- {act: create, entity: e11, name: ドア}
`

func TestWhatIsFoundAndInWhichOrder(t *testing.T) {
	p := inprocess.Open(t)
	state := p.State(p.Record(designed, nil))
	for text, want := range map[string]string{
		"hall":               "e6 e5 e4 e3 e1 e2",
		` "HALL" `:           "e6 e5 e4 e3 e1 e2",
		"hall great":         "e1",
		"table hall":         "e5",
		"hall kitchen":       "",
		"STRASSE lodz":       "e7",
		"d104":               "e8",
		"D–104":              "e8",
		"soren's":            "e9",
		"Soeren":             "e9",
		`36"` + "\u00a0x 84": "e9",
		"\ufeffshow\u00ader": "e10",
		"shoe":               "",
		"st.jo":              "east.joist-1",
		"どあ":                 "e11",
		"トア":                 "",
		"_":                  "",
	} {
		hits, err := search.Among(state, state.Entities(), text)
		var ids []string
		for _, hit := range hits {
			ids = append(ids, hit.Entity.ID())
		}
		if got := strings.Join(ids, " "); err != nil || got != want {
			t.Errorf("%q finds %q, %v; want %q", text, got, err, want)
		}
	}
	for _, text := range []string{" ", "\u200b", strings.Repeat("a", 1025), strings.Repeat("a ", 33)} {
		if _, err := search.Among(state, state.Entities(), text); fault.CodeOf(err) != fault.Usage {
			t.Errorf("%.20q gives %v, want an error of usage", text, err)
		}
	}
}

func readModel(t *testing.T, name string) string {
	data, err := os.ReadFile(sharedtest.Path(t, "ifc/"+name+".ifc"))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

const importIt = `{act: import, file: m.ifc, why: test}`

// What is expected was read from the files.
func TestRealModels(t *testing.T) {
	kitchen := []string{"6 (long name: Küche)"}
	for name, cases := range map[string]map[string][]string{
		"duplex-architecture": {
			"Kitchen":                {"A103 (long name: Kitchen)", "B103 (long name: Kitchen)"},
			"Space A103, Level 1":    {"A103 (class: IfcSpace; name: A103; storey: Level 1)"},
			"kitchen level 2":        nil,
			"a205":                   {"A205 (name: A205)", "M_Single-Flush:0762 x 2032mm:0762 x 2032mm:204034 (mark: A205)"},
			"0BTBFw6f90Nfh9rP1dlXr$": {"A103 (id: 0BTBFw6f90Nfh9rP1dlXr$)"},
			"1dlxr$":                 {"A103 (id: 0BTBFw6f90Nfh9rP1dlXr$)"},
			"door 204034":            {"M_Single-Flush:0762 x 2032mm:0762 x 2032mm:204034 (class: IfcDoor; tag: 204034)"},
			"TagNumber":              nil,
		},
		"ac20-fzk-haus": {
			"Küche": kitchen, "kuche": kitchen, "KUCHE": kitchen, "Kueche": kitchen, "Ku\u0308che": kitchen,
			"Büro": {"2 (long name: Buero)"}, "bad": {"3 (long name: Bad)"}, "eingangstur": {"Haustuer (type: Eingangstür)"},
		},
		"vectorworks-japanese": {"屋根": {"屋根 - Story (name: 屋根 - Story)"}, "ﾄﾞｱ": {"SD2 (type: ドア)"}, "２階": {"2階 - Story (name: 2階 - Story)"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := inprocess.Open(t)
			state := p.State(p.Record(importIt, map[string]string{"m.ifc": readModel(t, name)}))
			for text, want := range cases {
				if got := found(t, state, text); !slices.Equal(got, want) {
					t.Errorf("%q finds %q, want %q", text, got, want)
				}
			}
		})
	}
}

func TestAnElementIsFoundByEachIDThatItHasHad(t *testing.T) {
	const door, renewed, column = "0Tw1Saa39DBOpshYWHjFxI", "2222Saa39DBOpshYWHjFxI", "3gQT9idu507uoqjH4ZN4ig"
	twin := strings.ToLower(door)
	first := strings.ReplaceAll(readModel(t, "vectorworks-japanese"), column, twin)
	p := inprocess.Open(t)
	p.Record(importIt, map[string]string{"m.ifc": first})
	state := p.State(p.Record(importIt, map[string]string{"m.ifc": strings.ReplaceAll(first, door, renewed)}))
	for text, want := range map[string][]string{
		renewed:                  {"SD2 (alias: " + renewed + ")"},
		strings.ToUpper(renewed): {"SD2 (alias: " + renewed + ")"},
		door:                     {"SD2 (id: " + door + ")", "C1 (id: " + twin + ")"},
		twin:                     {"C1 (id: " + twin + ")", "SD2 (id: " + door + ")"},
	} {
		if got := found(t, state, text); !slices.Equal(got, want) {
			t.Errorf("%q finds %q, want %q", text, got, want)
		}
	}
}

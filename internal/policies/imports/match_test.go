package imports_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/policies/imports"
	"github.com/pentimento/pentimento/internal/testing/memlog"
)

// lettered returns a model with a storey, and an element for each letter: a to p are walls, A to P beams with the same ids,
// digits are proxies, and z is a chimney, which as Z has no shape.
func lettered(letters string) *model.Model {
	m := &model.Model{Entities: []model.Entity{{ID: "storey", Classes: []string{"IfcBuildingStorey"}}}}
	for _, letter := range letters {
		e := model.Entity{ID: strings.ToLower(string(letter)), Classes: []string{"IfcWall"}}
		switch {
		case e.ID == "z":
			e.Classes[0] = "IfcChimney"
		case letter <= '9':
			e.Classes[0] = "IfcBuildingElementProxy"
		case letter < 'a':
			e.Classes[0] = "IfcBeam"
		}
		if letter != 'Z' {
			corner := events.List(events.Number(float64(letter)), events.Number(0), events.Number(0))
			e.Components = map[string]map[string]events.Value{components.Shape: {"min": corner, "max": corner, "digest": events.Text(string(letter))}}
		}
		m.Entities = append(m.Entities, e)
	}
	return m
}

// afterImports returns the state after some imports, each SOURCE=LETTERS, and the warnings of the last.
func afterImports(t *testing.T, files string) (state aggregates.State, warnings string) {
	log := new(memlog.Log)
	for file := range strings.FieldsSeq(files) {
		source, letters, _ := strings.Cut(file, "=")
		log.Record(t, events.Act{}, func(d *aggregates.Draft) error {
			revision := imports.Revision{Source: source, Path: "f.ifc", Model: lettered(letters), Keep: func([]byte) {}, Progress: func(string, int64, int64) {}}
			err := revision.Record(d)
			warnings = strings.Join(d.Warnings(), "\n")
			return err
		})
	}
	return log.Head("main"), warnings
}

func TestAFileIsMatchedByItsElements(t *testing.T) {
	for _, c := range []struct{ name, before, file, letters, want string }{
		{"the first", "", "in/Frame 2.ifc", "ab", "new Frame 2"},
		{"zipped", "", "frame.IFC.zip", "ab", "new frame"},
		{"an awkward name", "", " a\tb .ifc", "ab", "new a b"},
		{"no name", "", ".ifc", "ab", "cannot be called"},
		{"the engine's name", "", "engine.ifc", "ab", "cannot be called"},
		{"a storey alone", "arch=ab", "f.ifc", "cd", "new f"},
		{"named like another", "arch=ab frame=cd", "frame.ifc", "ab", "of arch"},
		{"half of each", "arch=abcd", "f.ifc", "abef", "of arch"},
		{"grown", "arch=ab", "f.ifc", "abcdefgh", "of arch"},
		{"a small part of both", "arch=abcd", "f.ifc", "aefg", `doubt: it has 4 elements, and shares 1 with "arch", which has 4`},
		{"an excerpt", "arch=abcdef", "f.ifc", "ab", "doubt"},
		{"two in one", "arch=ab frame=cd", "f.ifc", "abcd", `2 with "arch", which has 2, and 2 with "frame"`},
		{"twin sources", "arch=ab copy=ab", "arch.ifc", "ab", "doubt"},
		{"with some of another's", "arch=abcd frame=efgh", "f.ifc", "abcde", "doubt"},
		{"with what both had", "arch=abcde frame=efgh", "f.ifc", "abcde", "of arch"},
		{"its name is taken", "frame=ab", "Frame.ifc", "cd", `doubt: it is named like "frame"`},
		{"only the last issue counts", "arch=ab arch=cd", "f.ifc", "ab", "new f"},
		{"markers", "arch=12zabcd", "f.ifc", "12Zef", "new f"},
		{"a shape for a placeholder", "arch=12Zabcd", "f.ifc", "12zef", "new f"},
		{"too many markers", "arch=123456789abcdefghij", "f.ifc", "123456789k", "doubt"},
		{"markers are most of both", "arch=12a", "f.ifc", "12b", "doubt"},
		{"a model of proxies", "site=123", "f.ifc", "124", "of site"},
		{"an id given to another thing", "arch=abcd", "f.ifc", "AEFG", "new f"},
		{"kept apart for that", "arch=abcde frame=ABf", "f.ifc", "ABg", "of frame"},
	} {
		state, _ := afterImports(t, c.before)
		match, err := imports.MatchSource(state, c.file, lettered(c.letters))
		got := map[bool]string{true: "new ", false: "of "}[match.IsNew] + match.Source
		if err == nil && got != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %s, want %s", c.name, fmt.Sprint(got, " ", err), c.want)
		}
	}
}

func TestAModelWithNewIDsIsInDoubt(t *testing.T) {
	state, _ := afterImports(t, "arch=abcd")
	for letters, isInDoubt := range map[string]bool{"abcd": true, "abef": true, "aefg": false, "abefghij": false} {
		file := lettered(letters)
		for i := range file.Entities {
			file.Entities[i].ID += "-again"
		}
		if match, err := imports.MatchSource(state, "f.ifc", file); (err != nil) != isInDoubt || err == nil && !match.IsNew {
			t.Errorf("%s gives %+v and %v", letters, match, err)
		}
	}
}

func TestAFileThatSharesNothingWithItsSourceIsWarnedOf(t *testing.T) {
	for files, want := range map[string]bool{
		"arch=ab": false, "arch=abc arch=cde": false, "arch= arch=ab": false, "arch=12 arch=12": false, "frame=ab arch=cd": false,
		"arch=ab arch=cd": true, "arch=ab arch=": true, "arch=1abc arch=1def": true, "frame=cd arch=ab arch=cd": true,
	} {
		if _, warnings := afterImports(t, files); strings.Contains(warnings, "shares no element") != want {
			t.Errorf("%s warns %q", files, warnings)
		}
	}
}

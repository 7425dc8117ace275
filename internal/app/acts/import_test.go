package acts_test

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/app/questions"
	"github.com/pentimento/pentimento/internal/testing/inprocess"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
	"github.com/pentimento/pentimento/ops/access"
)

// walls returns an IFC file with a wall for each letter, which is its name and, after a prefix, its id.
func walls(prefix, letters string) string {
	var text strings.Builder
	for i, letter := range letters {
		fmt.Fprintf(&text, "#%d=IFCWALL('0%020s%c',$,'%[3]c',$,$,$,$,$,$);", i+1, prefix, letter)
	}
	return "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;" + text.String() + "ENDSEC;END-ISO-10303-21;"
}

// wantRegister compares the register, as "SOURCE for DISCIPLINE: ACTS" for each model.
func wantRegister(t *testing.T, p *inprocess.Project, want ...string) {
	t.Helper()
	var got []string
	for _, model := range inprocess.Ask[questions.Models](p, "models", nil) {
		line := model.Source + " for " + model.Discipline + ":"
		for _, issue := range model.Issues {
			line += fmt.Sprint(" ", issue.Seq)
		}
		got = append(got, line)
	}
	if !slices.Equal(got, want) {
		t.Errorf("the register has %q, want %q", got, want)
	}
}

func TestAMatchedFileKeepsItsSourcesDiscipline(t *testing.T) {
	p := inprocess.Open(t)
	files := map[string]string{"frame.ifc": walls("", "ab"), "x.ifc": walls("", "abc"), `in\ducts.ifc`: walls("", "de"), "again.ifc": walls("1", "de")}
	p.Record(`[{act: import, file: frame.ifc, match: true}, {act: import, file: 'in\ducts.ifc', match: true}, {act: import, file: x.ifc, match: true}]`, files)
	wantRegister(t, p, "ducts for ducts: 2", "frame for frame: 1 3")

	p.Record(`[{act: import, file: x.ifc, match: true, discipline: general}, {act: import, file: frame.ifc, match: true}]`, files)
	wantRegister(t, p, "ducts for ducts: 2", "frame for general: 1 3 4 5")

	// The new ids become aliases.
	p.Record(`[{act: import, file: again.ifc, source: ducts, discipline: services}, {act: import, file: again.ifc, match: true}]`, files)
	wantRegister(t, p, "ducts for services: 2 6 7", "frame for general: 1 3 4 5")

	bound := access.Token{Name: "sam", Role: access.Writer, Discipline: "general"}
	files["more.ifc"] = walls("1", "def")
	for _, file := range []string{"more.ifc", "again.ifc"} {
		if _, err := p.Try(bound, "{act: import, match: true, file: "+file+"}", files); err == nil || !strings.Contains(err.Error(), "belongs to services") {
			t.Errorf("a token for another discipline imports %s, and gets %v", file, err)
		}
	}

	last := inprocess.Ask[questions.Models](p, "models", nil)[0].Issues[2]
	if got, want := last.Digest.String(), fmt.Sprintf("%x", sha256.Sum256([]byte(files["again.ifc"]))); got != want {
		t.Errorf("the digest is %s, want %s", got, want)
	}
}

func TestOnlyAnImportWithACodeIsOfVersion2(t *testing.T) {
	const versionAt = 3
	p := inprocess.Open(t)
	files := map[string]string{"a.ifc": walls("", "ab")}
	for _, c := range []struct {
		fields string
		want   byte
	}{{"match: true", 1}, {"match: true", 1}, {"source: a, status: S2", 2}} {
		seq := p.Record("{act: import, file: a.ifc, "+c.fields+"}", files)
		err := p.History().Stored(t.Context(), []uint64{seq}, func(stored []byte) error {
			if stored[versionAt] != c.want {
				t.Errorf("act %d has version %d, want %d", seq, stored[versionAt], c.want)
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestTheSameFileAgainStandsInNoWay(t *testing.T) {
	files := map[string]string{"a.ifc": walls("", "ab"), "b.ifc": walls("", "abc"), "c.ifc": walls("", "abcd")}
	for _, c := range []struct {
		name, third string
		conflicts   bool
	}{
		{"its own", "{act: import, file: b.ifc, source: frame, status: A1}", false},
		{"another's", "{act: import, file: b.ifc, source: frame, discipline: client, status: A1}", false},
		{"another's, merged", `[{act: branch, name: side}, {act: import, file: b.ifc, source: frame, discipline: client, branch: side}, {act: merge, from: side, why: signed}]`, false},
		{"another's earlier file", "{act: import, file: a.ifc, source: frame, discipline: client}", true},
		{"another's new file", "{act: import, file: c.ifc, source: frame, discipline: client}", true},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := inprocess.Open(t)
			p.Record("[{act: import, file: a.ifc, discipline: frame}, {act: import, file: b.ifc, discipline: frame}]", files)
			p.Record(c.third, files)
			_, err := p.Try(access.Local(), "{act: backtrack, work_of: frame, to: 1, why: too early}", nil)
			if c.conflicts != (err != nil) || err != nil && !strings.Contains(err.Error(), "source.frame") {
				t.Fatalf("going back gives %v; want a conflict: %t", err, c.conflicts)
			}
			if issues := inprocess.Ask[questions.Models](p, "models", nil)[0].Issues; len(issues) != 3 || issues[0].Current == c.conflicts {
				t.Errorf("the issues are %+v", issues)
			}
		})
	}
}

// The three share the marks of the origin, and a chimney and a roof that only one of them draws.
func TestTheModelsOfOneBuildingAreToldApartInAnyOrder(t *testing.T) {
	names := []string{"architecture", "hvac", "structural"}
	files := map[string]string{}
	for _, name := range names {
		data, err := os.ReadFile(filepath.Join(sharedtest.Path(t, "ifc"), "pcert-"+name+".ifc"))
		if err != nil {
			t.Fatal(err)
		}
		files[name+".ifc"] = string(data)
		files["new-"+name+".ifc"] = string(data)
	}
	for _, order := range [][3]int{{0, 1, 2}, {1, 2, 0}, {2, 0, 1}} {
		p := inprocess.Open(t)
		want := make([]string, 3)
		for _, prefix := range []string{"", "new-"} {
			for at, i := range order {
				p.Record("{act: import, match: true, file: "+prefix+names[i]+".ifc}", files)
				want[i] = fmt.Sprintf("%s for %[1]s: %d %d", names[i], at+1, at+4)
			}
		}
		wantRegister(t, p, want...)
	}
}

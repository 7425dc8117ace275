package intake_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/intake"
	"github.com/pentimento/pentimento/internal/app/questions"
)

func TestWhichNamesAreThoseOfModels(t *testing.T) {
	for want, names := range map[bool][]string{
		true: {"a.ifc", "A.IFC", "a.IfcZip", "a.ifc.zip", "Küche (2).ifc", "a.0001.ifc", "old.ifc", "temple.ifc", "part 2.ifc", "-a.ifc", "HOUSE~1.IFC"},
		false: {
			"a", ".ifc", "a.zip", "a.ifcxml", "a.ifc.log", "~$a.ifc", ".~lock.a.ifc#", "._a.ifc", ".a.ifc", "a.ifc~", "a~.ifc", "a.ifc.tmp", "a.TMP.ifc", "a.ifc.part",
			"a.ifc.crdownload", "a.ifc.bak", "a.bak.ifc", "a.sync-conflict-20260301-1.ifc", "a (Ana's conflicted copy 2026-03-01).ifc",
		},
	} {
		for _, name := range names {
			if intake.IsModel(name) != want {
				t.Errorf("IsModel(%q) is not %v", name, want)
			}
		}
	}
}

// model returns a file's text, exported on a day of March.
func model(project string, day int) string {
	return fmt.Sprintf("FILE_NAME('m','2026-03-%02dT10:00:00');#1=IFCPROJECT('%s');", day, project)
}

func TestFilesAreGatheredInOrder(t *testing.T) {
	t.Chdir(t.TempDir())
	for path, text := range map[string]string{
		"names/P10.IFC": "10", "names/P2.ifc": "2", "names/P2 (1).ifc": "21", "names/[x].ifczip": "x", "names/~$P2.ifc": "", "names/notes.txt": "", "names/old/P1.ifc": "1",
		"dates/a-C01.ifc": model("a", 20), "dates/a-P03.ifc": model("a", 10), "dates/b.ifc": model("b", 1), "dates/c.ifc": model("a", 20),
		"tables/nodes.CSV": "", "none/.hidden/a.ifc": "",
	} {
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	register := intake.Register{{Source: "s", Issues: []questions.Issue{{Seq: 7, File: "b.ifc", Digest: events.Sum([]byte(model("b", 1)))}}}}
	for _, test := range []struct{ args, files, says string }{
		{"names", "[x].ifczip, P2.ifc, P2 (1).ifc, P10.IFC", "subfolders of names are left out (old)"},
		{"names/p*.ifc", "P2.ifc, P2 (1).ifc, P10.IFC", ""},
		{"names/[x]?*", "[x].ifczip", ""},
		{"names/P10.IFC names/P2.ifc dates/b.ifc", "P10.IFC, P2.ifc, b.ifc", ""},
		{"dates", "a-P03.ifc, a-C01.ifc, c.ifc", "against the order of their names"},
		{"names/Q*.ifc", "", "no model (.ifc or .ifczip) has a name like that"},
		{"tables", "", "need --as"},
		{"none", "", "the folder none has no model: "},
		{"- none", "", "standard input"},
		{strings.Repeat("names/P2.ifc ", 1001), "", "limit of 1000 files"},
	} {
		batch, err := (&intake.Gatherer{Read: os.ReadFile, Register: register}).Gather(strings.Fields(test.args))
		said := strings.Join(batch.Warnings, "\n")
		var names []string
		if err != nil {
			said += err.Error()
		} else {
			for _, f := range batch.Files {
				names = append(names, filepath.Base(f.Path))
			}
		}
		if got := strings.Join(names, ", "); got != test.files || !strings.Contains(said, test.says) || test.says == "" && said != "" {
			t.Errorf("%.40s: gathers %q and says %q; want %q and %q", test.args, got, said, test.files, test.says)
		}
	}
}

func day(n int) time.Time { return time.Date(2026, 3, n, 0, 0, 0, 0, time.UTC) }

// issue is recorded on the day of its number.
func issue(seq int, file, content string) questions.Issue {
	return questions.Issue{Seq: uint64(seq), Date: day(-seq), Recorded: day(seq), File: file, Digest: events.Sum([]byte(content)), Revision: fmt.Sprint("P", seq)}
}

func TestWhichFilesHaveComeIn(t *testing.T) {
	register := intake.Register{
		{Source: "a", Issues: []questions.Issue{issue(1, "P01.ifc", "a1"), issue(2, "P02.ifc", "a2")}},
		{Source: "b", Issues: []questions.Issue{issue(3, "model.ifc", "b1"), issue(4, "model.ifc", "b2")}},
		{Source: "c", Issues: []questions.Issue{issue(5, "model.ifc", "c1")}},
	}
	for what, test := range map[string]struct {
		name, content string
		modified      int
		codes         intake.Codes
		seq           uint64
		isDoubtful    bool
	}{
		"a new file":                         {name: "P03.ifc", content: "a3"},
		"an earlier issue beside the latest": {name: "P01.ifc", content: "a1", modified: 9, seq: 1},
		"the latest, renamed":                {name: "x.ifc", content: "a2", modified: 9, seq: 2},
		"an earlier one, renamed":            {name: "x.ifc", content: "a1", modified: 9, seq: 1, isDoubtful: true},
		"the latest, over an earlier one":    {name: "P01.ifc", content: "a2", modified: 9, seq: 2},
		"an earlier one, over the latest":    {name: "model.ifc", content: "b1", modified: 9},
		"one that was left behind":           {name: "model.ifc", content: "b1", modified: 3, seq: 3, isDoubtful: true},
		"a name that another source has too": {name: "model.ifc", content: "b2", modified: 9, seq: 4},
		"for another source":                 {name: "P02.ifc", content: "a2", codes: intake.Codes{Source: "b"}},
		"with its code":                      {name: "P02.ifc", content: "a2", codes: intake.Codes{Revision: "P2"}, seq: 2},
		"with a new code":                    {name: "P02.ifc", content: "a2", codes: intake.Codes{Revision: "C1"}},
		"with a new status":                  {name: "P02.ifc", content: "a2", codes: intake.Codes{Status: "S4"}},
	} {
		f := intake.Describe(filepath.Join("in", test.name), []byte(test.content), day(test.modified))
		if got := register.Find(&f, test.codes); got.Seq != test.seq || (got.Doubt != "") != test.isDoubtful {
			t.Errorf("%s: %+v, want act %d, and a doubt: %v", what, got, test.seq, test.isDoubtful)
		}
	}
}

func TestACopyBesideTheLatestIssueIsANewOne(t *testing.T) {
	register, folder := intake.Register{{Source: "a", Issues: []questions.Issue{issue(1, "P03.ifc", "a1")}}}, t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "P03.ifc"), []byte("a1"), 0o600); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]uint64{"P03.ifc": 1, "P04.ifc": 0} {
		f := intake.Describe(filepath.Join(folder, name), []byte("a1"), day(9))
		if got := register.Find(&f, intake.Codes{}); got.Seq != want {
			t.Errorf("%s: %+v, want act %d", name, got, want)
		}
	}
}

func TestAnOlderExportAfterANewerIsNoticed(t *testing.T) {
	newer, older, other := model("a", 20), model("b", 10), model("c", 1)
	register := intake.Register{
		{Source: "a", Issues: []questions.Issue{issue(1, "new.ifc", newer), issue(2, "elsewhere.ifc", "x"), issue(3, "old.ifc", older)}},
		{Source: "c", Issues: []questions.Issue{issue(4, "c.ifc", other)}},
	}
	var files []intake.File
	for _, text := range []string{newer, older, other} {
		files = append(files, intake.Describe("f", []byte(text), day(1)))
	}
	if got := register.OutOfOrder(2, files); len(got) != 1 || !strings.HasPrefix(got[0], "old.ifc (act 3) has gone in after new.ifc (act 1)") {
		t.Errorf("after act 2: %q", got)
	}
	if got := register.OutOfOrder(3, files); got != nil {
		t.Errorf("what was already so is told again: %q", got)
	}
}

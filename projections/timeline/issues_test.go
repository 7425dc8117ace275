package timeline_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/timeline"
)

func imported(branch, source, revision string) events.Act {
	return events.Act{Kind: "import", Branch: branch, Discipline: source, Facts: []events.Fact{
		{Slot: events.Slot{Aspect: events.AspectSource, Name: source}, Value: events.Attachment(events.File{Name: source + ".ifc"})},
		{Slot: events.Slot{Aspect: events.AspectIssue, Name: source}, Value: events.Record(map[string]events.Value{"revision": events.Text(revision)})},
	}}
}

func marking(kind, branch string, aspect events.Aspect, name string, at float64) events.Act {
	return events.Act{Kind: kind, Branch: branch, Facts: []events.Fact{{Slot: events.Slot{Aspect: aspect, Name: name}, Value: events.Number(at)}}}
}

func picked(branch string, seq float64) events.Act {
	return marking("pick", branch, events.AspectMerge, "", seq)
}

// throughCheckpoint returns the timeline of some acts as it is read from the disk.
func throughCheckpoint(t *testing.T, acts ...events.Act) *timeline.Timeline {
	t.Helper()
	var built, read timeline.Timeline
	for i := range acts {
		acts[i].Seq = uint64(i + 1)
		if err := built.Append(&acts[i]); err != nil {
			t.Fatal(err)
		}
	}
	data, _ := built.MarshalBinary()
	if err := read.UnmarshalBinary(data); err != nil {
		t.Fatal(err)
	}
	return &read
}

func issuesOf(line *timeline.Timeline, head uint64) (seqs []uint64) {
	for issue := range line.Issues(head) {
		seqs = append(seqs, issue.Seq)
	}
	return seqs
}

func TestIssuesAndTheirNamesFollowTheBranch(t *testing.T) {
	reread := imported("main", "frame", "")
	reread.Kind = "reread"
	line := throughCheckpoint(t,
		imported("main", "frame", "P01"),
		marking("branch", "main", events.AspectBranch, "trial", 1),
		imported("main", "frame", "P02"), // 3
		imported("trial", "frame", "P02"),
		imported("trial", "a@b", "T1"), // 5
		imported("trial", "ducts", ""),
		picked("main", 5), // 7
		reread,
		marking("merge", "trial", events.AspectMerge, "main", 8), // 9
		imported("trial", "frame", "P03"),
		imported("main", "frame", "P01"), // 11
		imported("main", "frame", "C1"),
		marking("tag", "main", events.AspectTag, "frame@C1", 2),
	)
	for head, want := range map[uint64][]uint64{0: nil, 3: {3, 1}, 6: {6, 5, 4, 1}, 8: {5, 3, 1}, 9: {6, 5, 4, 3, 1}, 13: {12, 11, 5, 3, 1}} {
		if got := issuesOf(line, head); !slices.Equal(got, want) {
			t.Errorf("at act %d the issues are %v, want %v", head, got, want)
		}
	}
	for _, c := range [][3]string{
		{"frame@P02", "main", "{3 main false 0}"},
		{"frame@P02", "trial", "{4 trial false 0}"},
		{"frame@P01", "main", "{11 main false 0}"},
		{"frame@P01", "trial", "{1 main false 0}"},
		{"frame@P03", "main", "{10 trial false 0}"},
		{"a@b@T1", "main", "{5 trial false 0}"},
		{"frame@C1", "main", "{2 main true 0}"},
		{"frame@P9", "main", `no revision "P9": it has P01, P02, P03, C1`},
		{"frame@", "main", `no revision ""`},
		{"ducts@P01", "main", "none of its issues has a code"},
		{"frme@P01", "main", `there is no source "frme"`},
	} {
		point, err := line.Resolve(c[0], c[1])
		if got := fmt.Sprint(point, err); !strings.Contains(got, c[2]) {
			t.Errorf("%s on %s is %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

func TestAnEmptyImportOfTheFirstReleaseIsListedOnlyIfItsSourceIsKnown(t *testing.T) {
	frame, ducts := imported("main", "frame", ""), imported("main", "ducts", "")
	again := events.Act{Kind: "import", Branch: "main", Discipline: "frame"}
	by := func(discipline string, act events.Act) events.Act {
		act.Discipline = discipline
		return act
	}
	for name, c := range map[string]struct {
		acts []events.Act
		want string
	}{
		"its discipline has one source": {[]events.Act{frame, ducts, again}, "frame.ifc"},
		"twice over":                    {[]events.Act{frame, again, again}, "frame.ifc"},
		"it has two":                    {[]events.Act{frame, by("frame", ducts), again}, ""},
		"it has none":                   {[]events.Act{ducts, again}, ""},
		"another has taken it over":     {[]events.Act{frame, by("ducts", frame), again}, ""},
		"after a revert":                {[]events.Act{frame, frame, marking("revert", "main", events.AspectMerge, "", 2), again}, ""},
	} {
		line := throughCheckpoint(t, c.acts...)
		if got, _ := line.Issue(line.Len()); got.File != c.want {
			t.Errorf("%s: its file is %q, want %q", name, got.File, c.want)
		}
	}
}

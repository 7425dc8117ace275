package intake

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/questions"
)

// A Register is the issues that a project has. It is the only record of what has come in, so nothing can fall out of step with the log.
type Register questions.Models

// Codes are what an import says of its file. An issue has a file only under those that are not "".
type Codes struct{ Source, Revision, Status string }

// A Standing is how a file stands to the register.
type Standing struct {
	Seq uint64 // the issue that has the file, or 0 if it is to be imported

	// Doubt is set if the file may have been put there as a new issue, though it is the same as an earlier one.
	Doubt string
}

// Find tells whether a file has come in, under any name. One that was saved over a later issue of the same name is new again.
// So is a copy of the latest issue that lies beside that under a name of its own, since it is issued again and not renamed.
func (r Register) Find(f *File, codes Codes) Standing {
	for _, model := range r {
		if codes.Source != "" && codes.Source != model.Source {
			continue
		}
		same := lastIssue(model.Issues, func(i *questions.Issue) bool {
			return i.Digest == f.Digest && (codes.Revision == "" || codes.Revision == i.Revision) && (codes.Status == "" || codes.Status == i.Status)
		})
		if same == nil {
			continue
		}
		named := lastIssue(model.Issues, func(i *questions.Issue) bool { return i.File == f.name() })
		latest := &model.Issues[len(model.Issues)-1]
		switch {
		case latest.Digest == f.Digest && named == nil && f.liesBeside(latest.File):
			continue
		case latest.Digest == f.Digest, named != nil && named.Digest == f.Digest:
			return Standing{Seq: same.Seq}
		case named != nil && named.Seq > same.Seq && f.Modified.After(named.Recorded):
			continue
		}
		return Standing{Seq: same.Seq, Doubt: fmt.Sprintf("%s is passed over: it is the same as act %d, and %q has had a later issue since (act %d); to go back to it, import it alone with --match",
			f.Path, same.Seq, model.Source, latest.Seq)}
	}
	return Standing{}
}

func (f *File) liesBeside(name string) bool {
	_, err := os.Stat(filepath.Join(filepath.Dir(f.Path), name))
	return err == nil && !strings.EqualFold(name, f.name())
}

func lastIssue(issues []questions.Issue, fits func(*questions.Issue) bool) *questions.Issue {
	for i := range slices.Backward(issues) {
		if fits(&issues[i]) {
			return &issues[i]
		}
	}
	return nil
}

// Last returns the number of the newest issue, or 0.
func (r Register) Last() (seq uint64) {
	for _, model := range r {
		for _, issue := range model.Issues {
			seq = max(seq, issue.Seq)
		}
	}
	return seq
}

// OutOfOrder warns of each issue after an act that was exported before an earlier one of its source, as far as the files at hand tell.
func (r Register) OutOfOrder(after uint64, files []File) (warnings []string) {
	exported := map[events.Digest]time.Time{}
	for _, f := range files {
		exported[f.Digest] = f.Exported
	}
	for _, model := range r {
		var newest questions.Issue
		for _, issue := range model.Issues {
			switch at := exported[issue.Digest]; {
			case at.IsZero():
			case !at.Before(exported[newest.Digest]):
				newest = issue
			case issue.Seq > after:
				warnings = append(warnings, fmt.Sprintf("%s (act %d) has gone in after %s (act %d), but its header says that it was exported earlier: if %[3]s is the latest, import that alone with --match",
					issue.File, issue.Seq, newest.File, newest.Seq))
			}
		}
	}
	return warnings
}

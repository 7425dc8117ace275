package gitlog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// blobDigits is how much of a blob's id an act's id holds.
const blobDigits = 16

// ID returns the id of the act that imports a version. It is how a later run knows the commit, so its form never changes.
// The place tells apart the imports of one commit into several sources or branches.
func (v *Version) ID(place string) string {
	return fmt.Sprintf("git:%s:%.*s:%.8s", v.Commit, blobDigits, v.blob, events.Sum([]byte(place)).String())
}

// An Act is an import that the project has.
type Act struct {
	Seq    uint64
	ID     string
	Date   time.Time
	Source string
}

// An imported version is an act that came from a commit.
type imported struct {
	Act
	commit, blob string
}

func fromCommits(acts []Act) (found []imported) {
	for _, act := range acts {
		if parts := strings.Split(act.ID, ":"); len(parts) == 4 && parts[0] == "git" {
			found = append(found, imported{act, parts[1], parts[2]})
		}
	}
	return found
}

// A Plan is what is left to import of a history.
type Plan struct {
	Versions []Version
	Seq      uint64 // the act of the version before those, or 0
	Warnings []string
}

// After returns the versions that follow the newest one among some acts, which are oldest first. Earlier versions
// are never filled in, since each would go in as the latest issue. A commit that was rebased or reworded counts as the one that it was.
// The source is "" if it is left to matching.
func (h *History) After(acts []Act, source string) (*Plan, error) {
	known := fromCommits(acts)
	at, act := h.newestAmong(known)
	plan := &Plan{Versions: h.Versions[at+1:], Seq: act.Seq, Warnings: slices.Clone(h.Warnings)}
	if at < 0 && h.isCut {
		return nil, fault.Refuse("%s is a shallow clone, which lacks the earlier commits of %s and cannot tell whose work commit %s is: run git fetch --unshallow there, and import again",
			h.repository.name, h.Versions[0].Path, h.Versions[0].Short())
	}
	if at < 0 && h.startDoubt != "" {
		plan.Warnings = append(plan.Warnings, h.startDoubt)
	}
	for _, last := range slices.Backward(known) {
		if last.Source != cmp.Or(source, act.Source) {
			continue
		}
		if last.Seq != act.Seq {
			plan.Warnings = append(plan.Warnings, fmt.Sprintf("act %d of the source %q is from commit %s, which is not in this file's history, as after a reset or an amended commit: "+
				"it stays, and is the latest until another commit or file is imported", last.Seq, last.Source, short(last.commit)))
		}
		break
	}
	return plan, nil
}

// newestAmong returns the place of the newest version that has been imported, or -1, and its act.
func (h *History) newestAmong(known []imported) (int, imported) {
	inHistory := map[string]bool{}
	for _, v := range h.Versions {
		inHistory[v.Commit] = true
	}
	byBlob := map[string][]imported{}
	for _, act := range slices.Backward(known) {
		byBlob[act.blob] = append(byBlob[act.blob], act)
	}
	for i, v := range slices.Backward(h.Versions) {
		for _, act := range byBlob[v.blob[:blobDigits]] {
			isRewritten := !inHistory[act.commit] && (act.Date.Equal(v.Date) || i == 0)
			if act.commit == v.Commit || isRewritten {
				return i, act
			}
		}
	}
	return -1, imported{}
}

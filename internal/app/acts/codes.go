package acts

import (
	"cmp"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/timeline"
)

// codes are the fields by which people know an issue of a model.
type codes struct {
	Revision string `json:"revision,omitempty" doc:"the issue's revision code, such as P03; SOURCE@REVISION then names its state"`
	Status   string `json:"status,omitempty" doc:"the issue's status, such as S2"`
}

// maxCodeBytes bounds a revision code and a status.
const maxCodeBytes = 64

func (c codes) checkCodes() error {
	if strings.Contains(c.Revision, timeline.RevisionMark) {
		return fault.Refuse("the revision %.80q has %s in it: give the code alone, such as P03", c.Revision, timeline.RevisionMark)
	}
	return cmp.Or(checkCode("the revision", c.Revision), checkCode("the status", c.Status))
}

func checkCode(what, code string) error {
	switch {
	case code == "":
		return nil
	case len(code) > maxCodeBytes:
		return fault.Refuse("%s has %d bytes: shorten it to %d, and put the rest in why", what, len(code), maxCodeBytes)
	case code != strings.TrimSpace(code):
		return fault.Refuse("%s %q begins or ends with a space: take that out", what, code)
	}
	return aggregates.CheckName(what, code)
}

// recordCodes gives the codes to the issue that an act has made, and warns if its reference had another meaning.
func (c codes) recordCodes(d *engine.Decision, source string) {
	d.MarkIssue(source, c.Revision, c.Status, func(act uint64) bool {
		return d.History.Timeline().Signature(act).Discipline == d.Discipline()
	})
	if c.Revision == "" {
		return
	}
	ref := source + timeline.RevisionMark + c.Revision
	if d.CheckFree(ref) != nil {
		d.Warnf("%s is the name of a tag or a branch, and goes on meaning that: name this issue by its act's number", ref)
		return
	}
	for issue := range d.Issues() {
		if issue.Ref() == ref {
			d.Warnf("%s was issued before, on %s: that name now means this issue, and replay models gives the act of the earlier one", ref, page.Date(d.History.Timeline().Date(issue.Seq)))
			return
		}
	}
}

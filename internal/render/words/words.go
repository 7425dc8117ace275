// Package words says acts, values and changes as people read them. No code decides anything by what it writes.
package words

import (
	"fmt"
	"strings"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/timeline"
)

// Called writes a label: bay “North bay” (floor-slab).
func Called(label design.Label) string {
	text := label.ID
	if label.Name != "" && label.Name != label.ID && !strings.HasSuffix(label.ID, "."+label.Name) {
		text += " “" + label.Name + "”"
	}
	if label.Class != "" {
		text += " (" + label.Class + ")"
	}
	return text
}

// Signed says which act it was, whose, and when: act 12, ana (structure), 2026-03-01.
func Signed(s design.Stamp) string {
	return fmt.Sprintf("act %d, %s (%s), %s%s", s.Seq, s.Author, s.Discipline, page.Date(s.Date), Recorded(s))
}

// By is like Signed, but has only the act and its author.
func By(s design.Stamp) string {
	s.Recorded = time.Time{}
	return fmt.Sprintf("act %d, %s%s", s.Seq, s.Author, Recorded(s))
}

// Recorded returns what to add to an act's author and date if it was recorded by another or at another time, or else "".
func Recorded(s design.Stamp) string {
	var parts []string
	if !s.Recorded.IsZero() {
		parts = append(parts, page.Date(s.Recorded))
	}
	if s.RecordedBy != "" {
		parts = append(parts, "by "+s.RecordedBy)
	}
	if parts == nil {
		return ""
	}
	return " [recorded " + strings.Join(parts, " ") + "]"
}

func recordedOf(act *events.Act) string {
	return Recorded(StampOf(&timeline.Summary{Author: act.Author, Date: act.Date, RecordedBy: act.RecordedBy, Recorded: act.Recorded}))
}

// SignedAct is like Signed, for an act that has been summed up.
func SignedAct(act *timeline.Summary) string { return Signed(StampOf(act)) }

// StampOf returns what an act is signed with. Unlike [design.StampOf], it keeps the date as the act gives it.
func StampOf(act *timeline.Summary) design.Stamp {
	stamp := design.Stamp{Seq: act.Seq, Author: act.Author, Discipline: act.Discipline, Date: act.Date}
	stamp.RecordedBy, stamp.Recorded = act.Unlike()
	return stamp
}

// Package words says acts, values and changes as people read them. No code decides anything by what it writes.
package words

import (
	"fmt"
	"strings"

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
	return fmt.Sprintf("act %d, %s (%s), %s", s.Seq, s.Author, s.Discipline, page.Date(s.Date))
}

// SignedAct is like Signed, for an act that has been summed up.
func SignedAct(act *timeline.Summary) string { return Signed(StampOf(act)) }

// StampOf returns what an act is signed with. Unlike [design.StampOf], it keeps the date as the act gives it.
func StampOf(act *timeline.Summary) design.Stamp {
	return design.Stamp{Seq: act.Seq, Author: act.Author, Discipline: act.Discipline, Date: act.Date}
}

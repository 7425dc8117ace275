package acts

import (
	"cmp"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/base/dates"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/document"
)

// A Header is what any act may carry. At the top of a script it gives the defaults.
type Header struct {
	Project    string  `json:"project,omitempty" doc:"the project; its first act creates it"`
	Branch     string  `json:"branch,omitempty" doc:"the branch, main by default"`
	Why        string  `json:"why,omitempty" doc:"the reason"`
	Author     string  `json:"author,omitempty" doc:"who does it"`
	Discipline string  `json:"discipline,omitempty" doc:"for which discipline"`
	Date       Date    `json:"date,omitzero" doc:"when it was done, if not now"`
	ID         string  `json:"id,omitempty" doc:"a name for the act, so that a retry is recorded once"`
	Expect     *uint64 `json:"expect,omitempty" doc:"conflict if an entity that it touches has changed since this act"`
	ExpectHash string  `json:"expect_hash,omitempty" doc:"with expect, conflict too if that act has another hash, as after a restore"`
}

// or fills the gaps in h from defaults.
func (h Header) or(defaults Header) Header {
	if h.Expect == nil { // a hash belongs to the number beside it
		h.ExpectHash = cmp.Or(h.ExpectHash, defaults.ExpectHash)
	}
	return Header{
		cmp.Or(h.Project, defaults.Project), cmp.Or(h.Branch, defaults.Branch), cmp.Or(h.Why, defaults.Why),
		cmp.Or(h.Author, defaults.Author), cmp.Or(h.Discipline, defaults.Discipline), cmp.Or(h.Date, defaults.Date),
		cmp.Or(h.ID, defaults.ID), cmp.Or(h.Expect, defaults.Expect), h.ExpectHash,
	}
}

func (h *Header) check() error {
	for _, field := range [...][2]string{{"the author", h.Author}, {"the discipline", h.Discipline}, {"the id", h.ID}} {
		if field[1] != "" {
			if err := aggregates.CheckName(field[0], field[1]); err != nil {
				return err
			}
		}
	}
	if h.ExpectHash != "" && h.Expect == nil {
		return fault.Refuse("expect_hash needs expect: the number of the act that has that hash")
	}
	return checkText("why", h.Why)
}

// MaxTextBytes bounds a reason, a note and a text value.
const MaxTextBytes = 1 << 20

func checkText(what, text string) error {
	if len(text) > MaxTextBytes {
		return fault.Refuse("%s has %d bytes, and the limit is %d: attach it as a file", what, len(text), MaxTextBytes)
	}
	return nil
}

// A Date is a moment as people write it. A day alone means its start.
type Date struct{ time.Time }

// Bind reads a date.
func (d *Date) Bind(_ *form.Input, n *document.Node) error {
	span, err := dates.Parse(n.Text)
	d.Time = span.From
	return err
}

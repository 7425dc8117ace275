package stale

import (
	"cmp"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/projections/diff"
)

// wordDisputes explains the changes to a computed evaluation's own values, on which only a merge makes it rest.
func (e *Entry) wordDisputes() {
	for i, c := range e.Changed {
		if c.Entity == e.Entity && strings.HasPrefix(c.Path, e.Path+".") {
			e.Changed[i].Words = "kept over another figure in a merge, revert or pick"
		}
	}
}

// Words says what one of the entry's changes is about, and how that has changed. Values are written by show.
func (e *Entry) Words(c *Change, show func(events.Value) string) (what, how string) {
	what, how = c.Path, change.Contrast(c.Then, c.Now, show)
	switch {
	case c.Entity == "" && !strings.HasPrefix(c.Path, aggregates.PathPlane+"."):
		what, how = strings.Replace(c.Path, ".", " ", 1), "learnt anew"
		if c.Now.IsNull() {
			how = "no longer known"
		}
	case c.Path == aggregates.PathExists && c.Entity == e.Entity && !c.Now.Bool(), c.Path == components.WithdrawnPath && c.Now.Bool():
		what, how = "the entity", cmp.Or(c.Words, "has left its file")
	case c.Path == diff.PathOpenings:
		how = c.Words + ": " + cmp.Or(c.Now.Text(), c.Then.Text())
	case strings.HasPrefix(c.Path, aggregates.PathByHand+".") && len(c.Now.Items()) == 1:
		what, how = strings.TrimPrefix(c.Path, aggregates.PathByHand+"."), "set by hand to "+show(c.Now.Items()[0])
	case strings.HasPrefix(c.Path, aggregates.PathShared+"."):
		what, how = strings.TrimPrefix(c.Path, aggregates.PathShared+"."), "its group now asks for "+show(c.Now)
		if c.Now.IsNull() {
			how = "its group no longer asks for " + show(c.Then)
		}
	case c.Path == aggregates.PathParts && c.Now.IsNull():
		how = "removed by hand: " + show(c.Then)
	case c.Path == aggregates.PathRelatedBy+".voids":
		what = diff.PathOpenings
	case c.Words != "":
		how = c.Words
	case c.Path == aggregates.PathPlan || c.Path == components.CellsPath:
		how = "changed"
	}
	if c.Entity != "" && c.Entity != e.Entity {
		what += " of " + c.Entity
	}
	return what, how
}

package tree

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/design"
)

// MaxIndent is the level past which a tree stops moving to the right, so that its text grows in step with it.
const MaxIndent = 40

// Write draws the tree. Wholes come before what stands alone.
func (t *Tree) Write(p *page.Page) {
	w := &writer{tree: t, page: p, opened: map[string]bool{}}
	roots := slices.SortedStableFunc(slices.Values(t.Roots), InReadingOrder)
	for _, wholes := range [...]bool{true, false} {
		for _, root := range roots {
			if isWhole := len(t.Parts(root, 0)) > 0; isWhole == wholes {
				w.write(row{entity: root})
			}
		}
	}
}

type writer struct {
	tree   *Tree
	page   *page.Page
	opened map[string]bool // the entities whose parts have been written
}

// A row is an entity at one place in the tree.
type row struct {
	entity  *aggregates.Entity
	whole   string
	level   int
	twins   int    // identical parts of the same whole, which get no row
	lead    string // what is drawn before it
	beneath string // and before its parts
}

func (w *writer) write(r row) {
	id := r.entity.ID()
	parts := slices.DeleteFunc(w.tree.Parts(r.entity, r.level), IsSurface)
	line := r.text()
	switch {
	case len(parts) > 0 && w.tree.ends(r.level):
		w.page.Linef("%s  +%s", line, page.Count(len(parts), "part"))
		return
	case len(parts) > 0 && w.opened[id]:
		w.page.Linef("%s  (parts as above)", line)
		return
	}
	w.opened[id] = true
	w.page.Linef("%s", line)

	slices.SortStableFunc(parts, InReadingOrder)
	parts, twins := firstOfTwins(parts)
	for i, part := range parts {
		fork, stem := "├─ ", "│  "
		if i == len(parts)-1 {
			fork, stem = "└─ ", "   "
		}
		if r.level >= MaxIndent {
			stem = ""
		}
		w.write(row{entity: part, whole: id, level: r.level + 1, twins: twins[i], lead: r.beneath + fork, beneath: r.beneath + stem})
	}
}

func (r row) text() string {
	label := design.LabelOf(r.entity)
	if r.whole != "" && label.ID == r.whole+"."+label.Name {
		label.ID = "." + label.Name
	}
	text := r.lead + words.Called(label)
	if choices := Choices(r.entity); choices != "" {
		text += " = " + choices
	}
	if r.twins > 0 {
		text += fmt.Sprintf("  ×%d %s", r.twins+1, twinGroup(r.entity).Kind)
	}
	return text
}

// firstOfTwins keeps one of each run of twins, and counts the others in it.
func firstOfTwins(parts []*aggregates.Entity) (kept []*aggregates.Entity, others []int) {
	for i, part := range parts {
		if i > 0 && areTwins(parts[i-1], part) {
			others[len(others)-1]++
			continue
		}
		kept = append(kept, part)
		others = append(others, 0)
	}
	return kept, others
}

func areTwins(a, b *aggregates.Entity) bool {
	return twinGroup(a).Name != "" && twinGroup(a) == twinGroup(b) && Choices(a) == Choices(b) && a.Element().Role == ""
}

// twinGroup returns the first of an entity's groups whose members have the same decisions and parts, or zero.
func twinGroup(e *aggregates.Entity) aggregates.Group {
	for _, group := range e.Groups() {
		if group.Kind == aggregates.Identical || group.Kind == aggregates.Typical {
			return group
		}
	}
	return aggregates.Group{}
}

// Choices names the alternatives that make up an entity's design.
func Choices(e *aggregates.Entity) string {
	var names []string
	for _, a := range e.Alternatives() {
		if e.Holds(a, "") {
			names = append(names, a.Name())
		}
	}
	return strings.Join(names, ", ")
}

// InReadingOrder sorts imported entities, whose ids mean nothing, by class and name, and puts joist-2 before joist-10.
func InReadingOrder(a, b *aggregates.Entity) int {
	key := func(e *aggregates.Entity) (stem, number string) {
		text := e.ID()
		if label := design.LabelOf(e); len(e.Sources()) > 0 {
			text = label.Class + " " + label.Name
		}
		stem = strings.TrimRight(text, "0123456789")
		return stem, text[len(stem):]
	}
	stemA, numberA := key(a)
	stemB, numberB := key(b)
	return cmp.Or(strings.Compare(stemA, stemB), cmp.Compare(len(numberA), len(numberB)), strings.Compare(numberA, numberB))
}

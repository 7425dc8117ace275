package questions

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/page"
	"github.com/pentimento/pentimento/projections/design"
)

// A tree is some entities and their parts. It is really a graph, since a part may have several wholes.
type tree struct {
	design   *design.Design
	roots    []*aggregates.Entity
	supposed events.Alternative // of the roots
	depth    *int               // nil for no limit
}

func (t *tree) parts(e *aggregates.Entity, level int) []*aggregates.Entity {
	var supposed events.Alternative
	if level == 0 {
		supposed = t.supposed
	}
	var parts []*aggregates.Entity
	for _, id := range t.design.Parts(e, supposed) {
		parts = append(parts, t.design.Entity(id))
	}
	return parts
}

func (t *tree) ends(level int) bool { return t.depth != nil && level >= *t.depth }

// members returns the entities of the tree, ordered by id.
func (t *tree) members() []*aggregates.Entity {
	seen := map[string]*aggregates.Entity{}
	for level, row := 0, t.roots; len(row) > 0; level++ {
		var next []*aggregates.Entity
		for _, e := range row {
			if seen[e.ID()] == nil && !t.ends(level) {
				next = append(next, t.parts(e, level)...)
			}
			seen[e.ID()] = e
		}
		row = next
	}
	return slices.SortedFunc(maps.Values(seen), func(a, b *aggregates.Entity) int { return strings.Compare(a.ID(), b.ID()) })
}

// maxIndent is the level past which a tree stops moving to the right, so that its text grows in step with it.
const maxIndent = 40

func (t *tree) write(p *page.Page) {
	opened := map[string]bool{}
	var write func(e *aggregates.Entity, level int, lead, beneath string)
	write = func(e *aggregates.Entity, level int, lead, beneath string) {
		line, parts := lead+called(design.LabelOf(e))+choices(e), t.parts(e, level)
		switch {
		case len(parts) > 0 && t.ends(level):
			line, parts = line+"  +"+page.Count(len(parts), "part"), nil
		case len(parts) > 0 && opened[e.ID()]:
			line, parts = line+"  (parts as above)", nil
		default:
			opened[e.ID()] = true
		}
		p.Linef("%s", line)
		slices.SortStableFunc(parts, inReadingOrder)
		for i, part := range parts {
			fork, stem := "├─ ", "│  "
			if i == len(parts)-1 {
				fork, stem = "└─ ", "   "
			}
			if level >= maxIndent {
				stem = ""
			}
			write(part, level+1, beneath+fork, beneath+stem)
		}
	}
	// Wholes come before what stands alone.
	for _, whole := range [...]bool{true, false} {
		for _, root := range slices.SortedStableFunc(slices.Values(t.roots), inReadingOrder) {
			if len(t.parts(root, 0)) > 0 == whole {
				write(root, 0, "", "")
			}
		}
	}
}

// inReadingOrder sorts imported entities, whose ids mean nothing, by class and name, and puts joist-2 before joist-10.
func inReadingOrder(a, b *aggregates.Entity) int {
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

// choices names the alternatives that make up an entity's design.
func choices(e *aggregates.Entity) string {
	var names []string
	for _, a := range e.Alternatives() {
		if e.Holds(a, "") {
			names = append(names, a.Name())
		}
	}
	if names == nil {
		return ""
	}
	return " = " + strings.Join(names, ", ")
}

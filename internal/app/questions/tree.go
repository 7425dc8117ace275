package questions

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/design"
)

// A tree is some entities and their parts. It is really a graph, since a part may have several wholes.
type tree struct {
	design   *design.Design
	roots    []*aggregates.Entity
	supposed events.Alternative // of the roots
	depth    *int               // nil for no limit
	only     map[string]bool    // nil for all
}

// narrow keeps some members. Each then hangs from the nearest of them above it.
func (t *tree) narrow(members []*aggregates.Entity) {
	t.only = map[string]bool{}
	for _, e := range members {
		t.only[e.ID()] = true
	}
	t.roots = t.nearest(t.roots)
}

func (t *tree) nearest(row []*aggregates.Entity) (kept []*aggregates.Entity) {
	if t.only == nil {
		return row
	}
	for seen := map[string]bool{}; len(row) > 0; row = row[1:] {
		e := row[0]
		if !seen[e.ID()] && t.only[e.ID()] {
			kept = append(kept, e)
		} else if !seen[e.ID()] {
			for _, id := range t.design.Parts(e, "") {
				row = append(row, t.design.Entity(id))
			}
		}
		seen[e.ID()] = true
	}
	return kept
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
	return t.nearest(parts)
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
	twins := map[string]int{} // that are left out, by whole and group
	var write func(whole string, e *aggregates.Entity, level int, lead, beneath string)
	write = func(whole string, e *aggregates.Entity, level int, lead, beneath string) {
		label := design.LabelOf(e)
		if whole != "" && label.ID == whole+"."+label.Name {
			label.ID = "." + label.Name
		}
		line, parts := lead+called(label)+choices(e), slices.DeleteFunc(t.parts(e, level), isSurface)
		if others := twins[whole+"\n"+e.Group().Name]; others > 0 {
			line += fmt.Sprintf("  ×%d identical", others+1)
		}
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
		parts = slices.CompactFunc(parts, func(a, b *aggregates.Entity) bool {
			same := a.Group().Kind == aggregates.Identical && a.Group() == b.Group() && choices(a) == choices(b) && a.Element().Role == ""
			if same {
				twins[e.ID()+"\n"+a.Group().Name]++
			}
			return same
		})
		for i, part := range parts {
			fork, stem := "├─ ", "│  "
			if i == len(parts)-1 {
				fork, stem = "└─ ", "   "
			}
			if level >= maxIndent {
				stem = ""
			}
			write(e.ID(), part, level+1, beneath+fork, beneath+stem)
		}
	}
	// Wholes come before what stands alone.
	for _, whole := range [...]bool{true, false} {
		for _, root := range slices.SortedStableFunc(slices.Values(t.roots), inReadingOrder) {
			if len(t.parts(root, 0)) > 0 == whole {
				write("", root, 0, "", "")
			}
		}
	}
}

func isSurface(e *aggregates.Entity) bool { return e.Element().Role == aggregates.RoleSurface }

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

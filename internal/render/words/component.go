package words

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/design"
)

// WriteComponent writes a component: who made it, and its values.
func WriteComponent(p *page.Page, c *design.Component) {
	about := []string{Signed(c.Created)}
	if c.Changed.Seq != c.Created.Seq {
		about = append(about, "changed by "+Signed(c.Changed))
	}
	if c.Merged != nil {
		about = append(about, "merged by "+Signed(*c.Merged))
	}
	heading := c.Path
	if c.Alternative != "" {
		heading += " of " + c.Alternative + " (" + string(c.Status) + ")"
	}
	if c.Technology != "" {
		about = append(about, "by technology "+c.Technology)
	}
	if len(c.SharedWith) > 0 {
		about = append(about, "shared with "+page.Some(c.SharedWith, 6))
	}
	p.Section(heading+" · "+strings.Join(about, "; "), func() {
		p.Quote(c.Help)
		var rows [][]string
		for _, cell := range c.Cells {
			if aggregates.IsShape(&cell.Slot, aggregates.ShapeCells) {
				continue
			}
			rows = append(rows, []string{cell.Name, Brief(cell.Value), origin(c, cell)})
		}
		p.Table(rows)
	})
}

// longFormula is the length beyond which a class's formula is left to the class's own page.
const longFormula = 60

func origin(c *design.Component, cell *aggregates.Cell) string {
	text := c.Formulas[cell.Name]
	if cell.Source == aggregates.Inherited && len(text) > longFormula {
		return "(derived by its class)"
	}
	if text != "" {
		text = "= " + text + " "
	}
	if cell.Source == aggregates.Inherited {
		text += "(from its class)"
	}
	if slices.Contains(c.Computed, cell.Name) {
		text += "(computed)"
	}
	return text
}

package words

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/policies/knowledge"
)

// WriteDefinition writes a definition much as it was given.
func WriteDefinition(p *page.Page, definition events.Value) {
	for name, field := range definition.Fields() {
		switch text, flat := Inline(field); {
		case flat:
			p.Linef("%s: %s", name, text)
		case name == "rows":
			p.Table(rowsAsTable(field.Items()))
		default:
			p.Linef("%s:", name)
			p.Indented(func() {
				if field.Kind() == events.KindRecord {
					WriteDefinition(p, field)
					return
				}
				for _, item := range field.Items() {
					text, _ := Inline(item)
					p.Linef("- %s", text)
				}
			})
		}
	}
}

// Inline writes a value on one line, and says whether it belongs on one.
func Inline(v events.Value) (text string, flat bool) {
	if source := (knowledge.Formula{Value: v}).Source(); source != "" {
		return "= " + source, true
	}
	var texts []string
	switch v.Kind() {
	case events.KindRecord:
		for name, field := range v.Fields() {
			text, _ := Inline(field)
			texts = append(texts, name+": "+text)
		}
		return "{" + strings.Join(texts, ", ") + "}", false
	case events.KindList:
		flat = true
		for _, item := range v.Items() {
			text, short := Inline(item)
			texts = append(texts, text)
			flat = flat && short
		}
		return "[" + strings.Join(texts, ", ") + "]", flat
	}
	return fmt.Sprint(v), true
}

func rowsAsTable(rows []events.Value) [][]string {
	columns := map[string]bool{}
	for _, row := range rows {
		for name := range row.Fields() {
			columns[name] = true
		}
	}
	delete(columns, "name")
	table := [][]string{append([]string{"name"}, slices.Sorted(maps.Keys(columns))...)}
	for _, row := range rows {
		var cells []string
		for _, name := range table[0] {
			cells = append(cells, OrNothing(row.Field(name)))
		}
		table = append(table, cells)
	}
	return table
}

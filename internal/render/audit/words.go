package audit

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/figure"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/design"
)

// globalIDLength is that of an id which says nothing to a reader.
const globalIDLength = 22

func called(label design.Label) string {
	switch {
	case label.ID == "":
		return "the project"
	case len(label.ID) == globalIDLength && strings.HasPrefix(label.Class, "Ifc"):
		return fmt.Sprintf("%s (%s)", cmp.Or(label.Name, label.Class), label.ID)
	case label.Name == "" || label.Name == label.ID || strings.HasSuffix(label.ID, "."+label.Name):
		return label.ID
	}
	return label.ID + " “" + label.Name + "”"
}

// brief writes a value on part of a line.
func brief(v events.Value) string {
	switch {
	case v.IsNull():
		return "nothing"
	case isTable(v):
		return fmt.Sprintf("a table of %d rows", len(v.Items()))
	}
	// The steps to an alternative are stored with a control character between them.
	return cut(page.Plain(strings.ReplaceAll(figure.Text(v), "\x1f", ": ")), 160)
}

func cut(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return text
}

func isTable(v events.Value) bool {
	return len(v.Items()) > 4 && (v.IsMatrix() || v.Items()[0].Kind() == events.KindList)
}

// short leaves out the unit, where a heading gives it.
func short(path string) string {
	_, rest, _ := strings.Cut(path, ".")
	return rest
}

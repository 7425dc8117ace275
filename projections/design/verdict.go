package design

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// Fails reports whether an attribute is an evaluation's verdict, and a bad one.
func Fails(cell *aggregates.Cell) bool {
	if cell.Unit != events.Evaluation {
		return false
	}
	switch strings.ToLower(cell.Name) {
	case "ok", "pass", "passes", "passed":
		return cell.Value.Kind() == events.KindBool && !cell.Value.Bool()
	case "utilisation", "utilization":
		return cell.Value.Number() > 1+1e-9
	case "result", "status", "verdict":
		return slices.Contains([]string{"fail", "fails", "failed"}, strings.ToLower(cell.Value.Text()))
	}
	return false
}

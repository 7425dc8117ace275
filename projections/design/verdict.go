package design

import (
	"slices"
	"strconv"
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
		return says(cell.Value, "false", "no", "0")
	case "utilisation", "utilization":
		quoted, _ := strconv.ParseFloat(cell.Value.Text(), 64)
		return max(cell.Value.Number(), quoted) > 1+1e-9
	case "result", "status", "verdict":
		return says(cell.Value, "fail", "fails", "failed")
	}
	return false
}

func says(v events.Value, words ...string) bool {
	return slices.Contains(words, strings.ToLower(v.String()))
}

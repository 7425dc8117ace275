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
	_, fails := verdict(cell)
	return fails
}

// IsVerdict reports whether an attribute says that an evaluation has passed or failed.
func IsVerdict(cell *aggregates.Cell) bool {
	passes, fails := verdict(cell)
	return passes || fails
}

func verdict(cell *aggregates.Cell) (passes, fails bool) {
	if cell.Unit != events.Evaluation {
		return false, false
	}
	switch strings.ToLower(cell.Name) {
	case "ok", "pass", "passes", "passed":
		return says(cell.Value, "true", "yes", "1"), says(cell.Value, "false", "no", "0")
	case "utilisation", "utilization":
		quoted, err := strconv.ParseFloat(cell.Value.Text(), 64)
		fails = max(cell.Value.Number(), quoted) > 1+1e-9
		return !fails && (err == nil || cell.Value.Kind() == events.KindNumber), fails
	case "result", "status", "verdict":
		return says(cell.Value, "pass", "passes", "passed", "ok"), says(cell.Value, "fail", "fails", "failed")
	}
	return false, false
}

func says(v events.Value, words ...string) bool {
	return slices.Contains(words, strings.ToLower(v.String()))
}

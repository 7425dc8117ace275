package design

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// A verdict is what an attribute says of its evaluation.
type verdict int

const (
	none verdict = iota
	unclear
	pass
	fail
)

// IsVerdict reports whether an attribute is meant to say that an evaluation has passed or failed. It may say neither.
func IsVerdict(cell *aggregates.Cell) bool { return verdictOf(cell) != none }

// Passes reports whether an attribute is an evaluation's verdict, and a good one.
func Passes(cell *aggregates.Cell) bool { return verdictOf(cell) == pass }

// Fails reports whether an attribute is an evaluation's verdict, and a bad one.
func Fails(cell *aggregates.Cell) bool { return verdictOf(cell) == fail }

func verdictOf(cell *aggregates.Cell) verdict {
	if cell.Unit != events.Evaluation {
		return none
	}
	switch strings.ToLower(cell.Name) {
	case "ok", "pass", "passes", "passed":
		return inWords(cell.Value)
	case "result", "status", "verdict":
		if cell.Value.Kind() == events.KindText || cell.Value.Kind() == events.KindBool {
			return inWords(cell.Value)
		}
	case "utilisation", "utilization":
		return byUtilisation(cell.Value)
	}
	return none
}

func inWords(v events.Value) verdict {
	switch {
	case says(v, "true", "yes", "1", "ok", "pass", "passes", "passed"):
		return pass
	case says(v, "false", "no", "0", "fail", "fails", "failed"):
		return fail
	}
	return unclear
}

// byUtilisation takes no account of a sign, by which some tools tell compression from tension.
func byUtilisation(v events.Value) verdict {
	ratio, err := strconv.ParseFloat(v.Text(), 64)
	switch {
	case v.Kind() == events.KindNumber:
		ratio = v.Number()
	case err != nil || math.IsNaN(ratio):
		return unclear
	}
	if math.Abs(ratio) > 1+1e-9 {
		return fail
	}
	return pass
}

func says(v events.Value, words ...string) bool {
	return slices.Contains(words, strings.ToLower(v.String()))
}

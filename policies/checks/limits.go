package checks

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/figure"
	"github.com/pentimento/pentimento/policies/evaluators"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/internal/overrides"
	"github.com/pentimento/pentimento/policies/reading"
)

// A limit bounds every attribute of a name, or else the evaluator of that name.
type limit struct {
	name    string
	value   events.Value
	isUpper bool
}

func (l limit) test(what string, value events.Value) Result {
	beyond, word := -1, "least"
	if l.isUpper {
		beyond, word = 1, "most"
	}
	is, bound := toldApart(value, l.value)
	if expression.Compare(value.Number(), l.value.Number()) == beyond {
		return failed("%s is %s, and must be at %s %s", what, is, word, bound)
	}
	return held("%s is %s", what, is)
}

// A limit that cannot be compared with its value fails, since no later design would mend that.
func (l limit) unlike(what string, value events.Value) Result {
	return failed("%s is %.60q, which is of another kind than the limit %.60q", what, value, l.value)
}

func (r *run) limit(l limit) Result {
	otherwise := unchecked("%s has no %s", r.e.ID(), l.name)
	var compared []*aggregates.Cell
	messages := map[Verdict][]string{}
	for cell := range r.e.Attributes("") {
		switch {
		case cell.Unit == events.Function || cell.Name != l.name || expression.IsBlank(cell.Value):
		case areComparable(cell.Value, l.value):
			result := l.test(cell.Path(), cell.Value)
			compared = append(compared, cell)
			messages[result.Verdict] = append(messages[result.Verdict], result.Message)
		default:
			otherwise = l.unlike(cell.Path(), cell.Value)
		}
	}
	switch {
	case messages[Failed] != nil:
		return failed("%s", strings.Join(messages[Failed], "; "))
	case compared != nil:
		return r.unlessStale(held("%s", strings.Join(messages[Held], "; ")), compared...)
	case r.seen.Definition(aggregates.KindEvaluator, l.name).IsNull():
		return r.measured(l, otherwise)
	}
	score, err := evaluators.Score(l.name, r.seen)
	switch {
	case (err != nil || score.IsNull()) && r.seen.Unmeasured() != nil:
		return unchecked("%v", r.seen.Unmeasured())
	case err != nil || score.IsNull():
		return otherwise
	case !areComparable(score, l.value):
		return l.unlike("its "+l.name, score)
	}
	return r.total(l, score)
}

// measured tests a limit on a quantity of an imported shape, which no attribute holds.
func (r *run) measured(l limit, otherwise Result) Result {
	if _, imported := r.e.Meshed(); !imported || !slices.Contains(reading.QuantityNames(), l.name) {
		return otherwise
	}
	t, err := r.seen.Quantity(l.name)
	if err == nil {
		_, err = t.Given()
	}
	switch what := "shape." + l.name; {
	case err != nil:
		return unchecked("%v", err)
	case !areComparable(t.Value, l.value):
		return l.unlike(what, t.Value)
	default:
		return l.test(what, t.Value)
	}
}

// total lets a score keep within its limit only if no part is lacking or stale.
func (r *run) total(l limit, score events.Value) Result {
	result := l.test("its "+l.name, score)
	if result.Verdict == Failed {
		return result
	}
	if lacking := evaluators.Lacking(r.state, l.name, r.e.ID(), ""); lacking != "" {
		result = unchecked("its %s is %s so far: %s is still open", l.name, figure.Text(score), lacking)
	}
	seen := map[string]bool{"": true}
	for _, read := range r.seen.Readings() {
		if seen[read.Entity] {
			continue
		}
		seen[read.Entity] = true
		result.Read = append(result.Read, aggregates.Reading{Entity: read.Entity})
		if result.Verdict == Held && r.hasOutdated(r.state.Entity(read.Entity)) {
			result.Verdict = Unchecked
			result.Message += ", but the design of " + read.Entity + " is stale"
		}
	}
	return result
}

func (r *run) hasOutdated(e *aggregates.Entity) bool {
	return slices.ContainsFunc(e.Alternatives(), func(a events.Alternative) bool {
		return e.Holds(a, "") && overrides.HasOldResults(r.state, e, a)
	})
}

package expression

import (
	"cmp"
	"math"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// Numbers in expressions are plain SI, so a bare one may stand for a quantity, and no
// sum is refused for its dimensions. A result keeps a dimension only where that is
// beyond reasonable doubt, and is otherwise vague: a plain number.

// Whole numbers below these are taken as ratios: 2 * span, span / 360.
const (
	maxFactor  = 10
	maxDivisor = 1000
)

func vague(f float64) Term { return Term{Value: events.Number(f), vague: true} }

func arithmetic(operator string, a, b Term) (Term, error) {
	x, errA := a.Number()
	y, errB := b.Number()
	if err := cmp.Or(errA, errB); err != nil {
		return Term{}, err
	}
	var t Term
	switch operator {
	case "+":
		t = like(x+y, a, b)
	case "-":
		t = like(x-y, a, b)
	case "%":
		t = like(math.Mod(x, y), a, b)
	case "*":
		t = product(x*y, a, b, maxFactor, units.Dimension.Mul)
	case "/":
		t = product(x/y, a, b, maxDivisor, units.Dimension.Div)
	case "^", "**":
		t = power(a, y)
	default:
		return Term{}, fault.Refuse("the operator %s is not part of the language", operator)
	}
	t.literal = a.literal && b.literal
	return t, finite(t.Value.Number())
}

// like gives a number the dimension that some terms agree on. Literals agree with anything.
func like(f float64, terms ...Term) Term {
	var model *Term
	for i := range terms {
		switch t := &terms[i]; {
		case t.literal:
		case t.vague || model != nil && model.Value.Quantity().Dimension != t.Value.Quantity().Dimension:
			return vague(f)
		case model == nil:
			model = t
		}
	}
	if model == nil {
		return Term{Value: events.Number(f), literal: true}
	}
	q := model.Value.Quantity()
	return Of(events.Quantity(f, q.Dimension, q.Unit))
}

func isRatio(t Term, limit float64) bool {
	f := t.Value.Number()
	return !t.vague && (!t.literal || f == math.Trunc(f) && math.Abs(f) < limit)
}

func product(f float64, a, b Term, limit float64, join func(a, b units.Dimension) units.Dimension) Term {
	if !isRatio(a, maxFactor) || !isRatio(b, limit) {
		return vague(f)
	}
	p, q := a.Value.Quantity(), b.Value.Quantity()
	unit := ""
	if q.Dimension.IsZero() && !p.Dimension.IsZero() && math.Abs(f) >= math.Abs(p.SI) {
		unit = p.Unit // a smaller result reads better in a unit that suits it
	}
	return Of(events.Quantity(f, join(p.Dimension, q.Dimension), unit))
}

func power(base Term, exponent float64) Term {
	const largest = 12
	f := math.Pow(base.Value.Number(), exponent)
	if base.vague || exponent != math.Trunc(exponent) || math.Abs(exponent) > largest {
		return vague(f)
	}
	return Of(events.Quantity(f, base.Value.Quantity().Dimension.Pow(int(exponent)), ""))
}

package expression

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
)

// A function gets at least one argument.
type function func(args []Term) (Term, error)

var functions = map[string]function{
	"ceil": rounding(math.Ceil), "floor": rounding(math.Floor), "round": rounding(math.Round),
	"sqrt": numeric(math.Sqrt), "ln": numeric(math.Log), "exp": numeric(math.Exp),
	"sin": numeric(math.Sin), "cos": numeric(math.Cos), "tan": numeric(math.Tan), "atan": numeric(math.Atan),
	"abs": func(args []Term) (Term, error) {
		f, err := args[0].Number()
		return like(math.Abs(f), args[0]), err
	},
	"min": summary(slices.Min[[]float64]), "max": summary(slices.Max[[]float64]),
	"mean":  summary(func(numbers []float64) float64 { return total(numbers) / float64(len(numbers)) }),
	"lower": textual(strings.ToLower), "upper": textual(strings.ToUpper),
	"string": func(args []Term) (Term, error) { return Of(events.Text(args[0].Settled().Value.String())), nil },
	"first":  func(args []Term) (Term, error) { return end(args[0], 0) },
	"last":   func(args []Term) (Term, error) { return end(args[0], -1) },
	"keys":   fieldwise(func(name string, _ events.Value) events.Value { return events.Text(name) }),
	"values": fieldwise(func(_ string, value events.Value) events.Value { return value }),
	"len":    length, "concat": concat, "uniq": uniq, "join": join,
}

// The functions that take more than one argument, and what to tell those who expect it of another.
var (
	variadic      = []string{"min", "max", "mean", "concat", "join"}
	argumentHints = map[string]string{"round": ", and gives a whole number: write round(x / 0.01) * 0.01"}
)

var builtinNames = slices.Concat([]string{"pi"}, slices.Sorted(maps.Keys(functions)), slices.Sorted(maps.Keys(overLists)))

// rounding first removes the noise that would make ceil(0.6 / 0.2) four. Its result is a count, whatever went in.
func rounding(round func(float64) float64) function {
	return func(args []Term) (Term, error) {
		f, err := args[0].Number()
		return vague(round(units.Round(f))), err
	}
}

func numeric(of func(float64) float64) function {
	return func(args []Term) (Term, error) {
		f, err := args[0].Number()
		if err != nil {
			return Term{}, err
		}
		return vague(of(f)), finite(of(f))
	}
}

func textual(of func(string) string) function {
	return func(args []Term) (Term, error) {
		text, err := args[0].Text()
		return Of(events.Text(of(text))), err
	}
}

func total(numbers []float64) (sum float64) {
	for _, f := range numbers {
		sum += f
	}
	return sum
}

// summary takes numbers, or lists of them.
func summary(of func([]float64) float64) function {
	return func(args []Term) (Term, error) {
		var terms []Term
		for _, arg := range args {
			if items, err := arg.Items(); err == nil {
				terms = append(terms, items...)
			} else {
				terms = append(terms, arg)
			}
		}
		if len(terms) == 0 {
			return Named("an item of that list", events.Value{}), nil
		}
		numbers := make([]float64, len(terms))
		for i, t := range terms {
			var err error
			if numbers[i], err = t.Number(); err != nil {
				return Term{}, err
			}
		}
		return like(of(numbers), terms...), finite(of(numbers))
	}
}

func end(list Term, index float64) (Term, error) {
	list, err := list.as(events.KindList, "a list")
	if err != nil {
		return Term{}, err
	}
	return itemAt(list, Of(events.Number(index)))
}

func fieldwise(of func(string, events.Value) events.Value) function {
	return func(args []Term) (Term, error) {
		record, err := args[0].as(events.KindRecord, "a component or a map")
		var items []events.Value
		for name, value := range record.Value.Fields() {
			items = append(items, of(name, value))
		}
		return Of(events.List(items...)), err
	}
}

func length(args []Term) (Term, error) {
	switch t := args[0].Settled(); t.Value.Kind() {
	case events.KindText:
		return Of(events.Number(float64(len([]rune(t.Value.Text()))))), nil
	case events.KindList, events.KindRecord:
		return Of(events.Number(float64(len(t.Value.Items())))), nil
	default:
		return Term{}, t.isNot("a list or a text")
	}
}

func concat(args []Term) (Term, error) {
	var all []Term
	for _, arg := range args {
		items, err := arg.Items()
		if err != nil {
			return Term{}, err
		}
		if all = append(all, items...); len(all) > MaxSteps/itemSteps {
			return Term{}, ErrTooCostly
		}
	}
	return ListOf(all), nil
}

func uniq(args []Term) (Term, error) {
	items, err := args[0].Items()
	seen := map[string]bool{}
	return ListOf(slices.DeleteFunc(slices.Clone(items), func(item Term) bool {
		key, _ := item.Settled().Value.MarshalJSON()
		defer func() { seen[string(key)] = true }()
		return seen[string(key)]
	})), err
}

func join(args []Term) (Term, error) {
	items, err := args[0].Items()
	between := args[len(args)-1].Value.Text()
	if len(between)*len(items) > MaxSteps {
		return Term{}, ErrTooCostly
	}
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = item.Settled().Value.String()
	}
	return Of(events.Text(strings.Join(texts, between))), err
}

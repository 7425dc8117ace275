package expression_test

import (
	"errors"
	"math"
	"runtime"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/policies/expression"
)

type scope map[string]events.Value

func (s scope) Member(name string) (expression.Term, bool, error) {
	value, ok := s[name]
	return expression.Named(name, value), ok, nil
}

func (scope) Call(string, []expression.Term) (expression.Term, bool, error) {
	return expression.Term{}, false, nil
}

func (s scope) Settled() expression.Term { return expression.Of(events.Record(s)) }

func quantity(text string) events.Value {
	q, ok, err := units.Parse(text)
	if !ok || err != nil {
		panic(text)
	}
	return events.Quantity(q.SI, q.Dimension, q.Unit)
}

var beam = scope{
	"span": quantity("6 m"), "depth": quantity("300 mm"), "line": quantity("10 kN/m"), "gap": {},
	"steel": events.Record(map[string]events.Value{"grade": events.Text("S355"), "modulus": quantity("210 GPa")}),
}

func eval(text string, budget *expression.Budget) (expression.Term, error) {
	e, err := expression.Compile(text)
	if err != nil {
		return expression.Term{}, err
	}
	t, err := e.Eval(beam, budget)
	return t.Settled(), err
}

func TestNumbers(t *testing.T) {
	for text, want := range map[string]float64{
		"= 1 + 2 * 3 - 4": 3, "7 / 2": 3.5, "7 % 4": 3, "2 ^ 3 ^ 2": 512, "-2 ** 2": -4, "+span": 6, "line * span ^ 2 / 8": 45_000,
		"5 * line * span ^ 4 / (384 * steel.modulus * 1e-4)": 9.0 / 1120, "span as mm": 6,
		"abs(-3)": 3, "ceil(2.1)": 3, "ceil(2.1 / 0.3)": 7, "floor(0.6 / 0.2)": 3, "floor(-0.5)": -1, "round(2.5)": 3,
		"sqrt(3 ^ 2 + 4 ^ 2)": 5, "ln(exp(2))": 2, "sin(pi / 6)": 0.5, "cos(pi / 3)": 0.5, "tan(pi / 4)": 1, "4 * atan(1)": math.Pi,
		"min(span, depth)": 0.3, "max([1, 9], 4)": 9, "mean(1..9)": 5, `len("größe")`: 5, "len(steel)": 2, "len(3..1)": 0,
		"sum(1..100)": 5050, "sum(1..10, # ^ 2)": 385, "sum([])": 0, "count(1..10, # % 3 == 0)": 3, "find(1..20, # ^ 2 > 50)": 8,
		"first(2..5)": 2, "last(2..5)": 5, "(2..5)[1]": 3, "(2..5)[-2]": 4, "sum(1..3, sum(1..#))": 10, "sum(values({a: 1, b: 2}))": 3,
		"gap ?? 4": 4, "0 ?? 4": 0, "gap.a.b ?? 4": 4, "steel.colour ?? 4": 4, "[1][3] ?? 4": 4, "max([]) ?? 4": 4,
		"span > 5 ? 1 : gap + 1": 1, "let span = 2; let x = span + 1; x * span": 6,
	} {
		got, err := eval(text, expression.NewBudget())
		if err != nil || got.Value.Kind() != events.KindNumber || math.Abs(got.Value.Number()-want) > 1e-12*math.Abs(want) {
			t.Errorf("%s = %s, %v; want %g", text, got.Value, err, want)
		}
	}
}

func TestTruths(t *testing.T) {
	for want, texts := range map[bool][]string{
		true: {
			"0.1 + 0.2 == 0.3", "0.1 + 0.2 <= 0.3", "depth >= 0.3", `"a" < "b"`, "true or gap > 1", "not (false and gap > 1)", "gap == nil",
			"3 in 1..5", "6 not in 1..5", `"grade" in steel`, `steel.grade startsWith "S"`, `"S355" endsWith "55"`, `"S355" contains "35"`,
			`lower("Ab") + upper("Ab") == "abAB"`, `string(span) == "6 m"`, `join(keys(steel), "-") == "grade-modulus"`, `join(["a", "b"]) == "ab"`,
			"all([], false)", "any(1..3, # == 3)", "none(1..3, # > 3)", "filter(1..5, # % 2 == 1) == [1, 3, 5]", "map(1..3, # * 2) == [2, 4, 6]",
			"sortBy([1, 3, 2], -#) == [3, 2, 1]", "uniq(concat([1, 2], [2, 3])) == [1, 2, 3]", "filter(1..3, false) == []",
		},
		false: {"0.1 + 0.2 > 0.3", "1 == 1.000001", `1 == "1"`, "span != 6", "all(1..3, # < 3)", "any([], true)", "!true", "gap in [1]"},
	} {
		for _, text := range texts {
			if got, err := eval(text, expression.NewBudget()); err != nil || !got.Value.Equal(events.Bool(want)) {
				t.Errorf("%s = %s, %v; want %t", text, got.Value, err, want)
			}
		}
	}
}

func TestDimensions(t *testing.T) {
	for text, want := range map[string]string{
		"span + depth": "6.3 m", "span + 1": "7 m", "-span": "-6 m", "2 * span": "12 m", "span / 300": "20 mm", "line * span": "60 kN",
		"span ^ 2": "36 m2", "max(span, depth, 1)": "6 m", "sum([span, depth])": "6.3 m", "line * 0.4 as kN": "4 kN", "0.25 as mm": "250 mm",
		// A bare number may be hiding a unit in these.
		"span * 0.4": "", "span * 25": "", "span / 1000": "", "span + line": "", "sqrt(span)": "", "span / depth": "", "span * 0.4 * depth": "",
	} {
		got, err := eval(text, expression.NewBudget())
		q, expected := got.Value.Quantity(), units.Quantity{SI: got.Value.Number()}
		if want != "" {
			expected = quantity(want).Quantity()
		}
		if err != nil || q.Dimension != expected.Dimension || math.Abs(q.SI-expected.SI) > 1e-9 || strings.Contains(text, " as ") && got.Value.String() != want {
			t.Errorf("%s = %s, %v; want %q", text, got.Value, err, want)
		}
	}
}

func TestMissingValuesAreNamed(t *testing.T) {
	for text, want := range map[string]string{"span + gap": "gap", "gap.a < 1": "gap", "sqrt(steel.yield)": "yield", "sum(gap)": "gap", "not gap": "gap", "sum([1, gap])": "gap"} {
		_, err := eval(text, expression.NewBudget())
		if missing, ok := errors.AsType[*expression.Missing](err); !ok || missing.Name != want {
			t.Errorf("%s: %v; want %s missed", text, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"1 + * 2": `column 5 of "1 + ▸* 2"`, "= 2 * spam": `no name "spam" here, at column 5`, `"é" + spam`: "column 7", "1 +\n  spam": "column 7",
		"span / 0": "division by zero", "sqrt(-1)": "no number", "1e308 * 10": "no number", "1 % 0": "no number",
		`span * "a"`: "a number is needed", "1 ? 2 : 3": "true or false", "span as furlongs": `no unit "furlongs"`, "span.x": "has no x",
		"sqr(4)": "sqrt", "round(1.25, 1)": "one argument", "sqrt(4, 9)": "one argument", "abs()": "needs something", "[1].a": "numbered items",
		`"a" matches "a"`: "not part of the language", "[1, 2][0:1]": "not part of the language",
		strings.Repeat("1+", 6000) + "1": "at most 10000 nodes", strings.Repeat("1", 70_000): "the limit is",
	} {
		if _, err := eval(text, expression.NewBudget()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: %.200v; want %q", text, err, want)
		}
	}
}

func TestCheckKnowsNames(t *testing.T) {
	for text, sound := range map[string]bool{"let x = span; max(x, pi)": true, "sum(1..span, #)": true, "false and spam": false, "now()": false} {
		e, _ := expression.Compile(text)
		if err := e.Check([]string{"span"}); (err == nil) != sound {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestRefutation(t *testing.T) {
	for text, want := range map[string]string{
		"span <= 5": " (6 m > 5 m)", "0.2 > depth": " (200 mm ≤ 300 mm)", "span > 1 and depth == 0.4": " (300 mm ≠ 400 mm)",
		"span < 6 or 1 != 1": " (6 m ≥ 6 m, 1 = 1)", "1 in [2]": "", "not true": "",
	} {
		e, _ := expression.Compile(text)
		if got := e.Refutation(beam, expression.NewBudget()); got != text+" is false"+want {
			t.Errorf("got %q, want %q", got, text+" is false"+want)
		}
	}
}

// A refutation that worked each side out again at every level would run out of steps.
func TestRefutationOfManyTerms(t *testing.T) {
	e, _ := expression.Compile(strings.Repeat("1 > 2 or ", 39) + "1 > 2")
	if got := strings.Count(e.Refutation(beam, budgetOf(100_000)), "1 ≤ 2"); got != 40 {
		t.Errorf("it gives %d comparisons of 40", got)
	}
}

func budgetOf(steps int) *expression.Budget {
	budget := new(expression.Budget)
	budget.Grant(steps)
	return budget
}

func TestGreedyExpressionsStopWithinTheirBudget(t *testing.T) {
	const steps, bytesPerStep = 1_000_000, 200
	many := func(item string) string { return strings.Repeat(item+", ", 999) + item }
	for _, text := range []string{
		"1..1e300", "-1e308..1e308", "sum(1..1000, sum(1..1000, sum(1..1000)))", "map(1..5000, 1..5000)",
		`let a = "aaaaaaaa";` + strings.Repeat("let a = a + a;", 60) + "a",
		"let a = [1];" + strings.Repeat("let a = concat(a, a);", 60) + "a",
		"let a = 1..20000; max(" + many("a") + ")", "let a = 1..20000; concat(" + many("a") + ")", "let a = 1..20000; [" + many("a") + "]",
		"let a = 1..20000; sum(1..2000, a)", "let a = 1..20000; sortBy(1..2000, a)", "let a = map(1..10000, #); map(1..2000, a ?? 0)",
		"let a = map(1..10000, #); {" + many("k: a") + "}", "let a = 1..20000; sum(1..20000, any(a, true) ? 1 : 0)",
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := eval(text, budgetOf(steps))
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, expression.ErrTooCostly) || allocated > steps*bytesPerStep {
			t.Errorf("%.60s: %.80v, after %d MB", text, err, allocated>>20)
		}
	}
}

func TestDeepNestingDoesNotCrash(t *testing.T) {
	for _, pair := range [][2]string{{"[", "]"}, {"-", ""}, {"{a:", "}"}, {"abs(", ")"}} {
		if _, err := eval(strings.Repeat(pair[0], 12_000)+"1"+strings.Repeat(pair[1], 12_000), expression.NewBudget()); err == nil {
			t.Errorf("%s nests 12,000 deep", pair[0])
		}
	}
}

func FuzzEval(f *testing.F) {
	for _, text := range []string{
		"line * span ^ 2 / 8 as kN.m", "let a = 1..3; sortBy(a, -#)[0] < 2", `{a: gap?.b ?? "c"}.a in keys(steel)`, "steel.grade(1) or ceil(span)",
		"1 | max(2)", "if true { 1 } else { 2 }", "1 < 2 < 3", "map([1], {#index})", "1; 2",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		e, err := expression.Compile(text)
		if err != nil {
			return
		}
		_ = e.Check(nil)
		e.Refutation(beam, budgetOf(10_000))
		term, err := e.Eval(beam, budgetOf(10_000))
		if value, unfit := term.Given(); err == nil && unfit == nil && (math.IsNaN(value.Number()) || math.IsInf(value.Number(), 0)) {
			t.Errorf("%s gives %s", text, value)
		}
	})
}

package expression_test

import (
	"fmt"
	"testing"

	"github.com/pentimento/pentimento/policies/expression"
)

func TestPathsAreTheNamesThatAnExpressionAsksFor(t *testing.T) {
	for source, want := range map[string]string{
		"1 + pi":                                 "[]",
		"function.loading.span * count(parts)":   "[[function loading span] [parts]]",
		"design['a-b'].c ?? span as m":           "[[design a-b c] [span]]",
		"design.takeoff[key].mass":               "[[design takeoff] [key]]",
		"let w = live * 2; max(w, dead)":         "[[live] [dead]]",
		"row('grades', context.function.s.g).fy": "[[row] [context function s g]]",
		"sum(related('supports'), #.design.a.b)": "[[related]]",
		"function?.loading?.span":                "[[function loading span]]",
	} {
		compiled, err := expression.Compile(source)
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(compiled.Paths()); got != want {
			t.Errorf("the paths of %s are %s, want %s", source, got, want)
		}
	}
}

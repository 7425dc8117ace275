package checks_test

import (
	"errors"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/checks"
)

func TestVerdictsOnRequirements(t *testing.T) {
	type values = map[string]events.Value
	text, number := events.Text, events.Number
	for _, c := range []struct {
		name             string
		required, design values
		want             checks.Verdict
	}{
		{"the same text", values{"rating": text("EI 120")}, values{"rating": text("EI 120")}, checks.Held},
		{"the same, spelt otherwise", values{"rating": text("EI 120")}, values{"rating": text("ei120")}, checks.Held},
		{"another text", values{"rating": text("EI 120")}, values{"rating": text("EI 45")}, checks.Failed},
		{"a number written as text", values{"minutes": number(60)}, values{"minutes": text("60")}, checks.Held},
		{"a number but for rounding", values{"depth": number(0.3)}, values{"depth": number(0.30000000000000004)}, checks.Held},
		{"a boolean", values{"external": events.Bool(true)}, values{"external": events.Bool(false)}, checks.Failed},
		{"a property with no value", values{"rating": text("EI 120")}, values{"rating": text("")}, checks.Unchecked},
		{"no such property", values{"rating": text("EI 120")}, values{"other": number(1)}, checks.Unchecked},
		{"at its limit", values{"max_depth": number(2)}, values{"depth": number(2)}, checks.Held},
		{"over its limit", values{"max_depth": number(2)}, values{"depth": number(3)}, checks.Failed},
		{"under its limit", values{"min_depth": number(2)}, values{"depth": number(1)}, checks.Failed},
		{"a limit on text", values{"min_rating": number(60)}, values{"rating": text("EI 45")}, checks.Failed},
		{"a limit on nothing", values{"max_depth": number(2)}, values{"other": number(1)}, checks.Unchecked},
	} {
		d := aggregates.State{}.Draft(1)
		err := errors.Join(
			d.Create("wall", "", nil),
			d.SetComponent("wall", aggregates.Component{Unit: events.Function, Name: "set", Values: c.required}),
			d.SetComponent("wall", aggregates.Component{Unit: events.Design, Name: "set", Values: c.design}),
		)
		all := checks.List(d.State, d.Entity("wall"))
		if err != nil || len(all) != 1 {
			t.Fatalf("%s: the checks are %v, with the error %v", c.name, all, err)
		}
		if got := checks.NewChecker(d.State).Run(all[0]); got.Verdict != c.want {
			t.Errorf("%s: %s (%s), want %s", c.name, got.Verdict, got.Message, c.want)
		}
	}
}

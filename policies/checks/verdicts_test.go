package checks_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/policies/checks"
	"github.com/pentimento/pentimento/policies/consequences"
)

type values = map[string]events.Value

func TestVerdictsOnRequirements(t *testing.T) {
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
		{"a boolean in words", values{"external": text("No")}, values{"external": events.Bool(false)}, checks.Held},
		{"the other boolean in words", values{"external": text("yes")}, values{"external": events.Bool(false)}, checks.Failed},
		{"a property with no value", values{"rating": text("EI 120")}, values{"rating": text("")}, checks.Unchecked},
		{"no such property", values{"rating": text("EI 120")}, values{"other": number(1)}, checks.Unchecked},
		{"at its limit", values{"max_depth": number(2)}, values{"depth": number(2)}, checks.Held},
		{"over its limit", values{"max_depth": number(2)}, values{"depth": number(3)}, checks.Failed},
		{"under its limit", values{"min_depth": number(2)}, values{"depth": number(1)}, checks.Failed},
		{"a limit on text", values{"min_rating": number(60)}, values{"rating": text("EI 45")}, checks.Failed},
		{"a limit on a property with no value", values{"max_depth": number(2)}, values{"depth": text("")}, checks.Unchecked},
		{"a property that is only a space", values{"rating": text("EI 120")}, values{"rating": text(" ")}, checks.Unchecked},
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

func TestAConditionDoesNotHoldForWantOfAValue(t *testing.T) {
	set := func(d *aggregates.Draft, given values) error {
		return d.SetComponent("wall", aggregates.Component{Unit: events.Design, Name: "set", Values: given})
	}
	for formula, want := range map[string]checks.Verdict{
		`design.set.rating != "EI 30"`:                             checks.Held,
		`design.set.absent != "EI 30"`:                             checks.Unchecked,
		`design.set.blank != "EI 30"`:                              checks.Unchecked,
		`design.set.absent not in ["EI 30"]`:                       checks.Unchecked,
		`not ("EI 30" == design.set.absent)`:                       checks.Unchecked,
		`design.set.absent == design.other.absent`:                 checks.Unchecked,
		`design.set.absent == "EI 30"`:                             checks.Failed,
		`design.set.blank <= 0.3`:                                  checks.Unchecked,
		`design.set.space != "EI 30"`:                              checks.Unchecked,
		`design.set.gone < 4`:                                      checks.Unchecked,
		`design.set.blank != nil`:                                  checks.Failed,
		`design.set.absent != ""`:                                  checks.Failed,
		`design.set.blank in ["", "EI 30"]`:                        checks.Held,
		`(design.set.blank ?? "none") != "EI 30"`:                  checks.Held,
		`design.set.blank == nil or design.set.blank <= 0.3`:       checks.Held,
		`design.set.absent == nil`:                                 checks.Held,
		`design.set.absent in [nil, "EI 30"]`:                      checks.Held,
		`(design.set.absent ?? "none") != "EI 30"`:                 checks.Held,
		`design.set.absent == "x" or design.set.rating == "EI 60"`: checks.Held,
		`design.set.absent != "x" or design.set.rating == "EI 90"`: checks.Unchecked,
	} {
		d := aggregates.State{}.Draft(1)
		rule := events.Record(map[string]events.Value{"holds": events.Record(map[string]events.Value{"=": events.Text(formula)})})
		d.Learn([]aggregates.Piece{{Kind: aggregates.KindClass, Name: "wall", Definition: events.Record(map[string]events.Value{"constraints": events.List(rule)})}})
		err := errors.Join(
			d.Create("wall", "", []string{"wall"}),
			set(d, values{"rating": events.Text("EI 60"), "blank": events.Number(1), "space": events.Text(" "), "gone": events.Number(5)}),
			d.SetComponent("wall", aggregates.Component{Unit: events.Function, Name: "fire", Formulas: map[string]string{"rated": formula}}),
			d.SetComponent("wall", aggregates.Component{Unit: events.Evaluation, Condition: "general", Name: "fire", Formulas: map[string]string{"ok": formula}}),
			consequences.Settle(d),
		)
		d = d.Snapshot().Draft(2)
		err = errors.Join(err, set(d, values{"blank": {}, "gone": {}}), set(d, values{"blank": events.Text("")}), consequences.Settle(d))
		all := checks.List(d.State, d.Entity("wall"))
		if err != nil || len(all) != 3 {
			t.Fatalf("%s: the checks are %v, with the error %v", formula, all, err)
		}
		for _, check := range all {
			if got := checks.NewChecker(d.State).Run(check); got.Verdict != want {
				t.Errorf("%s, as a %s: %s (%s), want %s", formula, check.Kind, got.Verdict, got.Message, want)
			}
		}
	}
}

func TestAFailureShowsTheDigitsThatDiffer(t *testing.T) {
	metres := func(n float64) events.Value { return events.Quantity(n, units.Dimension{Length: 1}, "m") }
	for _, name := range []string{"width", "min_width"} {
		d := aggregates.State{}.Draft(1)
		err := errors.Join(
			d.Create("wall", "", nil),
			d.SetComponent("wall", aggregates.Component{Unit: events.Function, Name: "set", Values: map[string]events.Value{name: metres(10.0145)}}),
			d.SetComponent("wall", aggregates.Component{Unit: events.Design, Name: "set", Values: map[string]events.Value{"width": metres(10.01449)}}),
		)
		got := checks.NewChecker(d.State).Run(checks.List(d.State, d.Entity("wall"))[0])
		if err != nil || got.Verdict != checks.Failed || !strings.Contains(got.Message, "10.01449") {
			t.Errorf("%s: %s (%s), with the error %v", name, got.Verdict, got.Message, err)
		}
	}
}

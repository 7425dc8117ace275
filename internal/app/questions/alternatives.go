package questions

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/policies/evaluators"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/rationale"
)

type alternatives struct{ ask.Subject }

// Options are the alternatives of an entity.
type Options []Option

// An Option is an alternative, with its scores if it has been worked out.
type Option struct {
	rationale.Alternative
	evaluators.Scorecard
}

// OptionsOf gives each alternative its scorecard, if it has one.
func OptionsOf(alternatives []rationale.Alternative, cards map[events.Alternative]*evaluators.Scorecard) Options {
	options := make(Options, len(alternatives))
	for i, a := range alternatives {
		options[i].Alternative = a
		if cards[a.Key] != nil {
			options[i].Scorecard = *cards[a.Key]
		}
	}
	return options
}

func (q *alternatives) answer(ctx context.Context, s *ask.Scope) (Options, error) {
	m, e, err := q.Find(ctx, s)
	if err != nil {
		return nil, err
	}
	all, err := rationale.Alternatives(ctx, m.History, m.Design, e)
	return OptionsOf(all, evaluators.Compare(m.State, e)), err
}

// Proposed returns the options of the entity that a state's last act was about, or none if they cannot be read.
func Proposed(ctx context.Context, h *engine.History, s aggregates.State) Options {
	act, err := h.Act(ctx, s.Seq())
	if err != nil || len(act.Entities) == 0 {
		return nil
	}
	all, _ := rationale.Alternatives(ctx, h, design.Of(s), s.Entity(act.Entities[0]))
	return OptionsOf(all, nil)
}

// Text writes each decision with its options side by side.
func (o Options) Text(p *page.Page) {
	if len(o) == 0 {
		p.Linef("No alternatives have been proposed.")
	}
	for _, rivals := range o.byDecision() {
		p.Section(rivals.question(), func() {
			p.Table(rivals.standings())
			if rows := rivals.sideBySide(); len(rows) > 1 {
				p.Gap()
				p.Table(rows)
			}
			if slices.ContainsFunc(rivals, func(a Option) bool { return a.Outdated }) {
				p.Gap()
				p.Linef("What is outdated was worked out on grounds that have changed, and is not ranked: explore it again, or revisit it.")
			}
		})
	}
}

// byDecision groups the options, keeping the order in which decisions first appear.
func (o Options) byDecision() (decisions []Options) {
	for _, a := range o {
		i := slices.IndexFunc(decisions, func(rivals Options) bool {
			return rivals[0].Entity == a.Entity && rivals[0].Key.Parent() == a.Key.Parent() && rivals[0].Decision == a.Decision
		})
		if i < 0 {
			i = len(decisions)
			decisions = append(decisions, nil)
		}
		decisions[i] = append(decisions[i], a)
	}
	return decisions
}

func (o Options) question() string {
	text := "Decision " + o[0].Decision + " of " + o[0].Entity
	if above := o[0].Key.Parent(); above != "" {
		text += ", under " + above.String()
	}
	return text
}

var statusMarks = map[aggregates.Status]string{
	aggregates.Committed: "●", aggregates.Explored: "○", aggregates.Candidate: "·", aggregates.RuledOut: "×",
}

func (o Options) standings() (rows [][]string) {
	for _, a := range o {
		status := string(a.Status)
		if a.Outdated {
			status += ", outdated"
		}
		rows = append(rows, []string{statusMarks[a.Status] + " " + a.Name, status, words.By(a.Since), words.Reason(&a.Alternative)})
	}
	return rows
}

// sideBySide returns a column for each option that holds anything.
func (o Options) sideBySide() [][]string {
	o = slices.DeleteFunc(slices.Clone(o), func(a Option) bool { return len(a.Values)+len(a.Parts)+len(a.Scores) == 0 })
	paths := map[string]bool{}
	scored := map[string]bool{}
	for _, a := range o {
		for evaluator := range a.Scores {
			scored[evaluator] = true
		}
		for path, value := range a.Values {
			if !words.IsBulky(value) || !strings.HasPrefix(path, "evaluation.") {
				paths[path] = true
			}
		}
	}
	row := func(heading string, cell func(a *Option) string) []string {
		cells := []string{heading}
		for i := range o {
			cells = append(cells, cell(&o[i]))
		}
		return cells
	}
	rows := [][]string{row("", func(a *Option) string { return a.Name })}
	cell := func(value events.Value) string {
		if value.IsNull() {
			return "–"
		}
		return words.Brief(value)
	}
	for _, evaluator := range slices.Sorted(maps.Keys(scored)) {
		rows = append(rows, row(evaluator, func(a *Option) string {
			if a.Scores[evaluator].IsNull() {
				return cell(events.Value{})
			}
			return cell(a.Scores[evaluator]) + words.Caveat(&a.Scorecard)
		}))
	}
	if slices.ContainsFunc(o, func(a Option) bool { return len(a.BeatenBy) > 0 }) {
		rows = append(rows, row("beaten on every count by", func(a *Option) string { return cmp.Or(page.Some(a.BeatenBy, 1), "–") }))
	}
	for _, path := range slices.Sorted(maps.Keys(paths)) {
		rows = append(rows, row(path, func(a *Option) string { return cell(a.Values[path]) }))
	}
	if slices.ContainsFunc(o, func(a Option) bool { return len(a.Parts) > 0 }) {
		rows = append(rows, row("parts", func(a *Option) string { return strconv.Itoa(len(a.Parts)) }))
	}
	return rows
}

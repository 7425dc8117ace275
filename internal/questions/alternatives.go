package questions

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/page"
	"github.com/pentimento/pentimento/projections/rationale"
)

type alternatives struct{ subject }

// Options are the alternatives of an entity.
type Options []rationale.Alternative

func (q *alternatives) ask(ctx context.Context, s *Scope) (Options, error) {
	m, e, err := q.find(ctx, s)
	if err != nil {
		return nil, err
	}
	return rationale.Alternatives(ctx, m.history, m.Design, e)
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
			i, decisions = len(decisions), append(decisions, nil)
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
		reason := a.Reason
		if a.Overruled != "" {
			reason += " [overruled: " + a.Overruled + "]"
		}
		rows = append(rows, []string{statusMarks[a.Status] + " " + a.Name, string(a.Status), fmt.Sprintf("act %d, %s", a.Since.Seq, a.Since.Author), reason})
	}
	return rows
}

// sideBySide returns a column for each option that holds anything.
func (o Options) sideBySide() [][]string {
	o = slices.DeleteFunc(slices.Clone(o), func(a rationale.Alternative) bool { return len(a.Values)+len(a.Parts) == 0 })
	paths := map[string]bool{}
	for _, a := range o {
		for path := range a.Values {
			paths[path] = true
		}
	}
	row := func(heading string, cell func(a *rationale.Alternative) string) []string {
		cells := []string{heading}
		for i := range o {
			cells = append(cells, cell(&o[i]))
		}
		return cells
	}
	rows := [][]string{row("", func(a *rationale.Alternative) string { return a.Name })}
	for _, path := range slices.Sorted(maps.Keys(paths)) {
		rows = append(rows, row(path, func(a *rationale.Alternative) string {
			if value, ok := a.Values[path]; ok {
				return brief(value)
			}
			return "–"
		}))
	}
	if slices.ContainsFunc(o, func(a rationale.Alternative) bool { return len(a.Parts) > 0 }) {
		rows = append(rows, row("parts", func(a *rationale.Alternative) string { return strconv.Itoa(len(a.Parts)) }))
	}
	return rows
}

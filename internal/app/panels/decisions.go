package panels

import (
	"context"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/questions"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/tree"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/policies/evaluators"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/rationale"
	"github.com/pentimento/pentimento/projections/stale"
)

type decisions struct {
	Entity string `json:"entity" form:"arg" about:"entity" doc:"the entity, by id or unique name; by default the whole project"`
	ask.When
}

// Decisions are an entity's own in full, and those around it in brief. To be absent from a state is no error here.
type Decisions struct {
	design.Label
	Exists     bool            `json:"exists"`
	Proposable bool            `json:"proposable"` // the technologies have something to say of it
	Options    []PlacedOption  `json:"options"`    // less their tables of results
	Stale      questions.Stale `json:"stale"`
	Above      []DecisionRow   `json:"above"` // of its wholes, nearest first
	Below      []DecisionRow   `json:"below"` // of its parts, or of the project, top first
	More       int             `json:"more"`  // rows that are left out
}

// A PlacedOption is an option with its place in the tree of decisions.
type PlacedOption struct {
	questions.Option
	Steps  []string `json:"steps"`  // decisions and their answers in turn, down to it
	Unique bool     `json:"unique"` // its name is enough to find it
}

// A DecisionRow is a decision in brief.
type DecisionRow struct {
	Entity   design.Label `json:"entity"`
	Depth    int          `json:"depth" doc:"how many rows it hangs from"`
	Decision string       `json:"decision"`
	Choice   string       `json:"choice"` // "" while it is open
	Options  int          `json:"option_count"`
	Alike    int          `json:"alike"` // other members of its group, which get no row
	Stale    bool         `json:"stale"`
}

const maxDecisionRows = 200

func (q *decisions) answer(ctx context.Context, s *ask.Scope) (*Decisions, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	answer := &Decisions{Label: design.Label{ID: q.Entity}, Options: []PlacedOption{}, Stale: questions.Stale{}, Above: []DecisionRow{}, Below: []DecisionRow{}}
	l := &decisionLister{Moment: m, seen: map[string]bool{}, answer: answer}
	l.stale, err = s.Stale(ctx, m.History, m.State)
	if err != nil {
		return nil, err
	}
	if q.Entity == "" {
		l.descend(tree.Tops(m.Design, m.Members()), 0)
		return answer, nil
	}
	e, err := m.Find(q.Entity)
	if err != nil {
		return answer, unlessAbsent(err)
	}
	answer.Label = design.LabelOf(e)
	answer.Exists = true
	answer.Proposable = len(knowledge.TreeOf(m.State).Entries(m.State, e)) > 0
	all, err := rationale.Alternatives(ctx, m.History, m.Design, e)
	for _, option := range questions.OptionsOf(all, evaluators.Compare(m.State, e)) {
		maps.DeleteFunc(option.Values, func(path string, v events.Value) bool { return isTabular(path, v) || path == components.CellsPath })
		named, _ := e.Find(aggregates.Address{Name: option.Name})
		answer.Options = append(answer.Options, PlacedOption{option, option.Key.Steps(), named == option.Key})
	}
	for _, entry := range l.stale {
		if entry.Entity == e.ID() {
			answer.Stale = append(answer.Stale, entry)
		}
	}
	l.ascend(e)
	l.descend(l.partsOf(e), 0)
	return answer, err
}

type decisionLister struct {
	*ask.Moment
	stale  questions.Stale
	seen   map[string]bool
	answer *Decisions
}

func (l *decisionLister) partsOf(e *aggregates.Entity) (parts []*aggregates.Entity) {
	for _, id := range l.Parts(e, "") {
		parts = append(parts, l.Entity(id))
	}
	return parts
}

// rows lists the decisions of an entity that are asked in the design as it stands.
func (l *decisionLister) rows(e *aggregates.Entity, level int) (rows []DecisionRow) {
	at := map[events.Alternative]int{}
	for _, a := range e.Alternatives() {
		if !e.Holds(a.Parent(), "") {
			continue
		}
		question := a.Parent().Child(a.Decision(), "")
		if _, ok := at[question]; !ok {
			at[question] = len(rows)
			rows = append(rows, DecisionRow{Entity: design.LabelOf(e), Depth: level, Decision: a.Decision()})
		}
		row := &rows[at[question]]
		row.Options++
		if e.Holds(a, "") {
			row.Choice = a.Name()
			row.Stale = slices.ContainsFunc(l.stale, func(entry stale.Entry) bool {
				return entry.Kind == stale.Commitment && entry.Entity == e.ID() && entry.Key == a
			})
		}
	}
	return rows
}

func (l *decisionLister) ascend(e *aggregates.Entity) {
	for queue := []*aggregates.Entity{e}; len(queue) > 0 && len(l.answer.Above) < maxDecisionRows; queue = queue[1:] {
		for link := range queue[0].Cells(events.AspectWhole) {
			if whole := l.Entity(link.Target); !l.seen[link.Target] && l.Counts(queue[0].ID(), link) {
				l.seen[link.Target] = true
				queue = append(queue, whole)
				l.answer.Above = append(l.answer.Above, l.rows(whole, 0)...)
			}
		}
	}
}

func (l *decisionLister) descend(entities []*aggregates.Entity, level int) {
	slices.SortStableFunc(entities, tree.InReadingOrder)
	first := map[aggregates.Group]int{} // the row of each group
	for _, e := range entities {
		if l.seen[e.ID()] {
			continue
		}
		l.seen[e.ID()] = true
		rows := l.rows(e, level)
		group := e.Group()
		if i, ok := first[group]; ok && len(rows) > 0 && rows[0].Choice == l.answer.Below[i].Choice && rows[0].Stale == l.answer.Below[i].Stale {
			l.answer.Below[i].Alike++
			continue
		}
		if len(l.answer.Below) >= maxDecisionRows {
			l.answer.More += len(rows)
		} else if len(rows) > 0 {
			if group.Name != "" {
				first[group] = len(l.answer.Below)
			}
			l.answer.Below = append(l.answer.Below, rows...)
		}
		l.descend(l.partsOf(e), level+min(1, len(rows)))
	}
}

// Text writes the entity's options, then the decisions around it.
func (d *Decisions) Text(p *page.Page) {
	var options questions.Options
	for i := range d.Options {
		options = append(options, d.Options[i].Option)
	}
	if len(options) > 0 {
		options.Text(p)
	}
	var rows [][]string
	for _, row := range slices.Concat(d.Above, d.Below) {
		rows = append(rows, []string{words.Called(row.Entity), row.Decision, row.Choice})
	}
	p.Table(rows)
}

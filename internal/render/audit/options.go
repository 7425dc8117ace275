package audit

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/policies/evaluators"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/rationale"
)

// The bounds of one decision's table of evaluations.
const (
	maxCompared = 5
	maxResults  = 40
)

// An Option is an answer as it stood when its decision was made.
type Option struct {
	Name    string            `json:"name"`
	Status  aggregates.Status `json:"status"`
	Verdict string            `json:"verdict"` // why it lost
	Since   design.Stamp      `json:"since"`
}

// A Comparison holds what was known of the options, the chosen one first.
type Comparison struct {
	Options []string   `json:"options"`
	Rows    [][]string `json:"rows"` // a name, and then a value for each option
	More    int        `json:"more"` // rows and options that are left out
}

// unknown stands for a result that an option lacks.
const unknown = "–"

// weigh lists a decision's options and their evaluations.
func (a *auditor) weigh(d *Decision) {
	e := d.subject()
	var cards map[events.Alternative]*evaluators.Scorecard
	if d.Number <= maxEntries {
		cards = evaluators.Compare(d.entry.Then, e)
	} else {
		a.limit("Options are scored only in the first %d of %d decisions.", maxEntries, len(a.register.Entries))
	}
	table := &Comparison{}
	var columns []map[string]string
	for i := range d.entry.Options {
		rival := &d.entry.Options[i]
		card := cmp.Or(cards[rival.Key], &evaluators.Scorecard{})
		d.Options = append(d.Options, Option{rival.Name, rival.Status, verdict(rival, card), rival.Since})
		switch column := results(e, rival.Key, card); {
		case len(column) == 0:
		case len(columns) == maxCompared:
			table.More++
		default:
			table.Options = append(table.Options, rival.Name)
			columns = append(columns, column)
		}
	}
	if len(columns) > 0 {
		table.fill(columns)
		d.Evaluations = table
	}
}

func verdict(rival *rationale.Alternative, card *evaluators.Scorecard) string {
	var texts []string
	switch {
	case rival.Status == aggregates.Committed:
		return ""
	case rival.Status == aggregates.RuledOut:
		return cmp.Or(rival.Reason, "no reason was given")
	case rival.Status == aggregates.Candidate:
		texts = append(texts, "possible, but not worked out")
	case card.Outdated:
		texts = append(texts, "worked out on older grounds, and not chosen")
	case len(card.BeatenBy) > 0:
		texts = append(texts, "beaten on every count by "+strings.Join(card.BeatenBy, " and "))
	default:
		texts = append(texts, "worked out, and not chosen")
	}
	switch {
	case rival.GivenUp != nil:
		texts = append(texts, rival.Reason)
	case rival.Reason != "":
		texts = append(texts, "“"+rival.Reason+"”")
	}
	return strings.Join(texts, "; ")
}

// results returns an option's scores, whose names start with a space so that they sort first, and its evaluations.
func results(e *aggregates.Entity, option events.Alternative, card *evaluators.Scorecard) map[string]string {
	column := map[string]string{}
	for evaluator, score := range card.Scores {
		column[" "+evaluator] = brief(score) + words.Caveat(card)
	}
	for cell := range e.Attributes(option) {
		own := cell.Alternative.Within(option) || e.Commitment(option) != nil
		if own && cell.Unit == events.Evaluation && !isTable(cell.Value) && !isImage(cell.Value.File()) {
			column[short(cell.Path())] = brief(cell.Value)
		}
	}
	return column
}

func (t *Comparison) fill(columns []map[string]string) {
	all := map[string]string{}
	for _, column := range columns {
		maps.Copy(all, column)
	}
	names := slices.Sorted(maps.Keys(all))
	t.More += max(0, len(names)-maxResults)
	for _, name := range names[:min(maxResults, len(names))] {
		row := []string{strings.TrimSpace(name)}
		for _, column := range columns {
			row = append(row, cmp.Or(column[name], unknown))
		}
		t.Rows = append(t.Rows, row)
	}
}

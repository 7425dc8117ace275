package technology

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
)

// pick returns the row of a catalogue that serves every member. Of rows that people have chosen it returns one even if none does.
func (t *team) pick(name string, pick events.Value) (expression.Term, error) {
	if row, ok := t.rows[name]; ok {
		return row, nil
	}
	from, err := t.members[0].value(pick.Field("from"))
	if err != nil {
		return expression.Term{}, err
	}
	t.trials++
	defer func() { t.trials-- }()
	rows, err := t.reader.Rows(from.Text())
	if err == nil {
		rows, err = t.ordered(name, rows, pick.Field("least"))
	}
	if err != nil {
		return expression.Term{}, err
	}
	chosen := t.chosenRows(name, from.Text(), rows, knowledge.Texts(pick.Field("free")))
	if chosen != nil {
		rows = chosen
	}
	failure := "it has no rows"
	for i, row := range rows {
		unmet, err := t.unmet(name, row, pick.Field("where").Items(), i == len(rows)-1)
		if err != nil {
			return expression.Term{}, err
		}
		forced := unmet != "" && i == len(chosen)-1
		if forced && t.trials == 1 {
			t.failedChoice = fmt.Sprintf("for %s, %s", cmp.Or(row.Field("name").String(), "the row that was chosen"), unmet)
		}
		if unmet == "" || forced {
			if t.trials == 1 { // a pick within another may come out otherwise for that one's next row
				t.rows[name] = expression.Of(row)
			}
			return expression.Of(row), nil
		}
		failure = fmt.Sprintf("even for %s, %s", cmp.Or(row.Field("name").String(), "the last"), unmet)
	}
	return expression.Term{}, objection(fmt.Sprintf("no row of %s will do: %s", from.Text(), failure))
}

func (t *team) ordered(name string, rows []events.Value, least events.Value) ([]events.Value, error) {
	if least.IsNull() {
		return rows, nil
	}
	s, keys, order := t.members[0], make([]float64, len(rows)), make([]int, len(rows))
	for i, row := range rows {
		order[i] = i
		err := s.suppose(name, expression.Of(row), func() error {
			key, err := s.eval(least)
			if err == nil {
				keys[i], err = key.Number()
			}
			return err
		})
		if err != nil {
			return nil, fmt.Errorf("in row %s: %w", row.Field("name"), err)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	sorted := make([]events.Value, len(rows))
	for i, at := range order {
		sorted[i] = rows[at]
	}
	return sorted, nil
}

// unmet returns a condition that a row fails for some member, or "". With explain, it gives the numbers too.
func (t *team) unmet(name string, row events.Value, conditions []events.Value, explain bool) (unmet string, err error) {
	for _, s := range t.members {
		err = s.suppose(name, expression.Of(row), func() error {
			for _, condition := range conditions {
				holds, err := s.holds(condition)
				if err != nil {
					return err
				}
				if holds {
					continue
				}
				if unmet = "it fails"; explain {
					unmet = knowledge.Formula{Value: condition}.Refutation(s, s.Budget)
				}
				break
			}
			return nil
		})
		if err != nil || unmet != "" {
			break
		}
	}
	return unmet, err
}

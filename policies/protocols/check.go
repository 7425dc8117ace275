package protocols

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/projections/tables"
)

// keyOf returns the text by which a cell names an instance.
func keyOf(cell events.Value) string {
	if cell.Kind() == events.KindNumber {
		return strconv.FormatFloat(cell.Number(), 'f', -1, 64)
	}
	return cell.Text()
}

// Check refuses the first cell that breaks a constraint of the model. It puts words of a fixed choice into the model's letter case.
func (p *Protocol) Check(set tables.Set) error {
	keys := map[*Object]map[string]int{}
	for _, o := range p.Objects {
		t := set.Get(o.Table)
		for i, role := range o.Roles {
			seen := map[string]int{}
			for row := range t.Rows {
				if err := role.check(t, row, i, keys[role.Object]); err != nil {
					return err
				}
				cell := t.Rows[row].Cells[i]
				if key := keyOf(cell) + conditionSuffix(t.Cell(row, tables.Condition)); role.Unique && !cell.IsNull() {
					if first, twice := seen[key]; twice {
						return t.Refuse(row, role.Name, "%s is in %s too: keep one, or renumber it", keyOf(cell), cmp.Or(t.Rows[first].Entity, "row "+strconv.Itoa(first+1)))
					}
					seen[key] = row
				}
			}
			if i == 0 {
				keys[o] = seen
			}
		}
		for row := range t.Rows {
			if condition := t.Cell(row, tables.Condition); !condition.IsNull() {
				if err := aggregates.CheckName("a condition", condition.Text()); err != nil {
					return t.Refuse(row, tables.Condition, "%v", err)
				}
			}
		}
	}
	return p.checkCounts(set)
}

func conditionSuffix(condition events.Value) string {
	if condition.IsNull() {
		return ""
	}
	return "\n" + condition.Text()
}

func (r *Role) check(t *tables.Table, row, column int, known map[string]int) error {
	cell := t.Rows[row].Cells[column]
	_, isKnown := known[keyOf(cell)]
	switch {
	case cell.IsNull() && r.Optional:
	case cell.IsNull():
		return t.Refuse(row, r.Name, "it is empty: give it a value")
	case r.positive && cell.Number() <= 0:
		return t.Refuse(row, r.Name, "it is %s, and must be above zero", cell)
	case r.Object != nil && !isKnown && r.Object.catalogued:
		return t.Refuse(row, r.Name, "there is no %s %q: add it to table %s, or learn a catalogue that has it%s",
			r.Object.Name, keyOf(cell), r.Object.Table, suggest.Hint(keyOf(cell), maps.Keys(known)))
	case r.Object != nil && !isKnown:
		return t.Refuse(row, r.Name, "there is no %s %s: add it to table %s, or correct this", r.Object.Name, keyOf(cell), r.Object.Table)
	case r.DiffersFrom != "" && cell.Equal(t.Cell(row, r.DiffersFrom)):
		return t.Refuse(row, r.Name, "it is %s, and so is %s: they must differ", keyOf(cell), r.DiffersFrom)
	case len(r.oneOf) > 0:
		spelling := strings.NewReplacer(" ", "_", "-", "_")
		i := slices.IndexFunc(r.oneOf, func(word string) bool {
			return strings.EqualFold(spelling.Replace(word), spelling.Replace(keyOf(cell)))
		})
		if i < 0 {
			return t.Refuse(row, r.Name, "it cannot be %q%s", keyOf(cell), suggest.Choice(keyOf(cell), r.oneOf))
		}
		if r.Kind == tables.Text {
			t.Rows[row].Cells[column] = events.Text(r.oneOf[i])
		}
	}
	return nil
}

func (c count) in(set tables.Set) events.Value {
	seen := map[string]bool{}
	for _, row := range set.Get(c.of).Rows {
		seen[keyOf(row.Cells[0])] = true
	}
	return events.Number(float64(len(seen)))
}

func (p *Protocol) checkCounts(set tables.Set) error {
	t := set.Get(countTable)
	for row := range t.Rows {
		for _, count := range p.counts {
			if given, found := t.Cell(row, count.column), count.in(set); !given.Equal(found) {
				return t.Refuse(row, count.column, "it is %s, and table %s has %s: correct it, or leave this table out", given, count.of, found)
			}
		}
	}
	return nil
}

// ForExchange completes gathered tables: it counts, drops results and optional tables that are empty, and leaves the condition out if there is only one.
func (p *Protocol) ForExchange(set tables.Set) tables.Set {
	var counts []events.Value
	for _, count := range p.counts {
		counts = append(counts, count.in(set))
	}
	set.Get(countTable).Add("", counts...)
	several := len(Conditions(set)) > 1
	for _, t := range set {
		if last := t.Index(tables.Condition); last >= 0 && !several {
			t.Columns = t.Columns[:last]
			for i := range t.Rows {
				t.Rows[i].Cells = t.Rows[i].Cells[:last]
			}
		}
	}
	return slices.DeleteFunc(set, func(t *tables.Table) bool {
		o := p.objectOf(t.Name)
		return len(t.Rows) == 0 && o != nil && (o.optional || o.unit == events.Evaluation || !o.isEntity() && o.owner() == nil)
	})
}

// Conditions returns those that some tables name, in order.
func Conditions(set tables.Set) []string {
	seen := map[string]bool{}
	for _, t := range set {
		for row := range t.Rows {
			if condition := t.Cell(row, tables.Condition); !condition.IsNull() {
				seen[condition.Text()] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(seen))
}

// NameCondition gives a condition to the rows that lack one.
func NameCondition(set tables.Set, condition string) {
	for _, t := range set {
		for _, row := range t.Rows {
			if i := t.Index(tables.Condition); i >= 0 && row.Cells[i].IsNull() {
				row.Cells[i] = events.Text(condition)
			}
		}
	}
}

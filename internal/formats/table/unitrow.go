package table

import (
	"regexp"
	"strings"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// unitsLabel is what a row of units may have under a column of words.
var unitsLabel = regexp.MustCompile(`^(?i)(|-|–|—|text|units?:?|einheit(en)?|unités?)$`)

func symbolIn(r record, i int) string { return strings.Trim(r.cell(i), "[]() ") }

// startsWithUnits reports whether the first row has no number, a unit above some numbers, and nothing to say of any column of words.
// So the first row of a catalogue of units, such as "metre,m", stays a row.
func startsWithUnits(header record, body []record) (found bool) {
	if len(body) == 0 || hasNumber(body[0]) {
		return false
	}
	for i, name := range header.cells {
		symbol := symbolIn(body[0], i)
		var c column
		switch {
		case unitsLabel.MatchString(symbol):
		case isName(name), holdsWords(body[1:], i) && !holdsFigures(body[1:], i):
			return false
		case c.setSymbol(symbol):
			found = true
		}
	}
	return found
}

// takeUnit gives a column the unit that a row of units has for it.
func (c *column) takeUnit(row record) error {
	symbol := symbolIn(row, c.index)
	if c.holds == texts || unitsLabel.MatchString(symbol) && !strings.EqualFold(symbol, "text") {
		return nil
	}
	given := *c
	switch {
	case !c.setSymbol(symbol):
		return fault.Refuse("%.40q is not a unit: write one such as mm, cm4 or kg/m, or leave the cell empty for plain numbers", symbol)
	case given.holds != anything && (given.holds != c.holds || given.unit != c.unit || given.money.code() != c.money.code()):
		return fault.Refuse("the header gives another unit than %.40s: correct one of them", symbol)
	}
	return nil
}

// checkGaps looks for a unit that seems meant for the columns after it too, as a merged cell is saved in CSV.
func (w *warnings) checkGaps(row record, columns []column, body []record) {
	for i := range columns {
		for j := range columns {
			left, c := &columns[i], &columns[j]
			isGap := c.index == left.index+1 && row.cell(c.index) == "" && c.unit.Symbol == ""
			if isGap && left.unit.Symbol != "" && left.unit.ToSI(1) != 1 && c.holds == anything && !holdsWords(body, c.index) {
				w.cell(row.line, c, "the row of units gives it none, so it is not read in %s like the column before: give it a unit", left.unit.Symbol)
			}
		}
	}
}

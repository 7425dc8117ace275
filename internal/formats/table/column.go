package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
)

// A content is what a column is known to hold before its cells are read.
type content uint8

const (
	anything content = iota // each cell is what it looks like
	texts                   // each cell is kept as written
	numbers                 // the header says so, by a unit or by [-]
	prices                  // numbers, with or without a currency
	clashing                // prices that cannot be compared, and so stay text
)

type column struct {
	index int
	name  string
	holds content
	unit  units.Unit // without a symbol if the header gives none
	money money
}

// countSymbol is what people write as the unit of a plain number.
var countSymbol = regexp.MustCompile(`^(?i)(-|–|—|pcs?\.?|pieces?|ea\.?|each|nos?\.?|nr\.?)$`)

// setSymbol takes what a header has in brackets, or a row of units has beneath it. It reports whether that is understood.
func (c *column) setSymbol(symbol string) bool {
	unit, isUnit := units.Lookup(symbol)
	in, isMoney := moneyNamed(symbol)
	switch {
	case symbol == "":
	case isMoney:
		c.holds = prices
		c.money = in
	case isUnit:
		c.holds = numbers
		c.unit = unit
	case countSymbol.MatchString(symbol):
		c.holds = numbers
	case strings.EqualFold(symbol, "text"):
		c.holds = texts
	default:
		return false
	}
	return true
}

// isFigure reports whether a cell is a number, a quantity or a price.
func isFigure(text string) bool {
	_, isQuantity, _ := units.Parse(text)
	return isQuantity || looksNumeric.MatchString(numeral(text))
}

func holdsFigures(body []record, i int) bool {
	return slices.ContainsFunc(body, func(r record) bool { return isFigure(r.cell(i)) })
}

var (
	codeHeader = regexp.MustCompile(`(^|_)(code|id|no\.?|nr\.?|article|sku|ean|gtin|ref|reference|clause|version|revision|mark|zip|postcode|` +
		`(part|article|item|room|drawing|order|serial)_number)$|^(item|nrm\d?|wbs|chapter|paragraph)$`)
	leadingZero  = regexp.MustCompile(`^0\d+([.,]\d+)?$`)
	longDigits   = regexp.MustCompile(`^\d{16,}$`)
	spelledAsOne = regexp.MustCompile(`^(\d+[.,]\d+0|\d+[eE]\d+|\+\d+)$`) // 1.10, 12E3 and +44 are numbers, unless they are codes
	likeClause   = regexp.MustCompile(`^\d+[.,]\d*[1-9]0*$`)
	shortened    = regexp.MustCompile(`^\d[.,]\d+E\+\d\d$`)
)

func (c *column) isOfCodes() bool { return codeHeader.MatchString(Fold(c.name)) }

// losesDigits reports whether a whole number is too long for a float.
func losesDigits(text string) bool {
	if !longDigits.MatchString(text) {
		return false
	}
	f, _ := strconv.ParseFloat(text, 64) // infinity differs too
	return strconv.FormatFloat(f, 'f', -1, 64) != text
}

// findCodes keeps a whole column as text if a number would lose something of one cell, so that its cells are of one kind.
func (c *column) findCodes(body []record, w *warnings) {
	if c.holds != anything {
		return
	}
	ofCodes := c.isOfCodes()
	for _, r := range body {
		text := r.cell(c.index)
		isCode := leadingZero.MatchString(text) || losesDigits(text)
		switch {
		case ofCodes && shortened.MatchString(text):
			w.cell(r.line, c, "%.40s looks like a code that a spreadsheet has shortened: format the column as text there, and enter it again", text)
		case ofCodes && (isCode || spelledAsOne.MatchString(text)):
		case isCode:
			w.cell(r.line, c, "%.40s would lose digits as a number, so the column is kept as text: end its header with [text], or with [-] for numbers", text)
		default:
			continue
		}
		c.holds = texts
		return
	}
}

// findPrices has a column read as prices if it has some, in one currency, and they are not stray among words.
func (c *column) findPrices(body []record, w *warnings) {
	if c.holds == texts || c.unit.Symbol != "" {
		return
	}
	first := slices.IndexFunc(body, func(r record) bool { return isPrice(r.cell(c.index)) })
	if first < 0 && isPriceName(c.name) {
		first = slices.IndexFunc(body, func(r record) bool { return isBareDebit(r.cell(c.index)) })
	}
	if c.holds != prices && (first < 0 || mostlyWords(body, c.index) && !isPriceName(c.name)) {
		return
	}
	c.holds = prices
	for _, r := range body {
		_, in, ok := cutPrice(r.cell(c.index))
		if !ok {
			continue
		}
		joined, agrees := c.money.join(in)
		if !agrees {
			w.cell(r.line, c, "%.40q is not in %.40s like the rest, so the prices are kept as text: convert them to one currency and measure", r.cell(c.index), c.money)
			c.holds = clashing
			return
		}
		c.money = joined
	}
	if len(body) > 0 && !c.money.suits(c.name) {
		w.cell(body[max(first, 0)].line, c, "prices per %.40s are read as plain numbers, and not converted: convert them, or end the column's name with per_%.40[1]s", c.money.per)
	}
}

func isPrice(text string) bool {
	_, _, ok := cutPrice(text)
	return ok
}

func isBareDebit(text string) bool {
	_, ok := bareDebit(text)
	return ok
}

func mostlyWords(body []record, i int) bool {
	lead := 0
	for _, r := range body {
		switch text := r.cell(i); {
		case isBlank(text):
		case isFigure(text):
			lead--
		default:
			lead++
		}
	}
	return lead > 0
}

// A filled is a cell that is not empty, as it was written and as it was read.
type filled struct {
	line  int
	text  string
	value events.Value
}

// review warns of the first cell of a column that is probably not read as it was meant.
func (c *column) review(cells []filled, w *warnings) {
	var words []filled
	figures := make([]filled, 0, len(cells))
	for _, cell := range cells {
		switch {
		case isError(cell.text):
			w.cell(cell.line, c, "%.40s is a spreadsheet's error, and is kept as text: correct its formula, or leave the cell empty", cell.text)
			return
		case cell.value.Kind() == events.KindText:
			words = append(words, cell)
		case cell.value.Kind() == events.KindNumber:
			figures = append(figures, cell)
		}
	}
	switch {
	case c.holds == texts, c.holds == clashing, c.holds == anything && c.isOfCodes():
	case len(words) == 0:
		c.reviewSpellings(figures, w)
		c.reviewUnits(figures, w)
	case len(figures) > 0 && len(figures) < len(words) && c.holds == anything:
		w.cell(figures[0].line, c, "%.40s is read as a number, and %.40q on line %d as text: correct the text, or end the header with [text]", figures[0].text, words[0].text, words[0].line)
	case len(figures) > 0, c.holds == prices:
		w.cell(words[0].line, c, "%.40q is not a number, and is kept as text: correct it or leave the cell empty, or end the header with [text]", words[0].text)
	default:
		c.reviewWords(words, w)
	}
}

// reviewSpellings looks for two cells such as 2.1 and 2.10, which are one number but two items of a bill.
func (c *column) reviewSpellings(figures []filled, w *warnings) {
	if c.holds != anything || isPriceName(c.name) {
		return
	}
	seen := map[float64]filled{}
	for _, cell := range figures {
		if !likeClause.MatchString(cell.text) {
			continue
		}
		first, met := seen[cell.value.Number()]
		if !met {
			seen[cell.value.Number()] = cell
		} else if len(first.text) != len(cell.text) {
			w.cell(cell.line, c, "%.40s is read as the same number as %.40s on line %d: end the header with [text] if they are codes, or with [-] for numbers", cell.text, first.text, first.line)
			return
		}
	}
}

// reviewUnits looks for numbers that cannot be compared. A 0 is the same in any unit.
func (c *column) reviewUnits(figures []filled, w *warnings) {
	figures = slices.DeleteFunc(figures, func(cell filled) bool { return cell.value.Number() == 0 })
	for _, cell := range figures {
		first := figures[0]
		got, want := cell.value.Quantity(), first.value.Quantity()
		if got.Dimension != want.Dimension || (got.Unit == "") != (want.Unit == "") {
			w.cell(cell.line, c, "it has %.40s, and line %d has %.40s: give them units of one kind", cell.text, first.line, first.text)
			return
		}
	}
}

// reviewWords looks for a column of numbers that are all written as debits, or all have one unknown unit.
func (c *column) reviewWords(words []filled, w *warnings) {
	if !slices.ContainsFunc(words, func(cell filled) bool { return !isBareDebit(cell.text) }) {
		w.cell(words[0].line, c, "%.40q is kept as text: write a negative number with its sign first, or end the header with [text]", words[0].text)
		return
	}
	_, symbol, _ := strings.Cut(words[0].text, " ")
	differs := func(cell filled) bool {
		number, rest, _ := strings.Cut(cell.text, " ")
		return rest != symbol || !looksNumeric.MatchString(number)
	}
	if symbol != "" && !slices.ContainsFunc(words, differs) {
		w.cell(words[0].line, c, "%.40q is kept as text, since %.40q is not a unit: write the number alone, or end the header with [text]", words[0].text, symbol)
	}
}

package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/textfile"
)

// warnings collects what may be misread in one table. Each check gives at most one for a column, so they stay few.
type warnings struct {
	file, prefix string
	list         []string
}

func (w *warnings) add(line int, format string, args ...any) {
	w.list = append(w.list, fmt.Sprintf("%s: %s%s", fault.Place{File: w.file, Line: line}, w.prefix, fmt.Sprintf(format, args...)))
}

func (w *warnings) cell(line int, c *column, format string, args ...any) {
	w.add(line, "column %d (%s): %s", c.index+1, c.name, fmt.Sprintf(format, args...))
}

func (w *warnings) checkEncoding(data []byte) {
	if textfile.LooksGarbled(data) {
		w.add(0, "its text is read as Windows-1252, and looks garbled: save it as CSV UTF-8")
	}
}

var titleWord = regexp.MustCompile(`(?i)(\bin |\bunits?:? ?|[(\[] ?)?([^\s,;:()\[\]]+)`)

// checkTitle looks above the header for a unit other than SI's own, as in "Loads in kN", of a kind that no column gives.
func (w *warnings) checkTitle(title []record, line int, columns []column) {
	for _, r := range title {
		for _, match := range titleWord.FindAllStringSubmatch(strings.Join(r.cells, " "), -1) {
			word := strings.TrimSuffix(match[2], ".")
			unit, ok := units.Lookup(word)
			isMeant := match[1] != "" || word == unit.Symbol && word != "in"
			isGiven := slices.ContainsFunc(columns, func(c column) bool { return c.unit.Symbol != "" && c.unit.Dimension == unit.Dimension })
			if ok && isMeant && !isGiven && unit.ToSI(1) != 1 && !isSubscript(word) {
				w.add(line, "its title speaks of %s, and titles are not read: bare numbers are SI, unless a header gives a unit, as in [%[1]s]", unit.Symbol)
				return
			}
		}
	}
}

// checkSlips looks for a row with more cells than the header and another row. An empty last cell hides that one was cut in two.
func (w *warnings) checkSlips(header record, body []record) {
	if !slices.ContainsFunc(body, func(r record) bool { return len(r.cells) == len(header.cells) }) {
		return
	}
	for _, r := range body {
		if !r.open && len(r.cells) > len(header.cells) {
			w.add(r.line, "the row has %d cells and the header %d, so some may be in the wrong column: put quotes round a cell that holds the separator or a decimal comma", len(r.cells), len(header.cells))
			return
		}
	}
}

// checkPoints looks for a number such as 1.200 where nothing shows the decimal mark, and a point may well group thousands:
// in a price, or in a file with semicolons or tabs, which spreadsheets write where the comma is the decimal mark.
func (w *warnings) checkPoints(columns []column, body []record, m marks, separator rune) {
	if m != (marks{}) {
		return
	}
	for _, c := range columns {
		if c.holds == texts || c.holds != prices && separator != ';' && separator != '\t' {
			continue
		}
		for _, r := range body {
			number := numeral(r.cell(c.index))
			if whole, rest, hasPoint := strings.Cut(number, "."); hasPoint && eitherWay.MatchString(number) {
				w.cell(r.line, &c, "%s is read with a decimal point, but may have thousands: write %s%s, or %[1]s0", number, whole, rest)
				break
			}
		}
	}
}

var totalLabel = regexp.MustCompile(`^(?i)((grand |sub-? ?)?totals?|sum|summe|gesamt|totaal|totale|somme):?$`)

// checkTotals looks for a row that starts with a word such as "Subtotal".
func (w *warnings) checkTotals(body []record) {
	for _, r := range body {
		first := r.cell(slices.IndexFunc(r.cells, func(text string) bool { return text != "" }))
		if totalLabel.MatchString(first) {
			w.add(r.line, "%q is read as a row like the others: remove it, if it is a total of them", first)
			return
		}
	}
}

var spreadsheetError = regexp.MustCompile(`^(#(N/A|NV|N/D|DIV/0!|[A-Z]{3,7}[!?]|#{2,})|Err:\d{3})$`)

// isError reports whether a cell has what a spreadsheet shows for a formula that fails, in one of several languages.
func isError(text string) bool {
	return (strings.HasPrefix(text, "#") || strings.HasPrefix(text, "Err:")) && spreadsheetError.MatchString(text)
}

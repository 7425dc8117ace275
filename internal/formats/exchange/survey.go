package exchange

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/table"
	"github.com/pentimento/pentimento/projections/tables"
)

// maxMerged bounds the merged cells of a sheet.
const maxMerged = 100_000

// A survey is what a sheet says of its cells besides their values. The library tells that only by building the whole sheet in memory.
type survey struct {
	formats       map[int]numberFormat // by style
	shown         map[int][]shownCell  // by line
	merged        []table.Span
	hiddenRows    []position // the first filled cell of each hidden row
	hiddenColumns [table.MaxColumns]bool
	formulas      []formula       // that may never have been worked out
	mayBeBlank    map[string]bool // by the id of a shared formula
	calculated    bool            // some formula has a value that can be trusted
	recalculates  bool            // the workbook asks to be worked out when it is opened, as those that scripts write do

	at        position
	rowHidden bool
}

// A position is a line, and a column that counts from 0.
type position struct{ line, index int }

func (p position) String() string {
	name, _ := excelize.CoordinatesToCellName(p.index+1, p.line) // it was read from such a name
	return name
}

type shownCell struct {
	index int
	text  string
}

type formula struct {
	position
	saved savedValue
}

// A savedValue is what stands where a formula's result should.
type savedValue uint8

const (
	noValue       savedValue = iota
	emptyText                // though the formula has no "" to give
	intendedBlank            // as from IF(A2="","",A2)
	zero                     // as some scripts write for every formula
)

// worthSurveying spares the second pass over a sheet of plain values.
func worthSurveying(sheet []byte) bool {
	for _, mark := range []string{"<f>", "<f ", ":f>", ":f ", "mergeCell", "hidden="} {
		if bytes.Contains(sheet, []byte(mark)) {
			return true
		}
	}
	return false
}

func surveySheet(book *excelize.File, name string, formats map[int]numberFormat) (*survey, error) {
	s := &survey{formats: formats, shown: map[int][]shownCell{}, mayBeBlank: map[string]bool{}}
	calc, _ := book.GetCalcProps() // the workbook has been read already
	s.recalculates = calc.FullCalcOnLoad != nil && *calc.FullCalcOnLoad
	text, err := sheetPart(book, name)
	if err != nil || len(formats) == 0 && !worthSurveying(text) {
		return s, err
	}
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = book.CharsetReader
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return s, nil
		}
		if start, ok := token.(xml.StartElement); ok {
			err = s.element(decoder, start)
		}
		if err != nil {
			return nil, err
		}
	}
}

func (s *survey) element(decoder *xml.Decoder, start xml.StartElement) error {
	attribute := func(name string) string {
		for _, a := range start.Attr {
			if a.Name.Local == name {
				return a.Value
			}
		}
		return ""
	}
	number := func(name string) int {
		n, _ := strconv.Atoi(attribute(name)) // 0 if it is left out
		return n
	}
	hidden, _ := strconv.ParseBool(attribute("hidden"))
	switch start.Name.Local {
	case "col":
		for i := max(number("min"), 1); hidden && i <= min(number("max"), table.MaxColumns); i++ {
			s.hiddenColumns[i-1] = true
		}
	case "row":
		s.at = position{line: max(number("r"), s.at.line+1), index: -1}
		s.rowHidden = hidden
	case "c":
		var c cell
		if err := decoder.DecodeElement(&c, &start); err != nil {
			return err
		}
		s.cell(c)
	case "mergeCell":
		return s.merge(attribute("ref"))
	}
	return nil
}

type cell struct {
	Name    string    `xml:"r,attr"`
	Style   int       `xml:"s,attr"`
	Type    string    `xml:"t,attr"`
	Value   *string   `xml:"v"`
	Inline  *struct{} `xml:"is"`
	Formula *struct {
		Text   string `xml:",chardata"`
		Shared string `xml:"si,attr"`
	} `xml:"f"`
}

func (c cell) value() string {
	if c.Value == nil {
		return ""
	}
	return strings.TrimSpace(*c.Value)
}

func (s *survey) cell(c cell) {
	s.at.index++
	if column, _, err := excelize.CellNameToCoordinates(c.Name); err == nil {
		s.at.index = column - 1
	}
	if s.rowHidden && (c.value() != "" || c.Inline != nil) {
		s.hiddenRows = append(s.hiddenRows, s.at)
		s.rowHidden = false
	}
	if format := s.formats[c.Style]; format != nil && (c.Type == "" || c.Type == "n") {
		if f, err := strconv.ParseFloat(c.value(), 64); err == nil {
			s.shown[s.at.line] = append(s.shown[s.at.line], shownCell{s.at.index, format(f)})
		}
	}
	if c.Formula != nil && c.Inline == nil {
		s.formula(c)
	}
}

func (s *survey) formula(c cell) {
	mayBeBlank := strings.Contains(c.Formula.Text, `""`) || s.mayBeBlank[c.Formula.Shared]
	if c.Formula.Shared != "" {
		s.mayBeBlank[c.Formula.Shared] = mayBeBlank
	}
	found := formula{position: s.at}
	switch {
	case c.value() == "0" && s.recalculates:
		found.saved = zero
	case c.value() != "":
		s.calculated = true
		return
	case c.Type != "str":
		found.saved = noValue
	case mayBeBlank:
		found.saved = intendedBlank
	default:
		found.saved = emptyText
	}
	s.formulas = append(s.formulas, found)
}

func (s *survey) merge(ref string) error {
	from, to, isRange := strings.Cut(ref, ":")
	if !isRange {
		return nil
	}
	if len(s.merged) == maxMerged {
		return fault.Refuse("a sheet has more than %d merged cells", maxMerged)
	}
	left, top, errFrom := excelize.CellNameToCoordinates(from)
	right, bottom, errTo := excelize.CellNameToCoordinates(to)
	s.merged = append(s.merged, table.Span{Top: top, Bottom: bottom, Left: left - 1, Right: right - 1})
	return errors.Join(errFrom, errTo)
}

// show gives the numbers of a row the meaning that their formats add.
func (s *survey) show(line int, cells []string) {
	for _, c := range s.shown[line] {
		if c.index < len(cells) {
			cells[c.index] = c.text
		}
	}
}

// checkHidden warns of the first hidden row and the first hidden column that are read.
func (s *survey) checkHidden(sheet *table.Sheet) {
	for _, at := range s.hiddenRows {
		if sheet.IsBelowHeader(at.line) {
			sheet.Warn(at.line, "the row is hidden, and hidden rows are read like the rest: show them, or delete them")
			break
		}
	}
	for index, hidden := range s.hiddenColumns {
		if c, isRead := sheet.ColumnAt(index); hidden && isRead {
			sheet.Warn(0, "column %s is hidden, and hidden columns are read like the rest: show them, or delete them", c.Name)
			break
		}
	}
}

// checkFormulas refuses a formula without a result, which would pass for an empty cell, and warns of the first whose result is in doubt.
func (s *survey) checkFormulas(sheet *table.Sheet) error {
	const mend = "open the workbook in a spreadsheet, and save it again"
	warned := false
	for _, f := range s.formulas {
		c, isRead := sheet.ColumnAt(f.index)
		switch {
		case !isRead || !sheet.IsBelowHeader(f.line):
		case f.saved == noValue, f.saved == emptyText && c.Kind != tables.Text:
			return fault.Place{File: sheet.File}.Refuse("the formula in cell %s has no saved value: %s, or write the value in its place", f.position, mend)
		case warned, s.calculated && f.saved != emptyText:
		case f.saved == zero:
			sheet.Warn(f.line, "the formula in cell %s is saved as 0, and none has another value, so they may never have been worked out: %s", f.position, mend)
			warned = true
		default:
			sheet.Warn(f.line, "the formula in cell %s is saved as empty, and may never have been worked out: %s", f.position, mend)
			warned = true
		}
	}
	return nil
}

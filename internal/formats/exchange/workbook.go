package exchange

import (
	"bytes"
	"cmp"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/table"
	"github.com/pentimento/pentimento/projections/tables"
)

// sheetName cuts a name to the length that a workbook allows.
func sheetName(name string) string {
	letters := []rune(name)
	return string(letters[:min(len(letters), excelize.MaxSheetNameLength)])
}

func (r *reading) workbook(data []byte) (err error) {
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts the indices in a file
			err = r.damaged(cause)
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: MaxBytes, UnzipXMLSizeLimit: MaxBytes})
	if err != nil {
		return r.damaged(err)
	}
	defer book.Close()
	formats := numberFormats(book)
	for _, name := range book.GetSheetList() {
		sheet, err := r.open(fault.Place{File: r.name + "[" + name + "]"}, name)
		if err != nil {
			return err
		}
		if sheet == nil {
			continue
		}
		if err := r.sheet(book, formats, name, sheet); err != nil {
			return err
		}
	}
	return nil
}

func (r *reading) damaged(cause any) error {
	return r.refuse("the workbook cannot be read (%v): save it again as .xlsx", cause)
}

func (r *reading) sheet(book *excelize.File, formats map[int]numberFormat, name string, sheet *table.Sheet) error {
	found, err := surveySheet(book, name, formats)
	if err != nil {
		return r.damaged(err)
	}
	rows, err := book.Rows(name)
	if err != nil {
		return r.damaged(err)
	}
	defer rows.Close()
	for line := 1; rows.Next(); line++ {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return r.damaged(err)
		}
		if line > excelize.TotalRows {
			return r.damaged(excelize.ErrMaxRows)
		}
		found.show(line, cells)
		if err := sheet.Add(line, cells); err != nil {
			return err
		}
	}
	if err := rows.Error(); err != nil {
		return r.damaged(err)
	}
	sheet.Merged = found.merged
	if err := sheet.ByHeader(); err != nil {
		return err
	}
	if visible, _ := book.GetSheetVisible(name); !visible {
		sheet.Warn(0, "the sheet is hidden, and is read all the same: show it, or delete it")
	}
	found.checkHidden(sheet)
	return found.checkFormulas(sheet)
}

// WriteWorkbook writes an xlsx file with a sheet for each table.
func WriteWorkbook(w io.Writer, set tables.Set) error {
	book := excelize.NewFile()
	defer book.Close()
	for i, t := range set {
		var err error
		if i == 0 {
			err = book.SetSheetName(book.GetSheetName(0), sheetName(t.Name))
		} else if at, _ := book.GetSheetIndex(sheetName(t.Name)); at >= 0 {
			err = excelize.ErrExistsSheet
		} else {
			_, err = book.NewSheet(sheetName(t.Name))
		}
		if err != nil {
			return fault.Refuse("table %s cannot name a sheet (%v): rename it, or export tables", t.Name, err)
		}
		if err := writeSheet(book, t); err != nil {
			return err
		}
	}
	return book.Write(w)
}

// likeEscape is what the format itself would undo, before cells are trimmed.
var likeEscape = regexp.MustCompile(`_x[0-9A-Fa-f]{4}`)

// columnWidth returns one in which a column's name and most texts can be read, in characters.
func columnWidth(t *tables.Table, column int) float64 {
	const least, mostForText = 14, 100
	width := max(len(t.Columns[column].Name)+2, least)
	for _, row := range t.Rows {
		width = max(width, min(utf8.RuneCountInString(row.Cells[column].Text())+2, mostForText))
	}
	return float64(min(width, excelize.MaxColumnWidth))
}

// writeSheet does without the stream writer, which rounds numbers to 15 digits.
func writeSheet(book *excelize.File, t *tables.Table) error {
	const textFormat = 49 // keeps a cell text when someone edits it
	asText, err := book.NewStyle(&excelize.Style{NumFmt: textFormat})
	if err != nil {
		return err
	}
	sheet, letters := sheetName(t.Name), make([]string, len(t.Columns))
	for i, c := range t.Columns {
		if letters[i], err = excelize.ColumnNumberToName(i + 1); err == nil && c.Kind == tables.Text {
			err = book.SetColStyle(sheet, letters[i], asText)
		}
		width := columnWidth(t, i)
		if err := cmp.Or(err, book.SetColWidth(sheet, letters[i], letters[i], width), book.SetCellStr(sheet, letters[i]+"1", c.Name)); err != nil {
			return err
		}
	}
	for i := range t.Rows {
		cells, err := spellRow(t, i, unicode.MaxRune)
		if err != nil {
			return err
		}
		for j, text := range cells {
			switch cell := letters[j] + strconv.Itoa(i+2); {
			case text == "":
			case t.Columns[j].Kind != tables.Text:
				err = book.SetCellDefault(sheet, cell, text)
			case len(utf16.Encode([]rune(text)))+len("_x005F")*strings.Count(text, "_x") > excelize.TotalCellChars:
				err = t.Refuse(i, t.Columns[j].Name, "a cell of a workbook holds at most %d characters: shorten it", excelize.TotalCellChars)
			case likeEscape.MatchString(text): // inline, since excelize confuses such shared strings
				err = book.SetCellDefault(sheet, cell, likeEscape.ReplaceAllString(text, "_x005F${0}"))
			default:
				err = book.SetCellStr(sheet, cell, text)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

package exchange

import (
	"bytes"
	"io"
	"strconv"
	"unicode"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/pentimento/pentimento/internal/fault"
	"github.com/pentimento/pentimento/internal/table"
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
	for _, name := range book.GetSheetList() {
		sheet, err := r.open(fault.Place{File: r.name + "[" + name + "]"}, name)
		if err != nil {
			return err
		}
		if sheet == nil {
			continue
		}
		if err := r.sheet(book, name, sheet); err != nil {
			return err
		}
	}
	return nil
}

func (r *reading) damaged(cause any) error {
	return r.refuse("the workbook cannot be read (%v): save it again as .xlsx", cause)
}

func (r *reading) sheet(book *excelize.File, name string, sheet *table.Sheet) error {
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
		if err := sheet.Add(line, cells); err != nil {
			return err
		}
	}
	if err := rows.Error(); err != nil {
		return r.damaged(err)
	}
	return r.layOut(sheet)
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

func writeSheet(book *excelize.File, t *tables.Table) error {
	out, err := book.NewStreamWriter(sheetName(t.Name))
	if err != nil {
		return err
	}
	const textFormat = 49 // keeps a cell text when someone edits it
	asText, err := book.NewStyle(&excelize.Style{NumFmt: textFormat})
	if err != nil {
		return err
	}
	values := make([]any, len(t.Columns))
	for i, c := range t.Columns {
		values[i] = c.Name
		if err := out.SetColWidth(i+1, i+1, float64(min(max(len(c.Name)+2, 14), excelize.MaxColumnWidth))); err != nil {
			return err
		}
	}
	if err := out.SetRow("A1", values); err != nil {
		return err
	}
	for i := range t.Rows {
		cells, err := spellRow(t, i, unicode.MaxRune)
		if err != nil {
			return err
		}
		for j, text := range cells {
			switch {
			case text == "":
				values[j] = nil
			case t.Columns[j].Kind != tables.Text:
				values[j], _ = strconv.ParseFloat(text, 64) // spell wrote it
			case len(utf16.Encode([]rune(text))) > excelize.TotalCellChars:
				return t.Refuse(i, t.Columns[j].Name, "a cell of a workbook holds at most %d characters: shorten it", excelize.TotalCellChars)
			default:
				values[j] = excelize.Cell{StyleID: asText, Value: text}
			}
		}
		if err := out.SetRow("A"+strconv.Itoa(i+2), values); err != nil {
			return err
		}
	}
	return out.Flush()
}

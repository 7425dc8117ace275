package exchange

import (
	"bytes"
	"io"
	"time"
	"unicode/utf8"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/iges"
	"github.com/pentimento/pentimento/internal/formats/table"
	"github.com/pentimento/pentimento/internal/formats/textfile"
	"github.com/pentimento/pentimento/projections/tables"
)

const highestASCII = '~'

// About is what the Global section of an IGES file says of its origin.
type About struct {
	Product, Protocol, Author string
	Date                      time.Time
}

var igesTypes = map[tables.Kind]iges.Type{tables.Integer: iges.Integer, tables.Real: iges.Real, tables.Text: iges.String, tables.Flag: iges.Logical}

// WriteIGES writes an attribute table for each table, with an attribute for each column.
func WriteIGES(w io.Writer, set tables.Set, about About) error {
	ascii := func(text string) string { return table.Escape(text, highestASCII) }
	written := make([]iges.Table, len(set))
	for i, t := range set {
		written[i] = iges.Table{Name: ascii(t.Name), Rows: make([]iges.Row, len(t.Rows))}
		for _, c := range t.Columns {
			written[i].Columns = append(written[i].Columns, igesTypes[c.Kind])
		}
		for j := range t.Rows {
			var err error
			if written[i].Rows[j].Values, err = spellRow(t, j, highestASCII); err != nil {
				return err
			}
		}
	}
	header := iges.Header{System: "Pentimento", Product: ascii(about.Product), Protocol: ascii(about.Protocol), Author: ascii(about.Author), Date: about.Date}
	return iges.Write(w, header, written)
}

// igesText undoes what an editor may have done to an IGES file. Other bytes stay, since columns count them.
func igesText(data []byte) []byte {
	head := data[:min(len(data), 100)]
	if bytes.IndexByte(head, 0) >= 0 && iges.Is(textfile.Decode(data[:min(len(data), 400)])) ||
		bytes.IndexByte(head, '\r') >= 0 && bytes.IndexByte(data, '\n') < 0 {
		return textfile.Decode(data)
	}
	return bytes.TrimPrefix(data, []byte("\ufeff"))
}

func (r *reading) iges(text []byte) error {
	file, err := iges.Read(r.name, text)
	switch {
	case err != nil:
		return err
	case len(file.Tables) > MaxFiles:
		return r.refuse("a file has at most %d attribute tables: leave out what is not needed", MaxFiles)
	case len(file.Tables) > 0 && (file.Unit != "M" || file.Scale != 1):
		return r.refuse("its unit is %.20s at scale %v, and IGES names no unit of force: give the tables in SI, with 1.0,6,1HM as Global parameters 13 to 15", file.Unit, file.Scale)
	}
	for _, t := range file.Tables {
		sheet, err := r.open(fault.Place{File: r.name, Line: t.Line}, table.Unescape(t.Name))
		if err == nil && sheet != nil {
			err = fill(sheet, t)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func fill(sheet *table.Sheet, t iges.Table) error {
	if err := sheet.ByPosition(len(t.Columns), t.Line); err != nil {
		return err
	}
	for _, row := range t.Rows {
		for i, text := range row.Values {
			if c := sheet.Schema.Columns[i]; text == "" && !c.Optional && c.Kind != tables.Text {
				row.Values[i] = "0" // the standard's default
			} else if !utf8.ValidString(text) {
				row.Values[i] = string(textfile.Decode([]byte(text)))
			}
		}
		if err := sheet.Add(row.Line, row.Values); err != nil {
			return err
		}
	}
	return nil
}

package exchange

import (
	"archive/zip"
	"bytes"
	"path"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/pentimento/pentimento/internal/formats/table"
)

// maxBookTags bounds a workbook's texts, styles and other parts beside its sheets.
// The library holds those whole, at up to a hundred times their size.
const maxBookTags = 2_000_000

// checkParts counts what a workbook would have the library build, which is far quicker than building it.
func (r *reading) checkParts(book *zip.Reader) error {
	tags := 0
	for _, f := range book.File {
		name := strings.ToLower(slashed(f.Name))
		if ext := path.Ext(name); ext != ".xml" && ext != ".rels" {
			continue
		}
		text, err := unpack(f)
		if err != nil {
			return r.damaged(err)
		}
		if path.Base(path.Dir(name)) == "worksheets" {
			if err := r.checkCells(text); err != nil {
				return err
			}
		} else if tags += bytes.Count(text, []byte("<")) - bytes.Count(text, []byte("</")); tags > maxBookTags {
			return r.refuse("the workbook has more than %d texts, styles and formulas: copy the tables into a new one, or save them as CSV", maxBookTags)
		}
	}
	return nil
}

func (r *reading) checkCells(sheet []byte) error {
	all, rows := 0, 0
	for row := range bytes.SplitSeq(sheet, []byte("row>")) {
		cells := 0
		for _, opening := range [...]string{"<c ", "<c>", "<c/", ":c "} {
			cells += bytes.Count(row, []byte(opening))
		}
		if all += cells; cells > excelize.MaxColumns || all > table.MaxSheetCells {
			return r.refuse("a sheet has more than %d cells, or a row more than %d: split the model", table.MaxSheetCells, excelize.MaxColumns)
		}
		// Rows that are only formatted do not count.
		if bytes.Contains(row, []byte("v>")) {
			if rows++; rows > table.MaxSheetRows+1 {
				return r.refuse("a sheet has more than %d rows: split the model", table.MaxSheetRows)
			}
		}
	}
	return nil
}

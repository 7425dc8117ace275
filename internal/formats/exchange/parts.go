package exchange

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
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

var errNoPart = errors.New("a part of it is missing")

// sheetPart returns the XML of a sheet, by the relationships that lead from the package to the workbook, and on to the sheet.
func sheetPart(book *excelize.File, name string) ([]byte, error) {
	workbook := related(book, "", func(r relationship) bool { return strings.HasSuffix(r.Type, "/officeDocument") })
	for _, sheet := range book.WorkBook.Sheets.Sheet {
		if sheet.Name != name {
			continue
		}
		if text := part(book, related(book, workbook, func(r relationship) bool { return r.ID == sheet.ID })); text != nil {
			return text, nil
		}
	}
	return nil, errNoPart
}

type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// related returns the name of the first wanted part that another is related to, or "".
func related(book *excelize.File, from string, wanted func(relationship) bool) string {
	folder, file := path.Split(from)
	var list struct {
		Relationships []relationship `xml:"Relationship"`
	}
	decoder := xml.NewDecoder(bytes.NewReader(part(book, folder+"_rels/"+file+".rels")))
	decoder.CharsetReader = book.CharsetReader
	if decoder.Decode(&list) != nil {
		return ""
	}
	for _, r := range list.Relationships {
		if !wanted(r) {
			continue
		}
		if target, isAbsolute := strings.CutPrefix(slashed(r.Target), "/"); isAbsolute {
			return path.Clean(target)
		}
		return path.Join(folder, slashed(r.Target))
	}
	return ""
}

func part(book *excelize.File, name string) []byte {
	stored, _ := book.Pkg.Load(name)
	text, _ := stored.([]byte)
	return text
}

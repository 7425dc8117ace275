package exchange_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/formats/exchange"
	"github.com/pentimento/pentimento/projections/tables"
)

func loadSchema() tables.Set {
	return tables.Set{{Name: "loads", Columns: []tables.Column{
		{Name: "joint"},
		{Name: "fx", Kind: tables.Real, Unit: "N", Optional: true},
		{Name: "fy", Kind: tables.Real, Unit: "N", Optional: true},
		{Name: "factor", Kind: tables.Real, Optional: true},
		{Name: "label", Kind: tables.Text, Optional: true},
	}}}
}

// An outcome is the rows in JSON and a part of the only warning, or a part of the refusal.
type outcome struct{ rows, warning, refusal string }

func (want outcome) check(t *testing.T, name string, data []byte) {
	t.Helper()
	set, warnings, err := exchange.Read(name, data, loadSchema())
	if err != nil || want.refusal != "" {
		if err == nil || want.refusal == "" || !strings.Contains(err.Error(), want.refusal) {
			t.Fatalf("got the error %v, want %q", err, want.refusal)
		}
		return
	}
	rows := [][]events.Value{}
	for _, row := range set[0].Rows {
		rows = append(rows, row.Cells)
	}
	if got, _ := json.Marshal(rows); string(got) != want.rows {
		t.Errorf("got %s, want %s", got, want.rows)
	}
	if !strings.Contains(strings.Join(warnings, "\n"), want.warning) || len(warnings) != min(len(want.warning), 1) {
		t.Errorf("got warnings %q, want %q", warnings, want.warning)
	}
}

func TestCSVAsPeopleSaveIt(t *testing.T) {
	const head = "joint,fx,fy,factor,label\n"
	for name, c := range map[string]struct {
		text string
		want outcome
	}{
		"no bytes":        {"", outcome{refusal: "loads.csv: table loads: it is empty"}},
		"only commas":     {"\ufeff,,\r\n", outcome{refusal: "give it the header joint,fx,fy,factor,label"}},
		"only a header":   {"joint,fx\n", outcome{rows: "[]"}},
		"missing columns": {"joint,fx,label\n1,2,007\n", outcome{rows: `[[1,2,null,null,"007"]]`, warning: "loads.csv:1: table loads: it has no column fy, factor"}},
		"labelled units":  {head + "Units,kN,kN,%,\n1,2,3,5,\n", outcome{rows: "[[1,2000,3000,0.05,null]]"}},
		"gap in units":    {head + ",kN,,,\n1,2,3,,\n", outcome{rows: "[[1,2000,3,null,null]]", warning: "loads.csv:2: table loads: column 3 (fy)"}},
		"units above":     {",kN,kN,,\n" + head + "1,2,3,,\n", outcome{rows: "[[1,2,3,null,null]]", warning: "its title speaks of kN"}},
		"prices":          {head + "1,,,€2.50,\n2,,,3 EUR,\n", outcome{rows: "[[1,null,null,2.5,null],[2,null,null,3,null]]"}},
		"two currencies":  {head + "1,,,€2,\n2,,,$3,\n", outcome{refusal: `loads.csv:3: table loads, row 2, column factor: "$3" is not in €`}},
		"price as force":  {head + "1,€2,,,\n", outcome{refusal: "column fx"}},
		"error as text":   {head + "1,,,,#N/A\n", outcome{refusal: "column label: #N/A is a spreadsheet's error"}},
		"point in a unit": {"joint;fx;fy\n1;2,5;1.200 kN\n", outcome{refusal: "column fy: 1.200 may have thousands"}},
		"semicolons":      {strings.ReplaceAll(head, ",", ";") + "1;3.000;;;\n", outcome{rows: "[[1,3,null,null,null]]", warning: "3.000 is read with a decimal point"}},
	} {
		t.Run(name, func(t *testing.T) { c.want.check(t, "loads.csv", []byte(c.text)) })
	}
}

// A book is a workbook with one sheet of loads, which has a header and two rows.
type book struct {
	*excelize.File
	t *testing.T
}

func newBook(t *testing.T) book {
	b := book{excelize.NewFile(), t}
	b.must(b.SetSheetName("Sheet1", "loads"))
	b.must(b.SetSheetRow("loads", "A1", &[]string{"joint", "fx", "fy", "factor", "label"}))
	b.must(b.SetSheetRow("loads", "A2", &[]int{1, 3}))
	b.must(b.SetSheetRow("loads", "A3", &[]int{2, 4}))
	return b
}

func (b book) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b book) format(cell string, value float64, style excelize.Style) {
	id, err := b.NewStyle(&style)
	b.must(err)
	b.must(b.SetCellValue("loads", cell, value))
	b.must(b.SetCellStyle("loads", cell, cell, id))
}

// save returns the workbook, with any cells given as XML in place of B2 and B3.
func (b book) save(cells ...string) []byte {
	out, err := b.WriteToBuffer()
	b.must(err)
	archive, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	b.must(err)
	var parts []string
	for _, f := range archive.File {
		text, _ := fs.ReadFile(archive, f.Name)
		for i, cell := range cells {
			text = regexp.MustCompile(`<c r="B`+"23"[i:i+1]+`".*?</c>`).ReplaceAllLiteral(text, []byte(cell))
		}
		parts = append(parts, f.Name, string(text))
	}
	return zipOf(b.t, parts...)
}

// firstRow returns the rows of a [book] whose first has changed.
func firstRow(cells string) string { return "[[" + cells + "],[2,4,null,null,null]]" }

func TestNumberFormats(t *testing.T) {
	custom := func(code string) excelize.Style { return excelize.Style{CustomNumFmt: &code} }
	for name, c := range map[string]struct {
		cell  string
		value float64
		style excelize.Style
		want  outcome
	}{
		"date as force": {"B2", 45413, excelize.Style{NumFmt: 16}, outcome{refusal: `f.xlsx[loads]:2: table loads, row 1, column fx: "2024-05-01" is not a number`}},
		"time as force": {"B2", 0.0625, custom("[h]:mm"), outcome{refusal: `"01:30:00" is not a number`}},
		"date as text":  {"E2", 45413, custom(`[$-407]dd\.mm\.yyyy`), outcome{rows: firstRow(`1,3,null,null,"2024-05-01"`)}},
		"zeros":         {"E2", 7, custom("000"), outcome{rows: firstRow(`1,3,null,null,"007"`)}},
		"percent":       {"E2", 0.07, excelize.Style{NumFmt: 9}, outcome{rows: firstRow(`1,3,null,null,"7%"`)}},
		"unit":          {"B2", -2.5, custom(`0.0\ "kN"`), outcome{rows: firstRow("1,-2500,null,null,null")}},
		"scaled unit":   {"B2", 2500, custom(`0.0," kN"`), outcome{rows: firstRow("1,2500,null,null,null")}},
		"prefix":        {"A2", 1, custom(`"N"0`), outcome{rows: firstRow("1,3,null,null,null")}},
		"accounting":    {"D2", 2.5, custom(`_-* #,##0.00\ [$CHF-807]_-;[Red]\-0`), outcome{rows: firstRow("1,3,null,2.5,null")}},
		"scientific":    {"B2", 2500, custom(`[Magenta]0.00E+00`), outcome{rows: firstRow("1,2500,null,null,null")}},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBook(t)
			b.format(c.cell, c.value, c.style)
			c.want.check(t, "f.xlsx", b.save())
		})
	}
}

func TestPercentIsNotDividedTwice(t *testing.T) {
	b := newBook(t)
	b.must(b.SetCellStr("loads", "D1", "factor [%]"))
	b.format("D2", 0.05, excelize.Style{NumFmt: 10})
	outcome{rows: firstRow("1,3,null,0.05,null")}.check(t, "f.xlsx", b.save())
}

func TestFormulas(t *testing.T) {
	const (
		worked = `<c r="B3"><f>2+2</f><v>4</v></c>`
		blank  = `<c r="B2" t="str"><f>IF(A2=1,"",3)</f><v></v></c>`
	)
	unsaved := outcome{refusal: "f.xlsx[loads]: the formula in cell B2 has no saved value"}
	for name, c := range map[string]struct {
		cells []string
		want  outcome
	}{
		"marked as text":   {[]string{`<c r="B2" t="str"><f>-3*1000</f><v></v></c>`, worked}, unsaved},
		"other order":      {[]string{`<c t="n" s="0" r="B2"><f>3</f></c>`}, unsaved},
		"without a name":   {[]string{`<c><f t="shared" si="0"/></c>`}, unsaved},
		"meant to be none": {[]string{blank, worked}, outcome{rows: firstRow("1,null,null,null,null")}},
		"none worked out":  {[]string{blank}, outcome{rows: firstRow("1,null,null,null,null"), warning: "cell B2 is saved as empty"}},
		"zero of a script": {[]string{`<c r="B2"><f>1+2</f><v>0</v></c>`}, outcome{rows: firstRow("1,0,null,null,null"), warning: "cell B2 is saved as 0"}},
		"true zero":        {[]string{`<c r="B2"><f>1-1</f><v>0</v></c>`, worked}, outcome{rows: firstRow("1,0,null,null,null")}},
		"error":            {[]string{`<c r="B2" t="e"><f>1/0</f><v>#DIV/0!</v></c>`}, outcome{refusal: "row 1, column fx: #DIV/0! is a spreadsheet's error"}},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBook(t)
			b.must(b.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}))
			c.want.check(t, "f.xlsx", b.save(c.cells...))
		})
	}
}

func TestSheetsAsPeopleLayThemOut(t *testing.T) {
	unchanged := firstRow("1,3,null,null,null")
	for name, c := range map[string]struct {
		edit func(book)
		want outcome
	}{
		"merged name": {func(b book) {
			b.must(b.SetCellStr("loads", "E2", "wind"))
			b.must(b.MergeCell("loads", "E2", "E3"))
		}, outcome{rows: `[[1,3,null,null,"wind"],[2,4,null,null,"wind"]]`}},
		"merged force": {func(b book) { b.must(b.MergeCell("loads", "B2", "B3")) }, outcome{refusal: "f.xlsx[loads]:3: table loads: column fx is in a merged cell"}},
		"merged unit": {func(b book) {
			b.must(b.InsertRows("loads", 2, 1))
			b.must(b.SetCellStr("loads", "B2", "kN"))
			b.must(b.SetCellInt("loads", "C3", 5))
			b.must(b.MergeCell("loads", "B2", "C2"))
			b.must(b.MergeCell("loads", "A1", "A2"))
		}, outcome{rows: "[[1,3000,5000,null,null],[2,4000,null,null,null]]"}},
		"merged title": {func(b book) {
			b.must(b.InsertRows("loads", 1, 1))
			b.must(b.SetCellStr("loads", "A1", "Hall 2"))
			b.must(b.MergeCell("loads", "A1", "E1"))
		}, outcome{rows: unchanged}},
		"hidden row":       {func(b book) { b.must(b.SetRowVisible("loads", 3, false)) }, outcome{rows: unchanged, warning: "f.xlsx[loads]:3: table loads: the row is hidden"}},
		"hidden empty row": {func(b book) { b.must(b.SetRowVisible("loads", 4, false)) }, outcome{rows: unchanged}},
		"hidden column":    {func(b book) { b.must(b.SetColVisible("loads", "B", false)) }, outcome{rows: unchanged, warning: "column fx is hidden"}},
		"hidden sheet":     {func(b book) { b.WorkBook.Sheets.Sheet[0].State = "hidden" }, outcome{rows: unchanged, warning: "the sheet is hidden"}},
		"pasted number": {func(b book) {
			b.must(b.SetCellValue("loads", "B2", 2.5))
			b.must(b.SetCellStr("loads", "B3", "1,200"))
		}, outcome{refusal: "1,200 may have thousands or decimals"}},
		"empty sheet": {func(b book) {
			for range 3 {
				b.must(b.RemoveRow("loads", 1))
			}
		}, outcome{refusal: "f.xlsx[loads]: table loads: it is empty"}},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBook(t)
			c.edit(b)
			c.want.check(t, "f.xlsx", b.save())
		})
	}
}

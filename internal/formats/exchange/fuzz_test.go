package exchange_test

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/exchange"
	"github.com/pentimento/pentimento/projections/tables"
)

// checkRead checks that what is read can be written as CSV, and is then read the same.
func checkRead(t *testing.T, name string, data []byte) {
	t.Helper()
	set, _, err := exchange.Read(name, data, schema())
	if err != nil {
		if fault.CodeOf(err) != fault.Refused || !strings.HasPrefix(err.Error(), name) {
			t.Fatalf("not a refusal that names the file: %v", err)
		}
		return
	}
	for _, table := range set { // CSV cannot hold a row with nothing in it
		table.Rows = slices.DeleteFunc(table.Rows, func(row tables.Row) bool {
			return !slices.ContainsFunc(row.Cells, func(v events.Value) bool { return !v.IsNull() })
		})
	}
	again, _, err := exchange.Read("again", write(t, "zip", set), schema())
	if err != nil {
		t.Fatal(err)
	}
	checkEqual(t, again, set)
}

func FuzzRead(f *testing.F) {
	f.Add([]byte("joint_number;x_force [kN];magnitude;condition\n-;;m;\n1;2,5;3;wind\n"))
	f.Add([]byte("joint_number;x_force;note\n;;a"))
	for format := range writers {
		f.Add(write(f, format, oddSet()))
	}
	f.Fuzz(func(t *testing.T, data []byte) { checkRead(t, "joint_loads.csv", data) })
}

// FuzzWorkbook changes the parts of a workbook, which the checksums of a zip would shield.
func FuzzWorkbook(f *testing.F) {
	data := write(f, "xlsx", oddSet())
	book, _ := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	var pairs []string
	for i, part := range book.File {
		text, _ := fs.ReadFile(book, part.Name)
		if pairs = append(pairs, part.Name, string(text)); strings.Contains(part.Name, "sheet4") || strings.Contains(part.Name, "workbook") {
			f.Add(uint8(i), string(text))
		}
	}
	loads := slices.Index(pairs, "xl/worksheets/sheet4.xml") / 2
	f.Add(uint8(loads), strings.NewReplacer("<v>1.125</v>", `<f>""</f><v>0</v>`, `<row r="3"`, `<row hidden="1" r="3"`,
		"</sheetData>", `</sheetData><mergeCells><mergeCell ref="F2:F3"/></mergeCells>`).Replace(pairs[2*loads+1]))
	f.Fuzz(func(t *testing.T, part uint8, text string) {
		changed := append([]string(nil), pairs...)
		changed[2*(int(part)%len(book.File))+1] = text
		checkRead(t, "f.xlsx", zipOf(t, changed...))
	})
}

package table_test

import (
	"encoding/json"
	"math"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/table"
)

// FuzzRead checks that a table is square and finite, and that it is the same when Windows saves it as "Unicode text".
func FuzzRead(f *testing.F) {
	f.Add("name,depth [mm],mass_kg_m\nIPE 200,200,22.4\n")
	f.Add("sep=;\nTitle\n\nname;load (kN/m²);ok\n\"a;\"\"b\";1.200,5;TRUE\nTotal;-;\n")
	f.Add("a\tb\n１２\t3 ft\n")
	f.Add("By:,Ann\nname,code,per_kg,d\n,,€/kg,mm\nA,007,-€2.50,#REF!\nSubtotal,1.10,3 USD/t,1.200 m\n")
	f.Add("name,cost,Depth/mm,Lead in,Section\nA,($1.50),2,3,2.1\nB,$-,2,3,2.10\nC,5.00-,,,\n")
	f.Fuzz(func(t *testing.T, text string) {
		read, err := table.Read("f", []byte(text))
		if err != nil {
			if fault.CodeOf(err) != fault.Refused || !strings.HasPrefix(err.Error(), "f") {
				t.Fatalf("not a refusal that names the file: %v", err)
			}
			return
		}
		for _, row := range read.Rows {
			if len(row.Cells) != len(read.Columns) {
				t.Fatalf("line %d has %d cells for %d columns", row.Line, len(row.Cells), len(read.Columns))
			}
			for _, cell := range row.Cells {
				if math.IsNaN(cell.Number()) || math.IsInf(cell.Number(), 0) || !utf8.ValidString(cell.Text()) {
					t.Fatalf("line %d holds %q", row.Line, cell)
				}
			}
		}
		if !utf8.ValidString(text) || strings.ContainsAny(text, "\x00\r\ufeff") {
			return
		}
		wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
		again, err := table.Read("f", []byte(wide))
		want, _ := json.Marshal(read)
		if got, _ := json.Marshal(again); string(got) != string(want) {
			t.Fatalf("in UTF-16 it is %s (%v), not %s", got, err, want)
		}
	})
}

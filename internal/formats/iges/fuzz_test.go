package iges_test

import (
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/iges"
)

func checkRead(t *testing.T, text string) {
	t.Helper()
	read, err := iges.Read("f", []byte(text))
	if err != nil {
		if fault.CodeOf(err) != fault.Refused || !strings.HasPrefix(err.Error(), "f") || len(err.Error()) > 500 {
			t.Fatalf("not a short refusal that names the file: %v", err)
		}
		return
	}
	for _, table := range read.Tables {
		for _, row := range table.Rows {
			if len(row.Values) != len(table.Columns) || row.Line < 1 {
				t.Fatalf("a row on line %d has %d values for %d columns", row.Line, len(row.Values), len(table.Columns))
			}
		}
	}
}

func TestTheStartSectionMayHaveAnyWidth(t *testing.T) {
	if read, err := iges.Read("f", []byte("Halle Süd, 梁"+unusual)); err != nil || len(read.Tables) != 2 {
		t.Errorf("got %v, %v", read, err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(unusual)
	f.Add(strings.ReplaceAll(unusual, "\n", ""))
	f.Fuzz(checkRead)
}

// FuzzParameters keeps the layout sound, so that every input reaches the records.
func FuzzParameters(f *testing.F) {
	f.Add(",;", definition.parameters, "422,2,1,1.5,2,2.5D0;", uint8(3))
	f.Add("1H//1H!/1HP//////////2./3/2Hmm!", "322//1/2/1/6/1/1/0/2/3/2/1HA/0/1HB/0!", "422/1/1HA/1HB!", uint8(2))
	f.Fuzz(func(t *testing.T, global, defining, instance string, forms uint8) {
		checkRead(t, file(global, entity{322, 0, int(forms % 3), defining}, entity{422, -1, int(forms / 3 % 2), instance}))
	})
}

package table_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/formats/table"
)

func TestSpellingsOfOneTable(t *testing.T) {
	for name, text := range map[string]string{
		"plain":          "name,depth [mm]\nA,1200.5\n",
		"round brackets": "Name,depth (mm)\nA,1200.5",
		"suffix":         "name,depth_mm\nA,1200.5\n",
		"unit in cell":   "name,depth\nA,120.05 cm\n",
		"other unit":     "name,depth [mm]\nA,1.2005 m\n",
		"Windows":        "\ufeffname,depth [mm]\r\nA,1200.5\r\n",
		"decimal comma":  "name;depth [mm]\nA;1.200,5\n",
		"thousands":      "name,depth [mm]\nA,\"1,200.5\"\n",
		"tabs":           "name\tdepth [mm]\nA\t1 200,5\n",
		"sep line":       "sep=|\nname|depth [mm]\nA|1200.5\n",
		"title":          "Stock list,\n,\nname,depth [mm]\n\nA,1200.5\n,\n",
		"full width":     "name,depth（ｍｍ）\nA,１，２００．５\n",
		"NUL":            "name,depth [mm]\nA\x00,1200.5\n",
		"margins":        ",name,depth [mm],,\n, A , 1200.5 ,,\n",
	} {
		got, err := table.Read("t.csv", []byte(text))
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if !slices.Equal(got.Columns, []string{"name", "depth"}) || len(got.Rows) != 1 ||
			got.Rows[0].Cells[0].Text() != "A" || math.Abs(got.Rows[0].Cells[1].Number()-1.2005) > 1e-12 {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestUnitsInHeaders(t *testing.T) {
	for _, c := range []struct {
		header, name string
		si           float64
	}{
		{"mass_kg_m", "mass", 2},
		{"mass_lb_ft", "mass", 2 * 0.45359237 / 0.3048},
		{"I_major_in4", "I_major", 2 * math.Pow(0.0254, 4)},
		{"Z_major_cm3", "Z_major", 2e-6},
		{"per_kg", "per_kg", 2},
		{"r_min", "r_min", 2},
		{"f_d", "f_d", 2},
		{"ratio [-]", "ratio", 2},
	} {
		got, err := table.Read("t.csv", []byte("name,"+c.header+"\nA,2\n"))
		if err != nil || got.Columns[1] != c.name || math.Abs(got.Rows[0].Cells[1].Number()/c.si-1) > 1e-9 {
			t.Errorf("%s: got %v, %v", c.header, got, err)
		}
	}
}

func TestCellsThatAreNotNumbers(t *testing.T) {
	got, err := table.Read("t.csv", []byte("name,a,b,c,d,built_in\n\n007,-,TRUE,6.3.1,=1+1,Delft\n"))
	if err != nil {
		t.Fatal(err)
	}
	want := []events.Value{events.Text("007"), {}, events.Bool(true), events.Text("6.3.1"), events.Text("=1+1"), events.Text("Delft")}
	if row := got.Rows[0]; !slices.EqualFunc(row.Cells, want, events.Value.Equal) || row.Line != 3 || got.Columns[5] != "built_in" {
		t.Errorf("got %v", got)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range [][3]string{
		{"", "t.csv", "empty"},
		{"PK\x03\x04", "t.csv", "save the sheet as CSV"},
		{"name,a,a\nA,1,2\n", "t.csv:1", "both called a"},
		{"name,a [furlongs]\nA,1\n", "t.csv:1", "not a unit"},
		{"name,M_kN_m\nA,1\n", "t.csv:1", "a moment or a load"},
		{"name;a\nA;1,200\n", "t.csv:2", "thousands or decimals"},
		{"name,a [mm]\nA,1\nB,3 kg\n", "t.csv:3", "header says mm"},
		{"name,a [mm]\nA,1\nB,deep\n", "t.csv:3", "not a number"},
		{"name,a\nA,1\nB,1,5\n", "t.csv:3", "column 3 has no header"},
		{"name,a,b\nA,1,2\nB,1\n", "t.csv:3", "ends before column 3"},
		{"name,a\nA,1\n\"B,2\n", "t.csv:3", "quote"},
		{"name,a\nA,1\nB,2\nTotal,3\n", "t.csv:4", "a total"},
		{"name,a,b\n,mm,furlongs\nA,1,2\n", "t.csv:2: column 3 (b)", "not a unit"},
		{"name,a [m]\n,mm\nA,1\n", "t.csv:2: column 2 (a)", "another unit"},
		{"name;a\nA;2,5 kg\nB;1.200 kg\n", "t.csv:3", "thousands or decimals"},
		{"name;a\nA;€1,200\n", "t.csv:2", "thousands or decimals"},
		{"name,a\nA,1e999\n", "t.csv:2", "too large"},
		{strings.Repeat("a,", table.MaxColumns) + "a\n", "t.csv:1", "columns"},
	} {
		if _, err := table.Read("t.csv", []byte(c[0])); err == nil || !strings.Contains(err.Error(), c[1]) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%.40q: got %v, want %s and %q", c[0], err, c[1], c[2])
		}
	}
}

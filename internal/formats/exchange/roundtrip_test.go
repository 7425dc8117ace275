package exchange_test

import (
	"bytes"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/formats/exchange"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
	"github.com/pentimento/pentimento/projections/tables"
)

func reals(unit string, optional bool, names ...string) (columns []tables.Column) {
	for _, name := range names {
		columns = append(columns, tables.Column{Name: name, Kind: tables.Real, Unit: unit, Optional: optional})
	}
	return columns
}

// schema has every kind of column.
func schema() tables.Set {
	joint := []tables.Column{{Name: "joint_number"}}
	condition := []tables.Column{{Name: tables.Condition, Kind: tables.Text, Optional: true}}
	return tables.Set{
		{Name: "joint_definition", Columns: slices.Concat(joint, reals("m", false, "x_location", "y_location", "z_location"))},
		{Name: "member_definition", Columns: slices.Concat([]tables.Column{{Name: "member_number"}, {Name: "member_type", Kind: tables.Text}},
			reals("deg", true, "member_orientation"), []tables.Column{{Name: "joint_begin"}, {Name: "joint_end"}})},
		{Name: "joint_restraint", Columns: slices.Concat(joint, []tables.Column{{Name: "x_translation", Kind: tables.Flag, Optional: true}})},
		{Name: "joint_loads", Columns: slices.Concat(joint, reals("N", true, "x_force", "y_force", "z_force"), reals("", true, "magnitude"), condition)},
	}
}

var writers = map[string]func(io.Writer, tables.Set) error{
	"zip": exchange.WriteFolder, "xlsx": exchange.WriteWorkbook,
	"igs": func(w io.Writer, set tables.Set) error {
		return exchange.WriteIGES(w, set, exchange.About{Product: "Halle Süd", Protocol: "space-frame", Author: "Zoë", Date: time.Unix(1e9, 0)})
	},
}

func write(t testing.TB, format string, set tables.Set) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := writers[format](&out, set); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

var awkward = []string{
	"007", "1e3", "1,5", "-", "=1+1", "+A", "@x", "'=1", "'", "''=", " lead", "trail ", " ", "a,b;c\t|d", `6"`, "4HBASE;", "two\nlines\r\n", "\x00\x1b",
	"Träger 梁 🏗", "_x0041_", "_x005F_", "_x005F_x0041_", "_x0041é", "<b>&amp;", "TRUE", "#N/A", "\ufeff", "\uffff", strings.Repeat("long, ", 40) + "end", strings.Repeat("a", 61),
}

// oddSet has awkward text, nulls and an empty table.
func oddSet() tables.Set {
	set, n := schema(), events.Number
	for i, text := range awkward {
		set[1].Add("", n(float64(i)), events.Text(text), events.Value{}, n(-1), n(1<<31-1))
	}
	set[2].Add("", n(1), events.Bool(true))
	set[2].Add("", n(2), events.Bool(false))
	set[2].Add("", n(3))
	set[3].Add("", n(1), n(1.125), events.Value{}, n(-2e30), n(1e-7), events.Text("wind"))
	set[3].Add("", n(2))
	return set
}

func checkEqual(t *testing.T, got, want tables.Set) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("got %d tables, want %d", len(got), len(want))
	}
	for i, w := range want {
		if got[i].Name != w.Name || len(got[i].Rows) != len(w.Rows) {
			t.Fatalf("got %s with %d rows, want %s with %d", got[i].Name, len(got[i].Rows), w.Name, len(w.Rows))
		}
		for j, row := range w.Rows {
			if !slices.EqualFunc(got[i].Rows[j].Cells, row.Cells, func(a, b events.Value) bool { return a.Equal(b) && a.Number() == b.Number() }) {
				t.Errorf("%s, row %d: got %q, want %q", w.Name, j+1, got[i].Rows[j].Cells, row.Cells)
			}
		}
	}
}

func TestRoundTripLosesNothing(t *testing.T) {
	set, random := oddSet(), rand.New(rand.NewPCG(1, 2))
	set[0].Add("", events.Number(1<<53-1), events.Number(math.MaxFloat64), events.Number(math.SmallestNonzeroFloat64), events.Number(0.1+0.2))
	for i := range 3000 {
		if f := math.Float64frombits(random.Uint64()); !math.IsNaN(f) && !math.IsInf(f, 0) {
			set[0].Add("", events.Number(float64(i)), events.Number(f), events.Number(random.NormFloat64()*100), events.Number(float64(random.IntN(1e6))/1000))
		}
		text := awkward[random.IntN(len(awkward))] + awkward[random.IntN(len(awkward))] + awkward[random.IntN(len(awkward))]
		set[1].Add("", events.Number(1), events.Text(text), events.Number(random.Float64()*360), events.Number(1), events.Number(2))
	}
	for format := range writers {
		t.Run(format, func(t *testing.T) {
			for _, set := range []tables.Set{oddSet(), set} {
				data := write(t, format, set)
				got, warnings, err := exchange.Read("unnamed", data, schema())
				if err != nil || warnings != nil {
					t.Fatal(err, warnings)
				}
				checkEqual(t, got, set)
				if !bytes.Equal(data, write(t, format, set)) {
					t.Error("the same tables gave other bytes")
				}
			}
		})
	}
}

func TestQuantitiesAreWrittenInTheUnitOfTheirColumn(t *testing.T) {
	quantity := func(text string) events.Value {
		q, _, _ := units.Parse(text)
		return events.Quantity(q.SI, q.Dimension, q.Unit)
	}
	set, n := schema(), events.Number
	set[1].Add("", n(1), events.Text("a"), quantity("30 deg"), n(1), n(2))
	set[3].Add("", n(1), quantity("2 kN"), n(0), n(0), quantity("3 kN/m"))
	got, _, err := exchange.Read("f", write(t, "zip", set), schema())
	if err != nil || got[1].Rows[0].Cells[2].Number() != 30 || got[3].Rows[0].Cells[1].Number() != 2000 || got[3].Rows[0].Cells[4].Number() != 3000 {
		t.Error(got, err)
	}
}

func TestSharedSamples(t *testing.T) {
	n, text := events.Number, tables.Column{Kind: tables.Text}
	joints := &tables.Table{Name: "joints", Columns: slices.Concat([]tables.Column{{}}, reals("m", false, "x", "y", "z"), []tables.Column{text, {Kind: tables.Flag}})}
	joints.Add("", n(1), n(0), n(0), n(0), events.Text("BASE"), events.Bool(true))
	joints.Add("", n(2), n(6), n(-1.5), n(3.5), events.Text("TOP"), events.Bool(false))
	used := &tables.Table{Name: "units", Columns: []tables.Column{text, text, {Kind: tables.Real}}}
	used.Add("", events.Text("KN"), events.Text("M"), n(9.81))
	steel := &tables.Table{Name: "steel", Columns: append([]tables.Column{{}}, reals("Pa", false, "e", "g")...)}
	steel.Add("", n(7), n(2.1e8), n(8.1e7))
	for name, want := range map[string]tables.Set{"tiny.igs": {joints}, "forms.igs": {used, steel}} {
		data, err := os.ReadFile(sharedtest.Path(t, "iges/"+name))
		if err != nil {
			t.Fatal(err)
		}
		for _, end := range []string{"\n", "\r\n", "\r", ""} {
			got, _, err := exchange.Read(name, bytes.ReplaceAll(data, []byte("\n"), []byte(end)), want)
			if err != nil {
				t.Fatal(err)
			}
			checkEqual(t, got, want)
		}
	}
}

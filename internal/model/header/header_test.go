package header_test

import (
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/header"
)

func TestCell(t *testing.T) {
	columns := map[string]events.Value{}
	for _, name := range []string{"Per Kg", "UnitCost", "Iy", "I_MAJOR", "Depth,", "Span 1", "load 1,5", "M-", "Width", "WIDTH", "Größe"} {
		columns[name] = events.Text(name)
	}
	row := events.Record(columns)
	for name, want := range map[string]string{
		"Per Kg": "Per Kg", "per_kg": "Per Kg", "per-kg": "Per Kg", "unit_cost": "UnitCost", "depth": "Depth,", "span_1": "Span 1", "größe": "Größe",
		"Iy": "Iy", "iy": "", "I_major": "I_MAJOR", "i_major": "",
		"load 15": "", "M": "", "WIDTH": "WIDTH", "width": "", "": "",
	} {
		if got := header.Cell(row, name).Text(); got != want {
			t.Errorf("Cell(%q) is in column %q, want %q", name, got, want)
		}
	}
}

package table

import (
	"testing"

	"github.com/pentimento/pentimento/projections/tables"
)

func TestEachCellOfACSVFileCountsTowardsTheLimit(t *testing.T) {
	for room, wantErr := range map[int]bool{4: false, 3: true} {
		s := NewSheet("t.csv", &tables.Table{Name: "t"})
		s.cells = MaxSheetCells - room
		err := s.Split([]byte("a,b\n1,2\n"))
		if (err != nil) != wantErr {
			t.Errorf("4 cells, with room for %d: %v; want a refusal: %t", room, err, wantErr)
		}
	}
}

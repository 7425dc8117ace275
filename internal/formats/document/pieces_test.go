package document

import (
	"strings"
	"testing"
)

func TestCuttingAListAddsNoValue(t *testing.T) {
	const items = 100
	for room, wantErr := range map[int]bool{items + 1: false, items: true} {
		o := outliner{each: func(text []byte, rows []row) error {
			c := cutter{builder: builder{values: maxValues - room}, text: text, rows: rows, size: 16}
			_, err := c.block(0, len(rows))
			return err
		}}
		err := o.read(strings.Repeat("- 1\n", items))
		if (err != nil) != wantErr {
			t.Errorf("a list of %d, with room for %d values: %v; want a refusal: %t", items, room, err, wantErr)
		}
	}
}

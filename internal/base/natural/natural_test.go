package natural_test

import (
	"cmp"
	"testing"

	"github.com/pentimento/pentimento/internal/base/natural"
)

func TestNamesAreOrderedAsPeopleDo(t *testing.T) {
	ordered := []string{"", "1", "02", "2", "10", "99999999999999999999999", "a", "B", "b", "P", "P1", "P1.2", "P1.10", "p2", "P03", "P10", "P10a", "Q"}
	for i, a := range ordered {
		for j, b := range ordered {
			if got, want := natural.Compare(a, b), cmp.Compare(i, j); got != want {
				t.Errorf("Compare(%q, %q) = %d, want %d", a, b, got, want)
			}
		}
	}
}

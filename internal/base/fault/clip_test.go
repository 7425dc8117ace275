package fault

import (
	"strings"
	"testing"
)

func TestLongQuotationsAreClipped(t *testing.T) {
	got := Refuse("%q must be %q, not %q: mend it", `a"b`, "short", strings.Repeat("é", 5000)).Error()
	if want := `"a\"b" must be "short", not "` + strings.Repeat("é", 120) + `…": mend it`; got != want {
		t.Errorf("got %.400s", got)
	}
}

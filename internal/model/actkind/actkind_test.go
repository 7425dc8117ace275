package actkind_test

import (
	"slices"
	"testing"

	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/model/actkind"
)

// A misspelt name would make an ordinary act of its kind, with no error.
func TestEveryNameIsADefinedKind(t *testing.T) {
	for _, name := range actkind.Names() {
		if !slices.Contains(acts.KindNames(), name) {
			t.Errorf("there is no act %q", name)
		}
	}
}

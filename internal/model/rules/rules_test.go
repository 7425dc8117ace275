package rules_test

import (
	"testing"

	"github.com/pentimento/pentimento/internal/model/rules"
)

func TestLimited(t *testing.T) {
	for _, c := range []struct {
		requirement, name string
		isUpper           bool
	}{
		{"max_carbon", "carbon", true},
		{"min-area", "area", false},
		{"max_u_value", "u_value", true},
		{"maximum_span", "", false},
		{"span", "", false},
	} {
		if name, isUpper := rules.Limited(c.requirement); name != c.name || isUpper != c.isUpper {
			t.Errorf("Limited(%q) = %q, %t, want %q, %t", c.requirement, name, isUpper, c.name, c.isUpper)
		}
	}
}

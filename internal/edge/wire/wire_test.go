package wire

import (
	"fmt"
	"testing"

	"github.com/pentimento/pentimento/internal/base/fault"
)

func TestAProblemGivesItsReasonWithoutThePlace(t *testing.T) {
	refusal := fault.Refuse("walls cross")
	placed := fault.Place{Line: 3}.Wrap(refusal)
	for _, c := range []struct {
		err            error
		detail, reason string
	}{
		{refusal, "walls cross", ""},
		{placed, "line 3: walls cross", "walls cross"},
		{fault.Refuse("%w", placed), "line 3: walls cross", "walls cross"},
		{fmt.Errorf("project p: %w", placed), "project p: line 3: walls cross", ""},
	} {
		if p := ProblemOf(c.err); p.Detail != c.detail || p.Reason != c.reason {
			t.Errorf("got %q and %q, want %q and %q", p.Detail, p.Reason, c.detail, c.reason)
		}
	}
}

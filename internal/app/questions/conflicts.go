package questions

import (
	"context"
	"encoding/json"
	"errors"
	"strings"

	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/render/page"
)

type findConflicts struct{ acts.Merge }

// A MergePreview is the conflicts that a merge leaves open or, if there are none, what it would do.
type MergePreview struct {
	Conflicts json.RawMessage `json:"conflicts"`
	Diff      *Comparison     `json:"diff,omitempty"`
	Stale     Stale           `json:"stale,omitempty"`

	listing string
}

func (q *findConflicts) answer(ctx context.Context, s *ask.Scope) (*MergePreview, error) {
	receipt, err := s.Project.DryRun(ctx, &engine.Script{Requests: []engine.Request{{Kind: actkind.Merge, Branch: s.Branch, Author: s.Caller.Name, Decider: &q.Merge}}})
	if refusal, ok := errors.AsType[*fault.Conflicts](err); ok {
		return &MergePreview{Conflicts: refusal.JSON, listing: refusal.Text}, nil
	} else if err != nil {
		return nil, err
	}
	before, after, err := receipt.States(ctx)
	if err != nil {
		return nil, err
	}
	stale, err := ask.StaleCaused(ctx, receipt.After, before, after)
	return &MergePreview{Conflicts: []byte("[]"), Diff: Compare(before, after), Stale: stale}, err
}

// Text lists the conflicts.
func (m *MergePreview) Text(p *page.Page) {
	if m.Diff != nil {
		p.Linef("No conflicts: %s.", m.Diff.Tally())
	}
	for line := range strings.Lines(m.listing) {
		p.Linef("%s", strings.TrimSuffix(line, "\n"))
	}
}

package questions

import (
	"context"
	"errors"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/page"
)

type verify struct{}

// A Verdict says how much of a log checks out.
type Verdict struct {
	Acts     uint64        `json:"acts"` // that are good
	Head     events.Digest `json:"head"` // the hash of the last of them
	Files    int           `json:"files"`
	FirstBad uint64        `json:"first_bad,omitempty"`
	Reason   string        `json:"reason,omitempty"`
}

func (*verify) ask(ctx context.Context, s *Scope) (*Verdict, error) {
	v, err := s.Project.Verify(ctx, func(acts uint64) { s.Progress("verifying", int64(acts), 0) })
	verdict := &Verdict{Acts: v.Acts, Head: v.Head, Files: v.Files}
	if damage, ok := errors.AsType[*events.Damage](err); ok {
		verdict.FirstBad, verdict.Reason, err = damage.Seq, damage.Reason, nil
	}
	return verdict, err
}

// Err returns the damage, if there is any.
func (v *Verdict) Err() error {
	if v.FirstBad == 0 {
		return nil
	}
	return &events.Damage{Seq: v.FirstBad, Reason: v.Reason}
}

// Text gives the count and the head.
func (v *Verdict) Text(p *page.Page) {
	if v.FirstBad != 0 {
		p.Linef("The first bad act is %d. Good, and readable with --at: %s.", v.FirstBad, page.Count(v.Acts, "act"))
		return
	}
	p.Linef("The history is whole: %s and %s.", page.Count(v.Acts, "act"), page.Count(v.Files, "file"))
	p.Linef("head %s", v.Head)
}

package questions

import (
	"context"
	"errors"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/render/page"
)

type verify struct {
	Hash string `json:"hash" doc:"a hash noted earlier, as in an audit report: fail unless some act still has it"`
}

// A Verdict says how much of a log checks out.
type Verdict struct {
	Acts     uint64        `json:"acts"` // that are good
	Head     events.Digest `json:"head"` // the hash of the last of them
	Files    int           `json:"files"`
	FirstBad uint64        `json:"first_bad,omitempty"`
	Reason   string        `json:"reason,omitempty"`
	Losses   []uint64      `json:"losses,omitempty" doc:"the acts in which an owner accepted that others were lost"`

	Hash    events.Digest `json:"hash,omitzero"`     // that was asked for
	Vouched uint64        `json:"vouched,omitempty"` // the act that has it

	Replicas Replicas `json:"replicas,omitempty" doc:"in a cluster, each server's copy of each stream. An act is good if any server has it"`

	sought bool
}

func (q *verify) answer(ctx context.Context, s *ask.Scope) (*Verdict, error) {
	hash, err := events.ParseDigest(strings.ToLower(q.Hash))
	if err != nil && q.Hash != "" {
		return nil, fault.New(fault.Usage, "%q is not a hash: give all its 64 hexadecimal digits", q.Hash)
	}
	v, err := s.Project.Verify(ctx, func(acts uint64) { s.Progress("verifying", int64(acts), 0) })
	verdict := &Verdict{Acts: v.Acts, Head: v.Head, Files: v.Files, Losses: v.Losses}
	if damage, ok := errors.AsType[*events.Damage](err); ok {
		verdict.FirstBad = damage.Seq
		verdict.Reason = damage.Reason
		err = nil
	}
	if err == nil && q.Hash != "" && verdict.FirstBad == 0 {
		verdict.Hash = hash
		verdict.sought = true
		verdict.Vouched, err = actWith(ctx, s, hash)
	}
	if err == nil {
		verdict.Replicas, err = s.Replicas(ctx, s.Project.Name())
	}
	return verdict, err
}

// actWith returns the number of the act that has a hash, or 0.
func actWith(ctx context.Context, s *ask.Scope, hash events.Digest) (found uint64, err error) {
	h, err := s.Project.History(ctx)
	if err != nil {
		return 0, err
	}
	seqs := make([]uint64, h.Timeline().Len())
	read := uint64(0)
	for i := range seqs {
		seqs[i] = uint64(i + 1)
	}
	err = h.Stored(ctx, seqs, func(stored []byte) error {
		read++
		if events.Sum(stored) == hash {
			found = read
		}
		return nil
	})
	return found, err
}

// Err returns the damage, if there is any, or says that the hash was not found.
func (v *Verdict) Err() error {
	if v.sought && v.Vouched == 0 {
		return fault.Refuse("no act has the hash %s: this is another history, or it has been rewritten or cut short", v.Hash)
	}
	if v.FirstBad == 0 {
		return nil
	}
	return &events.Damage{Seq: v.FirstBad, Reason: v.Reason}
}

// Text gives the count and the head.
func (v *Verdict) Text(p *page.Page) {
	if len(v.Replicas) > 0 {
		defer v.Replicas.Text(p)
	}
	if v.FirstBad != 0 {
		p.Linef("The first bad act is %d. Good, and readable with --at: %s.", v.FirstBad, page.Count(v.Acts, "act"))
		return
	}
	p.Linef("The history is whole: %s and %s.", page.Count(v.Acts, "act"), page.Count(v.Files, "file"))
	p.Linef("head %s", v.Head)
	for _, seq := range v.Losses {
		p.Linef("Act %d records that some acts before it were lost.", seq)
	}
	if v.Vouched != 0 {
		p.Linef("That hash is of act %d: nothing up to that act has changed.", v.Vouched)
	}
}

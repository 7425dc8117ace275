package replicas

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
)

// The verdicts on a replica.
const (
	Held      = "held"
	Failed    = "failed"
	Unchecked = "unchecked"
)

// A Replica is how one server's copy of a stream compares with the others.
type Replica struct {
	Server  string `json:"server"`
	Stream  string `json:"stream"`
	Verdict string `json:"verdict" doc:"held, failed or unchecked"`
	Reason  string `json:"reason,omitempty"`
}

// Compare judges each replica of a stream by the others. It returns none if the stream has only one, or is not there.
func Compare(ctx context.Context, js jetstream.JetStream, stream string) ([]Replica, error) {
	opened, err := leader.OpenStream(ctx, js, stream)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	info := opened.CachedInfo()
	if info.Config.Replicas <= 1 {
		return nil, nil
	}
	verdicts, err := compare(ctx, js, stream)
	if err != nil || !slices.ContainsFunc(verdicts, Replica.hasFailed) || info.Config.DenyPurge {
		return verdicts, err
	}
	// A message that is replaced leaves one server before another, so after a recent write look again.
	if opened, err = leader.OpenStream(ctx, js, stream); err != nil {
		return nil, err
	}
	if now := opened.CachedInfo(); info.TimeStamp.Sub(now.State.LastTime) > lagWait {
		return verdicts, nil
	}
	time.Sleep(lagWait)
	return compare(ctx, js, stream)
}

func compare(ctx context.Context, js jetstream.JetStream, stream string) ([]Replica, error) {
	r, err := open(ctx, js, stream, Span{})
	if err != nil {
		return nil, err
	}
	defer r.close(ctx)
	verdicts := make([]Replica, len(r.replicas))
	for i, replica := range r.replicas {
		verdicts[i] = Replica{Server: replica.server, Stream: stream, Verdict: Held}
	}
	for {
		row, err := r.next(ctx)
		if err != nil {
			return nil, err
		}
		for i, replica := range r.replicas {
			if replica.unread != nil && (row == nil || row[i] == nil) {
				verdicts[i].lower(Unchecked, replica.unread.Error())
			} else if row != nil {
				verdicts[i].lower(row.judge(i))
			}
		}
		if row == nil {
			return verdicts, nil
		}
	}
}

// lower keeps the worst verdict, with the first reason for it.
func (r *Replica) lower(verdict, reason string) {
	if r.Verdict == Held || r.Verdict == Unchecked && verdict == Failed {
		r.Verdict = verdict
		r.Reason = reason
	}
}

func (r Replica) hasFailed() bool { return r.Verdict == Failed }

// judge compares one replica's copy with the others that there are.
func (row copies) judge(i int) (verdict, reason string) {
	own := row[i]
	if own == nil {
		return Failed, fmt.Sprintf("lacks message %d", row.pick(i).Seq)
	}
	lead := 0
	for _, other := range row {
		switch {
		case other == nil:
		case other.Subject == own.Subject && bytes.Equal(other.Data, own.Data):
			lead++
		default:
			lead--
		}
	}
	switch {
	case lead < 0:
		return Failed, fmt.Sprintf("has other bytes in message %d", own.Seq)
	case lead == 0:
		return Unchecked, fmt.Sprintf("disagrees with as many servers as it agrees with, on message %d", own.Seq)
	}
	return Held, ""
}

// DeposeIfBad hands a stream to a server with a good copy, if its leader has a bad one. It then returns that leader.
func DeposeIfBad(ctx context.Context, js jetstream.JetStream, stream string) (deposed string, err error) {
	verdicts, err := Compare(ctx, js, stream)
	good := slices.IndexFunc(verdicts, func(r Replica) bool { return r.Verdict == Held })
	if good < 0 {
		return "", err
	}
	opened, err := leader.OpenStream(ctx, js, stream)
	if err != nil {
		return "", err
	}
	server := opened.CachedInfo().Cluster.Leader
	if !slices.ContainsFunc(verdicts, func(r Replica) bool { return r.Server == server && r.hasFailed() }) {
		return "", nil
	}
	ctx, cancel := context.WithTimeout(ctx, leader.AnswerWait(js))
	defer cancel()
	return server, leader.StepDown(ctx, js, stream, verdicts[good].Server)
}

package replicas

import (
	"bytes"
	"context"
	"errors"
	"fmt"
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
	verdicts, anyFailed, err := compare(ctx, js, stream)
	if err != nil || !anyFailed || info.Config.DenyPurge {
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
	verdicts, _, err = compare(ctx, js, stream)
	return verdicts, err
}

func compare(ctx context.Context, js jetstream.JetStream, stream string) (verdicts []Replica, anyFailed bool, err error) {
	r, err := Open(ctx, js, stream, Span{})
	if err != nil {
		return nil, false, err
	}
	defer r.Close(ctx)
	faults := make([]string, len(r.replicas)) // the first of each
	for {
		row, err := r.Next(ctx)
		if err != nil {
			return nil, false, err
		}
		if row == nil {
			break
		}
		for i, replica := range r.replicas {
			if faults[i] == "" && (row[i] != nil || replica.unread == nil) {
				faults[i] = row.fault(i)
			}
		}
	}
	for i, replica := range r.replicas {
		v := Replica{Server: replica.server, Stream: stream, Verdict: Held}
		if faults[i] != "" {
			v.Verdict = Failed
			v.Reason = faults[i]
			anyFailed = true
		} else if replica.unread != nil {
			v.Verdict = Unchecked
			v.Reason = replica.unread.Error()
		}
		verdicts = append(verdicts, v)
	}
	return verdicts, anyFailed, nil
}

// fault says what is wrong with one replica's copy, or "" if it is the same as most that there are.
func (row Row) fault(i int) string {
	own := row[i]
	if own == nil {
		return fmt.Sprintf("lacks message %d", row.Copy(i).Seq)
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
	if lead <= 0 {
		return fmt.Sprintf("has other bytes in message %d", own.Seq)
	}
	return ""
}

// Package leader gets answers from JetStream that are whole and current, in spite of elections.
package leader

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

const (
	// A cluster drops requests while it elects a leader, which takes 4 to 9 seconds a round.
	electionWait = 20 * time.Second
	clusterWait  = time.Second      // for one answer, at first
	singleWait   = 10 * time.Second // for the answer of a server that is in no cluster
	electionPoll = 100 * time.Millisecond
)

// AnswerWait is how long to wait for an answer that can be asked for again.
// A domain may be a cluster, whatever the server is through which it is reached.
func AnswerWait(js jetstream.JetStream) time.Duration {
	conn := js.Conn()
	if conn.IsConnected() && conn.ConnectedClusterName() == "" && js.Options().Domain == "" {
		return singleWait
	}
	return clusterWait
}

// Insist makes a request that is safe to repeat. In a cluster it asks again until an election has had time to end.
func Insist(ctx context.Context, js jetstream.JetStream, ask func(context.Context) error) error {
	wait := AnswerWait(js)
	once := wait == singleWait
	for began := time.Now(); ; {
		try, cancel := context.WithTimeout(ctx, wait)
		err := ask(try)
		cancel()
		if once || !Passes(err) || ctx.Err() != nil || js.Conn().IsClosed() || time.Since(began) > electionWait {
			return err
		}
		if errors.Is(err, context.DeadlineExceeded) {
			wait += wait / 8 // the leader may be merely slow
		}
		time.Sleep(electionPoll)
	}
}

// Passes reports whether an error is one that the loss of a server brings.
func Passes(err error) bool {
	if api, ok := errors.AsType[*jetstream.APIError](err); ok {
		const unavailable, offline, duplicateInFlight = 10008, 10118, 10158
		return api.ErrorCode == unavailable || api.ErrorCode == offline || api.ErrorCode == duplicateInFlight
	}
	return slices.ContainsFunc(passing, func(target error) bool { return errors.Is(err, target) })
}

var passing = []error{
	errNoLeader, errCutShort, context.DeadlineExceeded, jetstream.ErrNoStreamResponse,
	nats.ErrTimeout, nats.ErrNoResponders, nats.ErrReconnectBufExceeded, nats.ErrConnectionReconnecting,
}

// IsConflict reports whether a message was refused because the stream does not end where it expected.
func IsConflict(err error) bool {
	const wrongSequence, writeInFlight = 10071, 10164
	api, ok := errors.AsType[*jetstream.APIError](err)
	return ok && (api.ErrorCode == wrongSequence || api.ErrorCode == writeInFlight)
}

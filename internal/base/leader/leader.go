// Package leader gets answers from JetStream in spite of elections.
package leader

import (
	"context"
	"errors"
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

var errNoLeader = errors.New("the stream has no leader")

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
		const unavailable, offline = 10008, 10118
		return api.ErrorCode == unavailable || api.ErrorCode == offline
	}
	for _, passing := range [...]error{errNoLeader, context.DeadlineExceeded, nats.ErrNoResponders, nats.ErrReconnectBufExceeded, nats.ErrConnectionReconnecting} {
		if errors.Is(err, passing) {
			return true
		}
	}
	return false
}

// OpenStream returns a stream as its leader describes it. While there is no leader any replica answers,
// and one that lags would make the stream seem to have lost its tail.
func OpenStream(ctx context.Context, js jetstream.JetStream, name string) (stream jetstream.Stream, err error) {
	err = Insist(ctx, js, func(ctx context.Context) (err error) {
		if stream, err = js.Stream(ctx, name); err != nil {
			return err
		}
		if info := stream.CachedInfo(); info.Config.Replicas > 1 && info.Cluster != nil && info.Cluster.Leader == "" {
			return errNoLeader
		}
		return nil
	})
	return stream, err
}

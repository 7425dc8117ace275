package leader

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// Lease is how long a leader is believed after it has last heard from its followers. They wait 4 seconds before they replace it.
const Lease = 3 * time.Second

var (
	errNoLeader = errors.New("the stream has no leader that is in touch with most of its servers")
	errCutShort = errors.New("the stream's leader has lost its last messages: restart that server")
)

// OpenStream returns a stream as a sound leader describes it. Any other answer could make the stream seem shorter than it is:
//
//   - while there is no leader, any replica answers;
//   - a leader that is cut off goes on for up to 20 seconds;
//   - a leader that meets a damaged record cuts its own copy short, and goes on. It is told to step down.
func OpenStream(ctx context.Context, js jetstream.JetStream, name string) (stream jetstream.Stream, err error) {
	err = Insist(ctx, js, func(ctx context.Context) (err error) {
		stream, err = js.Stream(ctx, name)
		if err != nil || stream.CachedInfo().Config.Replicas <= 1 {
			return err
		}
		info, err := stream.Info(ctx, jetstream.WithDeletedDetails(true)) // which include what is lost
		switch {
		case err != nil:
			return err
		case !isFromLeader(info):
			return errNoLeader
		case isCutShort(&info.State):
			_ = StepDown(ctx, js, name, "") // the next try tells
			return errCutShort
		}
		return nil
	})
	return stream, err
}

// StepDown asks, once, for a stream's leader to make way for another server, or for any if that is "". Give ctx a deadline.
func StepDown(ctx context.Context, js jetstream.JetStream, stream, successor string) error {
	var request []byte
	if successor != "" {
		request, _ = json.Marshal(map[string]map[string]string{"placement": {"preferred": successor}}) // texts
	}
	_, err := send(ctx, js, "STREAM.LEADER.STEPDOWN."+stream, request)
	return err
}

func isCutShort(state *jetstream.StreamState) bool {
	return state.Lost != nil && slices.ContainsFunc(state.Lost.Msgs, func(seq uint64) bool { return seq > state.LastSeq })
}

func isFromLeader(info *jetstream.StreamInfo) bool {
	if info.Cluster == nil {
		return true
	}
	inTouch := 1
	for _, peer := range info.Cluster.Replicas { // all but the one that answers
		if peer.Name == info.Cluster.Leader {
			return false
		}
		if IsInTouch(peer) {
			inTouch++
		}
	}
	return info.Cluster.Leader != "" && 2*inTouch > 1+len(info.Cluster.Replicas)
}

// IsInTouch reports whether the leader has lately heard from a follower.
func IsInTouch(peer *jetstream.PeerInfo) bool { return peer.Active > 0 && peer.Active < Lease }

// EnsureStream is like [OpenStream], but creates a stream that is not there.
func EnsureStream(ctx context.Context, js jetstream.JetStream, config jetstream.StreamConfig) (jetstream.Stream, error) {
	const noPeers = 10005
	stream, err := OpenStream(ctx, js, config.Name)
	if !errors.Is(err, jetstream.ErrStreamNotFound) {
		return stream, err
	}
	err = Insist(ctx, js, func(ctx context.Context) error {
		_, err := js.CreateStream(ctx, config)
		return err
	})
	if refusal, ok := errors.AsType[*jetstream.APIError](err); ok && refusal.ErrorCode == noPeers {
		return nil, fmt.Errorf("a new stream needs %d servers that are up and have room: %w", config.Replicas, err)
	}
	if err != nil && !errors.Is(err, jetstream.ErrStreamNameAlreadyInUse) {
		return nil, err
	}
	return OpenStream(ctx, js, config.Name)
}

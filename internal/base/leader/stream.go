package leader

import (
	"context"
	"errors"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// lease is shorter than the 4 seconds for which followers wait before they replace a leader.
const lease = 3 * time.Second

var errNoLeader = errors.New("the stream has no leader that is in touch with most of its servers")

// OpenStream returns a stream as its leader describes it. While there is none any replica answers, and one that is
// cut off goes on leading for up to 20 seconds. Either would make the stream seem to have lost its tail.
func OpenStream(ctx context.Context, js jetstream.JetStream, name string) (stream jetstream.Stream, err error) {
	err = Insist(ctx, js, func(ctx context.Context) (err error) {
		stream, err = js.Stream(ctx, name)
		if err == nil && !isFromLeader(stream.CachedInfo()) {
			return errNoLeader
		}
		return err
	})
	return stream, err
}

func isFromLeader(info *jetstream.StreamInfo) bool {
	if info.Config.Replicas <= 1 || info.Cluster == nil {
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
func IsInTouch(peer *jetstream.PeerInfo) bool { return peer.Active > 0 && peer.Active < lease }

// EnsureStream is like [OpenStream], but creates a stream that is not there.
func EnsureStream(ctx context.Context, js jetstream.JetStream, config jetstream.StreamConfig) (jetstream.Stream, error) {
	stream, err := OpenStream(ctx, js, config.Name)
	if !errors.Is(err, jetstream.ErrStreamNotFound) {
		return stream, err
	}
	err = Insist(ctx, js, func(ctx context.Context) error {
		_, err := js.CreateStream(ctx, config)
		return err
	})
	if err != nil && !errors.Is(err, jetstream.ErrStreamNameAlreadyInUse) {
		return nil, err
	}
	return OpenStream(ctx, js, config.Name)
}

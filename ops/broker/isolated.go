package broker

import (
	"context"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
	"github.com/pentimento/pentimento/ops/access"
)

// isolationWait is longer than a round of an election, during which no other server would do better.
const isolationWait = 10 * time.Second

// leaveIfIsolated moves to another server if this one reaches no leader. A server that is cut off
// from its cluster still answers pings, so the client itself would stay with it for good.
func leaveIfIsolated(ctx context.Context, js jetstream.JetStream, warn func(string)) {
	conn := js.Conn()
	reconnects := conn.Stats().Reconnects
	asking, cancel := context.WithTimeout(ctx, isolationWait)
	defer cancel()
	_, err := leader.OpenStream(asking, js, access.Stream) // any stream would do, even one that is not there
	if !leader.Passes(err) || ctx.Err() != nil || !conn.IsConnected() || conn.Stats().Reconnects != reconnects {
		return
	}
	if warn != nil {
		warn("NATS server " + conn.ConnectedServerName() + " reaches no leader of its cluster, so another is tried")
	}
	_ = conn.ForceReconnect() // it fails only once closed
}

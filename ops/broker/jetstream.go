package broker

import (
	"context"
	"errors"
	"fmt"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
)

// checkJetStream refuses one that is absent or too old. Silence is no refusal: it may be an election, which later calls wait out.
func (b *Broker) checkJetStream(ctx context.Context, js jetstream.JetStream) error {
	ctx, cancel := context.WithTimeout(ctx, dialTimeout)
	defer cancel()
	info, err := js.AccountInfo(ctx)
	absent := errors.Is(err, jetstream.ErrJetStreamNotEnabled)
	switch {
	case absent && b.domain != "":
		return fmt.Errorf("NATS at %s reaches no JetStream domain %q: check --nats-domain, and that the leaf node is connected", b.url, b.domain)
	case absent:
		return fmt.Errorf("NATS at %s has no JetStream: enable it there or, on a leaf node, name the domain that has it with --nats-domain", b.url)
	case errors.Is(err, jetstream.ErrJetStreamNotEnabledForAccount):
		return fmt.Errorf("NATS at %s gives this user's account no JetStream: enable JetStream for that account or, on a leaf node, name the domain that has it with --nats-domain", b.url)
	case err == nil && info.API.Level < oldestAPILevel:
		return fmt.Errorf("the server that answers for JetStream behind %s is older than %s, which is needed: upgrade every server of its cluster", b.url, oldestVersion)
	}
	return nil
}

// isClustered reports whether a JetStream can keep several copies of a stream. If it does not say, it is taken to.
func isClustered(ctx context.Context, js jetstream.JetStream) bool {
	conn := js.Conn()
	if domain := js.Options().Domain; domain == "" || domain == conn.ConnectedDomain() {
		cluster := conn.ConnectedClusterName()
		return cluster != "" && cluster != conn.ConnectedServerName() // a lone leaf node gives its own name
	}
	// No call describes another domain. But only a cluster takes this one, which for a stream that does not exist changes nothing.
	const clusterRequired = 10010
	ctx, cancel := context.WithTimeout(ctx, dialTimeout)
	defer cancel()
	refusal, ok := errors.AsType[*jetstream.APIError](leader.StepDown(ctx, js, "PENTIMENTO_NO_SUCH_STREAM", ""))
	return !ok || refusal.ErrorCode != clusterRequired
}

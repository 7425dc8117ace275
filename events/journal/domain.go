package journal

import (
	"context"
	"errors"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/leader"
)

// domainWait is how long another domain has to answer. It is waited out only while an engine overhears the logs.
const domainWait = 500 * time.Millisecond

// checkOtherDomains refuses to begin a log whose subject a stream of another JetStream domain has.
// Subjects cross leaf nodes, so each of the two would store the other's acts.
func (j *Journal) checkOtherDomains(ctx context.Context) error {
	js := j.store.js
	if js.Options().Domain == "" && js.Conn().ConnectedDomain() == "" {
		return nil
	}
	probe := nats.NewMsg(j.subject)
	probe.Header.Set(jetstream.ExpectedStreamHeader, "none") // so a stream answers, and stores nothing
	asking, cancel := context.WithTimeout(ctx, domainWait)
	defer cancel()
	if _, err := js.Conn().RequestMsgWithContext(asking, probe); err != nil {
		return ctx.Err()
	}
	// It may have been this domain's, if another writer has just begun it.
	if _, err := leader.OpenStream(ctx, js, j.log.stream); !errors.Is(err, jetstream.ErrStreamNotFound) {
		return err
	}
	return fault.Refuse("another JetStream domain of this account has a project of this name, and each would get the other's acts: name that domain with --nats-domain, or choose another name")
}

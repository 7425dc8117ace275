package broker

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/pentimento/pentimento/internal/base/leader"
)

// Health returns an error if the embedded server can no longer store, which only a restart mends.
// An external server that is away is no such error: see [Broker.Usage].
func (b *Broker) Health() error {
	if b.conn.IsClosed() {
		return errors.New("the connection to NATS has been closed")
	}
	if b.server == nil {
		return nil
	}
	if err := context.Cause(b.Writable("")); err != nil {
		return err
	}
	if status := b.server.Healthz(&server.HealthzOptions{}); status.Error != "" {
		return errors.New(status.Error)
	}
	return nil
}

// Usage returns the bytes that JetStream holds. An error means that it does not answer, or is too old.
func (b *Broker) Usage(ctx context.Context) (uint64, error) {
	js, err := leader.JetStream(b.conn, b.domain)
	if err := cmp.Or(err, checkVersion(b.conn)); err != nil {
		return 0, err
	}
	info, err := js.AccountInfo(ctx)
	if err != nil {
		return 0, fmt.Errorf("JetStream does not answer: %w", err)
	}
	return info.Store, nil
}

// Replicas returns how many copies new streams get unless told: three in a cluster.
func (b *Broker) Replicas() int {
	if b.clustered {
		return 3
	}
	return 1
}

// SyncWarnings says whether an external server may acknowledge what is not on disk.
// That shows only at each server's monitoring URL.
func (b *Broker) SyncWarnings(ctx context.Context, monitors []string) (warnings []string) {
	const risk = "a power cut can lose acts that were acknowledged"
	if b.server == nil && len(monitors) == 0 {
		return []string{"whether NATS has sync_interval: always cannot be seen without --nats-monitor; if it has not, " + risk}
	}
	for _, monitor := range monitors {
		if always, err := syncsAlways(ctx, monitor); err != nil {
			warnings = append(warnings, fmt.Sprintf("whether NATS at %s syncs cannot be seen: %v", withoutSecrets(monitor), err))
		} else if !always {
			warnings = append(warnings, fmt.Sprintf("UNSAFE: NATS at %s does not sync each write, so %s: set sync_interval: always", withoutSecrets(monitor), risk))
		}
	}
	return warnings
}

func syncsAlways(ctx context.Context, monitor string) (bool, error) {
	ctx, cancel := context.WithTimeout(ctx, dialTimeout)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, strings.TrimRight(monitor, "/")+"/jsz", nil)
	if err != nil {
		return false, err
	}
	request.Close = true
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return false, err
	}
	defer response.Body.Close()
	var info server.JSInfo
	err = json.NewDecoder(io.LimitReader(response.Body, 1<<20)).Decode(&info)
	return info.Config.SyncAlways, err
}

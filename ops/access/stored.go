package access

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
	"github.com/pentimento/pentimento/internal/base/replicas"
)

// stored returns the tokens in JetStream. The library's watcher would read them from any replica, however far behind.
func (k *Keeper) stored(ctx context.Context) (map[string]Token, error) {
	tokens := map[string]Token{}
	stream, err := leader.OpenStream(ctx, k.js, Stream)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		return tokens, nil
	} else if err != nil {
		return nil, err
	}
	values := map[string][]byte{} // empty once revoked
	keep := func(m *leader.Message) { values[strings.TrimPrefix(m.Subject, keyPrefix)] = m.Data }
	err = leader.EachMessage(ctx, k.js, Stream, keep)
	if info := stream.CachedInfo(); err == nil && uint64(len(values)) < info.State.Msgs && info.Config.Replicas > 1 {
		err = k.eachOnReplicas(ctx, "", keep) // the leader's copy is damaged
	}
	if err != nil {
		return nil, fmt.Errorf("reading the tokens: %w", err)
	}
	for hash, value := range values {
		if len(value) == 0 {
			continue
		}
		var token Token
		if err := json.Unmarshal(value, &token); err != nil {
			return nil, err
		}
		tokens[hash] = token
	}
	return tokens, nil
}

// getFromReplicas is for a token that the leader does not give. Its index still has one whose message is damaged.
func (k *Keeper) getFromReplicas(ctx context.Context, hash string) (last *leader.Message, err error) {
	stream, err := leader.OpenStream(ctx, k.js, Stream)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	info, err := stream.Info(ctx, jetstream.WithSubjectFilter(keyPrefix+hash))
	if err != nil || len(info.State.Subjects) == 0 {
		return nil, err
	}
	err = k.eachOnReplicas(ctx, keyPrefix+hash, func(m *leader.Message) { last = m })
	return last, err
}

func (k *Keeper) eachOnReplicas(ctx context.Context, subject string, visit func(*leader.Message)) error {
	unread, err := replicas.Walk(ctx, k.js, Stream, replicas.Span{Filter: subject}, 0, func(m *leader.Message) error {
		visit(m)
		return nil
	})
	return cmp.Or(err, unread)
}

package journal

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
	"github.com/pentimento/pentimento/internal/base/replicas"
)

// A union is all the replicas of a stream, read as one. It has every message that any of them has.
type union struct {
	preferred int   // the replica whose bytes count where they differ
	unread    error // tells of those that it had to do without
}

// retryOnReplicas repeats a read that has met damage: on the union of a stream's replicas, with each preferred in turn.
// Damage is the outcome only if no try passes and every replica could be read, so it does not depend on which server answers.
func (j *Journal) retryOnReplicas(ctx context.Context, src source, damage error, read func(source) (isDamage bool, err error)) error {
	stream, err := leader.OpenStream(ctx, src.js, src.stream)
	if errors.Is(err, jetstream.ErrStreamNotFound) || err == nil && stream.CachedInfo().Config.Replicas <= 1 {
		return damage
	} else if err != nil {
		return fmt.Errorf("opening stream %s: %w", src.stream, explain(err))
	}
	var unread error
	for preferred := range stream.CachedInfo().Config.Replicas {
		src.union = &union{preferred: preferred}
		isDamage, err := read(src)
		if err == nil && !j.fellBack.Swap(true) {
			j.warn("stream %s could be read only from several servers: replay verify tells whether one has a bad copy", src.stream)
		}
		if !isDamage {
			return err
		}
		damage = err
		unread = cmp.Or(unread, src.union.unread)
	}
	if unread != nil {
		// The damage is not wrapped, since it is not certain.
		return fmt.Errorf("stream %s may be whole only on a server that cannot be read (%w): bring that back, or remove it from the cluster; on the others, %s", src.stream, unread, damage.Error())
	}
	return damage
}

func (s source) walkUnion(ctx context.Context, first, last uint64, visit func(message) error) error {
	span := replicas.Span{First: first, Last: last, Filter: s.filter}
	unread, err := replicas.Walk(ctx, s.js, s.stream, span, s.union.preferred, func(m *leader.Message) error {
		return visit(message{m.Seq, m.Data})
	})
	s.union.unread = cmp.Or(s.union.unread, unread)
	return err
}

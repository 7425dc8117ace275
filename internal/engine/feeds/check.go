package feeds

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
)

const checkBatch = 4096

// readable reports whether all of a feed's messages can be read. JetStream counts a damaged one among those it has,
// and passes over it in silence. Each feed is read through once in a publisher's life; in a cluster, verify compares its replicas.
func (p *Publisher) readable(ctx context.Context, stream jetstream.Stream) (ok bool, err error) {
	info := stream.CachedInfo()
	if _, done := p.checked.Load(info.Config.Name); done || info.State.LastSeq == 0 || p.replicas > 1 {
		p.checked.Store(info.Config.Name, true)
		return true, nil
	}
	ok, err = readThrough(ctx, stream)
	if errors.Is(err, jetstream.ErrMaximumConsumersLimit) { // a slower way needs no consumer
		var count uint64
		err = leader.EachMessage(ctx, p.js, info.Config.Name, func(m *leader.Message) {
			if m.Seq <= info.State.LastSeq {
				count++
			}
		})
		ok = count == info.State.LastSeq
	}
	if ok {
		p.checked.Store(info.Config.Name, true)
	}
	return ok, err
}

func readThrough(ctx context.Context, stream jetstream.Stream) (ok bool, err error) {
	info := stream.CachedInfo()
	reader, err := stream.CreateConsumer(ctx, jetstream.ConsumerConfig{AckPolicy: jetstream.AckNonePolicy, HeadersOnly: true, MemoryStorage: true, InactiveThreshold: replyTimeout})
	if err != nil {
		return false, err
	}
	defer func() { _ = stream.DeleteConsumer(ctx, reader.CachedInfo().Name) }() // or else it expires
	for next := uint64(1); next <= info.State.LastSeq; {
		batch, err := reader.FetchNoWait(int(min(checkBatch, info.State.LastSeq-next+1)))
		if err != nil {
			return false, err
		}
		from := next
		for msg := range batch.Messages() {
			if at, err := msg.Metadata(); err != nil || at.Sequence.Stream != next {
				return false, err
			}
			next++
		}
		if err := cmp.Or(batch.Error(), ctx.Err()); err != nil {
			return false, err
		}
		if next == from { // the server may be merely slow, so ask for that one
			if _, err = stream.GetMsg(ctx, next); errors.Is(err, jetstream.ErrMsgNotFound) {
				return false, nil
			}
			return false, cmp.Or(err, fmt.Errorf("reading stream %s stalled at message %d", info.Config.Name, next))
		}
	}
	return true, nil
}

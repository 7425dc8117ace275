package feeds

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sort"
	"strconv"
	"strings"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
)

// actUpTo returns the act of a message, or 0 for message 0. For one that is lost it takes
// the nearest before it, so that a consumer may get an act twice, but misses none.
func actUpTo(ctx context.Context, stream jetstream.Stream, message uint64) (uint64, error) {
	for ; message > 0; message-- {
		msg, err := stream.GetMsg(ctx, message)
		if errors.Is(err, jetstream.ErrMsgNotFound) {
			continue
		}
		if err != nil {
			return 0, err
		}
		number, _, _ := strings.Cut(msg.Header.Get(actHeader), " ")
		if act, err := strconv.ParseUint(number, 10, 64); err == nil {
			return act, nil
		}
	}
	return 0, nil
}

// messagesUpTo returns how many of a stream's messages are of an act or of those before it.
func messagesUpTo(ctx context.Context, stream jetstream.Stream, act uint64) (_ uint64, err error) {
	count := sort.Search(int(stream.CachedInfo().State.LastSeq), func(i int) bool {
		found, failure := actUpTo(ctx, stream, uint64(i)+1)
		err = cmp.Or(err, failure)
		return found > act
	})
	return uint64(count), err
}

// put makes a durable consumer if need be, and has it go on after an act.
func (p *Publisher) put(ctx context.Context, streamName string, config jetstream.ConsumerConfig, act uint64) error {
	stream, err := leader.OpenStream(ctx, p.js, streamName)
	if err != nil {
		return err
	}
	read, err := messagesUpTo(ctx, stream, act)
	if err != nil {
		return err
	}
	consumer, err := stream.CreateOrUpdateConsumer(ctx, config)
	if err != nil {
		return err
	}
	info := consumer.CachedInfo()
	startsAtLast := config.DeliverPolicy == jetstream.DeliverLastPolicy || config.DeliverPolicy == jetstream.DeliverLastPerSubjectPolicy
	switch {
	case info.Delivered.Stream == read && info.NumAckPending == 0:
		return nil
	case startsAtLast && info.Delivered.Consumer == 0 && info.Delivered.Stream+1 == read:
		return passOverOne(ctx, consumer)
	case config.OptStartSeq > stream.CachedInfo().State.LastSeq+1:
		return nil // it waits for a message that is still to come
	}
	_, err = p.js.ResetConsumerToSequence(ctx, streamName, config.Durable, read+1)
	if errors.Is(err, jetstream.ErrConsumerInvalidReset) {
		return p.putAnew(ctx, stream, config, act)
	}
	return err
}

// passOverOne acknowledges a consumer's next message. A push consumer gets that one again.
func passOverOne(ctx context.Context, consumer jetstream.Consumer) error {
	if consumer.CachedInfo().Config.DeliverSubject != "" {
		return nil
	}
	batch, err := consumer.FetchNoWait(1)
	if err != nil {
		return err
	}
	for msg := range batch.Messages() {
		if consumer.CachedInfo().Config.AckPolicy != jetstream.AckNonePolicy {
			err = msg.DoubleAck(ctx)
		}
	}
	return cmp.Or(err, batch.Error())
}

// putAnew replaces a consumer that NATS will not move with one that it will.
func (p *Publisher) putAnew(ctx context.Context, stream jetstream.Stream, config jetstream.ConsumerConfig, act uint64) error {
	name := stream.CachedInfo().Config.Name
	if config.DeliverPolicy == jetstream.DeliverAllPolicy {
		return fmt.Errorf("consumer %s of %s cannot be moved", config.Durable, name)
	}
	p.warn(fmt.Sprintf("consumer %s of %s gets the deliver policy all, so that it can go on after act %d", config.Durable, name, act))
	if err := stream.DeleteConsumer(ctx, config.Durable); err != nil {
		return err
	}
	config.DeliverPolicy = jetstream.DeliverAllPolicy
	config.OptStartSeq = 0
	config.OptStartTime = nil
	return p.put(ctx, name, config, act)
}

package feed

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// A Consumer is a named place in one feed. The server remembers it, so a program that starts again goes on where it stopped.
type Consumer struct {
	Client
	Discipline string
	Name       string // letters, digits, - and _
}

const (
	ackWait    = 6 * time.Second // after which a message that nobody is working on is sent again
	fetchWait  = 5 * time.Second
	openWait   = 2 * time.Second // short, since a cluster drops requests during an election
	retryPause = 250 * time.Millisecond
)

// Run calls handle with each message, one at a time and in order, until ctx ends or handle fails. It waits for a feed
// that does not exist yet, and rides out restarts of the server. A message is done with once handle returns nil:
// after a failure or a crash it comes again, so acts made in return should have an id that follows from its Seq.
func (c *Consumer) Run(ctx context.Context, handle func(context.Context, *Message) error) error {
	js, err := jetstream.New(c.Conn, jetstream.WithDefaultTimeout(openWait))
	if err != nil {
		return err
	}
	var consumer jetstream.Consumer
	var handled uint64
	for ctx.Err() == nil {
		var msg jetstream.Msg
		if consumer == nil {
			consumer, err = c.open(ctx, js)
		} else if msg, err = next(ctx, consumer); err == nil {
			if err := c.deliver(ctx, msg, &handled, handle); err != nil {
				return err
			}
		}
		if err == nil {
			continue
		}
		if consumer = nil; c.isFinal(err) {
			return fmt.Errorf("following %s in %s: %w", c.Discipline, c.Project, err)
		}
		select {
		case <-ctx.Done():
		case <-time.After(retryPause):
		}
	}
	return ctx.Err()
}

// open changes nothing if the consumer is there and fit, so a user who may not make consumers can run one.
func (c *Consumer) open(ctx context.Context, js jetstream.JetStream) (jetstream.Consumer, error) {
	stream := Stream(c.Project, c.Discipline)
	consumer, err := js.Consumer(ctx, stream, c.Name)
	if err == nil {
		if config := consumer.CachedInfo().Config; config.AckPolicy == jetstream.AckExplicitPolicy && config.MaxAckPending == 1 {
			return consumer, nil
		}
	} else if !errors.Is(err, jetstream.ErrConsumerNotFound) && !errors.Is(err, jetstream.ErrNotPullConsumer) {
		return nil, err
	}
	return js.CreateOrUpdateConsumer(ctx, stream, jetstream.ConsumerConfig{
		Durable: c.Name, AckPolicy: jetstream.AckExplicitPolicy, AckWait: ackWait, MaxAckPending: 1,
	})
}

func next(ctx context.Context, consumer jetstream.Consumer) (jetstream.Msg, error) {
	ctx, cancel := context.WithTimeout(ctx, fetchWait)
	defer cancel()
	return consumer.Next(jetstream.FetchContext(ctx))
}

// isFinal tells a refusal from trouble that passes.
func (c *Consumer) isFinal(err error) bool {
	if api, ok := errors.AsType[*jetstream.APIError](err); ok {
		return api.Code == 400 || api.Code == 403
	}
	return c.Conn.IsClosed() || errors.Is(err, jetstream.ErrInvalidConsumerName) || errors.Is(err, nats.ErrPermissionViolation)
}

func (c *Consumer) deliver(ctx context.Context, msg jetstream.Msg, handled *uint64, handle func(context.Context, *Message) error) error {
	done := make(chan struct{})
	defer close(done)
	go func() {
		for {
			select {
			case <-done:
				return
			case <-time.After(ackWait / 3):
				_ = msg.InProgress() // if this is lost the message comes again, and is passed over
			}
		}
	}()
	m, err := Decode(msg.Data())
	if err == nil && m.Seq > *handled {
		if m, err = c.complete(ctx, m); err == nil {
			err = handle(ctx, m)
		}
	}
	if err != nil {
		_ = msg.Nak() // it comes again in any case, only later
		return err
	}
	*handled = max(*handled, m.Seq)
	ackCtx, cancel := context.WithTimeout(context.WithoutCancel(ctx), fetchWait)
	defer cancel()
	_ = msg.DoubleAck(ackCtx) // the same
	return nil
}

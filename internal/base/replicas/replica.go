package replicas

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
)

const (
	statusNoMessages = "404"

	pullMessages = 1024
	pullWait     = 5 * time.Second // for each message

	// A follower stores a message once it hears that most servers have it, at the latest with the next heartbeat.
	lagWait = 2 * time.Second
	lagPoll = 20 * time.Millisecond
)

var errInTransit = errors.New("sent messages that did not arrive")

// A replica is one server's copy of a stream, as it is being read.
type replica struct {
	js       jetstream.JetStream
	server   string
	consumer jetstream.Consumer
	unread   error // why no more can be read; it follows the server's name in a sentence

	pulled    []*leader.Message // and not yet taken
	delivered uint64            // how many have come in all
	isDrained bool              // the last pull brought nothing
	passed    uint64            // if so, it lacks whatever has not come, up to this message
}

// peek returns the next message, or nil if the replica has no more for now.
func (r *replica) peek(ctx context.Context) *leader.Message {
	if len(r.pulled) == 0 && !r.isDrained && r.unread == nil {
		r.unread = r.refill(ctx)
	}
	if len(r.pulled) == 0 {
		return nil
	}
	return r.pulled[0]
}

// take returns a message if it is the next.
func (r *replica) take(seq uint64) *leader.Message {
	if len(r.pulled) == 0 || r.pulled[0].Seq != seq {
		return nil
	}
	m := r.pulled[0]
	r.pulled = r.pulled[1:]
	return m
}

// await gives a replica time to reach a message that another has. It reports whether more messages came.
func (r *replica) await(ctx context.Context, seq uint64) bool {
	for began := time.Now(); r.isDrained && r.passed < seq && r.unread == nil; time.Sleep(lagPoll) {
		if time.Since(began) > lagWait {
			r.unread = r.checkReached(ctx, seq)
		}
		if r.unread == nil {
			r.unread = r.refill(ctx)
		}
		if len(r.pulled) > 0 {
			return true
		}
	}
	return false
}

// checkReached tells a replica that has lost its last messages from one that is behind. A consumer of new messages begins at its end.
func (r *replica) checkReached(ctx context.Context, seq uint64) error {
	config := jetstream.ConsumerConfig{DeliverPolicy: jetstream.DeliverNewPolicy}
	consumers, err := place(ctx, r.js, r.consumer.CachedInfo().Stream, config, []string{r.server})
	if err != nil {
		return err
	}
	defer remove(ctx, r.js, consumers[r.server])
	r.passed = consumers[r.server].CachedInfo().Delivered.Stream
	if r.passed < seq {
		return fmt.Errorf("has not reached message %d", seq)
	}
	return nil
}

func (r *replica) refill(ctx context.Context) error {
	err := r.pull(ctx)
	// Other servers take a moment to hear of a new consumer.
	for began := time.Now(); errors.Is(err, nats.ErrNoResponders) && time.Since(began) < lagWait; {
		time.Sleep(lagPoll)
		err = r.pull(ctx)
	}
	if err != nil {
		return err
	}
	r.isDrained = len(r.pulled) == 0
	if !r.isDrained {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, pullWait)
	defer cancel()
	var info *jetstream.ConsumerInfo
	err = leader.Insist(ctx, r.js, func(ctx context.Context) (err error) {
		info, err = r.consumer.Info(ctx)
		return err
	})
	if err != nil {
		return fmt.Errorf("does not answer: %w", err)
	}
	if info.Delivered.Consumer != r.delivered {
		return errInTransit
	}
	r.passed = max(r.passed, info.Delivered.Stream)
	return nil
}

// pull asks by itself, since nats.go takes a silent server for one that has no more messages.
func (r *replica) pull(ctx context.Context) error {
	conn := r.js.Conn()
	sub, err := conn.SubscribeSync(conn.NewInbox())
	if err != nil {
		return fmt.Errorf("cannot be asked: %w", err)
	}
	defer func() { _ = sub.Unsubscribe() }() // fails only if the connection has closed
	info := r.consumer.CachedInfo()
	batch := min(pullMessages, cmp.Or(info.Config.MaxRequestBatch, pullMessages)) // the server's operator may have set one
	request := fmt.Appendf(nil, `{"batch": %d, "max_bytes": %d, "no_wait": true}`, batch, 2*conn.MaxPayload())
	if err := conn.PublishRequest(leader.Subject(r.js, "CONSUMER.MSG.NEXT."+info.Stream+"."+info.Name), sub.Subject, request); err != nil {
		return fmt.Errorf("cannot be asked: %w", err)
	}
	for range batch {
		msg, err := next(ctx, sub)
		if err != nil && len(r.pulled) == 0 {
			return fmt.Errorf("does not answer: %w", err)
		}
		if err != nil { // no status follows a batch that has exactly its bytes
			return nil
		}
		meta, err := msg.Metadata()
		if err != nil { // a status, which ends the batch
			if len(r.pulled) == 0 && msg.Header.Get("Status") != statusNoMessages {
				return fmt.Errorf("refuses to be read: %s", msg.Header.Get("Description"))
			}
			return nil
		}
		r.delivered++
		if meta.Sequence.Consumer != r.delivered {
			return errInTransit
		}
		r.pulled = append(r.pulled, &leader.Message{Seq: meta.Sequence.Stream, Subject: msg.Subject, Data: msg.Data})
	}
	return nil
}

func next(ctx context.Context, sub *nats.Subscription) (*nats.Msg, error) {
	ctx, cancel := context.WithTimeout(ctx, pullWait)
	defer cancel()
	return sub.NextMsgWithContext(ctx)
}

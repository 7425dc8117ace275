package feed

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// A Consumer is a named place in one feed. The server remembers it, so a program that starts again goes on where it stopped.
type Consumer struct {
	Client
	Discipline string
	Name       string // letters, digits, - and _
	All        bool   // also branches, tags and notes
	Impact     bool   // instead of changes, the impacts on the discipline's work

	// After, if set, is where Run begins, whatever the server remembers: the place of a
	// snapshot, or of the last message that the program has stored along with its results.
	After Place

	// Restart is called when the history is not the one that the program knew, as after a restore from an older
	// backup. It must drop what the program holds, and return where to go on: the place of a new snapshot, or
	// the zero Place for the first message. Without it, Run starts from the first message.
	Restart func(ctx context.Context) (Place, error)
}

// ID returns the id for an act that answers a message. About tells that act from the consumer's other answers
// to the message, and is often its entity. No other consumer, and no message of another history, gives the same.
func (c *Consumer) ID(m *Message, about string) string {
	act := m.Hash
	if act == "" { // the first release made the message
		act = fmt.Sprint(m.Seq)
	}
	return fmt.Sprintf("%s/%s/%s/%s", c.Discipline, c.Name, act, about)
}

const (
	fetchWait = 5 * time.Second
	openWait  = 2 * time.Second // short, since a cluster drops requests during an election

	// The pause before trying again grows by this much for each failure in a row.
	retryPause = 250 * time.Millisecond
	maxPause   = 2 * time.Second
)

// Run calls handle with each message, one at a time and in order, until ctx ends or handle fails. It waits for a feed
// that does not exist yet, and rides out restarts of the server. A message is done with once handle returns nil:
// after a failure or a crash it comes again, so acts made in return should have the id that [Consumer.ID] gives.
//
// If handle returns an error of [Client.Submit] that says the engine is away or busy, Run does not end. It gives the message again later.
func (c *Consumer) Run(ctx context.Context, handle func(context.Context, *Message) error) error {
	js, err := jetstream.New(c.Conn, jetstream.WithDefaultTimeout(openWait))
	if err != nil {
		return err
	}
	r := &reader{Consumer: c, js: js, place: c.After, mustSeek: c.After != Place{}}
	for failures := 0; ctx.Err() == nil; {
		err := r.step(ctx, handle)
		if err == nil {
			failures = 0
			continue
		}
		if own, ok := errors.AsType[programError](err); ok {
			return own.error
		}
		if c.isFinal(err) {
			return fmt.Errorf("following %s in %s: %w", c.Discipline, c.Project, err)
		}
		r.durable = nil
		failures++
		select {
		case <-ctx.Done():
		case <-time.After(min(maxPause, time.Duration(failures)*retryPause)):
		}
	}
	return ctx.Err()
}

// A programError ends Run as it is. It is that of one of the program's own functions, or of a message that cannot be decoded.
type programError struct{ error }

// isFinal tells a refusal from trouble that passes.
func (c *Consumer) isFinal(err error) bool {
	if problem, ok := errors.AsType[*Problem](err); ok {
		return !isPassing(err) && problem.Status != http.StatusNotFound // the project or its feed may yet come
	}
	if api, ok := errors.AsType[*jetstream.APIError](err); ok {
		return api.Code == http.StatusBadRequest || api.Code == http.StatusForbidden
	}
	return c.Conn.IsClosed() || errors.Is(err, jetstream.ErrNotPullConsumer) ||
		errors.Is(err, jetstream.ErrInvalidConsumerName) || errors.Is(err, nats.ErrPermissionViolation)
}

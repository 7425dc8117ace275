package feed

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/nats-io/nats.go"
)

const requestWait = time.Minute

// An unanswered error is that of a request which no engine has answered, though one may later.
type unanswered struct{ error }

func (e unanswered) Unwrap() error { return e.error }

var errDisconnected = unanswered{nats.ErrDisconnected}

func statusOf(err error) int {
	if problem, ok := errors.AsType[*Problem](err); ok {
		return problem.Status
	}
	return 0
}

// isPassing reports whether a request may fare better if it is sent again.
func isPassing(err error) bool {
	_, away := errors.AsType[unanswered](err)
	return away || statusOf(err) == http.StatusTooManyRequests || statusOf(err) == http.StatusServiceUnavailable
}

// A reconnectsKey holds in a context how often a connection had been made again when a message came over it.
type reconnectsKey struct{ conn *nats.Conn }

// onThisConnection keeps the answers to a message from a server that is reached later, which may hold another history.
func (c *Client) onThisConnection(ctx context.Context) context.Context {
	return context.WithValue(ctx, reconnectsKey{c.Conn}, c.Conn.Stats().Reconnects)
}

// await returns a context that ends after a while, or as soon as the connection is lost, since no answer can come then.
// If it is lost already, the request waits for the next connection.
func (c *Client) await(ctx context.Context, most time.Duration) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithTimeout(ctx, most)
	lost := c.Conn.StatusChanged(nats.RECONNECTING)
	if c.Conn.IsConnected() {
		go func() {
			<-lost // or closed, below
			cancel()
		}()
	}
	return ctx, func() {
		c.Conn.RemoveStatusListener(lost)
		cancel()
	}
}

func (c *Client) exchange(ctx context.Context, msg *nats.Msg) (*nats.Msg, error) {
	waiting, cancel := c.await(ctx, requestWait)
	defer cancel()
	if then, ok := ctx.Value(reconnectsKey{c.Conn}).(uint64); ok && (!c.Conn.IsConnected() || then != c.Conn.Stats().Reconnects) {
		return nil, errDisconnected
	}
	reply, err := c.Conn.RequestMsgWithContext(waiting, msg)
	switch {
	case err == nil || ctx.Err() != nil:
		return reply, err
	case errors.Is(err, context.Canceled):
		return nil, errDisconnected
	case errors.Is(err, context.DeadlineExceeded) || errors.Is(err, nats.ErrNoResponders) || errors.Is(err, nats.ErrReconnectBufExceeded):
		return nil, unanswered{err}
	}
	return nil, err
}

func (c *Client) request(ctx context.Context, subject string, body []byte) ([]byte, error) {
	msg := &nats.Msg{Subject: subject, Data: body}
	if c.Token != "" {
		msg.Header = nats.Header{"Authorization": {"Bearer " + c.Token}}
	}
	reply, err := c.exchange(ctx, msg)
	if err != nil {
		return nil, fmt.Errorf("asking %s: %w", subject, err)
	}
	if reply.Header.Get("Content-Type") == "application/problem+json" {
		problem := &Problem{Status: http.StatusInternalServerError, Detail: string(reply.Data)}
		_ = json.Unmarshal(reply.Data, problem) // failing that, the bytes are the detail
		return nil, problem
	}
	return reply.Data, nil
}

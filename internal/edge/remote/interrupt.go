package remote

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"io"
	"sync"
	"time"

	"github.com/pentimento/pentimento/internal/edge/wire"
)

// ErrUnanswered means that a request was interrupted, and the engine has not said how far it got.
var ErrUnanswered = errors.New("interrupted, and the engine has not answered")

// How long an interrupted request waits for its answer.
const (
	answerWait   = 5 * time.Second // unless the engine says that it is stopping the request
	stoppingWait = time.Minute     // some work cannot stop at once
	askAgain     = 100 * time.Millisecond
)

// Change is like Copy, for a request with a body that changes the store. If ctx ends before all of that is sent, the error is the context's.
// Later it does not hang up, but asks the engine to stop, and waits to hear what became of the request.
func (e *Engine) Change(ctx context.Context, r *Request, w io.Writer) error {
	connection, hangUp := context.WithCancel(context.WithoutCancel(ctx))
	defer hangUp()
	change := *r
	change.id = rand.Text()
	change.upload = new(upload)
	defer context.AfterFunc(ctx, func() {
		if !change.upload.abort() {
			e.interrupt(connection, change.id)
		}
		hangUp()
	})()
	err := e.Copy(connection, &change, w)
	_, isAnswer := errors.AsType[answered](err)
	switch {
	case err == nil || ctx.Err() == nil || isAnswer:
		return err
	case change.upload.abort():
		return ctx.Err()
	}
	return ErrUnanswered
}

// interrupt asks the engine to stop a request, and returns when there is no more point in waiting for that one's answer.
func (e *Engine) interrupt(ctx context.Context, id string) {
	asking, cancel := context.WithTimeout(ctx, answerWait)
	defer cancel()
	// The request may not have arrived yet, or a balancer may lead to another engine.
	for !e.isStopping(asking, id) {
		if !sleep(asking, askAgain) {
			return
		}
	}
	sleep(ctx, stoppingWait)
}

func (e *Engine) isStopping(ctx context.Context, id string) bool {
	var text bytes.Buffer
	var answer wire.Interruption
	err := e.Copy(ctx, &Request{Path: wire.InterruptPath + id, Body: new(Body)}, &text)
	return err == nil && json.Unmarshal(text.Bytes(), &answer) == nil && answer.Requests > 0
}

func sleep(ctx context.Context, d time.Duration) (slept bool) {
	select {
	case <-time.After(d):
		return true
	case <-ctx.Done():
		return false
	}
}

// An upload knows whether the end of a body has been sent, and can make sure that it never is.
type upload struct {
	mu            sync.Mutex
	sent, aborted bool
}

// abort reports whether it came in time.
func (u *upload) abort() bool {
	u.mu.Lock()
	defer u.mu.Unlock()
	u.aborted = !u.sent
	return u.aborted
}

// endBytes is more than the boundary that closes a multipart body, without which no engine takes it.
const endBytes = 128

// reader returns one for the body.
func (u *upload) reader(body []byte) io.ReadCloser {
	cut := max(0, len(body)-endBytes)
	return io.NopCloser(io.MultiReader(bytes.NewReader(body[:cut]), gate{u}, bytes.NewReader(body[cut:])))
}

// A gate is an empty reader that fails if its upload is aborted.
type gate struct{ *upload }

func (g gate) Read([]byte) (int, error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.aborted {
		return 0, context.Canceled
	}
	g.sent = true
	return 0, io.EOF
}

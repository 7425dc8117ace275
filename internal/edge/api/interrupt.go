package api

import (
	"errors"
	"net/http"
	"sync"

	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/edge/wire"
)

const interruptPath = wire.Root + wire.InterruptPath + "{id}"

// running holds the requests under way that their clients have given an id. A client that hangs up never learns
// whether its acts were stored. One that interrupts its request by that id still gets the answer.
type running struct {
	mu       sync.Mutex
	requests map[*exchange]requestKey
}

// A requestKey keeps one token from interrupting another's requests.
type requestKey struct{ token, id string }

// add lets a request be interrupted, if it has an id, until remove is called.
func (r *running) add(x *exchange) (remove func()) {
	id := x.r.Header.Get(wire.RequestHeader)
	if id == "" {
		return func() {}
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.requests == nil {
		r.requests = map[*exchange]requestKey{}
	}
	r.requests[x] = requestKey{x.pass.ID, id}
	return func() {
		r.mu.Lock()
		defer r.mu.Unlock()
		delete(r.requests, x)
	}
}

// stop interrupts all the requests that have a key, and reports whether there were any.
func (r *running) stop(key requestKey) (found bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for x, has := range r.requests {
		if has != key {
			continue
		}
		found = true
		if x.question == nil {
			x.cancel(service.ErrInterrupted)
		} else {
			x.cancel(errors.New("interrupted"))
		}
	}
	return found
}

func (a *API) interrupt(x *exchange) error {
	if !a.running.stop(requestKey{x.pass.ID, x.r.PathValue("id")}) {
		return fault.New(fault.NotFound, "no request of this token is under way here with that id")
	}
	x.status = http.StatusOK
	x.w.WriteHeader(x.status)
	return nil
}

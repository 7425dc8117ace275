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
	requests map[requestKey]*exchange
}

// A requestKey keeps one token from interrupting another's requests.
type requestKey struct{ token, id string }

func keyOf(x *exchange, id string) requestKey { return requestKey{x.pass.ID, id} }

// add lets a request be interrupted, if it has an id, until remove is called.
func (r *running) add(x *exchange) (remove func()) {
	key := keyOf(x, x.r.Header.Get(wire.RequestHeader))
	if key.id == "" {
		return func() {}
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.requests == nil {
		r.requests = map[requestKey]*exchange{}
	}
	r.requests[key] = x
	return func() {
		r.mu.Lock()
		defer r.mu.Unlock()
		if r.requests[key] == x { // a later request may have the same id
			delete(r.requests, key)
		}
	}
}

func (r *running) find(key requestKey) *exchange {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.requests[key]
}

func (a *API) interrupt(x *exchange) error {
	other := a.running.find(keyOf(x, x.r.PathValue("id")))
	switch {
	case other == nil:
		return fault.New(fault.NotFound, "no request of this token is under way here with that id")
	case other.question == nil:
		other.cancel(service.ErrInterrupted)
	default:
		other.cancel(errors.New("interrupted"))
	}
	x.status = http.StatusOK
	x.w.WriteHeader(x.status)
	return nil
}

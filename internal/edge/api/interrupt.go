package api

import (
	"cmp"
	"encoding/json"
	"errors"
	"sync"

	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/edge/wire"
	"github.com/pentimento/pentimento/ops/access"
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

// stop interrupts all the requests that have a key, and returns how many there are.
func (r *running) stop(key requestKey) (count int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for x, has := range r.requests {
		if has != key {
			continue
		}
		count++
		if x.question == nil {
			x.cancel(service.ErrInterrupted)
		} else {
			x.cancel(errors.New("interrupted"))
		}
	}
	return count
}

func (a *API) interrupt(x *exchange) error {
	if err := x.pass.NeedIn(access.Reader, cmp.Or(x.project(), x.pass.Project)); err != nil {
		return err
	}
	stopped := a.running.stop(requestKey{x.pass.ID, x.r.PathValue("id")})
	x.w.Header().Set("Content-Type", "application/json")
	return json.NewEncoder(x).Encode(wire.Interruption{Requests: stopped})
}

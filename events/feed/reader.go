package feed

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/safename"
	"github.com/pentimento/pentimento/internal/base/seek"
)

// A reader is one run of a Consumer. It trusts the server's durable consumer for as long as that is the
// same one, and never goes back. Otherwise it has an engine check its place against the log, and put it there.
type reader struct {
	*Consumer
	js      jetstream.JetStream
	durable jetstream.Consumer // nil until it is opened, and after any trouble

	place    Place     // of the last message handled; zero if none is known
	mustSeek bool      // the durable consumer may be somewhere else
	created  time.Time // of the durable consumer
	reached  uint64    // its last message that is done with, by the stream's count
}

// step opens the durable consumer, or handles one message.
func (r *reader) step(ctx context.Context, handle func(context.Context, *Message) error) error {
	if r.durable == nil {
		return r.open(ctx)
	}
	fetchCtx, cancel := r.await(ctx, fetchWait)
	msg, err := r.durable.Next(jetstream.FetchContext(fetchCtx))
	cancel()
	if errors.Is(err, nats.ErrTimeout) || errors.Is(err, context.DeadlineExceeded) {
		r.durable = nil // the feed may be quiet, or gone
		return nil
	}
	if err != nil {
		return err
	}
	if err := r.deliver(ctx, msg, handle); err != nil {
		_ = msg.Nak() // it comes again in any case, only later
		return err
	}
	ackCtx, cancel := r.await(context.WithoutCancel(ctx), fetchWait)
	defer cancel()
	_ = msg.DoubleAck(ackCtx) // if this is lost the message comes again, and is passed over
	return nil
}

func (r *reader) stream() string {
	switch {
	case r.All:
		return AllStream(r.Project, r.Discipline)
	case r.Impact:
		return ImpactStream(r.Project, r.Discipline)
	}
	return Stream(r.Project, r.Discipline)
}

// open changes nothing if the durable consumer is there, fit and trusted, so a user who may not make consumers can run one.
func (r *reader) open(ctx context.Context) error {
	durable, err := r.js.Consumer(ctx, r.stream(), r.Name)
	missing := errors.Is(err, jetstream.ErrConsumerNotFound) || errors.Is(err, jetstream.ErrStreamNotFound)
	if err != nil && !missing {
		return err
	}
	if missing || r.mustSeek || r.hasGoneBack(durable.CachedInfo()) {
		if err := r.seek(ctx); err != nil {
			return err
		}
		durable, err = r.js.Consumer(ctx, r.stream(), r.Name)
	}
	if errors.Is(err, jetstream.ErrConsumerNotFound) || err == nil && !keepsOrder(&durable.CachedInfo().Config) {
		durable, err = r.js.CreateOrUpdateConsumer(ctx, r.stream(), seek.Config(r.Name))
	}
	if err != nil {
		return err
	}
	info := durable.CachedInfo()
	if r.place == (Place{}) && info.AckFloor.Stream < r.reached && r.Restart != nil {
		return r.restart(ctx) // an earlier run had come further, and there is no hash to check
	}
	r.durable = durable
	r.mustSeek = false
	r.created = info.Created
	r.reached = info.AckFloor.Stream
	return nil
}

func keepsOrder(config *jetstream.ConsumerConfig) bool {
	return config.AckPolicy == jetstream.AckExplicitPolicy && config.MaxAckPending == 1
}

func (r *reader) hasGoneBack(info *jetstream.ConsumerInfo) bool {
	return !r.created.IsZero() && (!info.Created.Equal(r.created) || info.AckFloor.Stream < r.reached)
}

// seek has an engine make the durable consumer if need be, and put it at the reader's place.
func (r *reader) seek(ctx context.Context) error {
	request := seek.Request{Discipline: r.Discipline, All: r.All, Impact: r.Impact, Consumer: r.Name, Hash: r.place.Hash}
	if r.mustSeek || r.place != (Place{}) {
		request.After = &r.place.Seq
	}
	body, err := json.Marshal(request)
	if err != nil {
		return err
	}
	_, err = r.request(ctx, seek.Prefix+safename.Encode(r.Project), body)
	// A NATS server that forbids the subject drops the request, which then times out.
	noEngine := statusOf(err) == http.StatusUnauthorized || errors.Is(err, nats.ErrNoResponders) || errors.Is(err, context.DeadlineExceeded)
	switch {
	case statusOf(err) == http.StatusConflict:
		return r.restart(ctx)
	case noEngine && !r.needsEngine():
		return nil // no message is missed by taking whatever the server gives, though some may come again
	}
	return err
}

// needsEngine reports whether the program has asked for more than a NATS server alone can give.
func (r *reader) needsEngine() bool {
	return r.All || r.Impact || r.Restart != nil || r.After != Place{}
}

// errReopen is trouble that passes.
var errReopen = errors.New("the durable consumer is not at the reader's place")

// restart takes a new place, and always returns an error, since the durable consumer is not there yet.
func (r *reader) restart(ctx context.Context) error {
	var place Place
	if r.Restart != nil {
		var err error
		if place, err = r.Restart(ctx); err != nil {
			return programError{err}
		}
	}
	*r = reader{Consumer: r.Consumer, js: r.js, place: place, mustSeek: true}
	return errReopen
}

func (r *reader) deliver(ctx context.Context, msg jetstream.Msg, handle func(context.Context, *Message) error) error {
	defer keepWorking(msg)()
	m, err := Decode(msg.Data())
	if err != nil {
		return programError{err}
	}
	at, err := msg.Metadata()
	switch {
	case err != nil:
		return err
	case m.Place() == r.place:
		r.reached = at.Sequence.Stream
		return nil
	case at.Sequence.Stream <= r.reached:
		return errReopen
	}
	ctx = r.onThisConnection(ctx)
	if m, err = r.complete(ctx, m); err != nil {
		return err
	}
	switch err := handle(ctx, m); {
	case isPassing(err):
		return err
	case err != nil:
		return programError{err}
	}
	r.place = m.Place()
	r.reached = at.Sequence.Stream
	return nil
}

// keepWorking tells the server that a message is in hand, until stop is called.
func keepWorking(msg jetstream.Msg) (stop func()) {
	done := make(chan struct{})
	go func() {
		for {
			select {
			case <-done:
				return
			case <-time.After(seek.AckWait / 3):
				_ = msg.InProgress() // if this is lost the message comes again, and is passed over
			}
		}
	}()
	return func() { close(done) }
}

package feeds

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
	"github.com/pentimento/pentimento/internal/engine"
)

// A place is how far a durable consumer has read. It goes by acts, since a feed
// that a later release makes again may have more messages, or fewer.
type place struct {
	consumer *jetstream.ConsumerInfo
	act      uint64 // the last that it is done with, as with all before it
}

// Rebuild deletes a project's feeds and makes them again from its log. Durable consumers keep their places.
func (p *Publisher) Rebuild(ctx context.Context, source *engine.Project) error {
	pr := p.of(source)
	rebuild := func(pr *project) error { return p.rebuild(ctx, pr) }
	return cmp.Or(pr.with(ctx, rebuild), pr.impacts.with(ctx, rebuild))
}

func (p *Publisher) rebuild(ctx context.Context, pr *project) error {
	old, err := p.streamsOf(ctx, pr)
	if err != nil {
		return err
	}
	places, err := p.placesIn(ctx, old)
	if err != nil {
		return err
	}
	if len(places) > 0 {
		if err := p.checkCanMove(ctx, "delete the durable consumers of the feeds before they are rebuilt"); err != nil {
			return err
		}
	}
	// For a while the places are in memory alone, so a caller that gives up must not stop that part.
	return cmp.Or(p.replace(p.ctx, pr, old, places), p.catchUp(ctx, pr))
}

// replace makes some streams anew, and fills them as far as it takes to put their consumers back.
func (p *Publisher) replace(ctx context.Context, pr *project, old []*jetstream.StreamInfo, places []place) (err error) {
	for _, info := range old {
		err = cmp.Or(err, p.js.DeleteStream(ctx, info.Config.Name))
		_, failure := p.openStream(ctx, pr.Name(), topicOf(info))
		err = cmp.Or(err, failure)
	}
	pr.feeds = nil
	pr.walker = nil
	// NATS cannot move a consumer that delivers only new messages. So each is made when its stream has come just as far as it had.
	for _, at := range places {
		failure := p.catchUpTo(ctx, pr, at.act)
		if failure == nil {
			failure = p.put(ctx, at.consumer.Stream, at.consumer.Config, at.act)
		}
		if failure != nil {
			err = errors.Join(err, fmt.Errorf("consumer %s of %s had acknowledged act %d, and could not be put back there: %w", at.consumer.Name, at.consumer.Stream, at.act, failure))
		}
	}
	return err
}

// placesIn returns those of the durable consumers of some streams, the earliest first.
func (p *Publisher) placesIn(ctx context.Context, streams []*jetstream.StreamInfo) (places []place, err error) {
	for _, info := range streams {
		stream, err := leader.OpenStream(ctx, p.js, info.Config.Name)
		if err != nil {
			return nil, err
		}
		consumers, err := p.consumersOf(ctx, info.Config.Name)
		if err != nil {
			return nil, err
		}
		for _, c := range consumers {
			if c.Config.Durable == "" {
				continue
			}
			act, err := actUpTo(ctx, stream, doneWith(c))
			if err != nil {
				return nil, err
			}
			places = append(places, place{c, act})
		}
	}
	slices.SortFunc(places, func(a, b place) int { return cmp.Compare(a.act, b.act) })
	return places, nil
}

// doneWith returns the last message that a consumer has acknowledged, with all before it, or else the one after which it began.
func doneWith(c *jetstream.ConsumerInfo) uint64 {
	began := c.Delivered.Stream - min(c.Delivered.Stream, c.Delivered.Consumer)
	return max(c.AckFloor.Stream, began)
}

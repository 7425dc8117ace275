package feeds

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sort"
	"strconv"
	"strings"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/engine"
)

// A place is how far a durable consumer has read. It goes by acts, since a feed
// that a later release makes again may have more messages, or fewer.
type place struct {
	consumer *jetstream.ConsumerInfo
	act      uint64 // the last that it has acknowledged, with all before it
}

// Rebuild deletes a project's feeds and makes them again from its log. Durable consumers keep their places.
func (p *Publisher) Rebuild(ctx context.Context, source *engine.Project) error {
	return p.of(source).with(ctx, func(pr *project) error {
		old, err := p.List(ctx, pr.Name())
		if err != nil {
			return err
		}
		places, err := p.placesIn(ctx, old)
		if err != nil {
			return err
		}
		for _, f := range old {
			err = cmp.Or(err, p.js.DeleteStream(ctx, f.Stream))
		}
		pr.feeds = nil
		pr.walker = nil
		err = cmp.Or(err, p.catchUp(ctx, pr))
		for _, at := range places {
			if failure := p.restore(ctx, at); failure != nil {
				err = cmp.Or(err, fmt.Errorf("consumer %s of %s had acknowledged act %d, and could not be put back there: %w", at.consumer.Name, at.consumer.Stream, at.act, failure))
			}
		}
		return err
	})
}

func (p *Publisher) placesIn(ctx context.Context, feeds []Feed) (places []place, err error) {
	for _, f := range feeds {
		stream, err := p.js.Stream(ctx, f.Stream)
		if err != nil {
			return nil, err
		}
		for _, c := range f.Consumers {
			if c.info.Config.Durable == "" {
				continue
			}
			act, err := actUpTo(ctx, stream, c.info.AckFloor.Stream)
			if err != nil {
				return nil, err
			}
			places = append(places, place{c.info, act})
		}
	}
	return places, nil
}

// actUpTo returns the act of a message, or 0 for message 0. For one that is lost it takes
// the nearest before it, so that a consumer may get an act twice, but misses none.
func actUpTo(ctx context.Context, stream jetstream.Stream, message uint64) (uint64, error) {
	for ; message > 0; message-- {
		msg, err := stream.GetMsg(ctx, message)
		if errors.Is(err, jetstream.ErrMsgNotFound) {
			continue
		}
		if err != nil {
			return 0, err
		}
		number, _, _ := strings.Cut(msg.Header.Get(actHeader), " ")
		if act, err := strconv.ParseUint(number, 10, 64); err == nil {
			return act, nil
		}
	}
	return 0, nil
}

func (p *Publisher) restore(ctx context.Context, at place) error {
	stream, err := p.js.Stream(ctx, at.consumer.Stream)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		return nil
	}
	if err != nil {
		return err
	}
	_, err = stream.CreateOrUpdateConsumer(ctx, at.consumer.Config)
	if err != nil || at.act == 0 {
		return err
	}
	read := sort.Search(int(stream.CachedInfo().State.LastSeq), func(i int) bool {
		act, failure := actUpTo(ctx, stream, uint64(i)+1)
		err = cmp.Or(err, failure)
		return act > at.act
	})
	if err != nil {
		return err
	}
	_, err = p.js.ResetConsumerToSequence(ctx, at.consumer.Stream, at.consumer.Name, uint64(read)+1)
	return err
}

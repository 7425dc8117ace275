package feeds

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/engine"
)

// A Feed is where one discipline's messages are, and who reads them.
type Feed struct {
	Discipline string     `json:"discipline"`
	Stream     string     `json:"stream"`
	Subject    string     `json:"subject"`
	Messages   uint64     `json:"messages"`
	Consumers  []Consumer `json:"consumers"`
}

// A Consumer is one reader of a feed.
type Consumer struct {
	Name string `json:"name"`
	Lag  uint64 `json:"lag"` // messages that it has not acknowledged

	info *jetstream.ConsumerInfo
}

// List returns a project's feeds as they stand, ordered by discipline.
func (p *Publisher) List(ctx context.Context, project string) ([]Feed, error) {
	infos, err := p.streams(ctx, project)
	all := make([]Feed, len(infos))
	for i, info := range infos {
		all[i] = Feed{info.Config.Metadata[disciplineKey], info.Config.Name, info.Config.Subjects[0], info.State.Msgs, []Consumer{}}
		if err == nil && info.State.Consumers > 0 {
			all[i].Consumers, err = p.consumers(ctx, info.Config.Name)
		}
	}
	slices.SortFunc(all, func(a, b Feed) int { return cmp.Compare(a.Discipline, b.Discipline) })
	return all, err
}

func (p *Publisher) consumers(ctx context.Context, name string) ([]Consumer, error) {
	stream, err := p.js.Stream(ctx, name)
	if err != nil {
		return nil, err
	}
	all, list := []Consumer{}, stream.ListConsumers(ctx)
	for info := range list.Info() {
		all = append(all, Consumer{info.Name, info.NumPending + uint64(info.NumAckPending), info})
	}
	slices.SortFunc(all, func(a, b Consumer) int { return cmp.Compare(a.Name, b.Name) })
	return all, list.Err()
}

// Rebuild deletes a project's feeds and makes them again from its log. Durable consumers keep their places.
func (p *Publisher) Rebuild(ctx context.Context, source *engine.Project) error {
	return p.of(source).with(ctx, func(pr *project) error {
		old, err := p.List(ctx, pr.Name())
		if err != nil {
			return err
		}
		for _, f := range old {
			err = cmp.Or(err, p.js.DeleteStream(ctx, f.Stream))
		}
		pr.feeds, pr.walker = nil, nil
		err = cmp.Or(err, p.catchUp(ctx, pr))
		for _, f := range old {
			for _, c := range f.Consumers {
				err = cmp.Or(err, p.restore(ctx, c.info))
			}
		}
		return err
	})
}

func (p *Publisher) restore(ctx context.Context, was *jetstream.ConsumerInfo) error {
	if was.Config.Durable == "" {
		return nil
	}
	_, err := p.js.CreateOrUpdateConsumer(ctx, was.Stream, was.Config)
	if errors.Is(err, jetstream.ErrStreamNotFound) || err == nil && was.AckFloor.Stream == 0 {
		return nil
	}
	if err == nil {
		_, err = p.js.ResetConsumerToSequence(ctx, was.Stream, was.Name, was.AckFloor.Stream+1)
	}
	if err != nil {
		return fmt.Errorf("consumer %s of %s had acknowledged message %d, and could not be put back there: %w", was.Name, was.Stream, was.AckFloor.Stream, err)
	}
	return nil
}

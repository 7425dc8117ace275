package feeds

import (
	"cmp"
	"context"
	"slices"

	"github.com/nats-io/nats.go/jetstream"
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

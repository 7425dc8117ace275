package feeds

import (
	"context"
	"slices"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
	"github.com/pentimento/pentimento/internal/base/replicas"
	"github.com/pentimento/pentimento/internal/base/safename"
)

// StreamNames returns those of a project's feeds.
func (p *Publisher) StreamNames(ctx context.Context, project string) ([]string, error) {
	return leader.StreamNames(ctx, p.js, "pentimento.feed."+safename.Encode(project)+".>")
}

// streams returns all those of a project's feeds, in the order of their topics, or else fails.
func (p *Publisher) streams(ctx context.Context, project string) ([]*jetstream.StreamInfo, error) {
	names, err := p.StreamNames(ctx, project)
	if err != nil {
		return nil, err
	}
	infos, err := leader.Streams(ctx, p.js, names)
	if err != nil {
		return nil, err
	}
	infos = slices.DeleteFunc(infos, func(info *jetstream.StreamInfo) bool { return info.Config.Name != topicOf(info).stream(project) })
	slices.SortFunc(infos, func(a, b *jetstream.StreamInfo) int { return compareTopics(topicOf(a), topicOf(b)) })
	return infos, nil
}

// streamsOf returns those that one of a project's two sets has. It also wakes the other, if that proves to have some.
func (p *Publisher) streamsOf(ctx context.Context, pr *project) ([]*jetstream.StreamInfo, error) {
	infos, err := p.streams(ctx, pr.Name())
	all := len(infos)
	infos = slices.DeleteFunc(infos, func(info *jetstream.StreamInfo) bool { return (topicOf(info).Variant == Impacts) != pr.isOfImpacts() })
	if len(infos) < all && !pr.isOfImpacts() {
		pr.impacts.relist.Store(true)
		p.startImpacts(pr)
	}
	return infos, err
}

// consumersOf returns all those of a stream that are not the engine's own, by name, or else fails.
func (p *Publisher) consumersOf(ctx context.Context, stream string) ([]*jetstream.ConsumerInfo, error) {
	infos, err := leader.Consumers(ctx, p.js, stream)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(infos, func(info *jetstream.ConsumerInfo) bool { return replicas.IsConsumer(info.Name) }), nil
}

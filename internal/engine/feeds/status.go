package feeds

import (
	"context"
	"iter"
)

// A Feed is where one discipline's messages are, and who reads them.
type Feed struct {
	Discipline string `json:"discipline"`
	FeedStream
	All    *FeedStream `json:"all,omitempty" doc:"the same with branches, tags and notes, once a consumer has asked for those"`
	Impact *FeedStream `json:"impact,omitempty" doc:"the impacts on its work, once a consumer has asked for those"`
}

// Streams yields those that the feed has, the plain one first.
func (f *Feed) Streams() iter.Seq2[Variant, *FeedStream] {
	return func(yield func(Variant, *FeedStream) bool) {
		_ = yield(Plain, &f.FeedStream) && (f.All == nil || yield(All, f.All)) && (f.Impact == nil || yield(Impacts, f.Impact))
	}
}

// A FeedStream is one stream of a feed.
type FeedStream struct {
	Stream    string     `json:"stream"`
	Subject   string     `json:"subject"`
	Messages  uint64     `json:"messages"`
	Consumers []Consumer `json:"consumers"`
	Outdated  bool       `json:"outdated,omitempty" doc:"an earlier release began it, and left some changes out: engine rebuild mends that"`
}

// A Consumer is one reader of a feed.
type Consumer struct {
	Name string `json:"name"`
	Lag  uint64 `json:"lag"` // messages that it has not acknowledged
}

// List returns a project's feeds as they stand, ordered by discipline.
func (p *Publisher) List(ctx context.Context, project string) ([]Feed, error) {
	infos, err := p.streams(ctx, project)
	all := []Feed{}
	for _, info := range infos {
		stream := FeedStream{info.Config.Name, info.Config.Subjects[0], info.State.Msgs, []Consumer{}, isOutdated(&info.Config)}
		if err == nil && info.State.Consumers > 0 {
			stream.Consumers, err = p.consumers(ctx, info.Config.Name)
		}
		switch topic := topicOf(info); {
		case topic.Variant == Plain:
			all = append(all, Feed{Discipline: topic.Discipline, FeedStream: stream})
		case len(all) == 0 || all[len(all)-1].Discipline != topic.Discipline:
		case topic.Variant == All:
			all[len(all)-1].All = &stream
		case topic.Variant == Impacts:
			all[len(all)-1].Impact = &stream
		}
	}
	return all, err
}

func (p *Publisher) consumers(ctx context.Context, stream string) ([]Consumer, error) {
	infos, err := p.consumersOf(ctx, stream)
	all := make([]Consumer, len(infos))
	for i, info := range infos {
		all[i] = Consumer{info.Name, info.NumPending + uint64(info.NumAckPending)}
	}
	return all, err
}

package feeds

import (
	"context"
	"errors"
	"fmt"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/seek"
	"github.com/pentimento/pentimento/internal/engine"
)

// StartAgain tells a consumer what to do about a place that is not in the log.
const StartAgain = "drop what you hold, and then follow on from a new snapshot, or from act 0"

// Sought is the answer to a [seek.Request].
type Sought struct {
	Stream  string `json:"stream"`
	Subject string `json:"subject"`
}

// Seek does as a request asks. A place that is not in the log is a conflict, and moves nothing.
func (p *Publisher) Seek(ctx context.Context, source *engine.Project, r *seek.Request) (Sought, error) {
	if err := checkSeek(ctx, source, r); err != nil {
		return Sought{}, err
	}
	if r.After != nil && r.Consumer != "" {
		if err := p.checkCanMove(ctx, "leave out after, and follow from the first message"); err != nil {
			return Sought{}, err
		}
	}
	topic, err := TopicFor(r.Discipline, r.All, r.Impact)
	if err != nil {
		return Sought{}, err
	}
	sought := Sought{topic.stream(source.Name()), topic.subject(source.Name())}
	pr := p.of(source)
	if err := pr.with(ctx, func(pr *project) error { return p.prepare(ctx, pr, topic.Discipline) }); err != nil {
		return sought, err
	}
	if topic.Variant == Impacts {
		defer p.startImpacts(pr) // which fills the stream, even if the caller has given up
		pr = pr.impacts
	}
	return sought, pr.with(ctx, func(pr *project) error {
		if err := p.fill(ctx, pr, topic); err != nil || r.Consumer == "" {
			return err
		}
		return p.seekConsumer(ctx, sought.Stream, r)
	})
}

func checkSeek(ctx context.Context, source *engine.Project, r *seek.Request) error {
	switch {
	case r.Discipline == "":
		return fault.Refuse("the request needs discipline: whose feed it is")
	case r.After == nil && r.Hash != "":
		return fault.Refuse("hash needs after: the number of the act that has that hash")
	case r.After == nil:
		return nil
	}
	h, err := source.History(ctx)
	if err != nil {
		return err
	}
	return h.CheckPlace(ctx, *r.After, r.Hash, StartAgain)
}

// prepare returns once a discipline's plain feed holds all that it should, as this release makes it.
func (p *Publisher) prepare(ctx context.Context, pr *project, discipline string) error {
	if err := p.catchUp(ctx, pr); err != nil {
		return err
	}
	plain := pr.feeds[Topic{Discipline: discipline}]
	if plain == nil {
		return fault.New(fault.NotFound, "%q has no feed yet: it gets one once it has a view or has acted, as do up to %d disciplines", discipline, MaxFeeds)
	}
	if isOutdated(&plain.config) {
		return p.rebuild(ctx, pr)
	}
	return nil
}

// fill returns once a topic has a stream, and that holds all that it should.
func (p *Publisher) fill(ctx context.Context, pr *project, topic Topic) error {
	if pr.feeds[topic] == nil {
		if _, err := p.openStream(ctx, pr.Name(), topic); err != nil {
			return err
		}
		pr.feeds = nil
	}
	return p.catchUp(ctx, pr)
}

func (p *Publisher) seekConsumer(ctx context.Context, stream string, r *seek.Request) error {
	config := seek.Config(r.Consumer)
	consumer, err := p.js.Consumer(ctx, stream, r.Consumer)
	switch {
	case errors.Is(err, jetstream.ErrInvalidConsumerName):
		return fault.Refuse("%q cannot name a consumer: use letters, digits, - and _", r.Consumer)
	case errors.Is(err, jetstream.ErrNotPullConsumer):
		return fault.Refuse("%s is a push consumer, and only one that pulls can be moved: choose another name", r.Consumer)
	case errors.Is(err, jetstream.ErrConsumerNotFound):
	case err != nil || r.After == nil:
		return err
	default:
		config = consumer.CachedInfo().Config
	}
	var after uint64
	if r.After != nil {
		after = *r.After
	}
	err = p.put(ctx, stream, config, after)
	if errors.Is(err, jetstream.ErrMaximumConsumersLimit) {
		return fault.Refuse("there is no room for consumer %q: %s", r.Consumer, seek.TooMany)
	}
	if refusal, ok := errors.AsType[*jetstream.APIError](err); ok && refusal.Code == 400 {
		return fault.Refuse("NATS refuses consumer %q: %s", r.Consumer, refusal.Description)
	}
	if err != nil {
		return fmt.Errorf("putting consumer %s after act %d: %w", r.Consumer, after, err)
	}
	return nil
}

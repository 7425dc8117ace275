package feeds

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/base/leader"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/projections/changes"
)

var errOvertaken = errors.New("another engine has written to the feed")

// Messages that may be on their way at once.
const (
	windowMessages = 256
	windowBytes    = 8 << 20
)

// advance publishes what a project's log has that its feeds lack, up to an act. After an error the cursors are not to be trusted.
func (p *Publisher) advance(ctx context.Context, pr *project, upTo uint64) error {
	h, err := pr.History(ctx)
	if err != nil {
		return err
	}
	if pr.relist.Swap(false) || pr.feeds == nil || p.replicas > 1 && time.Since(pr.listed) > relistAfter {
		pr.listed = time.Now()
		if pr.feeds, err = p.cursors(ctx, pr, h); err != nil {
			return err
		}
		pr.walker, pr.scanned = cmp.Or(pr.walker, NewWalker(pr.Project)), 0
		pr.finder = p.newImpactFinder()
	}
	if err := p.addFeeds(ctx, pr, h); err != nil {
		return err
	}
	last := min(upTo, h.Timeline().Len())
	topics := slices.SortedFunc(maps.Keys(pr.feeds), compareTopics)
	from := last
	for _, c := range pr.feeds {
		from = min(from, c.through)
	}
	var w window
	err = pr.walker.Walk(ctx, h, from, last, func(step *changes.Step) error {
		for _, topic := range topics {
			c := pr.feeds[topic]
			if c.through >= step.Act.Seq {
				continue
			}
			m, err := topic.message(ctx, h, step, pr.finder)
			if err != nil {
				return err
			}
			c.through = step.Act.Seq
			if err := p.offer(&w, c, h, m); err != nil {
				return err
			}
		}
		if len(w.acks) < windowMessages && w.bytes < windowBytes {
			return nil
		}
		pr.through.Store(step.Act.Seq)
		return w.wait(ctx)
	})
	if err = cmp.Or(w.wait(ctx), err); err != nil {
		return err
	}
	pr.through.Store(last)
	for _, c := range pr.feeds {
		if err := p.bookmark(ctx, c, h); err != nil {
			return err
		}
	}
	return nil
}

// offer publishes a message, which may be nil.
func (p *Publisher) offer(w *window, c *cursor, h *engine.History, m *feed.Message) error {
	if m == nil {
		return nil
	}
	seq := m.Seq
	msg := &nats.Msg{Subject: c.config.Subjects[0], Data: p.fit(m, c.topic), Header: nats.Header{actHeader: {stampOf(h, seq)}}}
	ack, err := p.js.PublishMsgAsync(msg, jetstream.WithExpectLastSequence(c.messages))
	if err == nil {
		c.messages, c.told = c.messages+1, seq
		w.acks, w.bytes = append(w.acks, ack), w.bytes+len(msg.Data)
	}
	return err
}

type window struct {
	acks  []jetstream.PubAckFuture
	bytes int
}

func (w *window) wait(ctx context.Context) (err error) {
	for _, ack := range w.acks {
		select {
		case <-ack.Ok():
		case failed := <-ack.Err():
			if leader.IsConflict(failed) {
				failed = errOvertaken
			}
			err = cmp.Or(err, failed)
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	*w = window{}
	return err
}

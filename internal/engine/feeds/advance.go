package feeds

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/projections/changes"
)

// MaxFeeds bounds the feeds of one project. Disciplines that come later can still be followed over HTTP.
const MaxFeeds = 64

var errOvertaken = errors.New("another engine has written to the feed")

// Messages that may be on their way at once.
const (
	windowMessages = 256
	windowBytes    = 8 << 20
)

// advance publishes what a project's log has that its feeds lack. After an error the cursors are not to be trusted.
func (p *Publisher) advance(ctx context.Context, pr *project) error {
	h, err := pr.History(ctx)
	if err != nil {
		return err
	}
	if pr.feeds == nil {
		if pr.feeds, err = p.cursors(ctx, h); err != nil {
			return err
		}
		pr.walker, pr.scanned = cmp.Or(pr.walker, NewWalker(pr.Project)), 0
	}
	if err := p.addFeeds(ctx, pr, h); err != nil {
		return err
	}
	last, disciplines := h.Timeline().Len(), slices.Sorted(maps.Keys(pr.feeds))
	from := last
	for _, c := range pr.feeds {
		from = min(from, c.through)
	}
	var w window
	err = pr.walker.Walk(ctx, h, from, last, func(step *changes.Step) error {
		for _, discipline := range disciplines {
			if err := p.offer(&w, pr.feeds[discipline], h, step); err != nil {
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

func (p *Publisher) offer(w *window, c *cursor, h *engine.History, step *changes.Step) error {
	seq := step.Act.Seq
	if c.through >= seq {
		return nil
	}
	c.through = seq
	m := step.For(c.discipline)
	if m == nil {
		return nil
	}
	msg := &nats.Msg{Subject: feed.Subject(m.Project, c.discipline), Data: p.fit(m, c.discipline), Header: nats.Header{actHeader: {stampOf(h, seq)}}}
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
	const wrongSequence, wrongSequenceInFlight = 10071, 10164
	for _, ack := range w.acks {
		select {
		case <-ack.Ok():
		case failed := <-ack.Err():
			if api, ok := errors.AsType[*jetstream.APIError](failed); ok && (api.ErrorCode == wrongSequence || api.ErrorCode == wrongSequenceInFlight) {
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

// addFeeds makes a feed for each discipline that has acted or has a view.
func (p *Publisher) addFeeds(ctx context.Context, pr *project, h *engine.History) error {
	t := h.Timeline()
	add := func(discipline string, through uint64) (err error) {
		switch {
		case pr.feeds[discipline] != nil:
		case len(pr.feeds) >= MaxFeeds:
			if pr.scanned > 0 {
				p.warn(fmt.Sprintf("project %q has its %d feeds, so discipline %q gets none", pr.Name(), MaxFeeds, discipline))
			}
		default:
			pr.feeds[discipline], err = p.create(ctx, h, discipline, through)
		}
		return err
	}
	var heads []uint64
	first := map[string]uint64{}
	for seq := t.Len(); seq > pr.scanned; seq-- {
		by := t.Signature(seq)
		if by.Kind != actkind.Reread { // the engine is no discipline
			first[by.Discipline] = seq
		}
		if len(heads) < MaxFeeds {
			if head, _ := t.Head(by.Branch); head == seq {
				heads = append(heads, seq)
			}
		}
	}
	for _, head := range heads {
		state, err := h.StateAt(ctx, head)
		for _, view := range state.KnownNames(aggregates.KindView) {
			err = cmp.Or(err, add(view, 0))
		}
		if err != nil {
			return err
		}
	}
	// Without a view, a discipline sees nothing before its own first act.
	for _, discipline := range slices.SortedFunc(maps.Keys(first), func(a, b string) int { return cmp.Compare(first[a], first[b]) }) {
		if err := add(discipline, first[discipline]-1); err != nil {
			return err
		}
	}
	pr.scanned = t.Len()
	return nil
}

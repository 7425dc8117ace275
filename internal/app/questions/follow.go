package questions

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/engine/feeds"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/changes"
	"github.com/pentimento/pentimento/projections/timeline"
)

type listFeeds struct{}

// Feeds are those of one project.
type Feeds []feeds.Feed

func (*listFeeds) answer(ctx context.Context, s *ask.Scope) (Feeds, error) {
	if err := s.Feeds.Sync(ctx, s.Project); err != nil {
		return nil, err
	}
	return s.Feeds.List(ctx, s.Project.Name())
}

// Text lists each feed with its consumers.
func (f Feeds) Text(p *page.Page) {
	var rows [][]string
	for _, one := range f {
		rows = append(rows, []string{one.Discipline, page.Count(one.Messages, "message"), one.Stream})
		for _, c := range one.Consumers {
			rows = append(rows, []string{"  " + c.Name, fmt.Sprintf("%d behind", c.Lag)})
		}
	}
	p.Table(rows)
}

type follow struct {
	Discipline string `json:"discipline" doc:"whose feed; without one, every act comes as in log"`
	After      uint64 `json:"after" doc:"only what comes after the act of this number"`
	Limit      int    `json:"limit" doc:"stop after this many"`
}

// Live is feed messages or acts, as they are recorded.
type Live struct {
	each func(emit func(item) error) error
}

// An item is one thing in a live stream. The zero item says only that there is nothing new.
type item struct {
	message *feed.Message
	act     *events.Act
}

// heartbeat is how often a live stream that has nothing to say shows that it is there.
const heartbeat = 15 * time.Second

var errEnough = errors.New("the limit is reached")

// answer works the messages out from the log, as the feed's stream does, so they come whole and leave no consumer behind.
func (q *follow) answer(ctx context.Context, s *ask.Scope) (*Live, error) {
	if s.Branch != "" {
		return nil, fault.New(fault.Usage, "a feed carries all branches, and each message says its own: leave out the branch")
	}
	if h, err := s.Project.History(ctx); err == nil && q.Discipline != "" {
		// Only a warning, since a discipline may follow before it has a view or an act.
		s.DoubtDiscipline(h.Timeline(), q.Discipline)
	}
	walker := feeds.NewWalker(s.Project)
	return &Live{func(emit func(item) error) error {
		count := 0
		counted := func(it item) error {
			count++
			if count == q.Limit {
				return cmp.Or(emit(it), errEnough)
			}
			return emit(it)
		}
		for after := q.After; ; {
			advanced := s.Project.Advanced()
			h, err := s.Project.History(ctx)
			if err == nil {
				err = cmp.Or(q.tell(ctx, walker, h, after, counted), h.Damage())
			}
			if errors.Is(err, errEnough) {
				return nil
			} else if err != nil || !s.Served {
				return cmp.Or(err, fault.Refuse("that is all so far: nothing more can come until engine serve is running"))
			}
			after = max(after, h.Timeline().Len())
			select {
			case <-advanced:
			case <-time.After(heartbeat):
				err = emit(item{})
			case <-ctx.Done():
				err = context.Cause(ctx)
			}
			if err != nil {
				return err
			}
		}
	}}, nil
}

func (q *follow) tell(ctx context.Context, walker *changes.Walker, h *engine.History, after uint64, emit func(item) error) error {
	if q.Discipline != "" {
		return walker.Walk(ctx, h, after, h.Timeline().Len(), func(step *changes.Step) error {
			if m := step.For(q.Discipline); m != nil {
				return emit(item{message: m})
			}
			return nil
		})
	}
	var seqs []uint64
	for seq := after; seq < h.Timeline().Len(); seq++ {
		seqs = append(seqs, seq+1)
	}
	// In batches, so that a slow reader does not keep a read of the log open.
	for batch := range slices.Chunk(seqs, 256) {
		var acts []*events.Act
		err := h.Acts(ctx, batch, func(act *events.Act) error { acts = append(acts, act); return nil })
		for _, act := range acts {
			if err == nil {
				err = emit(item{act: act})
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Text writes nothing: see Send.
func (*Live) Text(*page.Page) {}

// MediaType returns the media type of JSON Lines.
func (*Live) MediaType() string { return "application/jsonl" }

// Send writes each item as it comes, in one write.
func (l *Live) Send(w io.Writer, asJSON bool) error {
	return l.each(func(it item) error {
		var text bytes.Buffer
		switch {
		case it == item{}:
			return nil
		case asJSON:
			it.encode(&text)
		case it.act != nil:
			words.WriteAct(page.New(&text), it.act, 1)
		default:
			words.WriteMessage(page.New(&text), it.message)
		}
		_, err := w.Write(text.Bytes())
		return err
	})
}

// SendEvents writes server-sent events, each with its act's number as its id.
func (l *Live) SendEvents(w io.Writer) error {
	return l.each(func(it item) (err error) {
		if it == (item{}) {
			_, err = io.WriteString(w, ":\n\n")
			return err
		}
		var data bytes.Buffer
		seq := it.encode(&data)
		_, err = fmt.Fprintf(w, "id: %d\ndata: %s\n", seq, data.Bytes())
		return err
	})
}

// encode writes a line of JSON. Plain values into a buffer cannot fail.
func (it item) encode(line *bytes.Buffer) (seq uint64) {
	if it.act != nil {
		_ = ask.NewEncoder(line).Encode(timeline.Summarize(it.act))
		return it.act.Seq
	}
	_ = ask.NewEncoder(line).Encode(it.message)
	return it.message.Seq
}

package questions

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine/feeds"
	"github.com/pentimento/pentimento/internal/render/page"
)

type follow struct {
	Discipline string `json:"discipline" doc:"whose feed; without one, every act comes as in log"`
	All        bool   `json:"all" doc:"also each new branch and tag, and each note on what the discipline sees"`
	Impact     bool   `json:"impact" doc:"instead of changes, each impact on the discipline's work"`
	After      uint64 `json:"after" doc:"only what comes after the act of this number; a conflict if there is no such act"`
	Hash       string `json:"hash" doc:"the hash of that act; a conflict if it has another, as after a restore"`
	Limit      int    `json:"limit" doc:"stop after this many; the impacts of one act all come"`
}

// Live is feed messages or acts, as they are recorded.
type Live struct {
	send func(w io.Writer, f format) error
}

// heartbeat is how often a live stream that has nothing to say shows that it is there.
const heartbeat = 15 * time.Second

// answer works the messages out from the log, as the feed's stream does, so they come whole and leave no consumer behind.
func (q *follow) answer(ctx context.Context, s *ask.Scope) (*Live, error) {
	if s.Branch != "" {
		return nil, fault.New(fault.Usage, "a feed carries all branches, and each message says its own: leave out the branch")
	}
	topic, err := feeds.TopicFor(q.Discipline, q.All, q.Impact)
	if err != nil {
		return nil, err
	}
	if q.Impact && q.Discipline == "" {
		return nil, fault.New(fault.Usage, "impact needs discipline: whose work is followed")
	}
	h, err := s.Project.History(ctx)
	if err != nil {
		return nil, err
	}
	if err := h.CheckPlace(ctx, q.After, q.Hash, feeds.StartAgain); err != nil {
		return nil, err
	}
	if q.Discipline != "" {
		if err := s.DoubtView(ctx, h, q.Discipline); err != nil {
			return nil, err
		}
	}
	return &Live{func(w io.Writer, f format) error { return q.send(ctx, s, topic, w, f) }}, nil
}

func (q *follow) send(ctx context.Context, s *ask.Scope, topic feeds.Topic, w io.Writer, f format) error {
	key := fmt.Sprintf("%q %q %d", s.Project.Name(), topic, f)
	listener := s.Memory.Relay.Listen(key, q.After, producer(s, topic, f))
	defer listener.Close()
	left := cmp.Or(q.Limit, math.MaxInt)
	for {
		advanced := s.Project.Advanced()
		h, err := s.Project.Known(ctx)
		if err != nil {
			return err
		}
		sent, err := listener.Send(ctx, w, h.Timeline().Len(), left)
		left -= sent
		if err != nil || left <= 0 {
			return err
		}
		if h.Damage() != nil || !s.Served {
			return cmp.Or(h.Damage(), fault.Refuse("that is all so far: nothing more can come until engine serve is running"))
		}
		if err := awaitActs(ctx, advanced, w, f); err != nil {
			return err
		}
	}
}

// awaitActs returns once the log may have grown, or it is time for a heartbeat.
func awaitActs(ctx context.Context, advanced <-chan struct{}, w io.Writer, f format) (err error) {
	select {
	case <-advanced:
	case <-time.After(heartbeat):
		if f == asEvents {
			_, err = io.WriteString(w, ":\n\n")
		}
	case <-ctx.Done():
		err = context.Cause(ctx)
	}
	return err
}

// Text writes nothing: see Send.
func (*Live) Text(*page.Page) {}

// MediaType returns the media type of JSON Lines.
func (*Live) MediaType() string { return "application/jsonl" }

// Send writes each item as it comes.
func (l *Live) Send(w io.Writer, asJSON bool) error {
	if asJSON {
		return l.send(w, asLines)
	}
	return l.send(w, asText)
}

// SendEvents writes server-sent events, each with its act's number as its id.
func (l *Live) SendEvents(w io.Writer) error { return l.send(w, asEvents) }

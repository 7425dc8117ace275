package journal

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
)

// One batch is handled while the next is on its way, so a read holds at most
// twice this much, and two messages more.
const (
	batchMessages = 1024
	batchBytes    = 2 << 20
)

// frozenShare is the part of the wait for a batch in which its first message must come. A server
// that is frozen is still sent its share of direct gets, until the others give it up.
const frozenShare = 4

// errStop ends a walk early and without error.
var errStop = errors.New("stop")

// A source reads a stream by batched direct get, which unlike a consumer
// costs nothing to begin and leaves nothing on the server.
type source struct {
	js     jetstream.JetStream
	stream string
	filter string // if set, only this subject is read, and gaps are expected
	union  *union // if set, every replica is read, by consumers
}

type message struct {
	seq  uint64
	data []byte
}

type batchRequest struct {
	leader.Get
	Batch    uint64 `json:"batch"`
	MaxBytes int    `json:"max_bytes"`
}

// walk visits in order the messages from first to last that the stream has.
//
// Any replica may answer a direct get, and it may lag or have lost messages.
// So only the leader is believed when it says that one is absent.
func (s source) walk(ctx context.Context, first, last uint64, visit func(message) error) error {
	walk := s.walkBatches
	if s.union != nil {
		walk = s.walkUnion
	}
	first = max(first, 1)
	if first > last {
		return nil
	}
	err := walk(ctx, first, last, visit)
	if errors.Is(err, errStop) {
		return nil
	}
	return err
}

func (s source) walkBatches(ctx context.Context, next, last uint64, visit func(message) error) error {
	pending := s.request(next, last)
	defer func() { pending.close() }()
	for next <= last {
		messages := s.unbroken(pending.collect(ctx), next)
		if len(messages) == 0 {
			m, err := s.askLeader(ctx, leader.Get{Seq: next, NextFor: s.subjects()})
			if m == nil {
				return err
			}
			messages = []message{{m.Seq, m.Data}}
		}
		next = max(next, messages[len(messages)-1].seq) + 1
		if next <= last {
			pending = s.request(next, last)
		}
		for _, m := range messages {
			if m.seq > last {
				return nil
			}
			if err := visit(m); err != nil {
				return err
			}
		}
	}
	return nil
}

// lastOf returns the last message of a subject, or the zero message.
func (s source) lastOf(ctx context.Context, subject string) (last message, err error) {
	if s.union != nil {
		s.filter = subject
		err = s.walk(ctx, 1, math.MaxInt64, func(m message) error {
			last = m
			return nil
		})
		return last, err
	}
	m, err := s.askLeader(ctx, leader.Get{LastFor: subject})
	if m == nil {
		return last, err
	}
	return message{m.Seq, m.Data}, nil
}

func (s source) subjects() string {
	if s.filter == "" {
		return ">"
	}
	return s.filter
}

// unbroken returns the messages that run on from next without a gap.
func (s source) unbroken(messages []message, next uint64) []message {
	for i, m := range messages {
		if s.filter == "" && m.seq != next+uint64(i) {
			return messages[:i]
		}
	}
	return messages
}

// A batch is a direct get under way. It has no errors: if it brings nothing
// the leader is asked, and that says what is wrong.
type batch struct {
	sub     *nats.Subscription // nil if the request could not be sent
	replies chan *nats.Msg
	wait    time.Duration
}

func (s source) request(first, last uint64) batch {
	count := min(last-first, batchMessages-1) + 1
	body, err := json.Marshal(batchRequest{leader.Get{Seq: first, NextFor: s.filter}, count, batchBytes})
	if err != nil {
		return batch{}
	}
	inbox, replies := s.js.Conn().NewInbox(), make(chan *nats.Msg, count+1) // and the status that ends them
	sub, err := s.js.Conn().ChanSubscribe(inbox, replies)
	if err != nil {
		return batch{}
	}
	b := batch{sub, replies, leader.AnswerWait(s.js)}
	if s.js.Conn().PublishRequest(leader.Subject(s.js, "DIRECT.GET."+s.stream), inbox, body) != nil {
		b.close()
		return batch{}
	}
	return b
}

// collect returns the messages that come before the batch ends or times out.
func (b batch) collect(ctx context.Context) (messages []message) {
	if b.sub == nil {
		return nil
	}
	defer b.close()
	timeout := time.NewTimer(b.wait / frozenShare)
	defer timeout.Stop()
	for {
		select {
		case reply := <-b.replies:
			seq, err := strconv.ParseUint(reply.Header.Get(jetstream.SequenceHeader), 10, 64)
			if err != nil { // a status: end of batch, not found or no responders
				return messages
			}
			messages = append(messages, message{seq, reply.Data})
			if reply.Header.Get("Nats-Num-Pending") == "" { // a replica older than 2.11 sends one message, and no end
				return messages
			}
			if len(messages) == 1 {
				timeout.Reset(b.wait)
			}
		case <-timeout.C:
			return messages
		case <-ctx.Done():
			return messages
		}
	}
}

func (b batch) close() {
	if b.sub != nil {
		_ = b.sub.Unsubscribe() // fails only if already closed
	}
}

// askLeader gets one message from the stream's leader. It returns nil if there
// is no such message or stream.
func (s source) askLeader(ctx context.Context, get leader.Get) (*leader.Message, error) {
	m, err := leader.GetMessage(ctx, s.js, s.stream, get)
	if err != nil {
		return nil, fmt.Errorf("reading stream %s: %w", s.stream, explain(err))
	}
	return m, nil
}

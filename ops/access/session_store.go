package access

import (
	"context"
	"encoding/json"
	"slices"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
)

// memorySessions are those of tokens that are stored nowhere.
type memorySessions struct {
	mu      sync.Mutex
	byToken map[string][]session
}

func (m *memorySessions) list(_ context.Context, id string) ([]session, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.byToken[id], nil
}

func (m *memorySessions) update(_ context.Context, id string, change func([]session) []session) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.byToken == nil {
		m.byToken = map[string][]session{}
	}
	m.byToken[id] = change(slices.Clone(m.byToken[id]))
	return nil
}

// Stored: a token's sessions are a JSON list, in the last message on the prefix and its id.
const (
	sessionStream = "PENTIMENTO_SESSIONS"
	sessionPrefix = "pentimento.sessions."
)

// streamSessions are in JetStream, and nothing of them is cached, so that all engines agree.
// The stream allows no direct gets, which a replica that has missed a sign-out could answer.
type streamSessions struct {
	js       jetstream.JetStream
	replicas int
}

func (s streamSessions) list(ctx context.Context, id string) ([]session, error) {
	sessions, _, err := s.read(ctx, id)
	return sessions, err
}

// read also returns the sequence number of the message, which is 0 if there is none.
func (s streamSessions) read(ctx context.Context, id string) (sessions []session, seq uint64, err error) {
	m, err := leader.GetMessage(ctx, s.js, sessionStream, leader.Get{LastFor: sessionPrefix + id})
	if m == nil {
		return nil, 0, err
	}
	err = json.Unmarshal(m.Data, &sessions)
	return sessions, m.Seq, err
}

// A conflict passes once the other write can be read. One that does not, after so many tries, is with a damaged message.
const (
	maxStalls  = 40
	stallPause = 25 * time.Millisecond
)

// update tries again for as long as others write first, each of whom has then finished.
func (s streamSessions) update(ctx context.Context, id string, change func([]session) []session) error {
	if err := s.create(ctx); err != nil {
		return err
	}
	var last uint64
	for stalls := 0; ; {
		var seq uint64
		err := leader.Insist(ctx, s.js, func(ctx context.Context) (err error) {
			seq, err = s.updateOnce(ctx, id, change)
			return err
		})
		if !leader.IsConflict(err) {
			return err
		}
		if seq != last {
			last = seq
			stalls = 0
			continue
		}
		stalls++
		if stalls == maxStalls {
			return s.replace(ctx, id, change)
		}
		time.Sleep(stallPause)
	}
}

// replace starts the stream again, which ends every session. To write over a damaged message would stop the server's writes to it.
func (s streamSessions) replace(ctx context.Context, id string, change func([]session) []session) error {
	if err := s.js.DeleteStream(ctx, sessionStream); err != nil {
		return err
	}
	if err := s.create(ctx); err != nil {
		return err
	}
	_, err := s.updateOnce(ctx, id, change)
	return err
}

// updateOnce returns the number of the message that it read.
func (s streamSessions) updateOnce(ctx context.Context, id string, change func([]session) []session) (uint64, error) {
	sessions, seq, err := s.read(ctx, id)
	if err != nil {
		return 0, err
	}
	data, _ := json.Marshal(change(sessions)) // texts and times
	_, err = s.js.Publish(ctx, sessionPrefix+id, data, jetstream.WithExpectLastSequencePerSubject(seq))
	return seq, err
}

// create makes the stream if need be, bounded by the number of tokens. The oldest list is the first to go, as that of a revoked token will be.
func (s streamSessions) create(ctx context.Context) error {
	_, err := leader.EnsureStream(ctx, s.js, jetstream.StreamConfig{
		Name: sessionStream, Subjects: []string{sessionPrefix + "*"}, Storage: jetstream.FileStorage, Replicas: s.replicas,
		MaxMsgsPerSubject: 1, MaxMsgs: maxTokens,
	})
	return err
}

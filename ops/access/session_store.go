package access

import (
	"context"
	"encoding/json"
	"slices"
	"sync"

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

// update tries again for as long as others write first, each of whom has then finished.
func (s streamSessions) update(ctx context.Context, id string, change func([]session) []session) error {
	if err := s.create(ctx); err != nil {
		return err
	}
	for {
		err := leader.Insist(ctx, s.js, func(ctx context.Context) error { return s.updateOnce(ctx, id, change) })
		if !leader.IsConflict(err) {
			return err
		}
	}
}

func (s streamSessions) updateOnce(ctx context.Context, id string, change func([]session) []session) error {
	sessions, seq, err := s.read(ctx, id)
	if err != nil {
		return err
	}
	data, _ := json.Marshal(change(sessions)) // texts and times
	_, err = s.js.Publish(ctx, sessionPrefix+id, data, jetstream.WithExpectLastSequencePerSubject(seq))
	return err
}

// create makes the stream if need be, bounded by the number of tokens. The oldest list is the first to go, as that of a revoked token will be.
func (s streamSessions) create(ctx context.Context) error {
	_, err := leader.EnsureStream(ctx, s.js, jetstream.StreamConfig{
		Name: sessionStream, Subjects: []string{sessionPrefix + "*"}, Storage: jetstream.FileStorage, Replicas: s.replicas,
		MaxMsgsPerSubject: 1, MaxMsgs: maxTokens,
	})
	return err
}

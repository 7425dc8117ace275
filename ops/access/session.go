package access

import (
	"context"
	"crypto/rand"
	"fmt"
	"regexp"
	"slices"
	"time"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/model/owner"
)

// maxSessions bounds the sessions of one token.
const maxSessions = 100

// A session stands in for a token, for a while. Its secret is the token's id, a dot and a random text.
type session struct {
	Hash    string    `json:"hash"` // of its secret
	Expires time.Time `json:"expires"`
}

func (s session) hasExpired() bool { return !time.Now().Before(s.Expires) }

// A sessionStore holds the sessions of each token, by the token's id, the oldest first.
type sessionStore interface {
	// list returns sessions that are not to be changed.
	list(ctx context.Context, id string) ([]session, error)
	// update replaces them as one step. It may call change more than once, each time with a copy.
	update(ctx context.Context, id string, change func([]session) []session) error
}

var (
	sessionSecret = regexp.MustCompile(`^([0-9a-f]{64})\.[A-Z2-7]+$`)
	errNoSession  = fault.New(fault.Unauthenticated, "the session has ended: sign in again")
)

// StartSession returns the secret of a new session, which is no token and serves only for [Keeper.CheckSession].
// Every keeper of the store knows the session, unless its token is from [Keeper.Own].
// A token has at most 100 sessions: one more ends the oldest.
func (k *Keeper) StartSession(ctx context.Context, pass *Pass, lifetime time.Duration) (secret string, err error) {
	secret = pass.ID + "." + rand.Text()
	started := session{Hash: hashOf(secret), Expires: time.Now().Add(lifetime).UTC()}
	err = k.sessionsOf(pass).update(ctx, pass.ID, func(sessions []session) []session {
		sessions = slices.DeleteFunc(sessions, func(s session) bool { return s.hasExpired() || s.Hash == started.Hash })
		sessions = append(sessions, started)
		return sessions[max(0, len(sessions)-maxSessions):]
	})
	if err != nil {
		return "", fmt.Errorf("the session cannot be stored: %w", err)
	}
	return secret, nil
}

// CheckSession returns the pass of a session's token. It fails once the session has expired or been ended, or the token is revoked.
// The pass's context tells only of the token: to learn that the session has ended, check again.
func (k *Keeper) CheckSession(ctx context.Context, secret string) (*Pass, error) {
	match := sessionSecret.FindStringSubmatch(secret)
	if match == nil {
		return nil, errNoSession
	}
	pass, err := k.checkHash(ctx, match[1])
	if err != nil {
		return nil, err
	}
	sessions, err := k.sessionsOf(pass).list(ctx, pass.ID)
	if err != nil {
		return nil, err
	}
	hash := hashOf(secret)
	if !slices.ContainsFunc(sessions, func(s session) bool { return s.Hash == hash && !s.hasExpired() }) {
		return nil, errNoSession
	}
	return pass, nil
}

// EndSession ends the session that has a secret, if there is one.
func (k *Keeper) EndSession(ctx context.Context, secret string) error {
	pass, err := k.CheckSession(ctx, secret)
	if fault.CodeOf(err) == fault.Unauthenticated {
		return nil
	}
	if err != nil {
		return err
	}
	hash := hashOf(secret)
	return k.sessionsOf(pass).update(ctx, pass.ID, func(sessions []session) []session {
		return slices.DeleteFunc(sessions, func(s session) bool { return s.Hash == hash })
	})
}

func (k *Keeper) sessionsOf(pass *Pass) sessionStore {
	if pass.Name == owner.Token {
		return &k.ownSessions
	}
	return streamSessions{k.js, k.replicas}
}

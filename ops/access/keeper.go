package access

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/leader"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/model/owner"
)

// Stream is the name of the one that holds the tokens.
const Stream = "KV_" + bucket

const (
	bucket       = "PENTIMENTO_TOKENS" // stored: each token as JSON, under the hexadecimal SHA-256 of its secret
	keyPrefix    = "$KV." + bucket + "."
	replyTimeout = 5 * time.Second

	// maxTokens bounds the tokens of one store.
	maxTokens = 10_000
)

// A Keeper holds the tokens of one store. It is safe for concurrent use.
type Keeper struct {
	js       jetstream.JetStream
	replicas int
	ledger   *ledger // may be nil

	ownSessions memorySessions

	mu     sync.Mutex
	passes map[string]*Pass // by hash; one that is revoked stays, to outrank a replica that is behind
}

// A Pass is a token that has been shown.
type Pass struct {
	Token
	ID string // the hash of its secret

	// Context ends when the token is revoked.
	Context context.Context
	revoke  context.CancelFunc
}

// ErrUnknownToken is the answer to a secret that is no token's.
var ErrUnknownToken = fault.New(fault.Unauthenticated, "the token is missing, unknown or revoked: an owner makes one with engine token create")

// NewKeeper returns the keeper of the store behind a connection.
func NewKeeper(conn *nats.Conn, replicas int) (*Keeper, error) {
	return NewKeeperInDomain(conn, "", replicas)
}

// NewKeeperInDomain is like [NewKeeper], for a store in a JetStream domain.
func NewKeeperInDomain(conn *nats.Conn, domain string, replicas int) (*Keeper, error) {
	js, err := leader.JetStream(conn, domain, jetstream.WithDefaultTimeout(replyTimeout))
	return &Keeper{js: js, replicas: max(1, replicas), passes: map[string]*Pass{}}, err
}

// A secret has 130 random bits, so a plain hash of it cannot be searched.
func newSecret() string { return "pnt_" + rand.Text() }

func hashOf(secret string) string {
	sum := sha256.Sum256([]byte(secret))
	return hex.EncodeToString(sum[:])
}

// open makes the bucket if there is none.
func (k *Keeper) open(ctx context.Context) (kv jetstream.KeyValue, err error) {
	err = leader.Insist(ctx, k.js, func(ctx context.Context) error {
		kv, err = k.js.KeyValue(ctx, bucket)
		if errors.Is(err, jetstream.ErrBucketNotFound) {
			kv, err = k.js.CreateKeyValue(ctx, jetstream.KeyValueConfig{Bucket: bucket, Storage: jetstream.FileStorage, Replicas: k.replicas})
		}
		return err
	})
	return kv, err
}

// All returns the stored tokens, by hash.
func (k *Keeper) All(ctx context.Context) (map[string]Token, error) {
	if k.ledger == nil {
		return k.stored(ctx)
	}
	listed, err := k.listed(ctx)
	tokens := map[string]Token{}
	for hash, token := range listed {
		if token != nil {
			tokens[hash] = *token
		}
	}
	return tokens, err
}

// Create stores a token, and returns its secret, which cannot be had again.
func (k *Keeper) Create(ctx context.Context, token Token) (secret string, err error) {
	all, err := k.All(ctx)
	switch {
	case err != nil:
		return "", err
	case len(all) >= maxTokens:
		return "", fault.Refuse("a store has at most %d tokens: revoke some", maxTokens)
	case token.Name == owner.Token || slices.Contains(namesOf(all), token.Name):
		return "", fault.Refuse("there is a token called %q already: choose another name, or revoke that one", token.Name)
	}
	secret = newSecret()
	return secret, k.Put(ctx, hashOf(secret), token)
}

// Put stores a token under the hash of its secret, unless that is known already, even as revoked.
func (k *Keeper) Put(ctx context.Context, hash string, token Token) error {
	kv, err := k.open(ctx)
	if err != nil {
		return err
	}
	value, _ := json.Marshal(token) // a struct of texts and a time
	err = leader.Insist(ctx, k.js, func(ctx context.Context) error {
		_, err := kv.Update(ctx, hash, value, 0)
		return err
	})
	if errors.Is(err, jetstream.ErrKeyExists) {
		return k.noteStored(ctx, hash)
	} else if err != nil {
		return err
	}
	return k.note(ctx, hash, &token)
}

// noteStored finishes a Put that was cut short between the stream and the ledger.
func (k *Keeper) noteStored(ctx context.Context, hash string) error {
	token, err := k.getStored(ctx, hash)
	if errors.Is(err, ErrUnknownToken) {
		return nil
	} else if err != nil {
		return err
	}
	return k.note(ctx, hash, &token)
}

func namesOf(tokens map[string]Token) (names []string) {
	for token := range maps.Values(tokens) {
		names = append(names, token.Name)
	}
	slices.Sort(names)
	return names
}

// Revoke ends a token, and all that it has open.
func (k *Keeper) Revoke(ctx context.Context, name string) error {
	all, err := k.All(ctx)
	if err != nil {
		return err
	}
	if names := namesOf(all); !slices.Contains(names, name) {
		return fault.New(fault.NotFound, "there is no token %q%s", name, suggest.Choice(name, names))
	}
	kv, err := k.open(ctx)
	for hash, token := range all {
		if token.Name == name && err == nil {
			err = leader.Insist(ctx, k.js, func(ctx context.Context) error { return kv.Delete(ctx, hash) })
			if err == nil {
				err = k.note(ctx, hash, nil)
				k.pass(hash, token).revoke()
			}
		}
	}
	return err
}

func (k *Keeper) pass(hash string, token Token) *Pass {
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.passes[hash] == nil {
		p := &Pass{Token: token, ID: hash}
		p.Context, p.revoke = context.WithCancel(context.Background())
		k.passes[hash] = p
	}
	return k.passes[hash]
}

// Own returns the secret of an owner's token that is stored nowhere, and lasts as long as the keeper.
func (k *Keeper) Own() string {
	secret := newSecret()
	k.pass(hashOf(secret), Token{Name: owner.Token, Role: Owner})
	return secret
}

// Check returns the pass for a secret, or [ErrUnknownToken].
func (k *Keeper) Check(ctx context.Context, secret string) (*Pass, error) {
	return k.checkHash(ctx, hashOf(secret))
}

func (k *Keeper) checkHash(ctx context.Context, hash string) (*Pass, error) {
	k.mu.Lock()
	p := k.passes[hash]
	k.mu.Unlock()
	if p == nil && hash != hashOf("") {
		token, err := k.get(ctx, hash)
		if err != nil {
			return nil, err
		}
		p = k.pass(hash, token)
	}
	if p == nil || p.Context.Err() != nil {
		return nil, ErrUnknownToken
	}
	return p, nil
}

func (k *Keeper) get(ctx context.Context, hash string) (token Token, err error) {
	if k.ledger != nil {
		listed, err := k.listed(ctx)
		if listed[hash] == nil {
			return token, cmp.Or(err, ErrUnknownToken)
		}
		return *listed[hash], nil
	}
	return k.getStored(ctx, hash)
}

// getStored asks the stream's leader, since a replica may not yet have a token that is new.
func (k *Keeper) getStored(ctx context.Context, hash string) (token Token, err error) {
	m, err := leader.GetMessage(ctx, k.js, Stream, leader.Get{LastFor: keyPrefix + hash})
	if m == nil && err == nil && k.replicas > 1 {
		m, err = k.getFromReplicas(ctx, hash)
	}
	if m == nil || len(m.Data) == 0 {
		return token, cmp.Or(err, ErrUnknownToken)
	}
	err = json.Unmarshal(m.Data, &token)
	return token, err
}

// Watch has the keeper hear of the tokens that other engines revoke, until stop is called.
func (k *Keeper) Watch(ctx context.Context) (stop func(), err error) {
	kv, err := k.open(ctx)
	if err != nil {
		return nil, err
	}
	// A watcher misses nothing, but takes ten seconds or more to notice that its server has died. So overhear deletions too.
	overheard, err := k.js.Conn().Subscribe(keyPrefix+"*", func(msg *nats.Msg) {
		if msg.Header.Get("KV-Operation") != "" {
			k.pass(strings.TrimPrefix(msg.Subject, keyPrefix), Token{}).revoke()
		}
	})
	if err != nil {
		return nil, err
	}
	var watcher jetstream.KeyWatcher
	err = leader.Insist(ctx, k.js, func(context.Context) error { // the watcher would end with that context
		watcher, err = kv.WatchAll(context.WithoutCancel(ctx))
		return err
	})
	if err != nil {
		return nil, errors.Join(err, overheard.Unsubscribe())
	}
	var done sync.WaitGroup
	done.Go(func() {
		for entry := range watcher.Updates() {
			if entry != nil && entry.Operation() != jetstream.KeyValuePut {
				k.pass(entry.Key(), Token{}).revoke()
			}
		}
	})
	return func() {
		_, _ = overheard.Unsubscribe(), watcher.Stop() // they fail only if the connection has gone, which ends the updates too
		done.Wait()
	}, nil
}

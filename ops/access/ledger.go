package access

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"sync"

	"github.com/pentimento/pentimento/internal/base/atomicfile"
)

// A ledger is a second copy of the tokens, in a checked file. JetStream drops a damaged message without
// a word, which would lose a token or undo its revocation. So the file is believed while it is sound.
type ledger struct {
	path string
	warn func(string)

	mu     sync.Mutex
	tokens map[string]*Token // by hash, and nil once revoked; the map is nil until read, and never changed in place
}

// KeepLedger has the keeper copy its tokens to a file. Call it first, and only where no other process can change them.
func (k *Keeper) KeepLedger(path string, warn func(string)) {
	k.ledger = &ledger{path: path, warn: warn}
}

// Revive creates the stream of the tokens or of their sessions again, if that is the one named.
func (k *Keeper) Revive(ctx context.Context, stream string) (err error) {
	switch stream {
	case Stream:
		_, err = k.open(ctx)
	case sessionStream:
		err = streamSessions{k.js, k.replicas}.create(ctx)
	}
	return err
}

// listed returns the ledger's tokens, which are not to be changed.
func (k *Keeper) listed(ctx context.Context) (map[string]*Token, error) {
	l := k.ledger
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.tokens != nil {
		return l.tokens, nil
	}
	tokens := map[string]*Token{}
	data, err := atomicfile.ReadChecked(l.path)
	switch {
	case err == nil:
		if err := json.Unmarshal(data, &tokens); err != nil {
			return nil, fmt.Errorf("%s: %w", l.path, err)
		}
		l.tokens = tokens
		return tokens, nil
	case errors.Is(err, atomicfile.ErrDamaged):
		l.warn(fmt.Sprintf("%v, and is made again from JetStream's copy", err))
	case !errors.Is(err, fs.ErrNotExist):
		return nil, err
	}
	stored, errStored := k.stored(ctx)
	if errStored != nil {
		return nil, errStored
	}
	for hash, token := range stored {
		tokens[hash] = &token
	}
	if l.tokens = tokens; len(tokens) > 0 || !errors.Is(err, fs.ErrNotExist) {
		if err := l.saveLocked(tokens); err != nil {
			l.warn(err.Error())
		}
	}
	return tokens, nil
}

// note enters a token in the ledger, if there is one, or with nil its revocation. One that is revoked stays so.
func (k *Keeper) note(ctx context.Context, hash string, token *Token) error {
	l := k.ledger
	if l == nil {
		return nil
	}
	if _, err := k.listed(ctx); err != nil {
		return err
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if _, known := l.tokens[hash]; known && token != nil {
		return nil
	}
	tokens := maps.Clone(l.tokens)
	tokens[hash] = token
	return l.saveLocked(tokens)
}

func (l *ledger) saveLocked(tokens map[string]*Token) error {
	data, _ := json.Marshal(tokens) // texts and times
	if err := atomicfile.WriteChecked(l.path, data, true); err != nil {
		return err
	}
	l.tokens = tokens
	return nil
}

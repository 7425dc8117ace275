// Package service opens a store, and puts scripts and questions to its projects.
package service

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/leader"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/engine/feeds"
	"github.com/pentimento/pentimento/ops/access"
	"github.com/pentimento/pentimento/ops/broker"
	"github.com/pentimento/pentimento/ops/datadir"
)

// A Config says where a store is.
type Config struct {
	Data string // the data folder
	NATS string // an external server or cluster, or "" to embed one

	Domain      string             // the JetStream domain of an external server, or "" for its own
	Credentials broker.Credentials // for an external server

	Replicas int // of new streams; 0 for three in a cluster, and otherwise one

	// Serve keeps the folder locked whatever NATS is, and the feeds up with each act.
	Serve  bool
	Listen *broker.Listen // for an embedded server

	Holder string        // the command that takes the folder
	Wait   time.Duration // how long it waits for any one other to let go
	Create bool          // whether to make the folder if there is none

	Warn func(string)
}

// A Service is an open store. It is safe for concurrent use.
type Service struct {
	Engine *engine.Engine
	Feeds  *feeds.Publisher
	Keeper *access.Keeper
	Broker *broker.Broker
	Folder *datadir.Folder // nil if it is not held

	store          *journal.Store
	js             jetstream.JetStream
	memory         ask.Memory
	served, shared bool
	replicas       int
	warn           func(string)
	closers        []func() error
}

// Open takes the data folder and then starts NATS on it, or joins an external server.
func Open(ctx context.Context, config Config) (_ *Service, err error) {
	s := &Service{served: config.Serve, shared: config.NATS != ""}
	s.warn = func(text string) {
		if config.Warn != nil {
			config.Warn(s.withoutAnchor(text))
		}
	}
	defer func() {
		if err != nil {
			err = errors.Join(s.forPeople(err), s.Close())
		}
	}()
	dir, err := s.reach(ctx, config)
	if err != nil {
		return nil, err
	}
	s.closers = append(s.closers, s.Broker.Close)
	conn, replicas := s.Broker.Conn(), cmp.Or(config.Replicas, s.Broker.Replicas())
	s.replicas = replicas
	storing := journal.Options{HeadDir: filepath.Join(dir, "heads"), Alone: !s.shared, Domain: config.Domain, Replicas: replicas, Warn: s.warn, Writable: s.Broker.Writable}
	if s.store, err = journal.NewStore(conn, storing); err != nil {
		return nil, err
	}
	if s.js, err = leader.JetStream(conn, config.Domain); err != nil {
		return nil, err
	}
	if s.Keeper, err = access.NewKeeperInDomain(conn, config.Domain, replicas); err != nil {
		return nil, err
	}
	if !s.shared {
		s.Keeper.KeepLedger(filepath.Join(dir, "tokens"), s.warn)
	}
	for _, stream := range s.Broker.Unread() { // a feed is created when it is next needed
		if err := cmp.Or(s.store.Revive(ctx, stream), s.Keeper.Revive(ctx, stream)); err != nil {
			s.warn(err.Error())
		}
	}
	impacts := func() feeds.ImpactFinder { return s.memory.ImpactWalker().Feed }
	if s.Feeds, err = feeds.New(conn, config.Domain, replicas, impacts, s.warn); err != nil {
		return nil, err
	}
	options := engine.Options{CacheDir: filepath.Join(dir, "cache"), Shared: s.shared, Resident: config.Serve, Warn: s.warn}
	options.Measure = func(ctx context.Context, files engine.Files, state aggregates.State, id string, dimension int) (float64, error) {
		return s.memory.Scenes.Measure(ctx, files, state, id, dimension)
	}
	if config.Serve {
		options.Advanced = s.Feeds.Wake
	}
	s.Engine = engine.New(s.store, options)
	s.closers = append(s.closers, s.closeEngine, s.Feeds.Close)
	return s, nil
}

// closeEngine only warns, since a command that fails is taken to have stored nothing. A head that lags loses no act.
func (s *Service) closeEngine() error {
	if err := s.Engine.Close(); err != nil {
		s.warn(err.Error())
	}
	return nil
}

var credentials = regexp.MustCompile(`[^/,@]*@`)

// reach connects, and returns the folder for what is kept outside the streams.
func (s *Service) reach(ctx context.Context, config Config) (dir string, err error) {
	dir = config.Data
	if !s.shared || config.Serve {
		if s.Folder, err = s.lock(ctx, config); err != nil {
			return "", err
		}
		s.closers = append(s.closers, s.Folder.Close)
		dir = s.Folder.Anchor()
	}
	if !s.shared {
		s.Broker, err = broker.Embed(config.Data, broker.Options{Warn: s.warn, Listen: config.Listen, Anchor: dir})
		return dir, err
	}
	s.Broker, err = broker.Dial(ctx, config.NATS, broker.DialOptions{Credentials: config.Credentials, Domain: config.Domain, Warn: s.warn})
	if err != nil {
		return "", err
	}
	// The heads of one store's logs say nothing of another's.
	store := credentials.ReplaceAllString(config.NATS, "") + s.Broker.Scope()
	return filepath.Join(dir, externalFolder, events.Sum([]byte(store)).String()[:16]), nil
}

// Close stops what Open started, the last first.
func (s *Service) Close() (err error) {
	for _, closer := range slices.Backward(s.closers) {
		err = errors.Join(err, closer())
	}
	s.closers = nil
	return err
}

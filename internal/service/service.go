// Package service opens a store, and puts scripts and questions to its projects.
package service

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/fault"
	"github.com/pentimento/pentimento/internal/questions"
	"github.com/pentimento/pentimento/internal/suggest"
	"github.com/pentimento/pentimento/ops/broker"
	"github.com/pentimento/pentimento/ops/datadir"
)

// A Config says where a store is.
type Config struct {
	Data string // the data folder
	NATS string // an external server or cluster, or "" to embed one

	Holder string        // the command that takes the folder
	Wait   time.Duration // how long it waits for another to let go
	Create bool          // whether to make the folder if there is none

	Warn func(string)
}

// A Service is an open store. It is safe for concurrent use.
type Service struct {
	Engine  *engine.Engine
	memory  questions.Memory
	closers []func() error
}

// Open takes the data folder and then starts NATS on it, or joins an external server.
func Open(ctx context.Context, config Config) (_ *Service, err error) {
	s := new(Service)
	defer func() {
		if err != nil {
			err = errors.Join(err, s.Close())
		}
	}()
	nats, dir, err := s.reach(ctx, config)
	if err != nil {
		return nil, err
	}
	s.closers = append(s.closers, nats.Close)
	store, err := journal.NewStore(nats.Conn(), journal.Options{HeadDir: filepath.Join(dir, "heads"), Warn: config.Warn})
	if err != nil {
		return nil, err
	}
	s.Engine = engine.New(store, engine.Options{CacheDir: filepath.Join(dir, "cache"), Shared: config.NATS != "", Warn: config.Warn})
	s.closers = append(s.closers, s.Engine.Close)
	return s, nil
}

var credentials = regexp.MustCompile(`[^/,@]*@`)

// reach returns a connection, and the folder for what is kept outside the streams.
func (s *Service) reach(ctx context.Context, config Config) (*broker.Broker, string, error) {
	if config.NATS != "" {
		// The heads of one server's logs say nothing of another's.
		address := events.Sum([]byte(credentials.ReplaceAllString(config.NATS, ""))).String()[:16]
		nats, err := broker.Connect(config.NATS)
		return nats, filepath.Join(config.Data, "external", address), err
	}
	if _, err := os.Stat(config.Data); !config.Create && errors.Is(err, fs.ErrNotExist) {
		return nil, "", fault.New(fault.NotFound, "there is no data folder %s: name one with --data, or start one with engine apply, import or demo", config.Data)
	}
	folder, err := datadir.Lock(ctx, config.Data, config.Holder, config.Wait)
	if err != nil {
		return nil, "", err
	}
	s.closers = append(s.closers, folder.Close)
	nats, err := broker.Embed(folder.Path(), broker.Options{Warn: config.Warn})
	return nats, folder.Path(), err
}

// Close stops what Open started, the last first.
func (s *Service) Close() (err error) {
	for _, closer := range slices.Backward(s.closers) {
		err = errors.Join(err, closer())
	}
	s.closers = nil
	return err
}

// defaultProject is the name of a first project that nobody has named.
const defaultProject = "default"

// choose returns the project of a name or, with no name, the only one.
func choose(name string, projects []string, mayCreate bool) (string, error) {
	switch {
	case name == "" && len(projects) > 1:
		return "", fault.New(fault.Usage, "there are %d projects: name one with --project%s", len(projects), suggest.Choice("", projects))
	case name == "" && len(projects) == 1:
		return projects[0], nil
	case mayCreate || slices.Contains(projects, name):
		return cmp.Or(name, defaultProject), nil
	case name == "":
		return "", fault.New(fault.NotFound, "there is no project yet: the first act creates one")
	}
	return "", fault.New(fault.NotFound, "there is no project %q%s", name, suggest.Choice(name, projects))
}

package journal

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
	"github.com/pentimento/pentimento/internal/base/safename"
)

// replyTimeout is how long the server has for each answer.
const replyTimeout = 10 * time.Second

// Options adjust a [Store].
type Options struct {
	// HeadDir is the folder for each project's head and mark of damage. If it
	// is empty they last only as long as a [Journal].
	HeadDir string
	// Alone says that each project has one [Journal] at a time among all that use HeadDir,
	// which then need not look for another's mark of damage before each write.
	Alone bool
	// Domain is the JetStream domain that holds the streams, or "" for the server's own.
	Domain string
	// Replicas is the number of copies of each new stream; 0 means 1.
	Replicas int
	// Warn, if set, hears of trouble that was overcome. It may be called from
	// any goroutine.
	Warn func(string)
	// Writable, if set, returns a context that ends once the server is known
	// to have failed at writing a stream. The server itself just falls silent.
	Writable func(stream string) context.Context
}

// A Store is the journals that one NATS connection reaches. It is safe for
// concurrent use.
type Store struct {
	js   jetstream.JetStream
	opts Options

	begun sync.Map // the projects that are known to have acts
}

// NewStore returns the store behind nc, which stays the caller's to close.
func NewStore(nc *nats.Conn, opts Options) (*Store, error) {
	js, err := leader.JetStream(nc, opts.Domain, jetstream.WithDefaultTimeout(replyTimeout))
	if err != nil {
		return nil, err
	}
	opts.Replicas = max(opts.Replicas, 1)
	if opts.Warn == nil {
		opts.Warn = func(string) {}
	}
	if opts.Writable == nil {
		opts.Writable = func(string) context.Context { return context.Background() }
	}
	return &Store{js: js, opts: opts}, nil
}

// Journal opens a project's journal, which the caller must close. Nothing is
// created until the first act or blob is stored.
func (s *Store) Journal(project string) (*Journal, error) {
	if err := checkProject(project); err != nil {
		return nil, err
	}
	name := safename.Encode(project)
	warn := func(format string, args ...any) {
		s.opts.Warn(fmt.Sprintf("project %q: ", project) + fmt.Sprintf(format, args...))
	}
	j := &Journal{
		store:   s,
		warn:    warn,
		log:     source{js: s.js, stream: streamPrefix + name},
		files:   source{js: s.js, stream: objectPrefix + bucketPrefix + name},
		subject: subjectPrefix + name,
		bucket:  bucketPrefix + name,
		head:    &head{path: s.file(name + headSuffix), warn: warn},
		mark:    &mark{path: s.file(name + markSuffix), warn: warn},
	}
	if err := j.head.load(); err != nil {
		return nil, err
	}
	return j, nil
}

// Revive creates a project's log or object store again, which brings back the
// messages of one that the server could not describe. It ignores other streams.
func (s *Store) Revive(ctx context.Context, stream string) error {
	name, isLog := strings.CutPrefix(stream, streamPrefix)
	name, isBucket := strings.CutPrefix(name, objectPrefix+bucketPrefix)
	project, ok := ProjectOf(name)
	if !ok || isLog == isBucket {
		return nil
	}
	j, err := s.Journal(project)
	if err != nil {
		return err
	}
	if isLog {
		_, err = j.lastMessage(ctx, true)
	} else {
		_, err = j.openObjects(ctx)
	}
	return errors.Join(err, j.Close())
}

// writing runs a write to a stream, and gives it up as soon as the server is
// known to have failed at it. It then returns why, as failure.
func (s *Store) writing(ctx context.Context, stream string, timeout time.Duration, write func(context.Context) error) (failure, err error) {
	writable := s.opts.Writable(stream)
	if writable.Err() == nil {
		ctx, cancel := context.WithTimeout(ctx, timeout)
		defer cancel()
		defer context.AfterFunc(writable, cancel)()
		if err = write(ctx); err == nil {
			return nil, nil
		}
	}
	return context.Cause(writable), err
}

// explain names the likely cause of what the JetStream API leaves obscure.
func explain(err error) error {
	const createFailed, storeFailed = 10049, 10077
	if api, ok := errors.AsType[*jetstream.APIError](err); ok && (api.ErrorCode == createFailed || api.ErrorCode == storeFailed) {
		return fmt.Errorf("NATS cannot write its files, so its disk is full, read-only or failing: %w", err)
	}
	if errors.Is(err, nats.ErrNoResponders) {
		return fmt.Errorf("JetStream is not enabled on the NATS server, or has stopped: %w", err)
	}
	return err
}

// file returns the path of a file in HeadDir, or "" if there is no such folder.
func (s *Store) file(name string) string {
	if s.opts.HeadDir == "" {
		return ""
	}
	return filepath.Join(s.opts.HeadDir, name)
}

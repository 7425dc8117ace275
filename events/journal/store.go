package journal

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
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

// Projects returns, sorted, every project that has had an act or has a
// head. One whose stream has vanished is listed, so that reading it tells of
// the loss.
func (s *Store) Projects(ctx context.Context) ([]string, error) {
	var projects []string
	add := func(name string) {
		if project, ok := ProjectOf(name); ok {
			projects = append(projects, project)
		}
	}
	logs, err := s.Logs(ctx)
	if err != nil {
		return nil, err
	}
	files, err := os.ReadDir(s.opts.HeadDir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("listing projects: %w", err)
	}
	for _, file := range files {
		if name, ok := strings.CutSuffix(file.Name(), headSuffix); ok {
			add(name)
		}
	}
	slices.Sort(projects)
	headed := len(projects)
	for _, log := range logs {
		if _, ok := slices.BinarySearch(projects[:headed], log.Project); ok {
			continue
		}
		if void, err := s.void(ctx, log.Project); err != nil {
			return nil, err
		} else if !void {
			projects = append(projects, log.Project)
		}
	}
	slices.Sort(projects)
	return projects, nil
}

// void reports whether a log holds nothing but first scripts that were never finished.
func (s *Store) void(ctx context.Context, project string) (bool, error) {
	if _, known := s.begun.Load(project); known {
		return false, nil
	}
	name := safename.Encode(project)
	last, err := source{js: s.js, stream: streamPrefix + name}.askLeader(ctx, leader.Get{LastFor: subjectPrefix + name})
	if last == nil {
		return false, err
	}
	var reader frameReader
	if f, err := reader.frame(message{last.Seq, last.Data}); err == nil && f.follows == 0 && f.end > last.Seq {
		return true, nil
	}
	s.begun.Store(project, true)
	return false, nil
}

// A Log is how one project's stream stands.
type Log struct {
	Project  string
	Messages uint64
	Replicas int
	Unsafe   []string // what to mend in its settings
}

// Logs returns the streams that have had a message.
func (s *Store) Logs(ctx context.Context) (logs []Log, err error) {
	// Each try has the client's own timeout, as a cluster takes 4 seconds to list a stream that has no leader.
	err = leader.Insist(ctx, s.js, func(context.Context) (err error) {
		logs, err = s.listLogs(ctx)
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("listing projects: %w", explain(err))
	}
	return logs, nil
}

func (s *Store) listLogs(ctx context.Context) (logs []Log, err error) {
	streams := s.js.ListStreams(ctx, jetstream.WithStreamListSubject(AllSubjects))
	for info := range streams.Info() {
		name, isLog := strings.CutPrefix(info.Config.Name, streamPrefix)
		if project, ok := ProjectOf(name); ok && isLog && info.State.LastSeq > 0 {
			logs = append(logs, Log{project, info.State.LastSeq, info.Config.Replicas, unsafeSettings(info.Config, subjectPrefix+name)})
		}
	}
	return logs, streams.Err()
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
		_, err = j.objects(ctx)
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

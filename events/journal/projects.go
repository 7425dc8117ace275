package journal

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/base/leader"
	"github.com/pentimento/pentimento/internal/base/safename"
)

// Projects returns, sorted, every project that has had an act or has a
// head. One whose stream has vanished or does not answer is listed, so that
// reading it tells of that.
func (s *Store) Projects(ctx context.Context) ([]string, error) {
	streams, err := s.logStreams(ctx)
	if err != nil {
		return nil, err
	}
	files, err := os.ReadDir(s.opts.HeadDir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("listing projects: %w", err)
	}
	var projects []string
	for _, file := range files {
		name, isHead := strings.CutSuffix(file.Name(), headSuffix)
		if project, ok := ProjectOf(name); ok && isHead {
			projects = append(projects, project)
		}
	}
	slices.Sort(projects)
	headed := len(projects)
	// However many streams lack a leader, one election is waited for.
	asking, cancel := context.WithTimeout(ctx, replyTimeout)
	defer cancel()
	for _, stream := range streams {
		project, _ := projectOfLog(stream)
		if _, isHeaded := slices.BinarySearch(projects[:headed], project); !isHeaded && !s.isVoid(asking, project) {
			projects = append(projects, project)
		}
	}
	slices.Sort(projects)
	return projects, ctx.Err()
}

// isVoid reports whether a log is known to hold nothing, or nothing but first scripts that were never finished.
func (s *Store) isVoid(ctx context.Context, project string) bool {
	if _, known := s.begun.Load(project); known {
		return false
	}
	name := safename.Encode(project)
	log := source{js: s.js, stream: streamPrefix + name}
	stream, err := leader.OpenStream(ctx, s.js, log.stream)
	if err != nil {
		return false
	}
	if stream.CachedInfo().State.LastSeq == 0 {
		return true
	}
	last, err := log.lastOf(ctx, subjectPrefix+name)
	if err != nil {
		return false
	}
	var reader frameReader
	if f, err := reader.frame(last); err == nil && f.follows == 0 && f.end > last.seq {
		return true
	}
	s.begun.Store(project, true)
	return false
}

// A Log is how one project's stream stands.
type Log struct {
	Project  string
	Messages uint64
	Replicas int
	Unsafe   []string // what to mend in its settings
}

// Logs returns the streams that have had a message. If some do not answer, it returns the others with an error.
func (s *Store) Logs(ctx context.Context) (logs []Log, err error) {
	streams, err := s.logStreams(ctx)
	if err != nil {
		return nil, err
	}
	infos, err := leader.Streams(ctx, s.js, streams)
	for _, info := range infos {
		if project, _ := projectOfLog(info.Config.Name); info.State.LastSeq > 0 {
			unsafe := unsafeSettings(info.Config, subjectPrefix+safename.Encode(project))
			logs = append(logs, Log{project, info.State.LastSeq, info.Config.Replicas, unsafe})
		}
	}
	if err != nil {
		return logs, fmt.Errorf("listing projects: %w", explain(err))
	}
	return logs, nil
}

func (s *Store) logStreams(ctx context.Context) ([]string, error) {
	streams, err := leader.StreamNames(ctx, s.js, AllSubjects)
	if err != nil {
		return nil, fmt.Errorf("listing projects: %w", explain(err))
	}
	return slices.DeleteFunc(streams, func(stream string) bool {
		_, ok := projectOfLog(stream)
		return !ok
	}), nil
}

func projectOfLog(stream string) (project string, ok bool) {
	name, isLog := strings.CutPrefix(stream, streamPrefix)
	project, ok = ProjectOf(name)
	return project, ok && isLog
}

// Streams returns the names of those that hold a project's acts and files.
func (s *Store) Streams(project string) []string {
	name := safename.Encode(project)
	return []string{streamPrefix + name, objectPrefix + bucketPrefix + name}
}

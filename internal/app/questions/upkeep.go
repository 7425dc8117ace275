package questions

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/ops/access"
	"github.com/pentimento/pentimento/ops/backup"
)

type backUp struct{}

// ask verifies every project before anything is written. Acts that are recorded meanwhile are left for the next backup.
func (*backUp) ask(ctx context.Context, s *Scope) (*Download, error) {
	var contents backup.Contents
	var histories []*engine.History
	names, err := s.namedOrAll(ctx)
	if err == nil && s.Named == "" && s.Caller.NeedAll(access.Owner) == nil {
		contents.Tokens, err = s.Keeper.All(ctx)
	}
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		h, err := s.history(ctx, name)
		if err == nil {
			_, err = h.Project().Verify(ctx, func(acts uint64) { s.Progress("verifying "+name, int64(acts), 0) })
		}
		if err != nil {
			return nil, fmt.Errorf("project %q: %w; the others can be backed up one by one, with --project", name, err)
		}
		histories, contents.Projects = append(histories, h), append(contents.Projects, backup.Project{Name: name, Acts: h.Timeline().Len(), Head: h.Head()})
	}
	return &Download{"application/zstd", func(w io.Writer) error {
		archive := backup.NewWriter(w, contents)
		for _, h := range histories {
			archive.Project(h.Project().Name())
			if err := copyLog(ctx, h, h.Timeline().Len(), archive.File, archive.Act); err != nil {
				return err
			}
		}
		return archive.Close()
	}}, nil
}

// copyLog passes on the acts up to one, each after the files that it is the first to cite.
func copyLog(ctx context.Context, h *engine.History, last uint64, file func(data []byte, like events.Digest) error, act func(stored []byte) error) error {
	var decoder events.Decoder
	copied, latest := map[events.Digest]bool{}, map[events.Slot]events.Digest{}
	one := func(stored []byte) error {
		decoded, err := decoder.Decode(stored)
		if err != nil {
			return err
		}
		for _, fact := range decoded.Facts {
			for _, f := range fact.Value.Files() {
				if copied[f.Digest] {
					continue
				}
				data, err := h.Project().Blob(ctx, f.Digest)
				if err != nil {
					return err
				}
				if err := file(data, latest[fact.Slot]); err != nil {
					return err
				}
				copied[f.Digest], latest[fact.Slot] = true, f.Digest
			}
		}
		return act(stored)
	}
	const batch = 1024
	for next := uint64(1); next <= last; {
		var seqs []uint64
		for ; next <= last && len(seqs) < batch; next++ {
			seqs = append(seqs, next)
		}
		var read [][]byte
		err := h.Stored(ctx, seqs, func(stored []byte) error { read = append(read, stored); return nil })
		for _, stored := range read {
			if err == nil {
				err = one(stored)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

type restore struct {
	File acts.File `json:"file" form:"arg,required" about:"file" doc:"a file from engine backup"`
	As   string    `json:"as" doc:"a new name for the one project that is restored"`
}

// Restored are the projects that a backup has been put into.
type Restored []backup.Project

func (q *restore) ask(ctx context.Context, s *Scope) (Restored, error) {
	contents, err := backup.Read(q.File.Path(), q.File.Content(), backup.Sink{})
	if err != nil {
		return nil, err
	}
	wanted := slices.DeleteFunc(contents.Projects, func(p backup.Project) bool { return s.Named != "" && p.Name != s.Named })
	switch {
	case s.Named != "" && len(wanted) == 0:
		return nil, fault.New(fault.NotFound, "the backup has no project %q", s.Named)
	case q.As != "" && len(wanted) != 1:
		return nil, fault.New(fault.Usage, "the backup has %d projects: say with --project which one gets the new name", len(wanted))
	}
	targets, restored := map[string]*engine.Project{}, Restored{}
	for _, p := range wanted {
		from := p.Name
		p.Name = cmp.Or(q.As, from)
		if targets[from], err = s.vacant(ctx, p); err != nil {
			return nil, err
		}
		restored = append(restored, p)
	}
	_, err = backup.Read(q.File.Path(), q.File.Content(), backup.Sink{
		File: func(project string, data []byte, like events.Digest) error {
			if targets[project] == nil {
				return nil
			}
			return targets[project].PutBlob(ctx, data, like)
		},
		Log: func(project string, acts [][]byte) error {
			if targets[project] == nil {
				return nil
			}
			return targets[project].Adopt(ctx, acts)
		},
	})
	for hash, token := range contents.Tokens {
		if err == nil && s.Named+q.As == "" {
			err = s.Keeper.Put(ctx, hash, token)
		}
	}
	return restored, err
}

// vacant returns the project to put a log in, or nil if it holds just that log, as it does when a restore is run again.
func (s *Scope) vacant(ctx context.Context, log backup.Project) (*engine.Project, error) {
	project, err := s.Engine.Project(log.Name)
	if err != nil {
		return nil, err
	}
	switch h, err := project.History(ctx); {
	case err != nil:
		return nil, err
	case h.Damage() == nil && h.Timeline().Len() == 0:
		return project, nil
	case h.Damage() == nil && h.Head() == log.Head:
		return nil, nil
	}
	return nil, fault.Refuse("there is a project %q already, and nothing is ever overwritten: restore into another data folder, or under another name with --as", log.Name)
}

// Text lists the projects.
func (r Restored) Text(p *page.Page) {
	for _, project := range r {
		p.Linef("Restored %s: %s, head %s", project.Name, page.Count(project.Acts, "act"), project.Head)
	}
}

type salvage struct {
	As string `json:"as" form:"arg,required" doc:"the name of the new project"`
}

func (q *salvage) ask(ctx context.Context, s *Scope) (Restored, error) {
	verdict, err := s.Project.Verify(ctx, func(acts uint64) { s.Progress("verifying", int64(acts), 0) })
	if err != nil && (!errors.As(err, new(*events.Damage)) || verdict.Acts == 0) {
		return nil, err
	}
	good := backup.Project{Name: q.As, Acts: verdict.Acts, Head: verdict.Head}
	target, err := s.vacant(ctx, good)
	if target == nil {
		return Restored{good}, err
	}
	h, err := s.Project.History(ctx)
	if err != nil {
		return nil, err
	}
	var log [][]byte
	err = copyLog(ctx, h, good.Acts, func(data []byte, like events.Digest) error { return target.PutBlob(ctx, data, like) }, func(stored []byte) error {
		log = append(log, stored)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return Restored{good}, target.Adopt(ctx, log)
}

type rebuild struct{}

func (*rebuild) ask(ctx context.Context, s *Scope) (Done, error) {
	names, err := s.namedOrAll(ctx)
	if err != nil {
		return Done{}, err
	}
	for i, name := range names {
		s.Progress("rebuilding", int64(i), int64(len(names)))
		project, err := s.Engine.Project(name)
		if err != nil {
			return Done{}, err
		}
		s.Memory.Forget(name)
		h, err := project.Rebuild(ctx)
		if err == nil {
			err = h.Damage()
		}
		if err != nil {
			return Done{}, err
		}
		if err := s.Feeds.Rebuild(ctx, project); err != nil {
			return Done{}, err
		}
	}
	return Done{fmt.Sprintf("Rebuilt the checkpoints, indexes and feeds of %s.", page.Count(len(names), "project"))}, nil
}

package chores

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/ops/backup"
)

type restore struct {
	File acts.File `json:"file" form:"arg,required" about:"file" doc:"a file from engine backup"`
	As   string    `json:"as" doc:"a new name for the one project that is restored"`
}

// Restored are the projects that a backup has been put into.
type Restored []backup.Project

func (q *restore) answer(ctx context.Context, s *ask.Scope) (Restored, error) {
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
	targets := map[string]*engine.Project{}
	restored := Restored{}
	for _, p := range wanted {
		from := p.Name
		p.Name = cmp.Or(q.As, from)
		targets[from], err = vacant(ctx, s, p)
		if err != nil {
			return nil, restored.unfinished(0, err)
		}
		restored = append(restored, p)
	}
	done := 0 // they come in the order of the contents
	_, err = backup.Read(q.File.Path(), q.File.Content(), backup.Sink{
		File: func(project string, data []byte, like events.Digest) error {
			if targets[project] == nil {
				return nil
			}
			return targets[project].PutBlob(ctx, data, like)
		},
		Log: func(project string, acts [][]byte) error {
			target, isWanted := targets[project]
			if target != nil {
				if err := target.Adopt(ctx, acts); err != nil {
					return err
				}
			}
			if isWanted {
				done++
			}
			return nil
		},
	})
	for hash, token := range contents.Tokens {
		if err == nil && s.Named+q.As == "" {
			err = s.Keeper.Put(ctx, hash, token)
		}
	}
	if err != nil {
		return nil, restored.unfinished(done, err)
	}
	return restored, nil
}

// unfinished returns the error of a restore that has stopped after some of its projects.
func (r Restored) unfinished(done int, err error) error {
	isInterrupted := errors.Is(err, context.Canceled)
	switch {
	case done == 0 && isInterrupted:
		return errors.New("interrupted: no project was restored")
	case done == 0:
		return err
	case isInterrupted:
		err = errors.New("interrupted")
	}
	names := make([]string, done)
	for i, project := range r[:done] {
		names[i] = project.Name
	}
	return fmt.Errorf("%w; restored %d of %s: %s; run it again to finish", err, done, page.Count(len(r), "project"), strings.Join(names, ", "))
}

// vacant returns the project to put a log in, or nil if it holds just that log, as it does when a restore is run again.
func vacant(ctx context.Context, s *ask.Scope, log backup.Project) (*engine.Project, error) {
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

package chores

import (
	"context"
	"fmt"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/render/page"
)

type rebuild struct{}

func (*rebuild) answer(ctx context.Context, s *ask.Scope) (Done, error) {
	names, err := namedOrAll(ctx, s)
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

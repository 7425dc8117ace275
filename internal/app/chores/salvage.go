package chores

import (
	"context"
	"errors"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/ops/backup"
)

type salvage struct {
	As string `json:"as" form:"arg,required" doc:"the name of the new project"`
}

func (q *salvage) answer(ctx context.Context, s *ask.Scope) (Restored, error) {
	verdict, err := s.Project.Verify(ctx, func(acts uint64) { s.Progress("verifying", int64(acts), 0) })
	if err != nil && (!errors.As(err, new(*events.Damage)) || verdict.Acts == 0) {
		return nil, err
	}
	good := backup.Project{Name: q.As, Acts: verdict.Acts, Head: verdict.Head}
	target, err := vacant(ctx, s, good)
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

package chores

import (
	"context"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/questions"
)

type compareReplicas struct{}

func (*compareReplicas) answer(ctx context.Context, s *ask.Scope) (questions.Replicas, error) {
	names, err := namedOrAll(ctx, s)
	if err != nil {
		return nil, err
	}
	verdicts, err := s.Replicas(ctx, names...)
	return append(questions.Replicas{}, verdicts...), err
}

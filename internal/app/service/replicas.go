package service

import (
	"context"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/internal/base/replicas"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/ops/access"
)

// compareReplicas judges each server's copy of the streams that a project needs.
func (s *Service) compareReplicas(ctx context.Context, project *engine.Project) (verdicts []replicas.Replica, err error) {
	if !s.shared {
		return nil, nil
	}
	feeds, err := s.Feeds.StreamNames(ctx, project.Name())
	if err != nil {
		return nil, err
	}
	for _, stream := range slices.Concat(s.store.Streams(project.Name()), feeds, []string{access.Stream}) {
		compared, err := replicas.Compare(ctx, s.js, stream)
		if err != nil {
			return nil, fmt.Errorf("comparing the replicas of stream %s: %w", stream, err)
		}
		verdicts = append(verdicts, compared...)
	}
	return verdicts, nil
}

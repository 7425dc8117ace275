package service

import (
	"context"
	"fmt"

	"github.com/pentimento/pentimento/internal/base/replicas"
	"github.com/pentimento/pentimento/ops/access"
)

// compareReplicas judges each server's copy of the streams that some projects need.
func (s *Service) compareReplicas(ctx context.Context, projects ...string) (verdicts []replicas.Replica, err error) {
	if !s.shared {
		return nil, nil
	}
	var streams []string
	for _, project := range projects {
		feeds, err := s.Feeds.StreamNames(ctx, project)
		if err != nil {
			return nil, err
		}
		streams = append(streams, s.store.Streams(project)...)
		streams = append(streams, feeds...)
	}
	for _, stream := range append(streams, access.Stream) {
		compared, err := replicas.Compare(ctx, s.js, stream)
		if err != nil {
			return nil, fmt.Errorf("comparing the replicas of stream %s: %w", stream, err)
		}
		verdicts = append(verdicts, compared...)
	}
	return verdicts, nil
}

package service

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/ops/metrics"
)

const (
	sweepEvery = 5 * time.Second  // how soon the acts of an engine that died unheard are found
	shedAfter  = 15 * time.Minute // without use
	hintDelay  = 15 * time.Millisecond
)

// Hazards says plainly what is unsafe about the store.
func (s *Service) Hazards(ctx context.Context, monitors []string) ([]string, error) {
	hazards := s.Broker.SyncWarnings(ctx, monitors)
	if s.replicas < s.Broker.Replicas() {
		hazards = append(hazards, fmt.Sprintf("UNSAFE: new projects get %d of %d copies, so the loss of one server can lose them: leave out --replicas", s.replicas, s.Broker.Replicas()))
	}
	logs, err := s.store.Logs(ctx)
	if err != nil && len(logs) > 0 { // the other projects can be served
		hazards = append(hazards, fmt.Sprintf("whether every project's stream is safe cannot be seen: %v", err))
		err = nil
	}
	for _, log := range logs {
		if len(log.Unsafe) > 0 {
			hazards = append(hazards, fmt.Sprintf("UNSAFE: the stream of project %q could drop acts, and is not used until this is mended: %s", log.Project, strings.Join(log.Unsafe, "; ")))
		}
		if log.Replicas < s.Broker.Replicas() {
			hazards = append(hazards, fmt.Sprintf("UNSAFE: project %q has %d of %d copies, so the loss of one server can lose it: raise its stream's replicas", log.Project, log.Replicas, s.Broker.Replicas()))
		}
	}
	return hazards, err
}

// Tend keeps the feeds up with the logs, whoever writes them, and lets go of idle projects. It returns when ctx ends.
func (s *Service) Tend(ctx context.Context) {
	hints := make(chan *nats.Msg, 1024)
	if s.shared {
		// Those that do not fit are dropped, and the next sweep makes up for them.
		if sub, err := s.Broker.Conn().ChanSubscribe(journal.AllSubjects, hints); err == nil {
			defer func() { _ = sub.Unsubscribe() }() // the connection is about to close in any case
		}
		if sub, err := s.Feeds.WatchStreams(); err == nil {
			defer func() { _ = sub.Unsubscribe() }() // the same
		}
	}
	seen, hinted := map[string]uint64{}, map[string]int{}
	s.sweep(ctx, seen)
	sweeps := time.NewTicker(sweepEvery)
	defer sweeps.Stop()
	var soon <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return
		case <-sweeps.C:
			if s.shed(ctx); s.shared {
				s.sweep(ctx, seen)
			}
		case msg := <-hints:
			if project, ok := journal.ProjectOf(msg.Subject[strings.LastIndexByte(msg.Subject, '.')+1:]); ok {
				hinted[project] = 0
			}
		case <-soon:
			soon = nil
			s.look(hinted)
		}
		if soon == nil && len(hinted) > 0 {
			soon = time.After(hintDelay)
		}
	}
}

// look wakes the projects that have been written to. A hint is heard before its acts are stored, so each is tried more than once.
func (s *Service) look(hinted map[string]int) {
	for name, ticks := range hinted {
		if project, err := s.Engine.Project(name); err == nil && ticks%8 == 0 {
			s.Feeds.Wake(project)
		}
		if hinted[name]++; ticks == 16 {
			delete(hinted, name)
		}
	}
}

func (s *Service) sweep(ctx context.Context, seen map[string]uint64) {
	logs, err := s.store.Logs(ctx)
	if err != nil && ctx.Err() == nil {
		s.warn(err.Error())
	}
	for _, log := range logs {
		project, err := s.Engine.Project(log.Project)
		if err != nil || seen[log.Project] == log.Messages || len(log.Unsafe) > 0 {
			continue
		}
		seen[log.Project] = log.Messages
		const fewEnoughToKeep = 100
		if len(logs) <= fewEnoughToKeep || project.Idle() < shedAfter || s.Feeds.Sync(ctx, project) != nil {
			s.Feeds.Wake(project)
		} else {
			s.forget(ctx, project)
		}
	}
}

func (s *Service) shed(ctx context.Context) {
	for _, h := range s.Engine.Resident() {
		if h.Project().Idle() > shedAfter {
			s.forget(ctx, h.Project())
		}
	}
}

func (s *Service) forget(ctx context.Context, project *engine.Project) {
	s.memory.Forget(project.Name())
	_, _ = s.Feeds.Forget(ctx, project), project.Shed(ctx) // these fail only as the engine stops
}

// Sample returns what the metrics cannot count as it happens.
func (s *Service) Sample(ctx context.Context) (sample metrics.Sample) {
	var err error
	sample.StoreBytes, err = s.Broker.Usage(ctx)
	sample.Up = err == nil && s.Broker.Health() == nil
	for _, h := range s.Engine.Resident() {
		p := metrics.Project{Name: h.Project().Name(), Damaged: h.Project().Damaged(), FeedLag: s.Feeds.Lag(h)}
		feeds, _ := s.Feeds.List(ctx, p.Name) // Up tells of that
		for _, f := range feeds {
			for variant, stream := range f.Streams() {
				for _, c := range stream.Consumers { // no consumer's name has a dot, so this is not that of one on another stream
					p.Consumers = append(p.Consumers, metrics.Consumer{Discipline: f.Discipline, Name: c.Name + string(variant), Lag: c.Lag})
				}
			}
		}
		sample.Projects = append(sample.Projects, p)
	}
	return sample
}

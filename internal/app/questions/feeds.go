package questions

import (
	"context"
	"fmt"
	"strings"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/engine/feeds"
	"github.com/pentimento/pentimento/internal/render/page"
)

type listFeeds struct{}

// Feeds are those of one project.
type Feeds []feeds.Feed

func (*listFeeds) answer(ctx context.Context, s *ask.Scope) (Feeds, error) {
	if err := s.Feeds.Sync(ctx, s.Project); err != nil {
		return nil, err
	}
	return s.Feeds.List(ctx, s.Project.Name())
}

// Text lists each feed with its consumers.
func (f Feeds) Text(p *page.Page) {
	var rows [][]string
	outdated := false
	add := func(title string, stream *feeds.FeedStream) {
		rows = append(rows, []string{title, page.Count(stream.Messages, "message"), stream.Stream})
		outdated = outdated || stream.Outdated
		for _, c := range stream.Consumers {
			rows = append(rows, []string{"  " + c.Name, fmt.Sprintf("%d behind", c.Lag)})
		}
	}
	for _, one := range f {
		for variant, stream := range one.Streams() {
			add(one.Discipline+strings.Replace(string(variant), ".", ", ", 1), stream)
		}
	}
	p.Table(rows)
	if outdated {
		p.Linef("An earlier release began some of these, and left out what came into a view: engine rebuild makes them whole.")
	}
}

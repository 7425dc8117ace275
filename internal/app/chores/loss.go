package chores

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/render/page"
)

type acceptLoss struct {
	By  string `json:"by" form:"required" doc:"who accepts it, as the act's author"`
	Why string `json:"why" form:"required" doc:"how the acts were lost"`
}

// Losses are those that have been accepted.
type Losses struct {
	Accepted []Loss   `json:"accepted"`
	Damaged  []string `json:"damaged" doc:"the projects that are damaged before their end, and stay so"`
}

// A Loss is that of the end of one project's log.
type Loss struct {
	Project string `json:"project"`
	Seq     uint64 `json:"seq" doc:"the act that records it"`
	Text    string `json:"text"`
}

func (q *acceptLoss) answer(ctx context.Context, s *ask.Scope) (*Losses, error) {
	if err := aggregates.CheckName("the author", q.By); err != nil {
		return nil, err
	}
	names, err := namedOrAll(ctx, s)
	if err != nil {
		return nil, err
	}
	losses := &Losses{Accepted: []Loss{}, Damaged: []string{}}
	for i, name := range names {
		s.Progress("verifying", int64(i), int64(len(names)))
		loss, err := q.accept(ctx, s, name)
		switch {
		case errors.As(err, new(*events.Damage)):
			losses.Damaged = append(losses.Damaged, name)
		case err != nil:
			return nil, fmt.Errorf("project %q: %w; %s before it went on, so run this again to finish", name, err, page.Count(len(losses.Accepted), "project"))
		case loss != nil:
			losses.Accepted = append(losses.Accepted, *loss)
		}
	}
	return losses, nil
}

// accept returns nil if a project has lost nothing.
func (q *acceptLoss) accept(ctx context.Context, s *ask.Scope, name string) (loss *Loss, err error) {
	project, err := s.Engine.Project(name)
	if err != nil {
		return nil, err
	}
	err = project.AcceptLoss(ctx, func(acts uint64, head journal.Position) engine.Request {
		loss = &Loss{name, acts + 1, lossText(acts, head)}
		return engine.Request{
			Kind: actkind.AcceptLoss, Author: q.By, Discipline: actkind.EngineDiscipline, RecordedBy: s.Caller.Name,
			Why: fmt.Sprintf("%s (%s)", q.Why, loss.Text), Decider: noFacts{},
		}
	})
	if err != nil || loss == nil {
		return nil, err
	}
	s.Memory.Forget(name)
	err = s.Feeds.Forget(ctx, project) // they may have told of the lost acts
	if s.Served {
		s.Feeds.Wake(project)
	}
	return loss, err
}

func lossText(acts uint64, head journal.Position) string {
	text := fmt.Sprintf("later acts were lost, and %d kept", acts)
	if head.Seq > 0 {
		text += fmt.Sprintf("; the last known was act %d, with the hash %s", head.Seq, head.Hash)
	}
	return text
}

type noFacts struct{}

func (noFacts) Decide(context.Context, *engine.Decision) error { return nil }

// Err tells of the projects that stay damaged.
func (l *Losses) Err() error {
	if len(l.Damaged) == 0 {
		return nil
	}
	return fault.New(fault.Damaged, "more than the end is damaged in %s: replay verify names the first bad act, and engine salvage copies those before it", strings.Join(l.Damaged, ", "))
}

// Text lists the losses.
func (l *Losses) Text(p *page.Page) {
	for _, loss := range l.Accepted {
		p.Linef("%s goes on, and act %d records that %s.", loss.Project, loss.Seq, loss.Text)
	}
	if len(l.Accepted)+len(l.Damaged) == 0 {
		p.Linef("No log has lost its end.")
	}
}

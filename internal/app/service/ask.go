package service

import (
	"cmp"
	"context"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/ops/access"
)

// A Call is a question or a chore as it was put.
type Call struct {
	Kind            *ask.Kind
	Project, Branch string // "" if not named
	Words           form.Words
	Open            func(name string) ([]byte, error)     // reads a file that the words name; may be nil
	Progress        func(doing string, done, total int64) // may be nil
	Warn            func(texts ...string)                 // may be nil
}

// Read returns the question that the words make. What is wrong with them is an error of usage, unless it may lie in a file.
func (c *Call) Read() (question any, err error) {
	if err := c.Words.CheckNoneEmpty(); err != nil && !c.Kind.NoCommand {
		return nil, err
	}
	question = c.Kind.New()
	if err = c.Words.Fill(c.Kind.Name, question, c.Open); err != nil && !c.Kind.TakesFile() {
		err = fault.New(fault.Usage, "%w", err)
	}
	return question, err
}

// Ask answers a call. A [ask.Stream] goes on reading as it is written, under the same ctx.
func (s *Service) Ask(ctx context.Context, caller access.Token, call *Call) (ask.Answer, error) {
	kind := call.Kind
	scope := s.scope(caller, form.Word(call.Project))
	if err := Authorize(caller, kind, scope.Named); err != nil {
		return nil, err
	}
	question, err := call.Read()
	if err != nil {
		return nil, err
	}
	if scope.Branch = form.Word(call.Branch); call.Progress != nil {
		scope.Progress = call.Progress
	}
	if call.Warn != nil {
		scope.Warn = call.Warn
	}
	return onStore(s, kind.Writes, func() (ask.Answer, error) {
		if !kind.Global {
			if scope.Project, err = scope.Choose(ctx, cmp.Or(scope.Named, ask.ProjectOf(question)), false); err != nil {
				return nil, err
			}
		}
		return kind.Ask(ctx, question, scope)
	})
}

// Authorize refuses a call that a token may not make.
func Authorize(caller access.Token, kind *ask.Kind, project string) error {
	role := cmp.Or(kind.Role, access.Reader)
	if kind.Unbound {
		return caller.NeedAll(role)
	}
	return caller.NeedIn(role, cmp.Or(project, caller.Project))
}

func (s *Service) scope(caller access.Token, project string) *ask.Scope {
	return &ask.Scope{
		Engine: s.Engine, Feeds: s.Feeds, Keeper: s.Keeper, Memory: &s.memory, Replicas: s.compareReplicas, Served: s.served,
		Caller: caller, Named: project, Progress: func(string, int64, int64) {}, Warn: func(...string) {},
	}
}

// Project returns a project that exists, and that a token may read.
func (s *Service) Project(ctx context.Context, caller access.Token, name string) (*engine.Project, error) {
	return onStore(s, false, func() (*engine.Project, error) { return s.scope(caller, name).Choose(ctx, name, false) })
}

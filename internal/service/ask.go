package service

import (
	"cmp"
	"context"

	"github.com/pentimento/pentimento/internal/form"
	"github.com/pentimento/pentimento/internal/questions"
)

// A Call is a question as it was put.
type Call struct {
	Kind            *questions.Kind
	Project, Branch string // "" if not named
	Words           form.Words
	Open            func(name string) ([]byte, error)     // reads a file that the words name; may be nil
	Progress        func(doing string, done, total int64) // may be nil
}

// Ask answers a question. A [questions.Stream] goes on reading as it is written, under the same ctx.
func (s *Service) Ask(ctx context.Context, call *Call) (questions.Answer, error) {
	question := call.Kind.New()
	err := call.Words.Fill(call.Kind.Name, question, call.Open)
	if err != nil {
		return nil, err
	}
	scope := &questions.Scope{Engine: s.Engine, Memory: &s.memory, Branch: form.Word(call.Branch), Progress: call.Progress}
	if scope.Progress == nil {
		scope.Progress = func(string, int64, int64) {}
	}
	if scope.Projects, err = s.Engine.Projects(ctx); err != nil {
		return nil, err
	}
	if !call.Kind.Global {
		name, err := choose(cmp.Or(form.Word(call.Project), questions.ProjectOf(question)), scope.Projects, false)
		if err != nil {
			return nil, err
		}
		if scope.Project, err = s.Engine.Project(name); err != nil {
			return nil, err
		}
	}
	return call.Kind.Ask(ctx, question, scope)
}

// Package ask holds what questions, exports, panels and chores have in common: how one is defined,
// the scope that it is asked in, and how its answer is written.
package ask

import (
	"context"
	"net/http"
	"reflect"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/jobs"
	"github.com/pentimento/pentimento/ops/access"
)

// A Kind is a kind of question, export, panel or chore.
type Kind struct {
	Name      string
	Job       jobs.Job // "" if it has no command
	Summary   string
	Example   string // arguments of its command
	Global    bool   // it is about the store, and needs no project
	Live      bool   // its answer does not end
	NoCommand bool   // only programs ask it, so it has a route alone
	Panel     bool   // its answer is shaped for the studio, and is promised to no other program
	Definition

	// A chore is put as a question is, but needs a role, and belongs to the engine command.
	Role    access.Role
	Unbound bool // it needs a token that is bound to nothing
	Writes  bool
	Creates bool // it makes the data folder if there is none
}

// Program returns the command that has this as a subcommand.
func (k *Kind) Program() string {
	if k.Role != "" {
		return "engine"
	}
	return "replay"
}

// Path returns the end of its route.
func (k *Kind) Path() string { return "/" + strings.ReplaceAll(k.Name, " ", "/") }

// Method returns that of its route.
func (k *Kind) Method() string {
	if k.Writes || k.TakesFile() {
		return http.MethodPost
	}
	return http.MethodGet
}

// TakesFile reports whether it has a field called file.
func (k *Kind) TakesFile() bool {
	return slices.ContainsFunc(form.Fields(k.New()), func(f form.Field) bool { return f.Name == "file" })
}

// A Definition holds what follows from the types of a question and its answer.
type Definition struct {
	// New returns a pointer to a struct whose fields are the question's, described for package form.
	New    func() any
	Ask    func(ctx context.Context, question any, s *Scope) (Answer, error)
	Result reflect.Type
}

// Define makes a definition of the method that answers a question.
func Define[Q any, A Answer](answer func(*Q, context.Context, *Scope) (A, error)) Definition {
	return Definition{
		New: func() any { return new(Q) },
		Ask: func(ctx context.Context, question any, s *Scope) (Answer, error) {
			return answer(question.(*Q), ctx, s)
		},
		Result: reflect.TypeFor[A](),
	}
}

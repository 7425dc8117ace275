package ask

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/ops/access"
)

// defaultProject is the name of a first project that nobody has named.
const defaultProject = "default"

// Projects returns those that the caller may know of.
func (s *Scope) Projects(ctx context.Context) ([]string, error) {
	names, err := s.Engine.Projects(ctx)
	return slices.DeleteFunc(names, func(name string) bool { return !s.Caller.Reaches(name) }), err
}

// Choose returns the project of a name or, with no name, the only one that the caller may know of.
func (s *Scope) Choose(ctx context.Context, name string, mayCreate bool) (*engine.Project, error) {
	name = cmp.Or(name, s.Caller.Project)
	if err := s.Caller.NeedIn(access.Reader, name); err != nil {
		return nil, err
	}
	if name != "" {
		found := mayCreate
		if !found {
			found, _ = s.Engine.Exists(ctx, name) // listing them, below, meets the same error
		}
		if found {
			return s.Engine.Project(name)
		}
	}
	switch names, err := s.Projects(ctx); {
	case err != nil:
		return nil, err
	case name != "":
		return nil, fault.New(fault.NotFound, "there is no project %q%s", name, suggest.Choice(name, names))
	case len(names) > 1:
		return nil, fault.New(fault.Usage, "there are %d projects: name one with --project%s", len(names), suggest.Choice("", names))
	case len(names) == 1:
		return s.Engine.Project(names[0])
	case !mayCreate:
		return nil, fault.New(fault.NotFound, "there is no project yet: the first act creates one")
	}
	return s.Engine.Project(defaultProject)
}

// DoubtNew returns a warning about a project that is new, if another has nearly its name.
func (s *Scope) DoubtNew(ctx context.Context, name string) (warnings []string) {
	names, _ := s.Projects(ctx) // a hint is not worth failing for
	if hint := suggest.Hint(name, slices.Values(slices.DeleteFunc(names, func(n string) bool { return n == name }))); hint != "" {
		warnings = append(warnings, fmt.Sprintf("project %q is new%s", name, hint))
	}
	return warnings
}

// History returns that of a project that the caller may read.
func (s *Scope) History(ctx context.Context, name string) (*engine.History, error) {
	project, err := s.Choose(ctx, name, false)
	if err != nil {
		return nil, err
	}
	return project.History(ctx)
}

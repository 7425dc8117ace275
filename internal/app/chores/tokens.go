package chores

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/ops/access"
)

type createToken struct {
	Name       string `json:"name" form:"arg,required" doc:"who holds it; the log records this beside each of their acts"`
	Role       string `json:"role" form:"required" doc:"reader, writer or owner"`
	Discipline string `json:"discipline" doc:"the only discipline that it acts for"`
}

// A NewToken is a token with its secret, which is shown this once.
type NewToken struct {
	Secret string `json:"token"`
	access.Token
}

func (q *createToken) answer(ctx context.Context, s *ask.Scope) (*NewToken, error) {
	token := access.Token{Name: q.Name, Role: access.Role(strings.ToLower(q.Role)), Project: s.Named, Discipline: q.Discipline, Created: time.Now().UTC()}
	if !slices.Contains(access.Roles(), token.Role) {
		return nil, fault.Refuse("there is no role %q%s", q.Role, suggest.Choice(q.Role, []string{string(access.Reader), string(access.Writer), string(access.Owner)}))
	}
	if err := cmp.Or(aggregates.CheckName("the token's name", q.Name), aggregates.CheckName("the discipline", cmp.Or(q.Discipline, "any"))); err != nil {
		return nil, err
	}
	if s.Named != "" {
		if exists, _ := s.Engine.Exists(ctx, s.Named); !exists {
			s.Warn(s.DoubtNew(ctx, s.Named)...)
		}
	}
	secret, err := s.Keeper.Create(ctx, token)
	return &NewToken{secret, token}, err
}

// Text writes the secret alone, so that a script can take it.
func (t *NewToken) Text(p *page.Page) { p.Linef("%s", t.Secret) }

type listTokens struct{}

// Tokens are ordered by name.
type Tokens []access.Token

func (*listTokens) answer(ctx context.Context, s *ask.Scope) (Tokens, error) {
	all, err := s.Keeper.All(ctx)
	return append(Tokens{}, slices.SortedFunc(maps.Values(all), func(a, b access.Token) int { return cmp.Compare(a.Name, b.Name) })...), err
}

// Text lists the tokens.
func (t Tokens) Text(p *page.Page) {
	if len(t) == 0 {
		p.Linef("There are no tokens.")
	}
	var rows [][]string
	for _, token := range t {
		rows = append(rows, []string{token.Name, string(token.Role), cmp.Or(token.Project, "all projects"), cmp.Or(token.Discipline, "any discipline"), page.Date(token.Created)})
	}
	p.Table(rows)
}

type revokeToken struct {
	Name string `json:"name" form:"arg,required" doc:"the token's name"`
}

func (q *revokeToken) answer(ctx context.Context, s *ask.Scope) (Done, error) {
	return Done{"Token " + q.Name + " is revoked."}, s.Keeper.Revoke(ctx, q.Name)
}

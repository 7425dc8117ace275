package questions

import (
	"context"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/ops/access"
)

type whoAmI struct{}

// A Caller is the token that asks.
type Caller struct{ access.Token }

func (*whoAmI) answer(_ context.Context, s *ask.Scope) (Caller, error) { return Caller{s.Caller}, nil }

// Text gives the token's name and role.
func (c Caller) Text(p *page.Page) { p.Linef("%s, %s", c.Name, c.Role) }

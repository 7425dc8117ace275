package inprocess

import (
	"strings"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/ops/access"
)

// Written returns the answer to a question as a command writes it: its text for people, or its file.
func (p *Project) Written(question string, words form.Words) string {
	p.t.Helper()
	given, err := p.service.Ask(p.t.Context(), access.Local(), &service.Call{Kind: service.KindNamed(question), Project: name, Words: words})
	p.must(err)
	var written strings.Builder
	p.must(ask.Write(&written, given, false))
	return written.String()
}

package words

import (
	"strings"

	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/render/page"
)

const noReason = "No reason was given."

// LacksReason reports whether an act's reason is to be shown as missing wherever it would stand. That is so of an import, which may change much.
func LacksReason(kind, why string) bool {
	return actkind.Of(kind).Imports && strings.TrimSpace(why) == ""
}

// WriteReason quotes the reason for an act of some kind, or says that it is missing.
func WriteReason(p *page.Page, kind, why string) {
	if LacksReason(kind, why) {
		p.Linef(noReason)
		return
	}
	p.Quote(why)
}

// WriteWhy is like WriteReason, where any act's reason is looked for.
func WriteWhy(p *page.Page, why string) {
	if why == "" {
		p.Linef(noReason)
	}
	p.Quote(why)
}

// ReasonLine returns the first line of a reason for a table, or says that there is none.
func ReasonLine(why string) string {
	line, rest, _ := strings.Cut(strings.TrimSpace(why), "\n")
	switch {
	case line == "":
		return "(no reason given)"
	case rest != "":
		return "“" + strings.TrimSpace(line) + " …”"
	}
	return "“" + line + "”"
}

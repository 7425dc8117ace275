package aggregates

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// maxNameBytes bounds an id and every kind of name.
const maxNameBytes = 1024

// CheckName refuses a name that is empty, too long, or not one line of UTF-8 text. What says what it names.
func CheckName(what, name string) error {
	switch {
	case strings.TrimSpace(name) == "":
		return fault.Refuse("%s is empty: give one", what)
	case len(name) > maxNameBytes:
		return fault.Refuse("%s has %d bytes: shorten it to %d", what, len(name), maxNameBytes)
	case !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl):
		return fault.Refuse("%s %q must be one line of text: take out the control characters", what, name)
	}
	return nil
}

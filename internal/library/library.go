// Package library holds the built-in knowledge: YAML in the language that an office
// writes, and the CSV catalogues that it names. All of it is for early design only.
package library

import (
	"embed"
	"strings"

	"github.com/pentimento/pentimento/internal/fault"
)

//go:embed data
var data embed.FS

// Names returns the parts of the library, in the order to learn them.
// The others need the first.
func Names() []string { return []string{"building", "structure", "enclosure"} }

// Open returns a part, as NAME.yaml, or a CSV file that a part names.
func Open(file string) ([]byte, error) {
	text, err := data.ReadFile("data/" + file)
	if err != nil {
		return nil, fault.New(fault.NotFound, "the library has no %s: its parts are %s", file, strings.Join(Names(), ", "))
	}
	return text, nil
}

// Package library holds the built-in knowledge: YAML in the language that an office
// writes, and the CSV catalogues that it names. All of it is for early design only.
package library

import (
	"bytes"
	"embed"
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/fault"
)

// data has a folder of YAML files for each part, and one of catalogues.
//
//go:embed data
var data embed.FS

// Names returns the parts of the library, in the order to learn them.
// The others need the first.
func Names() []string { return []string{"building", "structure", "enclosure"} }

// Open returns a part, as NAME.yaml, or a CSV file that a part names.
func Open(file string) ([]byte, error) {
	if part, ok := strings.CutSuffix(file, ".yaml"); ok && slices.Contains(Names(), part) {
		return join(part)
	}
	text, err := data.ReadFile("data/catalogues/" + file)
	if err != nil {
		return nil, fault.New(fault.NotFound, "the library has no %s: its parts are %s", file, strings.Join(Names(), ", "))
	}
	return text, nil
}

var topKey = regexp.MustCompile(`^[a-z]+:\n$`)

// join makes one document of a part's files, in the order of their names, by
// gathering the lines beneath each top-level key. Comments above the first key come first.
func join(part string) ([]byte, error) {
	files, err := fs.Glob(data, "data/"+part+"/*.yaml")
	if err != nil {
		return nil, err
	}
	keys, sections := []string{""}, map[string][]byte{}
	for _, file := range files {
		text, err := data.ReadFile(file)
		if err != nil {
			return nil, err
		}
		key := ""
		for line := range bytes.Lines(text) {
			if !topKey.Match(line) {
				sections[key] = append(sections[key], line...)
			} else if key = string(line); !slices.Contains(keys, key) {
				keys = append(keys, key)
			}
		}
	}
	var joined []byte
	for _, key := range keys {
		joined = append(append(joined, key...), sections[key]...)
	}
	return joined, nil
}

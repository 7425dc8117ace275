// Package library holds the built-in knowledge: YAML in the language that an office
// writes, and the CSV catalogues that it names. All of it is for early design only.
package library

import (
	"embed"
	"io/fs"
	"path"
	"strings"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// data has a folder of YAML files for each part, and one of catalogues.
//
//go:embed data
var data embed.FS

// Names returns the parts of the library, in the order to learn them.
// The others need the first.
func Names() []string { return []string{"building", "structure", "enclosure", "housing", "frames"} }

// Files returns the YAML files of a part, in the order to learn them.
func Files(part string) []string {
	entries, _ := fs.ReadDir(data, "data/"+part) // an unknown part has no files
	var files []string
	for _, entry := range entries {
		if path.Ext(entry.Name()) == ".yaml" {
			files = append(files, part+"/"+entry.Name())
		}
	}
	return files
}

// Open returns a file that Files lists, or a CSV catalogue that one of those names.
func Open(file string) ([]byte, error) {
	if strings.HasSuffix(file, ".csv") {
		file = "catalogues/" + path.Base(file)
	}
	text, err := data.ReadFile("data/" + file)
	if err != nil {
		return nil, fault.New(fault.NotFound, "the library has no %s: its parts are %s", file, strings.Join(Names(), ", "))
	}
	return text, nil
}

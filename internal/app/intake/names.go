// Package intake has the rules by which models come in from a folder: which files are models, in what order they go,
// and which of them the project has already. It works for the command line, since an engine reads no file for a request.
package intake

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var extensions = []string{".ifc", ".ifczip", ".ifc.zip"}

// stem returns the name of a model's file without its extension, or "" if it has no model's.
func stem(name string) string {
	for _, extension := range extensions {
		if at := len(name) - len(extension); at > 0 && strings.EqualFold(name[at:], extension) {
			return name[:at]
		}
	}
	return ""
}

// Most temporary files, such as house.ifc.part, have no model's extension. These are the ones that keep it.
var litter = regexp.MustCompile(`(?i)^[.~]|~$|\.(tmp|temp|part|partial|bak|backup|old|autosave)$|\.sync-conflict-|conflicted copy`)

// IsModel reports whether a file's name is that of a model, and not of a hidden, temporary, lock or backup file.
func IsModel(name string) bool {
	stem := stem(name)
	return stem != "" && !litter.MatchString(stem)
}

// isPattern reports whether a path's last part has a wildcard, which the shells of Windows leave to the program.
func isPattern(path string) bool { return strings.ContainsAny(filepath.Base(path), "*?") }

// matcher returns a test of names, in any case. Only * and ? are special, since brackets are common in the names of files.
func matcher(pattern string) func(name string) bool {
	wild := strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(strings.ToValidUTF8(pattern, "?")))
	return regexp.MustCompile(`(?is)^` + wild + `$`).MatchString
}

func isTable(name string) bool {
	return slices.Contains([]string{".csv", ".tsv", ".xlsx", ".igs", ".iges"}, strings.ToLower(filepath.Ext(name)))
}

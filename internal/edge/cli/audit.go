package cli

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/exports"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// chooseAuditFormat lets the file's extension, or else --json, stand for a format that was not given.
func chooseAuditFormat(kind *ask.Kind, words form.Words, path string, asJSON bool) error {
	switch extension := strings.TrimPrefix(strings.ToLower(filepath.Ext(path)), "."); {
	case kind.Name != "audit" || len(words["format"]) > 0:
	case slices.Contains(exports.AuditFormats, extension):
		words["format"] = []string{extension}
	case asJSON:
		words["format"] = []string{"json"}
	case extension != "" && extension != "htm":
		return fault.New(fault.Usage, "a report cannot be written as %s: end the name in one of %s, or give --format", extension, strings.Join(exports.AuditFormats, ", "))
	}
	return nil
}

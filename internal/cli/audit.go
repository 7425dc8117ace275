package cli

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/form"
	"github.com/pentimento/pentimento/internal/questions"
)

// chooseAuditFormat lets the file's extension, or else --json, stand for a format that was not given.
func chooseAuditFormat(kind *questions.Kind, words form.Words, path string, asJSON bool) {
	switch extension := strings.TrimPrefix(strings.ToLower(filepath.Ext(path)), "."); {
	case kind.Name != "audit" || len(words["format"]) > 0:
	case slices.Contains(questions.AuditFormats, extension):
		words["format"] = []string{extension}
	case asJSON:
		words["format"] = []string{"json"}
	}
}

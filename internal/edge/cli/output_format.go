package cli

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/exports"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/questions"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// chooseFormat lets the extension of a file stand for a format that was not given.
// It refuses one that promises what the command cannot write.
func chooseFormat(kind *ask.Kind, words form.Words, path string, asJSON bool) error {
	extension := strings.TrimPrefix(strings.ToLower(filepath.Ext(path)), ".")
	switch {
	case len(words["format"]) > 0:
	case kind.Name == "audit":
		return chooseAuditFormat(words, extension, asJSON)
	case kind.Name == "changes" && slices.Contains(questions.ChangesFormats, extension):
		words["format"] = []string{extension}
	case kind.Name == "changes" && extension == "htm":
		words["format"] = []string{"html"}
	case kind.Name == "changes" && !asJSON && extension != "" && extension != "txt":
		return fault.New(fault.Usage, "a report cannot be written as %s: end the name in one of txt, %s, or give --format", extension, strings.Join(questions.ChangesFormats, ", "))
	case asJSON || kind.Name == "export":
	case extension == "xlsx" || extension == "csv" || extension == "html":
		return fault.New(fault.Usage, "%s cannot be written as %s: end the name in .txt, or give --json", kind.Name, extension)
	}
	return nil
}

func chooseAuditFormat(words form.Words, extension string, asJSON bool) error {
	switch {
	case slices.Contains(exports.AuditFormats, extension):
		words["format"] = []string{extension}
	case asJSON:
		words["format"] = []string{"json"}
	case extension != "" && extension != "htm":
		return fault.New(fault.Usage, "a report cannot be written as %s: end the name in one of %s, or give --format", extension, strings.Join(exports.AuditFormats, ", "))
	}
	return nil
}

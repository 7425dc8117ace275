// Package wire is what an engine that serves and a command that calls it must agree on.
package wire

import (
	"encoding/json"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// Root begins every route of the API.
const Root = "/api/v1"

// The parts of a multipart request. Any other part is a file, named as the acts name it.
const (
	PartScript = "script" // its file name is used in errors
	PartFields = "fields" // words, encoded as in a URL
	FilePrefix = "file:"  // may stand before a file's name, to tell it from these
)

// The parameters of a request that are not fields of its act or question.
const (
	ParamProject           = "project"
	ParamBranch            = "branch"
	ParamDryRun            = "dry_run"
	ParamUnits             = "units"  // true: each value is {value, text}
	ParamOutput            = "output" // text or json: answer with an [Output]
	ParamDefaultAuthor     = "default_author"
	ParamDefaultDiscipline = "default_discipline"
)

// ProblemTrailer holds, as JSON escaped for a URL, the [Problem] that ended an answer. It is sent only to those who ask for trailers.
const ProblemTrailer = "Pentimento-Problem"

// WarningHeader holds, escaped for a URL, one warning about the answer to a question.
const WarningHeader = "Pentimento-Warning"

// RequestHeader holds an id that a client gives its request. A POST to InterruptPath and that id stops the request, which is still answered.
const (
	RequestHeader = "Pentimento-Request"
	InterruptPath = "/interrupt/"
)

// An Interruption is the answer at [InterruptPath].
type Interruption struct {
	Requests int `json:"requests" doc:"how many of this token's requests with that id are under way here, and are being stopped"`
}

// Escape escapes text for a header, so that any way of undoing a URL's escapes gives it back.
func Escape(text string) string { return strings.ReplaceAll(url.QueryEscape(text), "+", "%20") }

// ProblemType is the media type of a [Problem].
const ProblemType = "application/problem+json"

// An Output is what a command prints.
type Output struct {
	Output   string   `json:"output"`
	Warnings []string `json:"warnings"`
}

// A Problem is an error as RFC 9457 has it.
type Problem struct {
	Type   string `json:"type"`
	Title  string `json:"title"`
	Status int    `json:"status"`
	Detail string `json:"detail"`
	Code   string `json:"code" doc:"failed, refused, not-found, usage, conflict, damaged, unauthenticated, forbidden, too-large or busy"`
	Reason string `json:"reason,omitempty" doc:"the detail without its file and line, if it begins with those"`

	// Of a refused merge.
	Conflicts json.RawMessage `json:"conflicts,omitempty"`
	Listing   string          `json:"listing,omitempty" doc:"the conflicts as text"`
}

var statuses = [...]int{
	fault.Failed: http.StatusServiceUnavailable, fault.Refused: http.StatusUnprocessableEntity, fault.NotFound: http.StatusNotFound,
	fault.Usage: http.StatusUnprocessableEntity, fault.Conflict: http.StatusConflict, fault.Damaged: http.StatusInternalServerError,
	fault.Unauthenticated: http.StatusUnauthorized, fault.Forbidden: http.StatusForbidden,
	fault.TooLarge: http.StatusRequestEntityTooLarge, fault.Busy: http.StatusTooManyRequests,
}

// ProblemOf returns an error as a problem.
func ProblemOf(err error) *Problem {
	code := fault.CodeOf(err)
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		code = fault.TooLarge
	}
	p := &Problem{Type: "about:blank", Title: http.StatusText(statuses[code]), Status: statuses[code], Detail: err.Error(), Code: code.String()}
	if reason := fault.Unplaced(err); reason != nil {
		p.Reason = reason.Error()
	}
	if conflicts, ok := errors.AsType[*fault.Conflicts](err); ok {
		p.Conflicts, p.Listing = conflicts.JSON, conflicts.Text
	}
	return p
}

// Err undoes [ProblemOf].
func (p *Problem) Err() error {
	err := fault.New(fault.Code(max(0, slices.Index(fault.CodeNames[:], p.Code))), "%s", p.Detail)
	if p.Conflicts != nil {
		return &fault.Conflicts{Err: err, JSON: p.Conflicts, Text: p.Listing}
	}
	return err
}

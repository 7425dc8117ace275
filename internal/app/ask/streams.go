package ask

import (
	"io"

	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/render/page"
)

// Lines is a [Stream] whose JSON is one T on each line.
type Lines[T any] struct {
	send func(w io.Writer, asJSON bool) error
	next form.Words
}

// NewLines returns the lines that send writes. Next is nil if they are the last.
func NewLines[T any](send func(w io.Writer, asJSON bool) error, next form.Words) *Lines[T] {
	return &Lines[T]{send, next}
}

// Next returns the fields that ask for the lines after these.
func (l *Lines[T]) Next() form.Words { return l.next }

// Text writes nothing: see Send.
func (*Lines[T]) Text(*page.Page) {}

// MediaType returns the media type of JSON Lines.
func (*Lines[T]) MediaType() string { return "application/jsonl" }

// Send writes the lines.
func (l *Lines[T]) Send(w io.Writer, asJSON bool) error { return l.send(w, asJSON) }

// The media types of the files that reports come as.
const (
	CSVType      = "text/csv; charset=utf-8"
	HTMLType     = "text/html; charset=utf-8"
	WorkbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
)

// JSONDownload returns a report as a file of JSON.
func JSONDownload[T any](report T) *Download {
	return NewDownload("application/json", func(w io.Writer) error { return NewEncoder(w).Encode(report) })
}

// A Download is a [Stream] of a file's content, the same for people and for programs.
type Download struct {
	mediaType string
	send      func(w io.Writer) error
}

// NewDownload returns the file that send writes.
func NewDownload(mediaType string, send func(w io.Writer) error) *Download {
	return &Download{mediaType, send}
}

// Text writes nothing: see Send.
func (*Download) Text(*page.Page) {}

// MediaType returns the file's media type.
func (d *Download) MediaType() string { return d.mediaType }

// Send writes the file.
func (d *Download) Send(w io.Writer, _ bool) error { return d.send(w) }

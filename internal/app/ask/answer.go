package ask

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"io"

	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/render/page"
)

// An Answer can be read as text. As JSON it is its own encoding, unless it is a [Stream].
type Answer interface {
	Text(p *page.Page)
}

// A Stream is an answer that may be too long to hold, or is not JSON.
type Stream interface {
	Answer
	MediaType() string
	Send(w io.Writer, asJSON bool) error
}

// A Finding is an answer that may be bad news, for which a command must fail after giving it.
type Finding interface {
	Answer
	Err() error
}

// A Paged answer may be only a part of the whole.
type Paged interface {
	// Next returns the fields that ask for the next page, or nil if there is none.
	Next() form.Words
}

// A Live answer goes on as acts are recorded, so it is never buffered.
type Live interface {
	Stream
	// SendEvents writes it as server-sent events.
	SendEvents(w io.Writer) error
}

// Write writes an answer, and returns its bad news if it has any.
func Write(w io.Writer, answer Answer, asJSON bool) (err error) {
	if live, ok := answer.(Live); ok {
		return live.Send(w, asJSON)
	}
	buffered := bufio.NewWriterSize(w, 64<<10)
	switch stream, ok := answer.(Stream); {
	case ok:
		err = stream.Send(buffered, asJSON)
	case asJSON:
		err = NewEncoder(buffered).Encode(answer)
	default:
		answer.Text(page.New(buffered))
	}
	if finding, ok := answer.(Finding); ok && err == nil {
		err = finding.Err()
	}
	return cmp.Or(buffered.Flush(), err)
}

// NewEncoder returns the encoder of all answers, which leaves <, > and & as they are.
func NewEncoder(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder
}

// Marshal encodes the part of an answer that stands for it in JSON.
func Marshal[T any](part T) ([]byte, error) {
	var data bytes.Buffer
	err := NewEncoder(&data).Encode(part)
	return data.Bytes(), err
}

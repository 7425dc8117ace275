package acts

import (
	"cmp"
	"encoding/json"
	"mime"
	"net/http"
	"path"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/document"
)

// MaxFileBytes bounds an attachment, an imported file and a script.
const MaxFileBytes = 1 << 30

// A File is a file that a script names, with its content.
type File struct {
	path   string
	data   []byte
	digest events.Digest
}

// Bind reads the file.
func (f *File) Bind(in *form.Input, n *document.Node) (err error) {
	if n.Text == "" {
		return fault.Refuse("file must be the path of a file, not %s", n.Kind)
	}
	if in.Open == nil {
		return fault.Refuse("there is no file %q here: send it along with the act", n.Text)
	}
	f.path = n.Text
	f.data, err = in.Open(f.path)
	f.digest = events.Sum(f.data)
	return err
}

// Path returns the file's name as it was given.
func (f *File) Path() string { return f.path }

// Content returns the file's content.
func (f *File) Content() []byte { return f.data }

// MarshalJSON stands for the file by its content, which is what makes two acts the same.
func (f File) MarshalJSON() ([]byte, error) { return json.Marshal(f.digest) }

// input returns the file as a document, which may name others beside it.
func (f *File) input(from *form.Input) *form.Input {
	return &form.Input{File: f.path, Open: func(other string) ([]byte, error) {
		if other = slashed(other); !path.IsAbs(other) {
			other = path.Join(path.Dir(slashed(f.path)), other)
		}
		return from.Open(other)
	}}
}

func slashed(name string) string { return strings.ReplaceAll(name, `\`, "/") }

type fileDetails struct {
	Name      string `json:"name,omitempty" doc:"what to call it, by default the file's name"`
	MediaType string `json:"media_type,omitempty" doc:"its media type, by default told from its name and content"`
}

func (f *File) attachment(details fileDetails) events.Value {
	name := path.Base(slashed(f.path))
	mediaType := cmp.Or(details.MediaType, mime.TypeByExtension(path.Ext(name)), http.DetectContentType(f.data))
	return events.Attachment(events.File{Name: cmp.Or(details.Name, name), MediaType: mediaType, Size: uint64(len(f.data)), Digest: f.digest})
}

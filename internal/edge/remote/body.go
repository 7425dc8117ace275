package remote

import (
	"bytes"
	"mime"
	"mime/multipart"
	"net/textproto"
	"net/url"

	"github.com/pentimento/pentimento/internal/edge/wire"
)

// Files are those that acts name, by that name.
type Files map[string][]byte

// A Body is what a POST carries.
type Body struct {
	Fields url.Values
	Name   string // of the script, for errors
	Script []byte // nil for none
	Files  Files
}

// pack makes a multipart body. Writing to memory cannot fail.
func (b *Body) pack() (body []byte, mediaType string) {
	var packed bytes.Buffer
	parts := multipart.NewWriter(&packed)
	add := func(params map[string]string, data []byte) {
		part, _ := parts.CreatePart(textproto.MIMEHeader{"Content-Disposition": {mime.FormatMediaType("form-data", params)}})
		_, _ = part.Write(data)
	}
	add(map[string]string{"name": wire.PartFields}, []byte(b.Fields.Encode()))
	if b.Script != nil {
		add(map[string]string{"name": wire.PartScript, "filename": b.Name}, b.Script)
	}
	for name, data := range b.Files {
		add(map[string]string{"name": wire.FilePrefix + name}, data)
	}
	_ = parts.Close()
	return packed.Bytes(), parts.FormDataContentType()
}

// Given returns those of some parameters that are not empty.
func Given(parameters map[string]string) url.Values {
	query := url.Values{}
	for name, value := range parameters {
		if value != "" {
			query.Set(name, value)
		}
	}
	return query
}

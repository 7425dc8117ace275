package api

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"mime"
	"mime/multipart"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/edge/wire"
)

// A body is what a request carries.
type body struct {
	name   string // of the script
	script []byte // nil if there is none
	files  map[string][]byte
}

func (b *body) open(name string) ([]byte, error) {
	if data, ok := b.files[name]; ok {
		return data, nil
	}
	return nil, fault.Refuse("there is no file %q here: send it along, as a part of that name in a multipart request", name)
}

// read reads a plain body as the script, or a multipart one, whose fields join the query. Large says that a plain one is a file.
// Call done when the body is no longer needed.
func (a *API) read(x *exchange, large bool) (b *body, done func(), err error) {
	mediaType, params, _ := mime.ParseMediaType(x.r.Header.Get("Content-Type"))
	limit, parts, done := min(maxPlainBody, a.limits.Upload), mediaType == "multipart/form-data", func() {}
	if large || parts {
		limit = a.limits.Upload
	}
	tooLarge := fault.New(fault.TooLarge, "the request is larger than the limit of %d bytes: split it; files and long scripts go in a multipart request, of up to %d", limit, a.limits.Upload)
	if x.r.ContentLength > limit {
		return nil, done, tooLarge
	}
	if limit > maxPlainBody && (x.r.ContentLength < 0 || x.r.ContentLength > maxPlainBody) {
		select {
		case a.uploads <- struct{}{}:
			done = func() { <-a.uploads }
		case <-x.ctx.Done():
			return nil, done, x.ctx.Err()
		}
	}
	b = &body{files: map[string][]byte{}}
	from := http.MaxBytesReader(x.w, &steady{x}, limit)
	if parts {
		err = b.readParts(x, multipart.NewReader(from, params["boundary"]))
	} else {
		b.script, err = io.ReadAll(from)
	}
	_ = x.control.SetReadDeadline(time.Time{}) // or the server would take a long decision for a client that has gone
	if errors.As(err, new(*http.MaxBytesError)) {
		err = tooLarge
	} else if err != nil {
		err = cmp.Or(x.ctx.Err(), fault.Refuse("the request cannot be read: %w", err))
	}
	return b, done, err
}

func (b *body) readParts(x *exchange, parts *multipart.Reader) error {
	for range maxParts {
		part, err := parts.NextRawPart()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		data, err := io.ReadAll(part)
		if err != nil {
			return err
		}
		switch _, params, _ := mime.ParseMediaType(part.Header.Get("Content-Disposition")); params["name"] {
		case wire.PartScript:
			b.name, b.script = params["filename"], data
		case wire.PartFields:
			fields, err := url.ParseQuery(string(data))
			if err != nil {
				return err
			}
			maps.Copy(x.words, fields)
		default:
			b.files[strings.TrimPrefix(params["name"], wire.FilePrefix)] = data
		}
	}
	return fault.Refuse("it has more than %d parts", maxParts)
}

// steady reads a request from a client that must not stall.
type steady struct{ *exchange }

func (s *steady) Read(data []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	_ = s.control.SetReadDeadline(time.Now().Add(stallTimeout)) // the read tells of a connection that has gone
	return s.r.Body.Read(data)
}

func (s *steady) Close() error { return s.r.Body.Close() }

package api

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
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
	hasParts := mediaType == "multipart/form-data"
	limit := min(maxPlainBody, a.limits.Upload)
	if large || hasParts {
		limit = a.limits.Upload
	}
	tooLarge := fault.New(fault.TooLarge, "the request is larger than the limit of %d bytes: split it; files and long scripts go in a multipart request, of up to %d", limit, a.limits.Upload)
	if x.r.ContentLength > limit {
		return nil, func() {}, tooLarge
	}
	b = &body{files: map[string][]byte{}}
	parse := func(from io.Reader) (err error) {
		if hasParts {
			return b.readParts(x, multipart.NewReader(from, params["boundary"]))
		}
		b.script, err = io.ReadAll(from)
		return err
	}
	done = func() {}
	from := http.MaxBytesReader(x.w, &steady{exchange: x, timeout: a.limits.Timeout}, limit)
	if limit > maxPlainBody && (x.r.ContentLength < 0 || x.r.ContentLength > maxPlainBody) {
		done, err = a.readSpooled(x, from, parse)
	} else {
		err = parse(from)
	}
	switch {
	case err == nil:
		_ = x.control.SetReadDeadline(time.Time{}) // or the server would take a long decision for a client that has gone
	case errors.As(err, new(*http.MaxBytesError)):
		err = tooLarge
	case x.ctx.Err() != nil:
		err = x.ctx.Err()
	case errors.As(err, new(*fs.PathError)):
		err = fmt.Errorf("the engine cannot keep the upload on its disk: %w", err)
	default:
		err = fault.Refuse("the request cannot be read: %w", err)
	}
	return b, done, err
}

// readSpooled lets all of a body arrive on disk, and only then waits for the memory to parse it into. Done gives that up.
func (a *API) readSpooled(x *exchange, from io.Reader, parse func(io.Reader) error) (done func(), err error) {
	done = func() {}
	file, err := a.spool.create(x.pass.ID, x.cancel)
	if err != nil {
		return done, err
	}
	defer file.remove()
	size, err := io.CopyBuffer(file, from, make([]byte, spoolBuffer))
	if err != nil {
		return done, err
	}
	if size > maxPlainBody {
		select {
		case a.uploads <- struct{}{}:
			done = func() { <-a.uploads }
		case <-x.ctx.Done():
			return done, x.ctx.Err()
		}
	}
	return done, parse(bufio.NewReaderSize(file.reader(), spoolBuffer))
}

func (b *body) readParts(x *exchange, parts *multipart.Reader) error {
	for range maxParts + 1 { // the last turn finds the end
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

// steady reads a request from a client that must not stall. The request's time starts again
// as long as the body makes progress, so that a large file can come over a poor line.
type steady struct {
	*exchange
	timeout  time.Duration
	progress int // bytes since the time last started
}

func (s *steady) Read(data []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	_ = s.control.SetReadDeadline(time.Now().Add(stallTimeout)) // the read tells of a connection that has gone
	n, err := s.r.Body.Read(data)
	s.progress += n
	hasArrived := errors.Is(err, io.EOF)
	if hasArrived {
		_ = s.control.SetReadDeadline(time.Time{}) // it may now wait for its turn
	}
	if s.timer != nil && (hasArrived || s.progress >= minProgress) {
		s.timer.Reset(s.timeout)
		s.progress %= minProgress
	}
	return n, err
}

func (s *steady) Close() error { return s.r.Body.Close() }

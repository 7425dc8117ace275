// Package remote sends requests to an engine that is serving. The command line and the client for Go both go through it, so it imports no engine.
package remote

import (
	"bytes"
	"cmp"
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"net"
	"net/http"
	"net/url"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/edge/wire"
)

// An Engine is one that is reached over HTTP.
type Engine struct {
	// ExpectContinue holds back the body of a change until the engine has begun on the request.
	// It costs a round trip, and lets [CanRepeat] tell of a change that an engine dropped as it stopped.
	ExpectContinue bool

	url, token string
	client     *http.Client
	local      bool // it runs on this machine
}

// New returns an engine. Given the digest of a certificate, it trusts that one alone.
func New(address, token, certificate string) *Engine {
	client := new(http.Client)
	if certificate != "" {
		transport := http.DefaultTransport.(*http.Transport).Clone()
		transport.TLSClientConfig = &tls.Config{InsecureSkipVerify: true, VerifyConnection: func(state tls.ConnectionState) error {
			if events.Sum(state.PeerCertificates[0].Raw).String() != certificate {
				return errors.New("its certificate is not the one that the data folder names")
			}
			return nil
		}}
		client.Transport = transport
	}
	address = strings.TrimRight(address, "/")
	if !strings.Contains(address, "://") {
		address = "http://" + address
	}
	local := certificate != "" || isLoopback(address) // only a data folder names a certificate
	return &Engine{url: address, token: token, client: client, local: local}
}

func isLoopback(address string) bool {
	u, err := url.Parse(address)
	return err == nil && (u.Hostname() == "localhost" || net.ParseIP(u.Hostname()).IsLoopback())
}

// URL returns where the engine listens.
func (e *Engine) URL() string { return e.url }

// CheckURL refuses an address at which no engine can be.
func (e *Engine) CheckURL() error {
	if u, err := url.Parse(e.url); err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https" {
		return fault.New(fault.Usage, "%q is no URL of an engine: give one such as https://HOST:7420", e.url)
	}
	return nil
}

// A Request is one call of the API.
type Request struct {
	Path   string // after [wire.Root]
	Query  url.Values
	Body   *Body                 // nil for a GET
	AsText bool                  // the answer is for people
	Warn   func(texts ...string) // may be nil

	// Of one that can be interrupted.
	id     string
	upload *upload
}

// An Answer is read as it comes. It ends with io.EOF only if it is whole, and must be closed.
type Answer struct {
	ctx      context.Context
	response *http.Response
}

// A passing error is one of the network, or of an engine that is busy or away.
type passing struct{ error }

func (e passing) Unwrap() error { return e.error }

// IsPassing reports whether a request may fare better if it is sent again. An act that it carried may have been stored.
func IsPassing(err error) bool {
	_, ok := errors.AsType[passing](err)
	return ok
}

// A repeatable error is that of a request of which nothing has come.
type repeatable struct{ error }

func (e repeatable) Unwrap() error { return e.error }

// CanRepeat reports whether no answer to a request had begun and, if it was sent with [Engine.Change], the engine never got all of it.
func CanRepeat(err error) bool {
	_, ok := errors.AsType[repeatable](err)
	return ok
}

// Open sends a request, and returns once its answer has begun.
func (e *Engine) Open(ctx context.Context, r *Request) (*Answer, error) {
	request, err := e.newRequest(ctx, r)
	if err != nil {
		return nil, err
	}
	response, err := e.client.Do(request)
	if failed, ok := errors.AsType[*url.Error](err); ok {
		err = fmt.Errorf("the engine at %s does not answer: %w", e.url, failed.Err)
		if _, untrusted := errors.AsType[*tls.CertificateVerificationError](err); untrusted || ctx.Err() != nil {
			return nil, err
		}
		if r.upload == nil || r.upload.abort() {
			err = repeatable{err}
		}
		return nil, passing{err}
	}
	if response.StatusCode != http.StatusOK {
		defer response.Body.Close()
		return nil, e.refusal(response)
	}
	for _, escaped := range response.Header.Values(wire.WarningHeader) {
		if text, err := url.QueryUnescape(escaped); err == nil && r.Warn != nil {
			r.Warn(text)
		}
	}
	return &Answer{ctx, response}, nil
}

// Copy sends a request, and writes its answer.
func (e *Engine) Copy(ctx context.Context, r *Request, w io.Writer) error {
	answer, err := e.Open(ctx, r)
	if err != nil {
		return err
	}
	defer answer.Close()
	_, err = io.Copy(w, answer)
	return err
}

func (e *Engine) newRequest(ctx context.Context, r *Request) (*http.Request, error) {
	method, mediaType := http.MethodGet, ""
	var body []byte
	if r.Body != nil {
		method = http.MethodPost
		body, mediaType = r.Body.pack()
	}
	request, err := http.NewRequestWithContext(ctx, method, e.url+wire.Root+r.Path+"?"+r.Query.Encode(), bytes.NewReader(body))
	if err := cmp.Or(e.CheckURL(), err); err != nil {
		return nil, err
	}
	request.Header = http.Header{"Authorization": {"Bearer " + e.token}, "Content-Type": {mediaType}, "Te": {"trailers"}}
	if r.AsText {
		request.Header.Set("Accept", "text/plain")
	}
	if e.local {
		request.Header.Set("Accept-Encoding", "identity") // compressing would take longer than sending
	}
	if r.upload != nil {
		request.Header.Set(wire.RequestHeader, r.id)
		if e.ExpectContinue {
			request.Header.Set("Expect", "100-continue")
		}
		request.Body = r.upload.reader(body)
		request.GetBody = func() (io.ReadCloser, error) { return r.upload.reader(body), nil }
	}
	return request, nil
}

func (e *Engine) refusal(response *http.Response) error {
	text, _ := io.ReadAll(io.LimitReader(response.Body, 4<<20)) // the status alone will do
	err := problemIn(text, fmt.Errorf("%s answers %s, and may be no engine", e.url, response.Status))
	switch response.StatusCode {
	case http.StatusTooManyRequests, http.StatusBadGateway, http.StatusServiceUnavailable, http.StatusGatewayTimeout:
		return passing{err}
	}
	return err
}

func problemIn(text []byte, otherwise error) error {
	var problem wire.Problem
	if json.Unmarshal(text, &problem) != nil || problem.Detail == "" {
		return otherwise
	}
	return answered{problem.Err()}
}

// An answered error is one that an engine has given.
type answered struct{ error }

func (e answered) Unwrap() error { return e.error }

// MediaType returns the answer's media type, without parameters.
func (a *Answer) MediaType() string {
	mediaType, _, _ := mime.ParseMediaType(a.response.Header.Get("Content-Type")) // one that cannot be read is none
	return mediaType
}

func (a *Answer) Read(data []byte) (int, error) {
	n, err := a.response.Body.Read(data)
	if err == nil {
		return n, nil
	}
	if !errors.Is(err, io.EOF) {
		return n, cmp.Or[error](a.ctx.Err(), passing{fmt.Errorf("the answer is cut short: %w", err)})
	}
	trailer := a.response.Trailer.Get(wire.ProblemTrailer)
	if trailer == "" {
		return n, io.EOF
	}
	text, _ := url.QueryUnescape(trailer)
	err = problemIn([]byte(text), errors.New("the answer is cut short"))
	if fault.CodeOf(err) == fault.Failed {
		return n, passing{err}
	}
	return n, err
}

// Close ends the request.
func (a *Answer) Close() error { return a.response.Body.Close() }

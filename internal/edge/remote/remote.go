// Package remote puts acts and questions to an engine that is serving, which renders the answers as a command would.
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
	"maps"
	"mime"
	"mime/multipart"
	"net/http"
	"net/textproto"
	"net/url"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/edge/wire"
	"github.com/pentimento/pentimento/ops/datadir"
)

// An Engine is one that is reached over HTTP.
type Engine struct {
	url, token string
	client     *http.Client
}

// New returns an engine. If the server has a Certificate, that one alone is trusted.
func New(server datadir.Server) *Engine {
	transport := http.DefaultTransport.(*http.Transport).Clone()
	transport.DisableKeepAlives = true
	if server.Certificate != "" {
		transport.TLSClientConfig = &tls.Config{InsecureSkipVerify: true, VerifyConnection: func(state tls.ConnectionState) error {
			if events.Sum(state.PeerCertificates[0].Raw).String() != server.Certificate {
				return errors.New("its certificate is not the one that the data folder names")
			}
			return nil
		}}
	}
	address := strings.TrimRight(server.HTTP, "/")
	if !strings.Contains(address, "://") {
		address = "http://" + address
	}
	return &Engine{address, server.Token, &http.Client{Transport: transport}}
}

// URL returns where the engine listens.
func (e *Engine) URL() string { return e.url }

// Files are those that acts name, by that name.
type Files map[string][]byte

// Apply records acts.
func (e *Engine) Apply(ctx context.Context, sub *service.Submission, files Files, dryRun, asJSON bool) (*wire.Output, error) {
	query := given(map[string]string{
		wire.ParamProject: sub.Project, wire.ParamBranch: sub.Branch, wire.ParamDefaultAuthor: sub.Author, wire.ParamDefaultDiscipline: sub.Discipline,
		wire.ParamDryRun: fmt.Sprint(dryRun), wire.ParamOutput: map[bool]string{true: "json", false: "text"}[asJSON],
	})
	var answer bytes.Buffer
	body, mediaType := pack(url.Values(sub.Fields), sub.Name, sub.Script, files)
	if err := e.do(ctx, http.MethodPost, "/acts", query, body, mediaType, true, &answer, nil); err != nil {
		return nil, err
	}
	output := new(wire.Output)
	return output, json.Unmarshal(answer.Bytes(), output)
}

// Ask writes the answer to a call.
func (e *Engine) Ask(ctx context.Context, call *service.Call, files Files, asJSON bool, w io.Writer) error {
	query := given(map[string]string{wire.ParamProject: call.Project, wire.ParamBranch: call.Branch})
	if call.Kind.Method() == http.MethodGet {
		maps.Copy(query, call.Words)
		return e.do(ctx, http.MethodGet, call.Kind.Path(), query, nil, "", asJSON, w, call.Warn)
	}
	body, mediaType := pack(url.Values(call.Words), "", nil, files)
	return e.do(ctx, http.MethodPost, call.Kind.Path(), query, body, mediaType, asJSON, w, call.Warn)
}

func given(parameters map[string]string) url.Values {
	query := url.Values{}
	for name, value := range parameters {
		if value != "" {
			query.Set(name, value)
		}
	}
	return query
}

// pack makes a multipart body. Writing to memory cannot fail.
func pack(fields url.Values, name string, script []byte, files Files) (body []byte, mediaType string) {
	var packed bytes.Buffer
	parts := multipart.NewWriter(&packed)
	add := func(params map[string]string, data []byte) {
		part, _ := parts.CreatePart(textproto.MIMEHeader{"Content-Disposition": {mime.FormatMediaType("form-data", params)}})
		_, _ = part.Write(data)
	}
	add(map[string]string{"name": wire.PartFields}, []byte(fields.Encode()))
	if script != nil {
		add(map[string]string{"name": wire.PartScript, "filename": name}, script)
	}
	for name, data := range files {
		add(map[string]string{"name": wire.FilePrefix + name}, data)
	}
	_ = parts.Close()
	return packed.Bytes(), parts.FormDataContentType()
}

func (e *Engine) do(ctx context.Context, method, path string, query url.Values, body []byte, mediaType string, asJSON bool, w io.Writer, warn func(...string)) error {
	request, err := http.NewRequestWithContext(ctx, method, e.url+wire.Root+path+"?"+query.Encode(), bytes.NewReader(body))
	if err != nil {
		return fault.New(fault.Usage, "%q is no URL: give one such as https://HOST:7420", e.url)
	}
	request.Header = http.Header{"Authorization": {"Bearer " + e.token}, "Content-Type": {mediaType}, "Te": {"trailers"}}
	if !asJSON {
		request.Header.Set("Accept", "text/plain")
	}
	response, err := e.client.Do(request)
	if failed, ok := errors.AsType[*url.Error](err); ok {
		return fmt.Errorf("the engine at %s does not answer: %w", e.url, failed.Err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		text, _ := io.ReadAll(io.LimitReader(response.Body, 4<<20)) // the status alone will do
		return problemIn(text, fmt.Errorf("%s answers %s, and may be no engine", e.url, response.Status))
	}
	for _, escaped := range response.Header.Values(wire.WarningHeader) {
		if text, err := url.QueryUnescape(escaped); err == nil && warn != nil {
			warn(text)
		}
	}
	if _, err := io.Copy(w, response.Body); err != nil {
		return cmp.Or(ctx.Err(), fmt.Errorf("the answer is cut short: %w", err))
	}
	if trailer := response.Trailer.Get(wire.ProblemTrailer); trailer != "" {
		text, _ := url.QueryUnescape(trailer)
		return problemIn([]byte(text), errors.New("the answer is cut short"))
	}
	return nil
}

func problemIn(text []byte, otherwise error) error {
	var problem wire.Problem
	if json.Unmarshal(text, &problem) != nil || problem.Detail == "" {
		return otherwise
	}
	return problem.Err()
}

package api

import (
	"cmp"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"strings"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/edge/wire"
)

func (a *API) ask(x *exchange) error {
	call := &service.Call{Kind: x.question, Project: x.project(), Words: x.words, Warn: x.warn}
	if err := service.Authorize(x.pass.Token, x.question, call.Project); err != nil {
		return err
	}
	if x.method == http.MethodPost {
		b, done, err := a.read(x, x.question.Unbound)
		defer done()
		if err == nil {
			err = x.takeBody(b)
		}
		if err != nil {
			return err
		}
		call.Open, call.Project = b.open, cmp.Or(call.Project, x.take(wire.ParamProject))
	}
	call.Branch = x.take(wire.ParamBranch)
	if entity := x.r.PathValue("entity"); entity != "" {
		x.words["entity"] = []string{entity}
	}
	if err := a.resume(x, call); err != nil {
		return err
	}
	answer, err := a.service.Ask(x.ctx, x.pass.Token, call)
	if err != nil {
		return err
	}
	if _, isStream := answer.(ask.Stream); x.units && !isStream {
		answer = ask.WithUnits(answer)
	}
	return x.write(answer)
}

// resume has a live stream go on from the header Last-Event-ID. A hash in the query is that event's,
// unless the query has a place of its own, as it does when a browser asks for the same URL again.
func (a *API) resume(x *exchange, call *service.Call) error {
	last := x.r.Header.Get("Last-Event-ID")
	if last == "" || !x.question.Live {
		return nil
	}
	if query := url.Values(x.words); query.Has("hash") && query.Has("after") && query.Get("after") != last {
		quiet := *call
		quiet.Warn = nil
		if _, err := a.service.Ask(x.ctx, x.pass.Token, &quiet); err != nil { // which checks that place, and sends nothing
			return err
		}
		query.Del("hash")
	}
	x.words["after"] = []string{last}
	return nil
}

// takeBody takes a plain body as the file that the call needs, or else as its fields in JSON.
func (x *exchange) takeBody(b *body) error {
	if len(b.script) == 0 {
		return nil
	}
	if x.question.TakesFile() {
		name := cmp.Or(x.take("file"), b.name, "the request")
		b.files[name], x.words["file"] = b.script, []string{name}
		return nil
	}
	fields, err := form.WordsOf(b.script)
	maps.Copy(x.words, fields)
	return err
}

func (x *exchange) write(answer ask.Answer) error {
	header := x.w.Header()
	mediaType := x.mediaTypeOf(answer)
	asJSON := mediaType != textType
	if _, ok := answer.(*ask.Download); ok {
		header.Set("Content-Disposition", "attachment")
	} else if !asJSON {
		mediaType += "; charset=utf-8"
	}
	header.Add("Vary", "Accept")
	header.Set("Content-Type", mediaType)
	if paged, ok := answer.(ask.Paged); ok && paged.Next() != nil {
		next := x.r.URL.Query()
		maps.Copy(next, paged.Next())
		header.Set("Link", fmt.Sprintf(`<%s?%s>; rel="next"`, x.r.URL.EscapedPath(), url.Values.Encode(next)))
	}
	trailers := strings.Contains(x.r.Header.Get("Te"), "trailers")
	if trailers {
		header.Set("Trailer", wire.ProblemTrailer)
	}
	if live, ok := answer.(ask.Live); ok {
		return x.writeLive(live, mediaType == eventsType, asJSON)
	}
	err := ask.Write(x, answer, asJSON)
	if finding, ok := answer.(ask.Finding); ok && !trailers && finding.Err() != nil {
		err = nil // the answer itself is the bad news
	}
	if err == nil {
		x.status = http.StatusOK
	}
	return err
}

// mediaTypeOf chooses among the forms that an answer has.
func (x *exchange) mediaTypeOf(answer ask.Answer) string {
	accept := parseAccept(strings.Join(x.r.Header.Values("Accept"), ","))
	switch answer := answer.(type) {
	case *ask.Download:
		return answer.MediaType()
	case ask.Live:
		if strings.HasSuffix(x.path, "/events") {
			return eventsType
		}
		return accept.choose(answer.MediaType(), true)
	case ask.Stream:
		return accept.choose(answer.MediaType(), false)
	}
	return accept.choose(jsonType, false)
}

func (x *exchange) writeLive(live ask.Live, asEvents, asJSON bool) error {
	x.w.Header().Set("X-Accel-Buffering", "no")
	x.flush = true
	if _, err := x.Write(nil); err != nil {
		return err
	}
	if asEvents {
		return live.SendEvents(x)
	}
	return live.Send(x, asJSON)
}

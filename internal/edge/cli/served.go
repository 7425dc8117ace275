package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"

	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/edge/remote"
	"github.com/pentimento/pentimento/internal/edge/wire"
)

// An engine that is serving renders each answer itself, so the output is the same as without it.

func applyThrough(ctx context.Context, engine *remote.Engine, sub *service.Submission, files remote.Files, dryRun, asJSON bool) (*wire.Output, error) {
	request := &remote.Request{
		Path: "/acts",
		Query: remote.Given(map[string]string{
			wire.ParamProject: sub.Project, wire.ParamBranch: sub.Branch, wire.ParamDefaultAuthor: sub.Author, wire.ParamDefaultDiscipline: sub.Discipline,
			wire.ParamDryRun: fmt.Sprint(dryRun), wire.ParamOutput: map[bool]string{true: "json", false: "text"}[asJSON],
		}),
		Body: &remote.Body{Fields: url.Values(sub.Fields), Name: sub.Name, Script: sub.Script, Files: files},
	}
	var answer bytes.Buffer
	send := engine.Change
	if dryRun {
		send = engine.Copy
	}
	err := send(ctx, request, &answer)
	if errors.Is(err, remote.ErrUnanswered) {
		return nil, fmt.Errorf("%w: it is unknown whether the acts were stored; look at replay log --last 3 before you send them again, unless they have an id", err)
	}
	if err != nil {
		return nil, err
	}
	output := new(wire.Output)
	return output, json.Unmarshal(answer.Bytes(), output)
}

func askThrough(ctx context.Context, engine *remote.Engine, call *service.Call, files remote.Files, asJSON bool, w io.Writer) error {
	request := &remote.Request{
		Path: call.Kind.Path(), AsText: !asJSON, Warn: call.Warn,
		Query: remote.Given(map[string]string{wire.ParamProject: call.Project, wire.ParamBranch: call.Branch}),
	}
	if call.Kind.Method() == http.MethodGet {
		maps.Copy(request.Query, call.Words)
		return engine.Copy(ctx, request, w)
	}
	request.Body = &remote.Body{Fields: url.Values(call.Words), Files: files}
	if !call.Kind.Writes {
		return engine.Copy(ctx, request, w)
	}
	err := engine.Change(ctx, request, w)
	switch {
	case errors.Is(err, remote.ErrUnanswered):
		return fmt.Errorf("%w: it is unknown how far %s got", err, call.Kind.Name)
	case errors.Is(err, context.Canceled):
		return fmt.Errorf("interrupted before %s began: nothing was changed", call.Kind.Name)
	}
	return err
}

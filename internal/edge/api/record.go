package api

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"slices"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/questions"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/edge/wire"
	"github.com/pentimento/pentimento/ops/access"
)

// A Receipt is the answer to acts. A retry gets the same numbers.
type Receipt struct {
	Seq      uint64              `json:"seq" doc:"the number of the act, or of a script's last"`
	First    uint64              `json:"first"`
	Last     uint64              `json:"last"`
	Warnings []string            `json:"warnings,omitempty"`
	Report   []aggregates.Remark `json:"report,omitempty"`

	Diff  *questions.Comparison `json:"diff,omitempty" doc:"of a dry run"`
	Stale questions.Stale       `json:"stale,omitempty" doc:"what a dry run, a merge or a backtrack in part makes so"`

	Undone questions.Undone `json:"undone,omitzero" doc:"of a dry run of a backtrack: what it would undo of each other discipline's work and view"`
}

func receiptOf(o *service.Outcome) Receipt {
	return Receipt{o.Last, o.First, o.Last, o.Warnings, o.Report, o.Diff, o.Stale, o.Undone}
}

func (a *API) record(x *exchange) error { return a.submit(x, false) }

// upload records an import whose file is the body, and whose fields are the query.
func (a *API) upload(x *exchange) error { return a.submit(x, true) }

func (a *API) submit(x *exchange, isFile bool) error {
	project := x.project()
	if err := x.pass.NeedIn(access.Writer, cmp.Or(project, x.pass.Project)); err != nil {
		return err
	}
	b, done, err := a.read(x, isFile)
	defer done()
	if err != nil {
		return err
	}
	output := x.take(wire.ParamOutput)
	mode := service.Mode{Tally: output == "text"}
	if mode.DryRun, err = x.takeSwitch(wire.ParamDryRun); err != nil {
		return err
	}
	for name := range x.words {
		if hint := suggest.Hint(name, slices.Values([]string{wire.ParamDryRun})); hint != "" {
			return fault.New(fault.Usage, "there is no parameter %q%s", name, hint)
		}
	}
	sub := &service.Submission{
		Name: b.name, Script: b.script, Open: b.open, Project: project, Branch: x.take(wire.ParamBranch),
		Author: x.take(wire.ParamDefaultAuthor), Discipline: x.take(wire.ParamDefaultDiscipline), Fields: x.words,
	}
	if isFile && b.script != nil {
		name := cmp.Or(x.take("file"), "model.ifc")
		b.files[name], sub.Script, sub.Fields["file"] = b.script, nil, []string{name}
	}
	if x.act != nil {
		sub.Kind = x.act.Name
	}
	outcome, err := a.apply(x.ctx, x.pass, sub, mode, x.r.PathValue("project") != "")
	if err != nil {
		return err
	}
	x.w.Header().Set("Content-Type", "application/json")
	if output == "" && x.units {
		return json.NewEncoder(x).Encode(ask.WithUnits(receiptOf(outcome)))
	} else if output == "" {
		return json.NewEncoder(x).Encode(receiptOf(outcome))
	}
	var text bytes.Buffer
	if err := ask.Write(&text, outcome, output == "json"); err != nil {
		return err
	}
	return json.NewEncoder(x).Encode(wire.Output{Output: text.String(), Warnings: outcome.Warnings})
}

// apply records a submission. With strict, its acts may name no other project than it does.
func (a *API) apply(ctx context.Context, pass *access.Pass, sub *service.Submission, mode service.Mode, strict bool) (outcome *service.Outcome, err error) {
	defer fault.Contain(&err, func(stack string) { a.log.Error(stack) }) // reading a file comes before the engine
	began := time.Now()
	sub.Author, sub.Discipline = cmp.Or(sub.Author, pass.Name), cmp.Or(pass.Discipline, sub.Discipline)
	reader, err := sub.Read(false, nil)
	if err == nil && strict && reader.Project != sub.Project {
		err = cmp.Or(pass.NeedIn(access.Writer, reader.Project), fault.Refuse("the act is for project %q, and was sent to %q: leave its project out", reader.Project, sub.Project))
	}
	if err == nil {
		outcome, err = a.service.Apply(ctx, pass.Token, reader, mode)
	}
	if fault.CodeOf(err) == fault.NotFound {
		err = fault.Refuse("%w", err) // the route is there; it is the act that is wrong
	}
	if err != nil {
		a.metrics.Script(0, 0, err)
	} else if !mode.DryRun {
		a.metrics.Script(len(reader.Requests)-outcome.Repeated, time.Since(began), nil)
	}
	return outcome, err
}

package api

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"strings"

	"github.com/nats-io/nats.go"

	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/edge/wire"
	"github.com/pentimento/pentimento/internal/engine/feeds"
	"github.com/pentimento/pentimento/ops/access"
)

const actsPrefix = "pentimento.acts."

// Subjects are those on which an engine takes requests.
var Subjects = []string{actsPrefix + "*", feeds.WholePrefix + ">"}

// Request answers a NATS request, in the background. With no pass, the token is in its header Authorization.
func (a *API) Request(pass *access.Pass, msg *nats.Msg) {
	a.mu.Lock()
	draining := context.Cause(a.draining)
	if draining == nil {
		a.requests.Add(1)
	}
	a.mu.Unlock()
	if draining != nil {
		respond(msg, nil, draining)
		return
	}
	a.natsSeats <- struct{}{}
	go func() {
		defer a.requests.Done()
		defer func() { <-a.natsSeats }()
		reply, err := a.reply(pass, msg)
		respond(msg, reply, err)
	}()
}

func respond(msg *nats.Msg, data []byte, err error) {
	if err == nil {
		if err = msg.Respond(data); !errors.Is(err, nats.ErrMaxPayload) {
			return
		}
	}
	data, _ = json.Marshal(wire.ProblemOf(err))
	_ = msg.RespondMsg(&nats.Msg{Data: data, Header: nats.Header{"Content-Type": {wire.ProblemType}}}) // a client that gave no reply subject wants none
}

func (a *API) reply(pass *access.Pass, msg *nats.Msg) (_ []byte, err error) {
	if pass == nil {
		if pass, err = a.authenticate(context.Background(), msg.Header.Get("Authorization")); err != nil {
			return nil, err
		}
	}
	if pass.Context.Err() != nil {
		return nil, access.ErrUnknownToken
	}
	done, err := a.admit(pass)
	if err != nil {
		return nil, err
	}
	defer done()
	ctx, cancel := context.WithTimeoutCause(pass.Context, a.limits.Timeout, errTimeout)
	defer cancel()

	rest, isAct := strings.CutPrefix(msg.Subject, actsPrefix)
	token, rest, _ := strings.Cut(strings.TrimPrefix(rest, feeds.WholePrefix), ".")
	project, ok := journal.ProjectOf(token)
	if !ok {
		return nil, fault.New(fault.NotFound, "%q names no project: write each byte other than a-z, 0-9 and - as _ and two hexadecimal digits", token)
	}
	if !isAct {
		source, err := a.service.Project(ctx, pass.Token, project)
		if err != nil {
			return nil, err
		}
		return a.service.Feeds.Piece(ctx, source, rest, string(msg.Data))
	}
	if err := pass.NeedIn(access.Writer, project); err != nil {
		return nil, err
	}
	outcome, err := a.apply(ctx, pass, &service.Submission{Script: append([]byte{}, msg.Data...), Project: project}, service.Mode{}, true)
	if err != nil {
		return nil, cmp.Or(context.Cause(ctx), err)
	}
	const mostRemarks = 1000 // so that the answer fits in a message
	outcome.Report = outcome.Report[:min(len(outcome.Report), mostRemarks)]
	return json.Marshal(receiptOf(outcome))
}

package api

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"strings"

	"github.com/nats-io/nats.go"

	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/seek"
	"github.com/pentimento/pentimento/internal/edge/wire"
	"github.com/pentimento/pentimento/internal/engine/feeds"
	"github.com/pentimento/pentimento/ops/access"
)

const actsPrefix = "pentimento.acts."

// Subjects are those on which an engine takes requests.
var Subjects = []string{actsPrefix + "*", feeds.WholePrefix + ">", seek.Prefix + "*"}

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

	switch subject := msg.Subject; {
	case strings.HasPrefix(subject, actsPrefix):
		return answerNATS(ctx, pass, msg, actsPrefix, a.replyToActs)
	case strings.HasPrefix(subject, feeds.WholePrefix):
		return answerNATS(ctx, pass, msg, feeds.WholePrefix, a.replyWithPiece)
	case strings.HasPrefix(subject, seek.Prefix):
		return answerNATS(ctx, pass, msg, seek.Prefix, a.replyToSeek)
	}
	return nil, fault.New(fault.NotFound, "an engine takes no requests on %q: its subjects are %s", msg.Subject, strings.Join(Subjects, ", "))
}

// answerNATS reads the project that follows a subject's prefix, and has the request answered.
func answerNATS(ctx context.Context, pass *access.Pass, msg *nats.Msg, prefix string, answer natsHandler) ([]byte, error) {
	token, rest, _ := strings.Cut(msg.Subject[len(prefix):], ".")
	project, ok := journal.ProjectOf(token)
	if !ok {
		return nil, fault.New(fault.NotFound, "%q names no project: write each byte other than a-z, 0-9 and - as _ and two hexadecimal digits", token)
	}
	return answer(ctx, &natsRequest{pass, project, rest, msg.Data})
}

type natsRequest struct {
	pass    *access.Pass
	project string
	rest    string // of the subject
	body    []byte
}

type natsHandler func(ctx context.Context, r *natsRequest) ([]byte, error)

func (a *API) replyWithPiece(ctx context.Context, r *natsRequest) ([]byte, error) {
	source, err := a.service.Project(ctx, r.pass.Token, r.project)
	if err != nil {
		return nil, err
	}
	return a.service.Feeds.Piece(ctx, source, r.rest, string(r.body))
}

func (a *API) replyToSeek(ctx context.Context, r *natsRequest) ([]byte, error) {
	source, err := a.service.Project(ctx, r.pass.Token, r.project)
	if err != nil {
		return nil, err
	}
	var request seek.Request
	decoder := json.NewDecoder(bytes.NewReader(r.body))
	decoder.DisallowUnknownFields() // a misspelt hash would go unchecked
	err = decoder.Decode(&request)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && wrong.Field != "" {
		return nil, fault.Refuse("%s cannot be a %s: after is an act's number, all is true or false, and the rest are texts", wrong.Field, wrong.Value)
	}
	if err != nil {
		return nil, fault.Refuse("the request must be JSON with discipline, and perhaps all, consumer, after and hash: %w", err)
	}
	sought, err := a.service.Feeds.Seek(ctx, source, &request)
	if err != nil {
		return nil, err
	}
	return json.Marshal(sought)
}

func (a *API) replyToActs(ctx context.Context, r *natsRequest) ([]byte, error) {
	if err := r.pass.NeedIn(access.Writer, r.project); err != nil {
		return nil, err
	}
	outcome, err := a.apply(ctx, r.pass, &service.Submission{Script: append([]byte{}, r.body...), Project: r.project}, service.Mode{}, true)
	if err != nil {
		return nil, cmp.Or(context.Cause(ctx), err)
	}
	const mostRemarks = 1000 // so that the answer fits in a message
	outcome.Report = outcome.Report[:min(len(outcome.Report), mostRemarks)]
	return json.Marshal(receiptOf(outcome))
}

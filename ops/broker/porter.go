package broker

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/base/leader"
	"github.com/pentimento/pentimento/internal/base/seek"
	"github.com/pentimento/pentimento/ops/access"
)

const (
	apiPrefix     = "$JS.API."
	nextSubject   = apiPrefix + "CONSUMER.MSG.NEXT."
	deliverPrefix = "pentimento.deliver." // and a porter's key: where push consumers deliver, on the way to that account
	apiTimeout    = 5 * time.Second
)

// readingCalls are the JetStream calls that a client may make, each followed by the name of a feed's stream.
var readingCalls = []string{
	"STREAM.INFO.", "STREAM.MSG.GET.", "CONSUMER.CREATE.", "CONSUMER.DURABLE.CREATE.", "CONSUMER.INFO.",
	"CONSUMER.DELETE.", "CONSUMER.NAMES.", "CONSUMER.LIST.", "CONSUMER.MSG.NEXT.",
}

// A porter answers the JetStream API in one token's account. It passes on the calls that read that token's
// feeds, and refuses the rest. Messages and acknowledgements go straight through, by imports.
type porter struct {
	*gate
	pass    *access.Pass
	account *server.Account
	conn    *nats.Conn
	streams string // begins the names of those that it may read
	deliver string
	opened  map[string]bool
	forget  func() bool
}

func (g *gate) newPorter(ctx context.Context, pass *access.Pass) (_ *porter, err error) {
	key := pass.ID[:32]
	p := &porter{gate: g, pass: pass, streams: feed.StreamPrefix, deliver: deliverPrefix + key + ".", opened: map[string]bool{}}
	p.account, _ = g.broker.server.LookupOrRegisterAccount("token-" + key)
	names := []string{"*"}
	if pass.Project != "" {
		p.streams = feed.StreamsOf(pass.Project)
		if names, err = p.streamNames(ctx, ""); err != nil {
			return nil, err
		}
	}
	err = p.account.AddMappedStreamImport(g.broker.server.GlobalAccount(), p.deliver+">", ">")
	for _, name := range names {
		err = errors.Join(err, p.openWay(name))
	}
	if err != nil {
		return nil, err
	}
	if p.conn, err = g.connect(p.account.Name); err != nil {
		return nil, err
	}
	_, errAPI := p.conn.Subscribe(apiPrefix+">", p.answer)
	_, errOwn := p.conn.Subscribe("pentimento.>", func(msg *nats.Msg) { g.door.Load().Handle(pass, msg) })
	if err := errors.Join(errAPI, errOwn, p.conn.Flush()); err != nil {
		p.conn.Close()
		return nil, err
	}
	return p, nil
}

// openWay lets messages be pulled from a stream's consumers, and acknowledged. Only feeds have such consumers, so "*" is safe.
func (p *porter) openWay(stream string) (err error) {
	if p.opened["*"] || p.opened[stream] {
		return nil
	}
	p.opened[stream] = true
	for _, subject := range [...]string{nextSubject + stream + ".*", "$JS.ACK." + stream + ".>", "$JS.FC." + stream + ".>"} {
		err = errors.Join(err, p.account.AddServiceImport(p.broker.server.GlobalAccount(), subject, subject))
	}
	return err
}

func (p *porter) streamNames(ctx context.Context, subject string) ([]string, error) {
	js, err := jetstream.New(p.broker.conn)
	if err != nil {
		return nil, err
	}
	all, err := leader.StreamNames(ctx, js, cmp.Or(subject, "pentimento.feed.>"))
	names := []string{}
	for _, name := range all {
		if strings.HasPrefix(name, p.streams) {
			names = append(names, name)
		}
	}
	return names, err
}

func (p *porter) answer(msg *nats.Msg) {
	ctx, cancel := context.WithTimeout(p.pass.Context, apiTimeout)
	defer cancel()
	reply, err := p.call(ctx, strings.TrimPrefix(msg.Subject, apiPrefix), msg.Data)
	if err != nil {
		refusal, ok := errors.AsType[*server.ApiError](err)
		if !ok {
			refusal = &server.ApiError{Code: 503, Description: err.Error()}
		}
		reply, _ = json.Marshal(server.ApiResponse{Error: refusal})
	}
	if reply != nil {
		_ = msg.Respond(reply) // a client that gave no reply subject wants none
	}
}

func (p *porter) call(ctx context.Context, call string, body []byte) ([]byte, error) {
	switch call {
	case "INFO": // which clients ask only to see that JetStream is there
		return json.Marshal(server.JSApiAccountInfoResponse{
			ApiResponse:           server.ApiResponse{Type: server.JSApiAccountInfoResponseType},
			JetStreamAccountStats: &server.JetStreamAccountStats{API: server.JetStreamAPIStats{Level: server.JSApiLevel}},
		})
	case "STREAM.NAMES":
		var request server.JSApiStreamNamesRequest
		_ = json.Unmarshal(body, &request) // no filter, then
		names, err := p.streamNames(ctx, request.Subject)
		if err != nil {
			return nil, err
		}
		const pageSize = 1024
		offset := min(max(0, request.Offset), len(names))
		return json.Marshal(server.JSApiStreamNamesResponse{
			ApiResponse: server.ApiResponse{Type: server.JSApiStreamNamesResponseType},
			ApiPaged:    server.ApiPaged{Total: len(names), Offset: offset, Limit: pageSize}, Streams: names[offset:min(len(names), offset+pageSize)],
		})
	}
	i := slices.IndexFunc(readingCalls, func(prefix string) bool { return strings.HasPrefix(call, prefix+p.streams) })
	switch {
	case i < 0:
		return nil, &server.ApiError{Code: 403, Description: fmt.Sprintf("token %q may read only the streams %s*, and change none", p.pass.Name, p.streams)}
	case strings.HasPrefix(apiPrefix+call, nextSubject):
		return nil, nil
	}
	stream, _, _ := strings.Cut(strings.TrimPrefix(call, readingCalls[i]), ".")
	return p.forward(ctx, call, stream, body)
}

func (p *porter) forward(ctx context.Context, call, stream string, body []byte) ([]byte, error) {
	if strings.HasPrefix(call, "CONSUMER.CREATE.") || strings.HasPrefix(call, "CONSUMER.DURABLE.") {
		// Written out afresh, so that the server cannot read it otherwise than we did.
		var request server.CreateConsumerRequest
		if err := json.Unmarshal(body, &request); err != nil {
			return nil, &server.ApiError{Code: 400, Description: err.Error()}
		}
		if request.Config.DeliverSubject != "" {
			request.Config.DeliverSubject = p.deliver + request.Config.DeliverSubject
		}
		request.Config.Direct = false
		body, _ = json.Marshal(request)
	}
	reply, err := p.broker.conn.RequestWithContext(ctx, apiPrefix+call, body)
	if err != nil {
		return nil, err
	}
	var outcome server.ApiResponse
	switch err := json.Unmarshal(reply.Data, &outcome); {
	case err == nil && outcome.Error == nil:
		if err := p.openWay(stream); err != nil {
			return nil, err
		}
	case err == nil && server.IsNatsErr(outcome.Error, server.JSMaximumConsumersLimitErr):
		outcome.Error.Description = seek.TooMany
		return nil, outcome.Error
	}
	return bytes.ReplaceAll(reply.Data, []byte(`"deliver_subject":"`+p.deliver), []byte(`"deliver_subject":"`)), nil
}

package leader

import (
	"context"
	"encoding/json"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// JetStream returns that of a domain or, for "", that of the connection's own server.
func JetStream(conn *nats.Conn, domain string, opts ...jetstream.JetStreamOpt) (jetstream.JetStream, error) {
	if domain == "" {
		return jetstream.New(conn, opts...)
	}
	return jetstream.NewWithDomain(conn, domain, opts...)
}

// Subject returns that of a call of the JetStream API, such as "STREAM.NAMES".
func Subject(js jetstream.JetStream, call string) string {
	if domain := js.Options().Domain; domain != "" {
		return "$JS." + domain + ".API." + call
	}
	return jetstream.DefaultAPIPrefix + call
}

// An answer has the fields of all the calls that are made without nats.go.
type answer struct {
	Error   *jetstream.APIError `json:"error"`
	Message *Message            `json:"message"`

	// A page of names.
	Total     int      `json:"total"`
	Streams   []string `json:"streams"`
	Consumers []string `json:"consumers"`

	*jetstream.ConsumerInfo
}

// call insists on an answer. A refusal is an error.
func call[Request any](ctx context.Context, js jetstream.JetStream, name string, request Request) (a answer, err error) {
	body, err := json.Marshal(request)
	if err != nil {
		return a, err
	}
	err = Insist(ctx, js, func(ctx context.Context) (err error) {
		a, err = send(ctx, js, name, body)
		return err
	})
	return a, err
}

func send(ctx context.Context, js jetstream.JetStream, name string, body []byte) (a answer, err error) {
	reply, err := js.Conn().RequestWithContext(ctx, Subject(js, name), body)
	if err != nil {
		return a, err
	}
	if err := json.Unmarshal(reply.Data, &a); err != nil {
		return a, err
	}
	if a.Error != nil {
		return a, a.Error
	}
	return a, nil
}

package leader

import (
	"context"
	"errors"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// A Message is one that a stream holds.
type Message struct {
	Seq     uint64    `json:"seq"`
	Subject string    `json:"subject"`
	Data    []byte    `json:"data"`
	Time    time.Time `json:"time"`
}

// A Get names a message: the first from Seq on whose subject matches NextFor, or the last of LastFor.
type Get struct {
	Seq     uint64 `json:"seq,omitempty"`
	NextFor string `json:"next_by_subj,omitempty"`
	LastFor string `json:"last_by_subj,omitempty"`
}

// GetMessage asks a stream's leader, where nats.go would ask any replica. It returns nil if there is no such message or stream.
func GetMessage(ctx context.Context, js jetstream.JetStream, stream string, get Get) (*Message, error) {
	a, err := call(ctx, js, "STREAM.MSG.GET."+stream, get)
	if errors.Is(err, jetstream.ErrMsgNotFound) || errors.Is(err, jetstream.ErrStreamNotFound) {
		return nil, nil
	}
	return a.Message, err
}

// EachMessage visits all that a stream's leader has, in order. It makes a request for each.
func EachMessage(ctx context.Context, js jetstream.JetStream, stream string, visit func(*Message)) error {
	for next := uint64(1); ; {
		m, err := GetMessage(ctx, js, stream, Get{Seq: next, NextFor: ">"})
		if m == nil {
			return err
		}
		visit(m)
		next = m.Seq + 1
	}
}

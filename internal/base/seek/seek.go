// Package seek is what a feed's consumer and an engine must agree on, for the engine to put that consumer in its place.
package seek

import (
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// Prefix begins the subject of a [Request], and the project ends it.
const Prefix = "pentimento.seek."

// A Request asks for a durable consumer of a feed.
type Request struct {
	Discipline string `json:"discipline"`
	All        bool   `json:"all,omitempty"`      // with branches, tags and notes
	Impact     bool   `json:"impact,omitempty"`   // the feed of impacts
	Consumer   string `json:"consumer,omitempty"` // "" for the stream alone

	// After is the act after which the consumer goes on. Without it, one that exists stays where it is.
	After *uint64 `json:"after,omitempty"`
	Hash  string  `json:"hash,omitempty"` // of that act
}

// AckWait is the time after which a message that nobody is working on is sent again.
const AckWait = 6 * time.Second

// Config returns that of a consumer which gets one message at a time, and so keeps their order.
func Config(name string) jetstream.ConsumerConfig {
	return jetstream.ConsumerConfig{Durable: name, AckPolicy: jetstream.AckExplicitPolicy, AckWait: AckWait, MaxAckPending: 1}
}

// TooMany is the refusal of a consumer for which a feed has no room. NATS itself names no number.
const TooMany = "a feed has at most 1,000 consumers, unless the operator of an external NATS has set another limit: " +
	"delete some that are no longer used; replay feeds lists them"

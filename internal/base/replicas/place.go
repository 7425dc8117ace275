package replicas

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
)

const (
	consumerPrefix = "pentimento-check-"
	consumerIdle   = time.Minute // after which the server deletes one that was left behind

	// Consumers are placed at random, so one server of five is missed in so many tries once in a billion.
	maxPlacements = 100
	placementWait = 10 * time.Second
	placementGap  = 2 * time.Millisecond
)

var (
	errAway     = errors.New("is away")
	errUnplaced = errors.New("is given no consumer")
)

// IsConsumer reports whether a consumer's name is one that this package gives.
func IsConsumer(name string) bool { return strings.HasPrefix(name, consumerPrefix) }

// place makes a consumer on each of some servers. With an error it returns those that it could.
func place(ctx context.Context, js jetstream.JetStream, stream string, config jetstream.ConsumerConfig, servers []string) (map[string]jetstream.Consumer, error) {
	placed := map[string]jetstream.Consumer{}
	failure := errUnplaced
	began := time.Now()
	for try := 0; try < maxPlacements && time.Since(began) < placementWait && ctx.Err() == nil; try++ {
		consumer, err := create(ctx, js, stream, config)
		switch server := serverOf(consumer); {
		case err != nil:
			failure = fmt.Errorf("%w: %w", errUnplaced, err)
			if !leader.Passes(err) {
				return placed, failure
			}
		case placed[server] == nil && slices.Contains(servers, server):
			placed[server] = consumer
		default:
			remove(ctx, js, consumer)
		}
		if len(placed) == len(servers) {
			return placed, nil
		}
		time.Sleep(placementGap * time.Duration(try)) // a server is passed over until it has heard of the last try
	}
	return placed, failure
}

func serverOf(consumer jetstream.Consumer) string {
	if consumer == nil || consumer.CachedInfo().Cluster == nil {
		return ""
	}
	return consumer.CachedInfo().Cluster.Leader
}

func create(ctx context.Context, js jetstream.JetStream, stream string, config jetstream.ConsumerConfig) (jetstream.Consumer, error) {
	// The name is secret, since a user who may pull from feeds may pull from any consumer that it can name.
	config.Name = consumerPrefix + rand.Text()
	config.AckPolicy = jetstream.AckNonePolicy
	config.Replicas = 1
	config.MemoryStorage = true
	config.InactiveThreshold = consumerIdle
	ctx, cancel := context.WithTimeout(ctx, leader.AnswerWait(js))
	defer cancel()
	return js.CreateConsumer(ctx, stream, config)
}

func remove(ctx context.Context, js jetstream.JetStream, consumer jetstream.Consumer) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), leader.AnswerWait(js))
	defer cancel()
	info := consumer.CachedInfo()
	_ = js.DeleteConsumer(ctx, info.Stream, info.Name) // or else it expires
}

// Package replicas reads each server's own copy of a stream, and compares them.
//
// JetStream never does: a server passes over a damaged message in silence, and does not fetch it from the others.
// Nor can a read be addressed to one server. But a consumer with one replica reads the copy of the server
// that it is placed on, and says which that is. So consumers are made until each server has had one.
package replicas

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
)

// A Span is the messages from First to Last whose subjects match Filter. A field that is zero sets no bound.
type Span struct {
	First, Last uint64
	Filter      string
}

// copies are one message as each replica has it, in the order of their servers' names. It is nil where that is lacking or unread.
type copies []*leader.Message

// pick returns the message as a given replica has it, or else as the next that does.
func (row copies) pick(preferred int) *leader.Message {
	for i := range row {
		if m := row[(preferred+i)%len(row)]; m != nil {
			return m
		}
	}
	return nil
}

// Walk visits, in order, every message of a span that any replica has. Where they differ it takes that of the preferred one.
// A replica that cannot be read as far as the others is no error: unread tells of it, even if visit has ended the walk.
func Walk(ctx context.Context, js jetstream.JetStream, stream string, span Span, preferred int, visit func(*leader.Message) error) (unread, err error) {
	r, err := open(ctx, js, stream, span)
	if err != nil {
		return nil, fmt.Errorf("reading the replicas of stream %s: %w", stream, err)
	}
	defer r.close(ctx)
	for {
		row, err := r.next(ctx)
		if row == nil || err != nil {
			return r.unread(), err
		}
		if err := visit(row.pick(preferred)); err != nil {
			return r.unread(), err
		}
	}
}

// A reader goes through all the replicas of a stream side by side.
type reader struct {
	replicas []*replica
	last     uint64
}

// open returns a reader, which must be closed. A replica that cannot be reached is no error: see [reader.unread].
func open(ctx context.Context, js jetstream.JetStream, stream string, span Span) (*reader, error) {
	opened, err := leader.OpenStream(ctx, js, stream)
	if err != nil {
		return nil, err
	}
	cluster := opened.CachedInfo().Cluster
	if cluster == nil {
		return nil, fmt.Errorf("stream %s is in no cluster", stream)
	}
	servers := []string{cluster.Leader}
	reachable := []string{cluster.Leader}
	for _, peer := range cluster.Replicas {
		servers = append(servers, peer.Name)
		if !peer.Offline && leader.IsInTouch(peer) {
			reachable = append(reachable, peer.Name)
		}
	}
	config := jetstream.ConsumerConfig{DeliverPolicy: jetstream.DeliverByStartSequencePolicy, OptStartSeq: max(span.First, 1), FilterSubject: span.Filter}
	consumers, unplaced := place(ctx, js, stream, config, reachable)
	r := &reader{last: cmp.Or(span.Last, opened.CachedInfo().State.LastSeq)}
	for _, server := range slices.Sorted(slices.Values(servers)) {
		replica := &replica{js: js, server: server, consumer: consumers[server]}
		if !slices.Contains(reachable, server) {
			replica.unread = errAway
		} else if replica.consumer == nil {
			replica.unread = unplaced
		}
		r.replicas = append(r.replicas, replica)
	}
	return r, nil
}

// next returns the next message that any replica has, or nil at the end.
func (r *reader) next(ctx context.Context) (copies, error) {
	for {
		seq := r.last + 1
		for _, replica := range r.replicas {
			if m := replica.peek(ctx); m != nil {
				seq = min(seq, m.Seq)
			}
		}
		if err := ctx.Err(); err != nil || seq > r.last {
			return nil, err
		}
		// One that has only now caught up may have an earlier message.
		isSettled := true
		for _, replica := range r.replicas {
			isSettled = !replica.await(ctx, seq) && isSettled
		}
		if isSettled {
			return r.take(seq), ctx.Err()
		}
	}
}

func (r *reader) take(seq uint64) copies {
	row := make(copies, len(r.replicas))
	for i, replica := range r.replicas {
		row[i] = replica.take(seq)
	}
	return row
}

// unread says which replicas could not be read as far as the others, and why. It is nil if all could.
func (r *reader) unread() error {
	var causes []string
	for _, replica := range r.replicas {
		if replica.unread != nil {
			causes = append(causes, fmt.Sprintf("%s %v", replica.server, replica.unread))
		}
	}
	if len(causes) == 0 {
		return nil
	}
	return errors.New(strings.Join(causes, ", and "))
}

// close deletes the reader's consumers.
func (r *reader) close(ctx context.Context) {
	for _, replica := range r.replicas {
		if replica.consumer != nil {
			remove(ctx, replica.js, replica.consumer)
		}
	}
}

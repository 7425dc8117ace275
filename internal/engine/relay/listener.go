package relay

import (
	"context"
	"errors"
	"io"
	"sort"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// pieceBytes is the most that a listener holds while it waits for its client.
const pieceBytes = 32 << 10

var (
	errTooSlow   = fault.New(fault.Failed, "the stream was read too slowly, and is closed: resume after the last act that came whole")
	errBatchFull = errors.New("the batch is full")
)

// A Listener is one reader's place in a stream. It is for one goroutine.
type Listener struct {
	relay  *Relay
	stream *stream
	after  uint64
}

// Close leaves the stream.
func (l *Listener) Close() { l.relay.leave(l.stream) }

// Send writes the items from the listener's place up to an act or further, and returns how many it wrote.
// It stops with the act that brings them to most.
func (l *Listener) Send(ctx context.Context, w io.Writer, last uint64, most int) (sent int, err error) {
	for l.after < last && sent < most {
		b, err := l.next(ctx, last)
		if err != nil {
			return sent, err
		}
		n, err := l.sendBatch(ctx, w, b, most-sent)
		l.relay.release(b)
		sent += n
		if err != nil {
			return sent, err
		}
	}
	return sent, nil
}

// next returns the batch at the listener's place, and works it out if no other listener has.
func (l *Listener) next(ctx context.Context, last uint64) (*batch, error) {
	if b := l.relay.find(l.stream, l.after); b != nil {
		return b, nil
	}
	if err := acquire(ctx, l.stream.producing); err != nil {
		return nil, err
	}
	defer func() { <-l.stream.producing }()
	if b := l.relay.find(l.stream, l.after); b != nil { // the one before may have made it
		return b, nil
	}
	if err := acquire(ctx, l.relay.workers); err != nil {
		return nil, err
	}
	defer func() { <-l.relay.workers }()
	return l.produce(ctx, last)
}

func acquire(ctx context.Context, semaphore chan<- struct{}) error {
	select {
	case semaphore <- struct{}{}:
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

func (l *Listener) produce(ctx context.Context, last uint64) (*batch, error) {
	const mostActs = 4096 // so that a long quiet stretch holds up no other listener
	b := &batch{stream: l.stream, after: l.after, last: l.after}
	err := l.stream.produce(ctx, l.after, min(last, l.after+mostActs), func(seq uint64, items ...[]byte) error {
		b.last = seq
		for _, data := range items {
			b.data = append(b.data, data...)
			b.items = append(b.items, item{seq, len(b.data)})
		}
		if len(b.data) >= batchBytes {
			return errBatchFull
		}
		return nil
	})
	if b.last == b.after {
		return nil, err
	}
	l.relay.keep(b) // what came before an error is good, and the next batch meets that error again
	return b, nil
}

func (l *Listener) sendBatch(ctx context.Context, w io.Writer, b *batch, most int) (sent int, err error) {
	first := sort.Search(len(b.items), func(i int) bool { return b.items[i].seq > l.after })
	sent = min(most, len(b.items)-first)
	for sent > 0 && first+sent < len(b.items) && b.items[first+sent].seq == b.items[first+sent-1].seq {
		sent++
	}
	from, to := b.startOf(first), b.startOf(first+sent)
	buffer := make([]byte, min(to-from, pieceBytes))
	for from < to {
		piece := buffer[:min(to-from, len(buffer))]
		if ctx.Err() != nil {
			return 0, context.Cause(ctx)
		}
		if !l.relay.read(b, from, piece) {
			return 0, errTooSlow
		}
		if _, err := w.Write(piece); err != nil {
			return 0, err
		}
		from += len(piece)
	}
	l.after = b.last
	if first+sent < len(b.items) {
		l.after = b.items[first+sent].seq - 1
	}
	return sent, nil
}

func (b *batch) startOf(i int) int {
	if i == 0 {
		return 0
	}
	return b.items[i-1].end
}

package main

import (
	"bytes"
	"context"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

const (
	bareName = "bare"
	actBytes = 220 // about the stored size of one of the workload's acts
)

// A bareStream is JetStream with nothing of ours on it.
type bareStream struct {
	js      jetstream.JetStream
	stream  jetstream.Stream
	message []byte
}

func newBareStream(ctx context.Context, conn *nats.Conn) *bareStream {
	js := must(jetstream.New(conn))
	return &bareStream{js, must(js.CreateStream(ctx, jetstream.StreamConfig{Name: bareName, Storage: jetstream.FileStorage})), make([]byte, actBytes)}
}

func (s *bareStream) publish(ctx context.Context) error {
	_, err := s.js.Publish(ctx, bareName, s.message)
	return err
}

// publishBatch sends the bytes of so many acts as one message.
func (s *bareStream) publishBatch(ctx context.Context, acts int) error {
	_, err := s.js.Publish(ctx, bareName, bytes.Repeat(s.message, acts))
	return err
}

// bareRead returns the time of an ordered read of one message for each of the project's acts.
func (b *bench) bareRead(p *project) time.Duration {
	if p.bareLog == nil {
		p.bareLog = b.fillBareLog(p)
	}
	return timed(func() {
		messages := must(must(p.bareLog.stream.OrderedConsumer(b.ctx, jetstream.OrderedConsumerConfig{})).Messages())
		defer messages.Stop()
		for range p.acts - 1 {
			must(messages.Next())
		}
		expect("the last bare message", must(must(messages.Next()).Metadata()).Sequence.Stream, uint64(p.acts))
	})
}

// fillBareLog writes without sync, which a read does not feel.
func (b *bench) fillBareLog(p *project) *bareStream {
	s := must(server.NewServer(&server.Options{JetStream: true, StoreDir: b.temporary(), DontListen: true, NoSigs: true, NoLog: true}))
	s.Start()
	p.atEnd(func() { s.Shutdown(); s.WaitForShutdown() })
	conn := must(nats.Connect("", nats.InProcessServer(s)))
	p.atEnd(conn.Close)
	bare := newBareStream(b.ctx, conn)
	for i := 1; i <= p.acts; i++ {
		if must(bare.js.PublishAsync(bareName, bare.message)); i%1000 == 0 || i == p.acts {
			<-bare.js.PublishAsyncComplete()
		}
	}
	expect("the count of bare messages", must(bare.stream.Info(b.ctx)).State.Msgs, uint64(p.acts))
	return bare
}

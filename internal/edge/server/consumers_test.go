package server_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/events/feed"
)

func TestBranchesTagsAndNotesComeToThoseWhoAsk(t *testing.T) {
	t.Parallel()
	s := serve(t)
	s.apply("p", counting("a", 1, 1)+"- {act: branch, name: option}\n- {act: create, entity: unseen}\n- {act: note, entity: unseen, text: no}")
	r := run(t, s.with("name=r&role=reader&project=p"), feed.Consumer{All: true}, nil)
	r.hears("a1", "branch option")

	long := strings.Repeat("é", 400_000) // which is cut short in the stream
	s.apply("p", fmt.Sprintf(`[{"act": "tag", "name": "tender"}, {"act": "note", "entity": "a1", "text": %q}]`, long))
	r.hears("tag tender", "note "+long)
	s.ok("POST", "/rebuild", "")
	s.apply("p", counting("b", 1, 1))
	r.hears("b1")

	same(t, []uint64{1, 7}, seqs(s.read("p", "structure")))
	same(t, 5, s.feeds("p")["structure"].All.Messages)
	same(t, nil, s.feeds("p")["general"].All)
}

func TestARebuildKeepsThePlaceOfEveryKindOfConsumer(t *testing.T) {
	t.Parallel()
	s := serve(t)
	s.apply("p", counting("a", 1, 3))
	js, stream := must(jetstream.New(s.connect())), s.feeds("p")["structure"].Stream
	cases := map[string]struct {
		config      jetstream.ConsumerConfig
		acked, held int // messages that it has acknowledged, and then taken without
		want        uint64
	}{
		"all":          {jetstream.ConsumerConfig{}, 2, 0, 3},
		"new":          {jetstream.ConsumerConfig{DeliverPolicy: jetstream.DeliverNewPolicy}, 1, 0, 5},
		"new-unread":   {jetstream.ConsumerConfig{DeliverPolicy: jetstream.DeliverNewPolicy}, 0, 0, 4},
		"new-holding":  {jetstream.ConsumerConfig{DeliverPolicy: jetstream.DeliverNewPolicy}, 0, 2, 4},
		"new-done":     {jetstream.ConsumerConfig{DeliverPolicy: jetstream.DeliverNewPolicy}, 3, 0, 7},
		"last":         {jetstream.ConsumerConfig{DeliverPolicy: jetstream.DeliverLastPolicy}, 2, 0, 5},
		"last-unread":  {jetstream.ConsumerConfig{DeliverPolicy: jetstream.DeliverLastPolicy}, 0, 0, 3},
		"from-number":  {jetstream.ConsumerConfig{DeliverPolicy: jetstream.DeliverByStartSequencePolicy, OptStartSeq: 2}, 2, 1, 4},
		"from-to-come": {jetstream.ConsumerConfig{DeliverPolicy: jetstream.DeliverByStartSequencePolicy, OptStartSeq: 7}, 0, 0, 7},
		"from-time":    {jetstream.ConsumerConfig{DeliverPolicy: jetstream.DeliverByStartTimePolicy, OptStartTime: new(time.Now())}, 0, 0, 4},
	}
	for name, c := range cases {
		c.config.Durable = name
		must(js.CreateConsumer(t.Context(), stream, c.config))
	}
	s.apply("p", counting("a", 4, 6))
	s.feeds("p")
	for name, c := range cases {
		consumer := must(js.Consumer(t.Context(), stream, name))
		for i := range c.acked + c.held {
			if msg := must(consumer.Next()); i < c.acked {
				same(t, nil, msg.DoubleAck(t.Context()))
			}
		}
	}
	s.ok("POST", "/rebuild", "")
	s.apply("p", counting("a", 7, 7))
	for name, c := range cases {
		c.config.Durable = name
		consumer, err := js.CreateOrUpdateConsumer(t.Context(), stream, c.config) // as its program does at each start
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := must(feed.Decode(must(consumer.Next()).Data())).Seq; got != c.want {
			t.Errorf("%s goes on with act %d, want %d", name, got, c.want)
		}
	}
}

// The view is on no branch's latest state, and is older than the discipline's first act.
func TestAFeedBeginsWithAViewThatWasTakenBack(t *testing.T) {
	s := serve(t)
	s.apply("p", `[{act: create, entity: a}, {act: learn, views: {cost: {}}}, {act: backtrack, to: 1, why: not yet}, {act: create, entity: b, discipline: cost}]`)
	same(t, []uint64{2, 3, 4}, seqs(s.read("p", "cost")))
}

func TestTwoConsumersAnswerOneMessage(t *testing.T) {
	s := serve(t)
	s.apply("p", counting("a", 1, 1))
	m, conn := s.read("p", "structure")[0], s.connect()
	for i, name := range []string{"one", "other", "one"} {
		consumer := feed.Consumer{Client: feed.Client{Conn: conn, Project: "p"}, Discipline: "structure", Name: name}
		same(t, uint64(2+i%2), must(consumer.Submit(t.Context(), feed.Act{"act": "note", "id": consumer.ID(m, "a1"), "entity": "a1", "text": name})))
	}
}

func TestWhatASeekRefuses(t *testing.T) {
	s := serve(t)
	s.apply("p", house)
	s.apply("q", house)
	conn := s.with("name=r&role=reader&project=p").connect()
	for _, c := range []struct{ project, body, want string }{
		{"p", `{"discipline": "structure", "consumer": "c", "after": 4}`, `{"stream":"PENTIMENTO_FEED_p__structure","subject":"pentimento.feed.p.structure"}`},
		{"p", `{"discipline": "structure", "all": true}`, `{"stream":"PENTIMENTO_FEED_p__structure__all","subject":"pentimento.feed.p.structure.all"}`},
		{"q", `{"discipline": "structure"}`, `"status":403`},
		{"p", `{"discipline": "structure", "consumer": "c", "after": 10}`, `"status":409`},
		{"p", `{"discipline": "structure", "consumer": "c", "after": 2, "hash": "x"}`, `"status":409`},
		{"p", `{"discipline": "structur"}`, `"status":404`},
		{"p", `{"discipline": "structure", "consumer": "a.b"}`, `"status":422`},
		{"p", `{"discipline": "structure", "after": 2, "hsah": "x"}`, `"status":422`},
		{"p", `{"discipline": "structure", "hash": "x"}`, `"status":422`},
		{"p", `{"discipline": "structure", "after": "2"}`, `after cannot be a string`},
		{"p", ``, `"status":422`},
	} {
		if got := string(must(conn.Request("pentimento.seek."+c.project, []byte(c.body), time.Minute)).Data); !strings.Contains(got, c.want) {
			t.Errorf("%s: %s, want %s", c.body, got, c.want)
		}
	}
	same(t, 2, s.feeds("p")["structure"].Consumers[0].Lag)

	consumer := feed.Consumer{Client: feed.Client{Conn: conn, Project: "q"}, Discipline: "structure", Name: "c"}
	err := consumer.Run(t.Context(), func(context.Context, *feed.Message) error { return nil })
	same(t, true, err != nil && !errors.Is(err, context.Canceled))
}

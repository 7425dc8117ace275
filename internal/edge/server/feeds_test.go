package server_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/engine/feeds"
)

const house = `
discipline: structure
why: as agreed
acts:
  - {act: learn, views: {structure: {classes: [wall], hide: [finish]}}}
  - {act: create, entity: wall, classes: [wall], discipline: architecture}
  - {act: create, entity: lamp, discipline: lighting}
  - {act: require, entity: wall, component: loading, values: {line: 20 kN/m}}
  - {act: propose, entity: wall, decision: leaf, alternative: brick}
  - {act: commit, entity: wall, alternative: brick, rests_on: [function.loading, design.leaf]}
  - {act: refine, entity: wall, component: finish, values: {colour: white}, discipline: architecture}
  - {act: refine, entity: lamp, component: bulb, values: {power: 9 W}, discipline: architecture}
  - {act: require, entity: wall, component: loading, values: {line: 30 kN/m}, discipline: architecture, author: ben}
`

func (s *served) feeds(project string) map[string]feeds.Feed {
	byDiscipline := map[string]feeds.Feed{}
	for _, f := range decode[[]feeds.Feed](s.t, s.ok("GET", "/projects/"+project+"/feeds", "")) {
		byDiscipline[f.Discipline] = f
	}
	return byDiscipline
}

// read returns all that a feed's stream holds, through a stock ordered consumer.
func (s *served) read(project, discipline string) (messages []*feed.Message) {
	s.t.Helper()
	f, conn := s.feeds(project)[discipline], s.connect()
	defer conn.Close()
	consumer := must(must(jetstream.New(conn)).OrderedConsumer(s.t.Context(), f.Stream, jetstream.OrderedConsumerConfig{FilterSubjects: []string{f.Subject}}))
	all := must(consumer.Messages())
	defer all.Stop()
	for range f.Messages {
		messages = append(messages, must(feed.Decode(must(all.Next(jetstream.NextMaxWait(20*time.Second))).Data())))
	}
	return messages
}

func seqs(messages []*feed.Message) (numbers []uint64) {
	for _, m := range messages {
		numbers = append(numbers, m.Seq)
	}
	return numbers
}

func same[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestEachDisciplineHearsWhatConcernsIt(t *testing.T) {
	s := serve(t)
	s.apply("p", house)
	structure := s.with("name=r&role=reader&project=p").read("p", "structure")
	same(t, []uint64{2, 4, 6, 9}, seqs(structure))
	same(t, []uint64{3, 8}, seqs(s.read("p", "lighting")))
	same(t, []uint64{2, 4, 6, 7, 8, 9}, seqs(s.read("p", "architecture")))

	last := structure[3]
	same(t, []string{"require", "ben", "owner", "architecture"}, []string{last.Act, last.Author, last.RecordedBy, last.Discipline})
	same(t, []feed.Change{{Entity: "wall", Path: "function.loading.line", Before: 20000.0, After: 30000.0}}, last.Changes)
	same(t, []feed.Stale{{
		Kind: "commitment", Entity: "wall", Seq: 6, Alternative: "brick", Applies: true,
		Changed: []feed.Shift{{Entity: "wall", Path: "function.loading.line", Then: 20000.0, Now: 30000.0}},
	}}, last.Stale)
	same(t, []feed.Stale{}, s.read("p", "architecture")[5].Stale)

	// A view that comes late tells of what is in it already; a removal, of what is lost.
	s.apply("p", `[{act: learn, views: {cost: {}}}, {act: remove, entity: lamp}]`)
	cost := s.read("p", "cost")
	same(t, []uint64{10, 11}, seqs(cost))
	same(t, feed.Change{Entity: "lamp", Path: "in_view", Before: false, After: true}, cost[0].Changes[0])
	same(t, []feed.Change{{Entity: "lamp", Path: "exists", Before: true}, {Entity: "lamp", Path: "design.bulb.power", Before: 9.0}}, cost[1].Changes)
}

func TestAPushConsumerOfTheOlderAPIReadsAFeed(t *testing.T) {
	s := serve(t)
	s.apply("p", house)
	f := s.feeds("p")["lighting"]
	js := must(s.with("name=r&role=reader&project=p").connect().JetStream())
	sub := must(js.SubscribeSync(f.Subject, nats.Durable("old")))
	for _, want := range []uint64{3, 8} {
		msg := must(sub.NextMsg(10 * time.Second))
		same(t, want, must(feed.Decode(msg.Data)).Seq)
		same(t, nil, msg.AckSync())
	}
}

var errBroken = errors.New("the handler broke")

// consume handles messages until the one of a given act, at which it fails.
func consume(s *served, name string, failAt uint64) (handled []*feed.Message) {
	s.t.Helper()
	ctx, cancel := context.WithTimeout(s.t.Context(), time.Minute)
	defer cancel()
	consumer := feed.Consumer{Client: feed.Client{Conn: s.connect(), Project: "p"}, Discipline: "structure", Name: name}
	defer consumer.Conn.Close()
	err := consumer.Run(ctx, func(_ context.Context, m *feed.Message) error {
		if m.Seq == failAt {
			return errBroken
		}
		handled = append(handled, m)
		return nil
	})
	if err := errors.Join(err, consumer.Conn.Flush()); !errors.Is(err, errBroken) {
		s.t.Fatal(err)
	}
	return handled
}

func TestAConsumerGoesOnWhereItStopped(t *testing.T) {
	s := serve(t)
	s.apply("p", house)
	same(t, []uint64{2, 4}, seqs(consume(s, "checker", 6)))
	same(t, []uint64{2, 4, 6}, seqs(consume(s, "another", 9)))
	same(t, []uint64{1, 2}, []uint64{s.feeds("p")["structure"].Consumers[0].Lag, s.feeds("p")["structure"].Consumers[1].Lag})

	s.ok("POST", "/rebuild", "")
	s.stop()
	s = serveWith(t, configIn(s.dir))
	last := s.apply("p", `{act: remove, entity: wall}`)
	same(t, []uint64{6, 9}, seqs(consume(s, "checker", last)))
}

func TestARebuildKeepsAConsumersPlaceByItsAct(t *testing.T) {
	s := serve(t)
	s.apply("p", house)
	same(t, []uint64{2, 4, 6, 9}, seqs(s.read("p", "structure")))

	// An earlier release made this feed without its message for act 4.
	js := must(jetstream.New(s.Service.Broker.Conn()))
	stream := must(js.Stream(t.Context(), s.feeds("p")["structure"].Stream))
	var kept []*nats.Msg
	for _, number := range []uint64{1, 3, 4} {
		msg := must(stream.GetMsg(t.Context(), number))
		msg.Header.Del(jetstream.ExpectedLastSeqHeader)
		kept = append(kept, &nats.Msg{Subject: msg.Subject, Header: msg.Header, Data: msg.Data})
	}
	same(t, nil, js.DeleteStream(t.Context(), stream.CachedInfo().Config.Name))
	must(js.CreateStream(t.Context(), stream.CachedInfo().Config))
	for _, msg := range kept {
		must(js.PublishMsg(t.Context(), msg))
	}
	same(t, []uint64{2, 6}, seqs(consume(s, "checker", 9)))

	s.ok("POST", "/rebuild", "")
	last := s.apply("p", `{act: remove, entity: wall}`)
	same(t, []uint64{9}, seqs(consume(s, "checker", last)))
}

func TestFeedsThatAreLostComeBackTheSame(t *testing.T) {
	s := serve(t)
	s.apply("p", house)
	var quiet strings.Builder // enough for the quiet feeds to be bookmarked
	for i := range 2500 {
		fmt.Fprintf(&quiet, "- {act: refine, entity: lamp, component: bulb, values: {n: %d}}\n", i)
	}
	s.apply("p", quiet.String())
	s.feeds("p")
	s.stop()
	s = serveWith(t, configIn(s.dir))
	s.apply("p", `{act: rename, entity: wall, name: North}`)
	structure, lighting := s.read("p", "structure"), s.read("p", "lighting")
	same(t, []uint64{2, 4, 6, 9, 2510}, seqs(structure))
	same(t, 2502, len(lighting))
	s.stop()

	streams := must(filepath.Glob(filepath.Join(s.dir, "jetstream", "*", "streams", feed.StreamPrefix+"*")))
	same(t, 4, len(streams))
	for _, stream := range streams {
		same(t, nil, os.RemoveAll(stream))
	}
	s = serveWith(t, configIn(s.dir))
	same(t, structure, s.read("p", "structure"))
	same(t, lighting, s.read("p", "lighting"))
}

func TestAChangeTooLargeForOneMessageStaysReadable(t *testing.T) {
	s := serve(t)
	s.apply("p", house)
	long := strings.Repeat("é", 400_000)
	seq := s.apply("p", fmt.Sprintf(`{"act":"refine","entity":"wall","component":"notes","values":{"a":1,"b":%q,"c":%[1]q}}`, long))
	last := s.apply("p", `{act: rename, entity: wall, name: North}`)
	cut := s.read("p", "structure")[4]
	same(t, []any{seq, 3}, []any{cut.Seq, cut.Whole.Changes})

	whole := consume(s.with("name=r&role=reader&project=p"), "c", last)[4]
	same(t, []feed.Value{1.0, long, long}, []feed.Value{whole.Changes[0].After, whole.Changes[1].After, whole.Changes[2].After})
	same(t, *whole, decode[feed.Message](t, s.ok("GET", fmt.Sprintf("/projects/p/follow?discipline=structure&after=%d&limit=1", seq-1), "")))
}

func TestActsByNATSRequest(t *testing.T) {
	s := serve(t)
	client := feed.Client{Conn: s.with("name=robot&role=writer").connect(), Project: "Hall 2"}
	for range 2 {
		same(t, 1, must(client.Submit(t.Context(), feed.Act{"act": "create", "entity": "a", "id": "once"})))
	}
	_, err := client.Submit(t.Context(), feed.Act{"act": "create", "entity": "a"})
	problem, _ := errors.AsType[*feed.Problem](err)
	same(t, 422, problem.Status)
	same(t, "robot", decode[struct{ Author string }](t, s.ok("GET", "/projects/Hall%202/log", "")).Author)
}

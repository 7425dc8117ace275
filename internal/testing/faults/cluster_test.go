//go:build linux

package faults_test

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/events/feed"
)

// revocationReaches checks that a token revoked through one engine ends its event stream on another.
func revocationReaches(t *testing.T, from, to *engine, name, token string) {
	t.Helper()
	events, err := to.open(token, "GET", "/api/v1/projects/p/events?after=0", "")
	if err != nil {
		t.Fatal(err)
	}
	defer events.Body.Close()
	same(t, "the first event", "id: 1\n", must(bufio.NewReader(events.Body).ReadString('\n')))
	from.ok(t, "POST", "/token/revoke?name="+name, "")
	began := time.Now()
	if _, err := io.Copy(io.Discard, events.Body); os.IsTimeout(err) {
		t.Fatal("the events went on")
	}
	t.Logf("revoked in %v", time.Since(began))
	status, _ := to.do(token, "GET", "/api/v1/projects/p/state", "")
	same(t, "a revoked token", http.StatusUnauthorized, status)
}

func TestAClusterOutlivesItsLeaderAndAnEngine(t *testing.T) {
	t.Parallel()
	c := startCluster(t)
	a, b, doomed := c.serve(t), c.serve(t), new(atomic.Pointer[engine])
	doomed.Store(b)
	found(t, a)
	same(t, "replicas", 3, c.log(t, "p").Config.Replicas)
	same(t, "a warning", false, strings.Contains(a.said(), "WARN"))
	token, late := a.newToken(t, "writer"), a.newToken(t, "late")
	revocationReaches(t, a, b, "early", a.newToken(t, "early"))

	stored(t, c.conn, "structure", 1)
	must(must(jetstream.New(c.conn)).CreateConsumer(t.Context(), feed.Stream("p", "structure"), jetstream.ConsumerConfig{
		Durable: "checker", AckPolicy: jetstream.AckExplicitPolicy, AckWait: 6 * time.Second, MaxAckPending: 1,
	}))
	heard := follow(t, connect(t, c.urls("consumer")), "structure")
	l := startLoad(t, token, func(client int) *engine {
		if e := doomed.Load(); e != nil && client%2 == 1 {
			return e
		}
		return a
	})
	for client := range 2 {
		l.repeat(2*time.Millisecond, func(int) { l.read(client) })
	}
	l.advance(150)

	leader := c.named(c.log(t, "p").Cluster.Leader)
	leader.kill()
	began := time.Now()
	l.advance(2 * writers) // more than can have been on their way
	t.Logf("writes went on %v after the leader was killed", time.Since(began))
	l.advance(100)
	doomed.Store(nil)
	b.kill()
	l.advance(100)
	revocationReaches(t, c.serve(t), a, "late", late)
	expected := l.check(a, c.conn)
	t.Logf("the feeds were whole %v after the leader was killed", time.Since(began))
	heard(expected["structure"])
	t.Logf("the consumer had heard all after %v", time.Since(began))

	ready := func() int { status, _ := a.do("", "GET", "/readyz", ""); return status }
	until(t, "two servers of three are ready", func() bool { return ready() == http.StatusOK })
	c.nodes[(slices.Index(c.nodes, leader)+1)%len(c.nodes)].kill()
	began = time.Now()
	until(t, "one server of three is not ready", func() bool { return ready() == http.StatusServiceUnavailable })
	t.Logf("not ready %v after the quorum was lost", time.Since(began))
	status, _ := a.do("", "GET", "/healthz", "")
	same(t, "health, which a restart would not mend", http.StatusOK, status)
}

func TestAClusterAtRest(t *testing.T) {
	t.Parallel()
	c := startCluster(t, "sync_interval: always", "sync_interval: $LAST_IS_LAZY")
	e := c.serve(t)
	found(t, e)
	consumer := connect(t, c.urls("consumer"))

	t.Run("acts by request", func(t *testing.T) {
		client, act := feed.Client{Conn: consumer, Project: "q"}, feed.Act{"act": "create", "entity": "a", "id": "once"}
		_, err := client.Submit(t.Context(), act)
		if problem, ok := errors.AsType[*feed.Problem](err); !ok || problem.Status != http.StatusUnauthorized {
			t.Errorf("without a token: %v", err)
		}
		client.Token = e.newToken(t, "robot")
		for range 2 {
			same(t, "its number", 1, must(client.Submit(t.Context(), act)))
		}
	})

	t.Run("consumers cannot reach logs", func(t *testing.T) {
		before := c.log(t, "p").State.LastSeq
		overheard := must(consumer.SubscribeSync("pentimento.log.*"))
		same(t, "flushing", nil, consumer.Flush())
		e.ok(t, "POST", "/projects/p/acts", write{0, 1}.act())
		_, err := overheard.NextMsg(200 * time.Millisecond)
		same(t, "an act overheard", true, errors.Is(err, nats.ErrTimeout))
		same(t, "unsubscribing", nil, overheard.Unsubscribe())
		subjects := []string{"pentimento.log.p"}
		for call := range strings.FieldsSeq("STREAM.INFO STREAM.MSG.GET DIRECT.GET STREAM.PURGE STREAM.DELETE STREAM.UPDATE STREAM.SNAPSHOT CONSUMER.CREATE") {
			subjects = append(subjects, "$JS.API."+call+".PENTIMENTO_LOG_p")
		}
		for _, subject := range subjects {
			body := `{"seq":1}`
			if strings.Contains(subject, "CONSUMER") {
				body = `{"stream_name":"PENTIMENTO_LOG_p","config":{}}`
			}
			if reply, err := consumer.Request(subject, []byte(body), 200*time.Millisecond); err == nil && !strings.Contains(string(reply.Data), "not enabled") {
				t.Errorf("%s answered %s", subject, reply.Data)
			}
		}
		same(t, "asking", nil, errors.Join(consumer.PublishRequest("pentimento.acts.p", "pentimento.log.p", nil), consumer.Flush()))
		time.Sleep(200 * time.Millisecond) // for an answer to go astray
		same(t, "the log's messages", before+1, c.log(t, "p").State.LastSeq)
	})

	t.Run("a place that another engine gave is no conflict", func(t *testing.T) {
		other := c.serve(t)
		for i := range 10 {
			e.ok(t, "POST", "/projects/p/acts", write{0, 100 + i}.act())
			at := e.snapshot(t, "structure", "").Place
			if i%2 == 0 {
				other.ok(t, "POST", "/projects/p/acts", fmt.Sprintf(`{act: note, entity: e0, text: x, expect: %d, expect_hash: %q}`, at.Seq, at.Hash))
				continue
			}
			events, err := other.open(other.Token, "GET", fmt.Sprintf("/api/v1/projects/p/events?after=%d&hash=%s", at.Seq, at.Hash), "")
			if err != nil {
				t.Fatal(err)
			}
			same(t, "following", http.StatusOK, events.StatusCode)
			events.Body.Close()
		}
		other.stop(t)
	})

	// Either engine may make each stream, so there are several.
	t.Run("a stream with tags outlives the engine that made it", func(t *testing.T) {
		doomed, token := c.serve(t), e.newToken(t, "tags")
		names := strings.Fields("a b c d e")
		doomed.ok(t, "POST", "/projects/r/acts", `{act: learn, views: {a: {}, b: {}, c: {}, d: {}, e: {}}}`)
		doomed.ok(t, "GET", "/projects/r/feeds", "")
		e.ok(t, "GET", "/projects/r/feeds", "")
		for _, name := range names {
			request := &nats.Msg{Subject: "pentimento.seek.r", Header: nats.Header{"Authorization": {"Bearer " + token}}}
			request.Data = fmt.Appendf(nil, `{"discipline": %q, "all": true, "consumer": "c"}`, name)
			same(t, "the stream", feed.AllStream("r", name), decode[struct{ Stream string }](string(must(consumer.RequestMsg(request, patience)).Data)).Stream)
		}
		doomed.kill()
		e.ok(t, "POST", "/projects/r/acts", `{act: tag, name: tender}`)
		for _, name := range names {
			durable := must(must(jetstream.New(consumer)).Consumer(t.Context(), feed.AllStream("r", name), "c"))
			same(t, "the tag", "tender", must(feed.Decode(must(durable.Next()).Data())).Name)
		}
	})

	t.Run("one answer of a deposed leader deletes no feed", func(t *testing.T) {
		stream, near := feed.Stream("p", "lighting"), urlsOf("engine", []string{c.nodes[0].client})
		stored(t, c.conn, "lighting", writers/2)
		created := c.stream(t, stream).Created
		c.lead(t, stream, c.nodes[1])
		for _, route := range c.nodes[0].routes { // so that the true answer comes later
			route.isSlow.Store(true)
			defer route.isSlow.Store(false)
		}
		deposed := connect(t, near)
		must(0, must(deposed.Subscribe("$JS.API.STREAM.MSG.GET."+stream, func(request *nats.Msg) {
			_ = request.Respond([]byte(`{"error": {"code": 404, "err_code": 10037}}`))
		})).AutoUnsubscribe(1))
		must(0, deposed.Flush())
		said := succeed(t, "replay", "feeds", "-p", "p", "--data", t.TempDir(), "--nats", near)
		same(t, said, created, c.stream(t, stream).Created)
	})

	t.Run("leaders spread", func(t *testing.T) {
		leaders := map[string]bool{}
		for i := 0; i < 40 && len(leaders) < len(c.nodes); i++ {
			e.ok(t, "POST", fmt.Sprintf("/projects/s%d/acts", i), `{act: create, entity: a}`)
			leaders[c.log(t, fmt.Sprint("s", i)).Cluster.Leader] = true
		}
		same(t, "servers that lead", len(c.nodes), len(leaders))
	})

	t.Run("warnings", func(t *testing.T) {
		for i, n := range c.nodes {
			same(t, "a warning of "+n.name, i == 2, strings.Contains(e.said(), "UNSAFE: NATS at "+n.monitor+" does not sync"))
		}
		single := serve(t, t.TempDir(), "--nats", c.urls("engine"), "--replicas", "1")
		same(t, "a warning of no monitor", true, strings.Contains(single.said(), "cannot be seen without --nats-monitor"))
		same(t, "a warning of --replicas", true, strings.Contains(single.said(), "UNSAFE: new projects get 1 of 3 copies"))
		single.ok(t, "POST", "/projects/lone/acts", `{act: create, entity: a}`)
		same(t, "a warning of one copy", true, strings.Contains(c.serve(t).said(), `lone\" has 1 of 3 copies`))
	})
}

//go:build linux

package faults_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/nats-io/nats.go"

	"github.com/pentimento/pentimento/events/feed"
)

func TestAFeedTakesAThousandConsumersAndGoesOn(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	const limit = 1000
	dir := t.TempDir()
	e := serve(t, dir)
	e.ok(t, "POST", "/projects/p/acts", `{act: create, entity: a, discipline: structure}`)
	e.ok(t, "GET", "/projects/p/feeds", "")
	conn := connect(t, e.NATS, nats.Token(e.Token))
	request := func(subject, body string) string {
		return string(must(conn.Request(subject, []byte(body), patience)).Data)
	}
	create := func(name string) string {
		stream := feed.Stream("p", "structure")
		return request("$JS.API.CONSUMER.CREATE."+stream+"."+name, fmt.Sprintf(`{"stream_name": %q, "config": {"durable_name": %q}}`, stream, name))
	}
	for i := range limit {
		create(fmt.Sprint("c", i))
	}
	for _, refusal := range []string{create("more"), request("pentimento.seek.p", `{"discipline": "structure", "consumer": "more"}`)} {
		same(t, refusal, true, strings.Contains(refusal, "1,000") && strings.Contains(refusal, "delete"))
	}

	e.stop(t)
	e = serve(t, dir)
	e.ok(t, "POST", "/projects/p/acts", `{act: create, entity: b, discipline: structure}`)
	same(t, "the consumers that lack both acts", limit, strings.Count(e.ok(t, "GET", "/projects/p/feeds", ""), `"lag":2`))
}

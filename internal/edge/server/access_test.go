package server_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/edge/wire"
)

// holders returns an engine with two projects, as each kind of token sees it.
func holders(t *testing.T) (*served, map[string]*served) {
	s := serve(t)
	s.apply("p", house)
	s.apply("q", house)
	s.feeds("p")
	s.feeds("q")
	nobody := *s
	nobody.token = "pnt_UNKNOWN"
	all := map[string]*served{"nobody": &nobody}
	for _, role := range []string{"reader", "writer", "owner"} {
		all[role] = s.with("name=any-" + role + "&role=" + role)
		all[role+" of p"] = s.with("name=p-" + role + "&project=p&role=" + role)
		all[role+" of q"] = s.with("name=q-" + role + "&project=q&role=" + role)
	}
	return s, all
}

// The routes come from the OpenAPI document, so a new one cannot be left out.
func TestEveryRoleOnEveryRoute(t *testing.T) {
	s, tokens := holders(t)
	readers := []string{"reader", "reader of p", "writer", "writer of p", "owner", "owner of p"}
	allowed := func(path string) []string {
		switch last := path[strings.LastIndexByte(path, '/')+1:]; {
		case strings.Contains(path, "/token/"), last == "restore", last == "salvage":
			return readers[4:5]
		case last == "backup", last == "rebuild", last == "accept-loss", last == "replicas":
			return readers[4:]
		case strings.Contains(path, "/acts"), last == "imports":
			return readers[2:]
		}
		return readers
	}
	paths := decode[struct{ Paths map[string]map[string]any }](t, s.ok("GET", "/openapi.json", "")).Paths
	if len(paths) < 60 {
		t.Fatalf("only %d routes", len(paths))
	}
	for path, operations := range paths {
		method := strings.ToUpper(slices.Collect(maps.Keys(operations))[0])
		url := strings.NewReplacer("{project}", "p", "{entity}", "wall").Replace(path)
		if !strings.Contains(path, "{project}") {
			url += "?project=p"
		}
		for name, holder := range tokens {
			response := holder.open(method, url, "")
			response.Body.Close()
			got, want := response.StatusCode, http.StatusForbidden
			switch {
			case name == "nobody":
				want = http.StatusUnauthorized
			case slices.Contains(allowed(path), name):
				if want = http.StatusOK; got == http.StatusUnprocessableEntity { // let in, and found to lack its fields
					want = got
				}
			}
			if got != want {
				t.Errorf("%s: %s %s gives %d, not %d", name, method, url, got, want)
			}
		}
	}
}

// answers reports whether a request gets an answer that is no refusal.
func answers(conn *nats.Conn, subject, body string) bool {
	reply, err := conn.Request(subject, []byte(body), 5*time.Second)
	if err != nil || reply.Header.Get("Content-Type") == wire.ProblemType {
		return false
	}
	var answer struct{ Error any }
	return json.Unmarshal(reply.Data, &answer) != nil || answer.Error == nil
}

func TestEveryRoleOnEverySubject(t *testing.T) {
	s, tokens := holders(t)
	stream := feed.Stream("p", "structure")
	if conn, err := nats.Connect(s.NATS, nats.Token(tokens["nobody"].token)); err == nil {
		conn.Close()
		t.Error("an unknown token got in")
	}
	delete(tokens, "nobody")
	consumer := func(stream, name string) string {
		return fmt.Sprintf(`{"stream_name":%q,"config":{"durable_name":%q,"ack_policy":"explicit"}}`, stream, name)
	}
	must(s.connect().Request("$JS.API.CONSUMER.CREATE."+stream+".theirs", []byte(consumer(stream, "theirs")), 5*time.Second))
	for name, holder := range tokens {
		conn, reads, own := holder.connect(), !strings.HasSuffix(name, "of q"), strings.ReplaceAll(name, " ", "-")
		expect := func(want bool, subject, body string) {
			t.Helper()
			if answers(conn, subject, body) != want {
				t.Errorf("%s: %s should be answered: %t", name, subject, want)
			}
		}
		for _, target := range []string{stream, "PENTIMENTO_LOG_p", "OBJ_PENTIMENTO_BLOBS_p", "KV_PENTIMENTO_TOKENS", "PENTIMENTO_SESSIONS"} {
			may := reads && target == stream
			expect(may, "$JS.API.STREAM.INFO."+target, "")
			expect(may, "$JS.API.STREAM.MSG.GET."+target, `{"seq":1}`)
			expect(may, "$JS.API.CONSUMER.CREATE."+target+"."+own, consumer(target, own))
			expect(may, "$JS.API.CONSUMER.DURABLE.CREATE."+target+"."+own, consumer(target, own))
			expect(may, "$JS.API.CONSUMER.INFO."+target+"."+own, "")
			expect(may, "$JS.API.CONSUMER.NAMES."+target, "")
			expect(may, "$JS.API.CONSUMER.LIST."+target, "")
			expect(may, "$JS.API.CONSUMER.MSG.NEXT."+target+"."+own, "1")
			expect(may, "$JS.API.CONSUMER.DELETE."+target+"."+own, "")
			for _, call := range []string{"DIRECT.GET", "STREAM.CREATE", "STREAM.UPDATE", "STREAM.PURGE", "STREAM.DELETE", "STREAM.MSG.DELETE", "STREAM.SNAPSHOT", "STREAM.RESTORE", "STREAM.LEADER.STEPDOWN"} {
				expect(false, "$JS.API."+call+"."+target, `{"seq":1}`)
			}
		}
		if !reads {
			expect(false, "$JS.API.CONSUMER.MSG.NEXT."+stream+".theirs", "1")
		}
		expect(false, "$JS.API.STREAM.LIST", "")
		expect(false, "$JS.API.ACCOUNT.PURGE.$G", "")
		expect(false, "$JS.API.STREAM.CREATE."+feed.StreamsOf("q")+"copy", `{"mirror":{"name":"PENTIMENTO_LOG_p"}}`)
		expect(reads, "pentimento.whole.p.2.737472756374757265", "0")
		expect(reads && !strings.HasPrefix(name, "reader"), "pentimento.acts.p", `{"act":"note","entity":"wall","text":"x","id":"n","author":"a"}`)
		names := string(must(conn.Request("$JS.API.STREAM.NAMES", nil, 5*time.Second)).Data)
		if strings.Contains(names, "LOG") || strings.Contains(names, stream) != reads {
			t.Errorf("%s sees the streams %s", name, names)
		}
	}

	// Nor does anything reach a log or a feed when its subject is published to, or named for a reply or a delivery.
	verified, before := s.ok("GET", "/projects/p/verify", ""), s.feeds("p")["structure"].Messages
	for _, holder := range tokens {
		conn := holder.connect()
		for _, subject := range []string{"pentimento.log.p", feed.Subject("p", "structure"), "$JS.API.STREAM.DELETE.PENTIMENTO_LOG_p"} {
			same(t, nil, conn.Publish(subject, []byte("x")))
			same(t, nil, conn.PublishRequest("$JS.API.STREAM.INFO."+stream, subject, nil))
			same(t, nil, conn.PublishRequest("$JS.API.CONSUMER.MSG.NEXT."+stream+".theirs", subject, []byte("1")))
			answers(conn, "$JS.API.CONSUMER.CREATE."+stream, fmt.Sprintf(`{"stream_name":%q,"config":{"Deliver_Subject":%q,"ack_policy":"none"}}`, stream, subject))
		}
	}
	same(t, verified, s.ok("GET", "/projects/p/verify", ""))
	same(t, before, s.feeds("p")["structure"].Messages)
}

func TestOneTokenCannotOverhearAnother(t *testing.T) {
	s, tokens := holders(t)
	conn := tokens["reader of q"].connect()
	inboxes, all := must(conn.SubscribeSync("_INBOX.>")), must(conn.SubscribeSync(">"))
	same(t, nil, conn.Flush())
	s.apply("p", `{act: rename, entity: wall, name: secret}`)
	same(t, 5, len(s.read("p", "structure")))
	same(t, nil, conn.Flush())
	for _, sub := range []*nats.Subscription{inboxes, all} {
		heard, _, _ := sub.Pending()
		same(t, 0, heard)
	}
}

func TestRevokingEndsOpenConnections(t *testing.T) {
	s := serve(t)
	s.apply("p", house)
	ben, closed := s.with("name=ben&role=reader"), make(chan struct{})
	ben.connect(nats.ClosedHandler(func(*nats.Conn) { close(closed) }))
	events := ben.open("GET", "/projects/p/events", "")
	defer events.Body.Close()
	same(t, "id: 1\n", must(bufio.NewReader(events.Body).ReadString('\n')))

	s.ok("POST", "/token/revoke", `{"name": "ben"}`)
	<-closed
	_, _ = io.Copy(io.Discard, events.Body) // it ends
	status, _ := ben.do("GET", "/projects/p/state", "")
	same(t, http.StatusUnauthorized, status)
	same(t, "[]\n", s.ok("GET", "/token/list", ""))
}

func TestTokensLastAndAreStoredHashed(t *testing.T) {
	s := serve(t)
	secret := s.with("name=ben&role=writer").token
	s.stop()
	same(t, nil, filepath.WalkDir(s.dir, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && strings.Contains(string(must(os.ReadFile(path))), secret) {
			t.Errorf("%s holds the secret", path)
		}
		return err
	}))
	s = serveWith(t, configIn(s.dir))
	s.token = secret
	s.apply("p", `{act: create, entity: a, author: someone else, date: 2001-02-03}`)
	act := decode[struct {
		Author     string
		RecordedBy string `json:"recorded_by"`
		Date       time.Time
		Recorded   time.Time
	}](t, s.ok("GET", "/projects/p/log", ""))
	same(t, []any{"someone else", "ben", 2001, true}, []any{act.Author, act.RecordedBy, act.Date.Year(), act.Recorded.Year() > 2020})
}

func TestADisciplineReadsButDoesNotChangeAnothersDesign(t *testing.T) {
	s := serve(t)
	s.apply("p", house)
	s.apply("p", `{act: refine, entity: wall, component: size, values: {load: "= function.loading.line * 2"}, discipline: architecture}`)
	bound := s.with("name=ana&role=writer&discipline=structure")
	same(t, "\"white\"\n", bound.ok("GET", "/projects/p/entities/wall?path=design.finish.colour", ""))
	for act, want := range map[string]int{
		`{act: refine, entity: wall, component: leaf, values: {t: 0.2}}`:                                           200,
		`{act: require, entity: wall, component: loading, values: {point: 40 kN}}`:                                 200,
		`{act: require, entity: wall, component: loading, values: {line: 40 kN/m}}`:                                403,
		`{act: evaluate, entity: lamp, component: weight, values: {ok: true}}`:                                     200,
		`{act: backtrack, entity: wall, why: ours}`:                                                                200,
		`{act: note, entity: wall, text: x, discipline: architecture}`:                                             403,
		`{act: refine, entity: wall, component: finish, values: {colour: red}}`:                                    403,
		`{act: refine, entity: wall, component: finish, values: {sheen: matt}}`:                                    403,
		`{act: refine, entity: wall, component: finish, values: {colour: null}}`:                                   403,
		`{act: refine, entity: wall, component: size, values: {load: 1}}`:                                          403,
		`{act: refine, entity: wall, alternative: brick, component: finish, values: {colour: red}}`:                403,
		`{act: refine, entity: wall, alternative: brick, component: size, values: {load: 1}}`:                      403,
		`[{act: create, entity: x}, {act: refine, entity: x, component: bulb, share: lamp, values: {power: 1 W}}]`: 403,
		`{act: remove, entity: lamp}`:                                                                              403,
		`{act: backtrack, to: 6, why: before their time}`:                                                          403,
	} {
		if status, answer := bound.do("POST", "/projects/p/acts?dry_run=true", act); status != want {
			t.Errorf("%s gives %d %s", act, status, answer)
		}
	}
	status, _ := s.with("name=ben&role=writer&discipline=architecture").do("POST", "/projects/p/acts", `{act: reject, entity: wall, alternative: brick}`)
	same(t, 403, status)
}

func TestOtherProjectsStayHidden(t *testing.T) {
	s, tokens := holders(t)
	bound, reuse := tokens["writer of p"], `{act: reuse, entity: wall, case: {project: q, entity: wall}, why: x}`
	same(t, 2, len(decode[[]any](t, s.ok("GET", "/projects/p/cases", ""))))
	same(t, []struct{ Project string }{{"p"}}, decode[[]struct{ Project string }](t, bound.ok("GET", "/projects/p/cases", "")))
	same(t, "[\"p\"]\n", bound.ok("GET", "/projects", ""))
	for _, request := range [][3]string{
		{"GET", "/projects/p/cases?from=q"}, {"GET", "/projects/absent/state"}, {"POST", "/projects/p/acts", reuse}, {"POST", "/projects/p/what-if", reuse},
		{"POST", "/projects/p/acts", `{act: create, entity: x, project: q}`}, {"POST", "/acts", `{project: q, acts: [{act: create, entity: x}]}`},
	} {
		if status, answer := bound.do(request[0], request[1], request[2]); status != http.StatusForbidden {
			t.Errorf("%v gives %d %s", request, status, answer)
		}
	}
	scrape := func(token string) string {
		request := must(http.NewRequest(http.MethodGet, s.HTTP+"/metrics", nil))
		request.Header.Set("Authorization", "Bearer "+token)
		response, err := s.client.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		defer response.Body.Close()
		return string(must(io.ReadAll(response.Body)))
	}
	same(t, []bool{true, false, false}, []bool{
		strings.Contains(scrape(bound.token), `project="p"`), strings.Contains(scrape(bound.token), `project="q"`), strings.Contains(scrape(""), `project="p"`),
	})
}

//go:build linux

package faults_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/nats-io/nkeys"
	"golang.org/x/text/encoding/unicode"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/base/leader"
	"github.com/pentimento/pentimento/ops/broker"
)

// startNATS runs a server in this process, on loopback.
func startNATS(t *testing.T, config string) *server.Server {
	t.Helper()
	if !strings.HasPrefix(config, "listen:") {
		config = "listen: \"127.0.0.1:-1\"\n" + config
	}
	options := must(server.ProcessConfigFile(writeFile(t, "nats.conf", config)))
	options.NoSigs = true
	s := must(server.NewServer(options))
	s.Start()
	t.Cleanup(func() {
		s.Shutdown()
		s.WaitForShutdown()
	})
	if !s.ReadyForConnections(patience) {
		t.Fatal("NATS did not start")
	}
	return s
}

func jetStreamBlock(t *testing.T, domain string) string {
	return fmt.Sprintf("jetstream {store_dir: %q, domain: %q}\n", t.TempDir(), domain)
}

// startHub returns the URL of a server with the domain "hub", and a way to start leaf nodes of it.
func startHub(t *testing.T) (url string, startLeaf func(config string) (url string)) {
	address := freeAddresses(1)[0]
	hub := startNATS(t, jetStreamBlock(t, "hub")+fmt.Sprintf("leafnodes {listen: %q}", address))
	return hub.ClientURL(), func(config string) string {
		url := startNATS(t, config+fmt.Sprintf(`leafnodes {remotes: [{url: "nats://%s"}]}`, address)).ClientURL()
		js := must(jetstream.NewWithDomain(connect(t, url), "hub"))
		until(t, "the leaf reaches the hub", func() bool {
			_, err := js.AccountInfo(t.Context())
			return err == nil
		})
		return url
	}
}

// askSeek asks an engine to put the consumer "c" of structure's feed after an act, and returns its answer.
func askSeek(conn *nats.Conn, token string, after int) string {
	request := nats.NewMsg("pentimento.seek.p")
	request.Header.Set("Authorization", "Bearer "+token)
	request.Data = fmt.Appendf(nil, `{"discipline": "structure", "consumer": "c", "after": %d}`, after)
	return string(must(conn.RequestMsg(request, patience)).Data)
}

const twoActs = "[{act: create, entity: slab, discipline: structure}, {act: create, entity: beam, discipline: structure}]"

// useEverything has a store do each kind of work that needs NATS. Conn and js are another client's way to it.
func useEverything(t *testing.T, conn *nats.Conn, js jetstream.JetStream, flags ...string) {
	t.Helper()
	dir := t.TempDir()
	do := func(program string, args ...string) string {
		return succeed(t, program, slices.Concat(args, flags, []string{"--data", dir})...)
	}
	do("engine", "apply", writeFile(t, "acts.yaml", twoActs), "-p", "p")
	sketch := wordyScript(rand.New(rand.NewPCG(1, 0)), 1, 2_000_000, "main") // several chunks
	do("engine", "attach", "slab", writeFile(t, "sketch.txt", sketch))
	exported := filepath.Join(t.TempDir(), "sketch.txt")
	do("replay", "export", "slab", "--format", "attachment", "-o", exported)
	same(t, "whether the attachment came back", true, string(must(os.ReadFile(exported))) == sketch)
	token := decode[struct{ Token string }](do("engine", "token", "create", "ben", "--role", "writer", "--json")).Token

	e := serve(t, t.TempDir(), flags...)
	status, _ := e.do("", "GET", "/readyz", "")
	same(t, "readiness", http.StatusOK, status)
	until(t, "the engine's subscriptions have spread", func() bool {
		_, err := conn.Request("pentimento.seek.p", nil, patience)
		return err == nil
	})
	if answer := askSeek(conn, token, 1); !strings.Contains(answer, feed.Stream("p", "structure")) {
		t.Fatal(answer)
	}
	e.ok(t, "POST", "/rebuild", "")
	next := must(must(js.Consumer(t.Context(), feed.Stream("p", "structure"), "c")).Next())
	same(t, "the consumer's next act", 2, must(feed.Decode(next.Data())).Seq)

	backup := filepath.Join(t.TempDir(), "backup")
	do("engine", "backup", "-o", backup)
	do("engine", "restore", backup, "-p", "p", "--as", "q")
	same(t, "the restored project", do("replay", "verify", "-p", "p"), do("replay", "verify", "-p", "q"))

	do("engine", "token", "revoke", "ben")
	until(t, "the engine hears of the revocation", func() bool {
		status, _ := e.do(token, "GET", "/api/v1/projects/p/state", "")
		return status == http.StatusUnauthorized
	})
}

func TestADomainIsUsedThroughALeafNode(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	for name, leaf := range map[string]string{"with another domain": jetStreamBlock(t, "site"), "with no JetStream": ""} {
		t.Run(name, func(t *testing.T) {
			hub, startLeaf := startHub(t)
			conn := connect(t, hub)
			useEverything(t, conn, must(jetstream.New(conn)), "--nats", startLeaf(leaf), "--nats-domain", "hub")
		})
	}
}

// The ways in which Windows saves text.
func withCRLF(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") }
func withBOM(text string) string  { return "\uFEFF" + withCRLF(text) }
func asUTF16(text string) string {
	return must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(withCRLF(text)))
}

func TestEachKindOfCredentialsLetsACommandIn(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	account, user, authority := must(nkeys.CreateAccount()), must(nkeys.CreateUser()), newCertificate("office", nil)
	own := newCertificate("engine", authority)
	for name, tc := range map[string]struct {
		server string
		files  map[string]string // by the end of their flags
		advice string            // to a command that lacks them
	}{
		"operator mode": {operatorBlock(account), map[string]string{"creds": newCreds(account, 0)}, "--nats-creds"},
		"an nkey":       {fmt.Sprintf("authorization {users: [{nkey: %s}]}", publicKey(user)), map[string]string{"nkey": seedOf(user) + "\n"}, "--nats-nkey"},
		"an authority":  {authority.tlsBlock(t, ""), map[string]string{"ca": authority.certPEM}, "--nats-ca"},
		"mutual TLS":    {authority.tlsBlock(t, "verify: true"), map[string]string{"ca": authority.certPEM, "cert": own.certPEM, "key": own.keyPEM}, "--nats-ca"},
	} {
		t.Run(name, func(t *testing.T) {
			store := []string{"--nats", startNATS(t, jetStreamBlock(t, "")+tc.server).ClientURL(), "--data", t.TempDir(), "-p", "p"}
			saved := func(save func(string) string) (flags, env []string) {
				for kind, content := range tc.files {
					path := writeFile(t, kind, save(content))
					flags = append(flags, "--nats-"+kind, path)
					env = append(env, "PENTIMENTO_NATS_"+strings.ToUpper(kind)+"="+path)
				}
				return flags, env
			}
			flags, _ := saved(strings.Clone)
			succeed(t, "engine", slices.Concat([]string{"create", "slab"}, store, flags)...)
			for _, save := range []func(string) string{withCRLF, withBOM, asUTF16} {
				_, env := saved(save)
				if _, said := run(t, env, "replay", append([]string{"log"}, store...)...); !strings.Contains(said, "slab") {
					t.Errorf("with %v: %s", env, said)
				}
			}
			if status, said := run(t, nil, "replay", append([]string{"log"}, store...)...); status != 1 || !strings.Contains(said, tc.advice) {
				t.Errorf("without them: %d %s", status, said)
			}
		})
	}
}

func TestBadCredentialsAreNamedAndNotShown(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	account, authority := must(nkeys.CreateAccount()), newCertificate("office", nil)
	own, stranger := newCertificate("engine", authority), newCertificate("stranger", nil)
	dir, seed := t.TempDir(), seedOf(must(nkeys.CreateUser()))
	for name, content := range map[string]string{
		"good.creds": newCreds(account, 0), "expired.creds": newCreds(account, 1), "other.creds": newCreds(must(nkeys.CreateAccount()), 0),
		"user.nk": seed, "account.nk": seedOf(account), "empty": "",
		"ca.pem": authority.certPEM, "cert.pem": own.certPEM, "key.pem": own.keyPEM, "other.pem": stranger.certPEM, "other.key": stranger.keyPEM,
	} {
		must(0, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	expand := strings.NewReplacer("./", dir+"/", "SEED", seed,
		"OFFICE", startNATS(t, operatorBlock(account)+authority.tlsBlock(t, "verify: true")).ClientURL()+" --nats-ca "+dir+"/ca.pem",
		"PLAIN", startNATS(t, "").ClientURL()).Replace
	const mutual = "--nats OFFICE --nats-cert ./cert.pem --nats-key ./key.pem "
	secret := regexp.MustCompile(`[\w+/-]{40}`)
	for flags, want := range map[string]string{
		"--nats-creds ./good.creds":                                    "--nats-creds is for an external server: give its URL with --nats",
		"--nats-domain hub":                                            "--nats-domain is for an external server",
		"--nats PLAIN":                                                 "has no JetStream",
		"--nats PLAIN --nats-domain hub":                               `reaches no JetStream domain "hub"`,
		"--nats PLAIN --nats-domain a.b":                               `"a.b" cannot name a JetStream domain`,
		"--nats PLAIN --nats-creds ./absent":                           "--nats-creds: cannot read ./absent: no such file",
		"--nats PLAIN --nats-ca ./":                                    "--nats-ca: cannot read ./: is a directory",
		"--nats PLAIN --nats-creds ./empty":                            "./empty does not hold both a user's JWT and its seed",
		"--nats PLAIN --nats-creds ./key.pem":                          "./key.pem does not hold both",
		"--nats PLAIN --nats-creds ./user.nk":                          "./user.nk has a seed and no user's JWT: give it as --nats-nkey",
		"--nats PLAIN --nats-creds ./expired.creds":                    "./expired.creds expired on 19",
		"--nats PLAIN --nats-nkey ./good.creds":                        "./good.creds has a user's JWT: give it as --nats-creds",
		"--nats PLAIN --nats-nkey ./account.nk":                        "./account.nk holds no user's seed",
		"--nats PLAIN --nats-nkey SEED":                                "--nats-nkey takes the name of a file",
		"--nats PLAIN --nats-nkey ./user.nk --nats-creds ./good.creds": "give one of them",
		"--nats PLAIN --nats-ca ./key.pem":                             "./key.pem holds no certificate",
		"--nats PLAIN --nats-cert ./cert.pem":                          "--nats-cert needs --nats-key",
		"--nats PLAIN --nats-key ./key.pem":                            "--nats-key needs --nats-cert",
		"--nats PLAIN --nats-cert ./key.pem --nats-key ./cert.pem":     "--nats-cert ./key.pem and --nats-key ./cert.pem must be a certificate and its private key",
		"--nats PLAIN --nats-cert ./cert.pem --nats-key ./other.key":   "does not match",
		"--nats OFFICE --nats-ca ./other.pem":                          "no authority in ./other.pem signed its certificate",
		"--nats OFFICE":                                                "give --nats-cert and --nats-key",
		"--nats OFFICE --nats-cert ./other.pem --nats-key ./other.key": "in place of ./other.pem",
		mutual + "--nats-creds ./other.creds":                          "in place of the one in ./other.creds",
	} {
		status, said := run(t, nil, "replay", strings.Fields("projects --data "+dir+" "+expand(flags))...)
		if status == 0 || !strings.Contains(said, expand(want)) || secret.MatchString(strings.ReplaceAll(said, dir, "")) {
			t.Errorf("%s: %d %s", flags, status, said)
		}
	}
}

func TestRenewedCredentialsAreUsedOnReconnecting(t *testing.T) {
	t.Parallel()
	old, renewed := must(nkeys.CreateAccount()), must(nkeys.CreateAccount())
	listen, creds := fmt.Sprintf("listen: %q\n", freeAddresses(1)[0]), writeFile(t, "creds", newCreds(old, 0))
	first := startNATS(t, listen+jetStreamBlock(t, "")+operatorBlock(old))
	b := must(broker.Dial(t.Context(), first.ClientURL(), broker.DialOptions{Credentials: broker.Credentials{Creds: creds}}))
	defer b.Close()
	must(0, os.WriteFile(creds, []byte(newCreds(renewed, 0)), 0o600))
	first.Shutdown()
	second := startNATS(t, listen+jetStreamBlock(t, "")+operatorBlock(renewed))
	until(t, "it is let in again", func() bool { return b.Conn().ConnectedServerId() == second.ID() || b.Conn().IsClosed() })
	same(t, "health", nil, b.Health())
}

func TestTheHeadsOfAccountsAndDomainsAreKeptApart(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	dir := t.TempDir()
	create := func(want string, flags ...string) {
		t.Helper()
		said := succeed(t, "engine", append([]string{"create", fmt.Sprint("e", rand.Uint32()), "--data", dir}, flags...)...)
		if !strings.HasPrefix(said, want) {
			t.Errorf("%v: %s, want %s", flags, said, want)
		}
	}
	a, b := must(nkeys.CreateAccount()), must(nkeys.CreateAccount())
	office := startNATS(t, jetStreamBlock(t, "")+operatorBlock(a, b)).ClientURL()
	create("Recorded act 1", "--nats", office, "--nats-creds", writeFile(t, "creds", newCreds(a, 0)))
	create("Recorded act 1", "--nats", office, "--nats-creds", writeFile(t, "creds", newCreds(b, 0)))
	create("Recorded act 2", "--nats", office, "--nats-creds", writeFile(t, "creds", newCreds(a, 0)))
	same(t, "the folders of two accounts", 2, len(must(os.ReadDir(filepath.Join(dir, "external")))))

	_, startLeaf := startHub(t)
	leaf := startLeaf("server_name: site\n" + jetStreamBlock(t, "site")) // which it also gives as its cluster's
	create("Recorded act 1", "--nats", leaf, "--nats-domain", "hub", "-p", "far")
	create("Recorded act 1", "--nats", leaf, "-p", "near")
	heads := must(filepath.Glob(filepath.Join(dir, "external", events.Sum([]byte(leaf)).String()[:16], "heads", "*.head")))
	if len(heads) != 1 || filepath.Base(heads[0]) != "near.head" {
		t.Errorf("the folder of the plain URL has %v", heads)
	}
}

func TestAProjectIsNotBegunInASecondDomainOfOneAccount(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	hub, startLeaf := startHub(t)
	data := "--data=" + t.TempDir()
	succeed(t, "engine", "create", "slab", "-p", "p", "--nats", hub, data)
	leaf := startLeaf(jetStreamBlock(t, "site"))
	if status, said := run(t, nil, "engine", "create", "beam", "-p", "p", "--nats", leaf, data); status != 1 || !strings.Contains(said, "another JetStream domain") {
		t.Errorf("status %d: %s", status, said)
	}
	same(t, "the hub's acts", 1, decode[struct{ Acts int }](succeed(t, "replay", "verify", "--json", "--nats", hub, data)).Acts)
}

func TestAServerThatCannotMoveConsumersKeepsThem(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	url := startNATS(t, jetStreamBlock(t, "")+`mappings {"$JS.API.INFO": "old.info"}`).ClientURL()
	conn := connect(t, url)
	must(conn.Subscribe("old.info", func(msg *nats.Msg) { _ = msg.Respond([]byte(`{"api": {"level": 1}}`)) }))
	must(0, conn.Flush())
	e := serve(t, t.TempDir(), "--nats", url)
	e.record(t, "p", script{text: twoActs})
	e.ok(t, "GET", "/projects/p/feeds", "")
	js, stream := must(jetstream.New(conn)), feed.Stream("p", "structure")
	made := must(js.CreateConsumer(t.Context(), stream, jetstream.ConsumerConfig{Durable: "c"})).CachedInfo().Created

	_, rebuilt := e.do(e.Token, "POST", "/api/v1/rebuild", "")
	for _, answer := range []string{askSeek(conn, e.Token, 1), rebuilt} {
		if !strings.Contains(answer, "needs NATS 2.14 or later, and JetStream here is 2.11") {
			t.Error(answer)
		}
	}
	same(t, "when the consumer was made", made, must(js.Consumer(t.Context(), stream, "c")).CachedInfo().Created)
}

func TestAReplicaThatKnowsNoBatchesIsNotWaitedFor(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	url := startNATS(t, jetStreamBlock(t, "")+`mappings {"$JS.API.DIRECT.GET.PENTIMENTO_LOG_p": "old.get"}`).ClientURL()
	conn := connect(t, url)
	succeed(t, "engine", "create", "slab", "-p", "p", "--nats", url, "--data", t.TempDir())
	js := must(jetstream.New(conn))
	only := must(leader.GetMessage(t.Context(), js, "PENTIMENTO_LOG_p", leader.Get{Seq: 1}))
	must(conn.Subscribe("old.get", func(msg *nats.Msg) {
		_ = msg.RespondMsg(&nats.Msg{Header: nats.Header{jetstream.SequenceHeader: {"1"}}, Data: only.Data})
	}))
	must(0, conn.Flush())

	s := must(service.Open(t.Context(), service.Config{Data: t.TempDir(), NATS: url}))
	defer s.Close()
	ctx, cancel := context.WithTimeout(t.Context(), leader.AnswerWait(js)) // the wait for the end of a batch
	defer cancel()
	must(must(s.Engine.Project("p")).History(ctx))
	same(t, "the time limit", nil, ctx.Err())
}

package server_test

import (
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	natsserver "github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
)

// browse makes a request as the studio does, behind a proxy: with a cookie, and under one host name for all engines.
func (s *served) browse(method, path, cookie, token string) *http.Response {
	request := must(http.NewRequest(method, s.HTTP+path, nil))
	request.Host = "studio.example"
	if cookie != "" {
		request.AddCookie(&http.Cookie{Name: "pentimento", Value: cookie})
	}
	if token != "" {
		request.Header.Set("Authorization", "Bearer "+token)
	}
	return must(s.client.Do(request))
}

// signIn returns the cookie that a browser has afterwards, given the one that it had.
func (s *served) signIn(had string) string {
	response := s.browse("POST", "/session", had, s.token)
	defer response.Body.Close()
	if response.StatusCode != http.StatusNoContent {
		s.t.Errorf("signing in gets %s", response.Status)
		return ""
	}
	return response.Cookies()[0].Value
}

func (s *served) statusWith(cookie, method, path string) int {
	response := s.browse(method, path, cookie, "")
	defer response.Body.Close()
	return response.StatusCode
}

func (s *served) isSignedIn(cookie string) bool {
	s.t.Helper()
	status := s.statusWith(cookie, "GET", "/api/v1/whoami")
	if status != http.StatusOK && status != http.StatusUnauthorized {
		s.t.Fatalf("the cookie %q gets %d", cookie, status)
	}
	return status == http.StatusOK
}

// listen opens the events of project p, and returns a function that waits for their end.
func (s *served) listen(cookie string) (awaitEnd func()) {
	s.t.Helper()
	events := s.browse("GET", "/api/v1/projects/p/events", cookie, "")
	s.t.Cleanup(func() { events.Body.Close() })
	if events.StatusCode != http.StatusOK {
		s.t.Fatal(events.Status)
	}
	return func() {
		s.t.Helper()
		giveUp := time.AfterFunc(10*time.Second, func() { events.Body.Close() })
		_, _ = io.Copy(io.Discard, events.Body) // it is cut off
		if !giveUp.Stop() {
			s.t.Error("the events go on")
		}
	}
}

func TestACookieIsNoTokenAndEndsWithItsToken(t *testing.T) {
	t.Parallel()
	s := serve(t)
	s.apply("p", house)
	ben := s.with("name=ben&role=reader")
	cookie := ben.signIn("")
	same(t, false, strings.Contains(cookie, ben.token))
	same(t, http.StatusForbidden, s.statusWith(cookie, "POST", "/api/v1/projects/p/acts"))

	id, secret, _ := strings.Cut(cookie, ".")
	for _, stolen := range []string{cookie, id, secret} {
		status, _ := s.do("GET", "/whoami", "", "Authorization", "Bearer "+stolen)
		same(t, http.StatusUnauthorized, status)
		if conn, err := nats.Connect(s.NATS, nats.Token(stolen)); err == nil {
			conn.Close()
			t.Errorf("NATS takes %q", stolen)
		}
	}
	ownersID, _, _ := strings.Cut(s.signIn(""), ".")
	for _, forged := range []string{ben.token, id, id + ".", cookie + "A", ownersID + "." + secret, "*." + secret, ">"} {
		same(t, false, s.isSignedIn(forged))
	}

	awaitEnd := s.listen(cookie)
	s.ok("POST", "/token/revoke?name=ben", "")
	awaitEnd()
	same(t, false, s.isSignedIn(cookie))
}

func TestASessionExpires(t *testing.T) {
	t.Parallel()
	config := configIn(t.TempDir())
	config.Limits.Session = time.Second
	s := serveWith(t, config)
	s.apply("p", house)
	bens := s.with("name=ben&role=reader").signIn("")
	owners := s.signIn("")
	s.listen(owners)()
	same(t, []bool{false, false}, []bool{s.isSignedIn(bens), s.isSignedIn(owners)})
}

func TestSessionsOutlastARestartButForTheOwners(t *testing.T) {
	t.Parallel()
	s := serve(t)
	ben := s.with("name=ben&role=reader")
	kept, ended, owners := ben.signIn(""), ben.signIn(""), s.signIn("")
	same(t, http.StatusNoContent, s.statusWith(ended, "POST", "/session"))
	s.stop()

	_, secret, _ := strings.Cut(kept, ".")
	ownersID, _, _ := strings.Cut(owners, ".")
	same(t, nil, filepath.WalkDir(s.dir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		if content := string(must(os.ReadFile(path))); strings.Contains(content, secret) || strings.Contains(content, ownersID) {
			t.Errorf("%s holds a session's secret, or the hash of the owner's token", path)
		}
		return nil
	}))
	s = serveWith(t, configIn(s.dir))
	same(t, []bool{true, false, false}, []bool{s.isSignedIn(kept), s.isSignedIn(ended), s.isSignedIn(owners)})

	s.stop()
	same(t, nil, os.WriteFile(filepath.Join(s.dir, "jetstream", "$G", "streams", "PENTIMENTO_SESSIONS", "meta.inf"), []byte("damaged"), 0o600))
	s = serveWith(t, configIn(s.dir))
	same(t, []bool{true, false}, []bool{s.isSignedIn(kept), s.isSignedIn(ended)})
	same(t, http.StatusOK, s.statusWith("", "GET", "/healthz"))
}

// twoEngines share one NATS server.
func twoEngines(t *testing.T) (a, b *served) {
	shared := must(natsserver.NewServer(&natsserver.Options{Host: "127.0.0.1", Port: -1, JetStream: true, StoreDir: t.TempDir(), NoSigs: true, NoLog: true}))
	shared.Start()
	t.Cleanup(shared.WaitForShutdown)
	t.Cleanup(shared.Shutdown)
	same(t, true, shared.ReadyForConnections(30*time.Second))
	join := func() *served {
		config := configIn(t.TempDir())
		config.Store.NATS = shared.ClientURL()
		return serveWith(t, config)
	}
	return join(), join()
}

func TestEnginesShareSessions(t *testing.T) {
	t.Parallel()
	a, b := twoEngines(t)
	a.apply("p", house)
	atA := a.with("name=ben&role=reader")
	atB := *b
	atB.token = atA.token

	cookies := make([]string, 8)
	var signingIn sync.WaitGroup
	for i := range cookies {
		signingIn.Go(func() { cookies[i] = []*served{atA, &atB}[i%2].signIn("") })
	}
	signingIn.Wait()

	awaitEnd := b.listen(cookies[0])
	same(t, http.StatusNoContent, a.statusWith(cookies[0], "POST", "/session"))
	for i, cookie := range cookies {
		same(t, []bool{i > 0, i > 0}, []bool{a.isSignedIn(cookie), b.isSignedIn(cookie)})
	}
	awaitEnd()
}

func TestABrowserHasOneSessionAndATokenAHundred(t *testing.T) {
	t.Parallel()
	s := serve(t)
	bens := s.with("name=ben&role=reader").signIn("")
	first := s.signIn(bens)
	same(t, false, s.isSignedIn(bens))
	same(t, first, s.signIn(first))

	second := s.signIn("")
	for range 98 {
		s.signIn("")
	}
	same(t, true, s.isSignedIn(first))
	s.signIn("")
	same(t, []bool{false, true}, []bool{s.isSignedIn(first), s.isSignedIn(second)})
}

func TestThePageDeletesACookieThatHoldsAToken(t *testing.T) {
	t.Parallel()
	s := serve(t)
	page := s.browse("GET", "/", s.token, "")
	defer page.Body.Close()
	same(t, http.StatusUnauthorized, page.StatusCode)
	same(t, "[pentimento=; Path=/; Max-Age=0; HttpOnly; SameSite=Lax]", fmt.Sprint(page.Cookies()))
}

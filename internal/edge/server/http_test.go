package server_test

import (
	"bufio"
	"bytes"
	"context"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/nats-io/nats.go"

	"github.com/pentimento/pentimento/internal/edge/api"
	"github.com/pentimento/pentimento/internal/edge/remote"
	"github.com/pentimento/pentimento/internal/edge/server"
	"github.com/pentimento/pentimento/internal/edge/wire"
)

func TestErrorsAreProblemDetails(t *testing.T) {
	s := serve(t)
	s.apply("p", house)
	for _, c := range []struct {
		method, path, body string
		status             int
		detail             string
	}{
		{"GET", "/projects/pp/state", "", 404, `no project "pp"`},
		{"GET", "/projects/p/entities/wal", "", 404, "wall"},
		{"GET", "/projects/p/stat", "", 404, "openapi.json"},
		{"GET", "/projects/p/state?att=3", "", 422, `"at"`},
		{"GET", "/projects/p/acts", "", 405, "POST"},
		{"POST", "/projects/p/acts", `{"act": "create"`, 422, ""},
		{"POST", "/projects/p/acts", `{"act": "note", "entity": "wal", "text": "x"}`, 422, "wall"},
		{"POST", "/projects/p/acts", `{"act": "note", "entity": "wall", "text": "x", "expect": 3}`, 409, "act 9"},
		{"POST", "/projects/p/acts", `{"act": "attach", "entity": "wall", "file": "go.mod"}`, 422, "send it along"},
		{"POST", "/projects/p/acts", `{"act": "create", "entity": "x", "project": "q"}`, 422, "leave its project out"},
		{"POST", "/projects/p/acts/note", `{"act": "remove", "entity": "wall"}`, 422, "not for remove"},
		{"POST", "/projects/p/acts", strings.Repeat(" ", 8<<20+1), 413, "multipart"},
	} {
		response := s.open(c.method, c.path, c.body)
		problem := decode[wire.Problem](t, string(must(io.ReadAll(response.Body))))
		response.Body.Close()
		if response.StatusCode != c.status || problem.Status != c.status || !strings.Contains(problem.Detail, c.detail) || response.Header.Get("Content-Type") != wire.ProblemType {
			t.Errorf("%s %s %.60s gives %d %+v", c.method, c.path, c.body, response.StatusCode, problem)
		}
	}
}

func TestWritersNeverConflictAndRetriesGetTheFirstAnswer(t *testing.T) {
	const writers, each = 8, 25
	s := serve(t)
	act := func(i int) string { return fmt.Sprintf(`{"act": "create", "entity": "e%d", "id": "%[1]d"}`, i) }
	var first [writers * each]string
	var all sync.WaitGroup
	for w := range writers {
		all.Go(func() {
			for i := w * each; i < (w+1)*each; i++ {
				_, first[i] = s.do("POST", "/projects/p/acts", act(i))
			}
		})
	}
	all.Wait()
	s.stop()
	s = serveWith(t, configIn(s.dir))
	for i, answer := range first {
		same(t, answer, s.ok("POST", "/projects/p/acts", act(i)))
	}
	same(t, writers*each, strings.Count(s.ok("GET", "/projects/p/log", ""), "\n"))
}

func TestPagesAddUpToTheWhole(t *testing.T) {
	s := serve(t)
	s.apply("p", house)
	pages := func(path string) (bodies []string) {
		for path != "" {
			response := s.open("GET", path, "")
			bodies = append(bodies, string(must(io.ReadAll(response.Body))))
			response.Body.Close()
			path, _, _ = strings.Cut(strings.TrimPrefix(response.Header.Get("Link"), "<"), ">")
			s.apply("p", fmt.Sprintf(`{act: create, entity: z%d, discipline: late}`, s.apply("p", `{act: note, entity: wall, text: x, discipline: late}`)))
		}
		return bodies
	}
	var ids []string
	for _, page := range pages("/projects/p/state?limit=1") {
		ids = append(ids, decode[struct{ Entities []struct{ ID string } }](t, page).Entities[0].ID)
	}
	same(t, []string{"lamp", "wall"}, ids)
	log := pages("/projects/p/log?limit=3&discipline=structure")
	same(t, []any{2, s.ok("GET", "/projects/p/log?discipline=structure", "")}, []any{len(log), strings.Join(log, "")})
}

func TestEventsResumeAndGoOnLive(t *testing.T) {
	s := serve(t)
	s.apply("p", house)
	response := s.open("GET", "/projects/p/events?discipline=structure", "", "Last-Event-ID", "6")
	defer response.Body.Close()
	same(t, "text/event-stream", response.Header.Get("Content-Type"))
	lines := bufio.NewScanner(response.Body)
	next := func() string {
		for lines.Scan() {
			if strings.HasPrefix(lines.Text(), "id: ") {
				return lines.Text()
			}
		}
		return ""
	}
	same(t, "id: 9", next())
	s.apply("p", `[{act: rename, entity: lamp, name: L, discipline: lighting}, {act: rename, entity: wall, name: W}]`)
	same(t, "id: 11", next())
	s.stop()
	same(t, "", next())
}

func TestFilesGoInAndComeOut(t *testing.T) {
	s := serve(t)
	shed := string(must(os.ReadFile("../cli/testdata/format-1/shed.ifc")))
	s.ok("POST", "/projects/p/imports?why=first&file=shed.ifc", shed)
	same(t, shed, s.ok("GET", "/projects/p/export?format=source", ""))

	var body bytes.Buffer
	parts := multipart.NewWriter(&body)
	same(t, nil, parts.WriteField("script", `[{act: create, entity: a}, {act: attach, entity: a, file: in/page.html}]`))
	same(t, nil, parts.WriteField("in/page.html", "<script>"))
	same(t, nil, parts.Close())
	same(t, api.Receipt{Seq: 3, First: 2, Last: 3}, decode[api.Receipt](t, s.ok("POST", "/projects/p/acts", body.String(), "Content-Type", parts.FormDataContentType())))
	response := s.open("GET", "/projects/p/export?format=attachment&entity=a", "")
	defer response.Body.Close()
	same(t, []string{"<script>", "attachment"}, []string{string(must(io.ReadAll(response.Body))), response.Header.Get("Content-Disposition")})
}

func TestEachTokenHasItsRate(t *testing.T) {
	config := configIn(t.TempDir())
	config.Limits.Rate = 2
	s := serveWith(t, config)
	eager, status := s.with("name=eager&role=reader"), 0
	for i := 0; i < 1000 && status != http.StatusTooManyRequests; i++ {
		status, _ = eager.do("GET", "/projects", "")
	}
	same(t, http.StatusTooManyRequests, status)
	s.ok("GET", "/projects", "")
}

func TestOpenAPIRefersOnlyToWhatItHolds(t *testing.T) {
	text := serve(t).ok("GET", "/openapi.json", "")
	schemas := decode[struct {
		Components struct {
			Schemas map[string]struct{ Required []string }
		}
	}](t, text).Components.Schemas
	for _, ref := range regexp.MustCompile(`"#/components/schemas/([^"]*)"`).FindAllStringSubmatch(text, -1) {
		if _, ok := schemas[ref[1]]; !ok || !regexp.MustCompile(`^[\w.-]+$`).MatchString(ref[1]) {
			t.Errorf("the schema %q is missing or misnamed", ref[1])
		}
	}
	same(t, []string{"alternative", "why"}, schemas["CommitAct"].Required)
}

func TestOnlyLoopbackWithoutTLS(t *testing.T) {
	for _, change := range []func(*server.Config){
		func(c *server.Config) { c.HTTP = "0.0.0.0:0" }, func(c *server.Config) { c.NATS = ":0" },
	} {
		config := configIn(t.TempDir())
		change(&config)
		if _, err := server.Open(context.Background(), config); err == nil || !strings.Contains(err.Error(), "--tls-cert") {
			t.Errorf("%+v gives %v", config, err)
		}
	}
}

// serveTLS returns an engine with a certificate, and what trusts that.
func serveTLS(t *testing.T) (*served, *tls.Config) {
	lender := httptest.NewTLSServer(nil) // for its certificate
	lender.Close()
	config, certificate := configIn(t.TempDir()), lender.TLS.Certificates[0]
	config.Cert = filepath.Join(t.TempDir(), "both.pem")
	config.Key = config.Cert
	same(t, nil, os.WriteFile(config.Cert, append(
		pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate.Certificate[0]}),
		pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: must(x509.MarshalPKCS8PrivateKey(certificate.PrivateKey))})...), 0o600))
	s, trust := serveWith(t, config), &tls.Config{RootCAs: x509.NewCertPool()}
	trust.RootCAs.AddCert(lender.Certificate())
	s.client.Transport = &http.Transport{TLSClientConfig: trust}
	return s, trust
}

func TestTLSOnBoth(t *testing.T) {
	s, trust := serveTLS(t)
	s.apply("p", house)
	same(t, []bool{true, true}, []bool{strings.HasPrefix(s.HTTP, "https://"), answers(s.connect(nats.Secure(trust)), "$JS.API.INFO", "")})

	// A command on the data folder trusts that certificate, and no other.
	var answer strings.Builder
	request := &remote.Request{Path: "/projects", AsText: true}
	same(t, nil, remote.New(s.HTTP, s.Token, s.Certificate).Copy(t.Context(), request, &answer))
	same(t, "p\n", answer.String())
	same(t, true, remote.New(s.HTTP, s.Token, "00").Copy(t.Context(), request, &answer) != nil)
}

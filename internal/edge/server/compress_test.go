package server_test

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/edge/remote"
)

func TestLargeAnswersAreCompressed(t *testing.T) {
	t.Parallel()
	s := serve(t)
	s.apply("p", counting("a", 1, 40))
	s.ok("POST", "/projects/p/imports?why=frame", guardFile("beam.ifc"))
	files := remote.Files{"a.png": []byte("\x89PNG\r\n\x1a\n" + strings.Repeat("x", 4000)), "a.zip": []byte("PK\x03\x04" + strings.Repeat("x", 4000))}
	attach := &remote.Body{Script: []byte(`[{act: attach, entity: a1, file: a.png}, {act: attach, entity: a2, file: a.zip}]`), Files: files}
	same(t, nil, remote.New(s.HTTP, s.Token, "").Copy(t.Context(), &remote.Request{Path: "/projects/p/acts", Body: attach}, io.Discard))

	for path, want := range map[string]bool{
		"/openapi.json":                                  true,
		"/projects/p/state":                              true,
		"/projects/p/log":                                true,
		"/projects/p/export?format=source":               true,
		"/projects/p/audit":                              true,
		"/projects/p/status":                             false,
		"/projects/p/events":                             false,
		"/projects/p/follow?discipline=structure":        false,
		"/projects/p/audit?format=xlsx":                  false,
		"/projects/p/export?format=attachment&entity=a1": false,
		"/projects/p/export?format=attachment&entity=a2": false,
		"/backup": false,
	} {
		response := s.open("GET", path, "")
		response.Body.Close()
		if response.StatusCode != http.StatusOK || response.Uncompressed != want {
			t.Errorf("%s gets %s, and came compressed: %t", path, response.Status, response.Uncompressed)
		}
	}
	same(t, s.ok("GET", "/projects/p/log", "", "Accept-Encoding", "identity"), s.ok("GET", "/projects/p/log", ""))

	for n := range 20 {
		s.with(fmt.Sprint("role=reader&name=reader", n))
	}
	tokens := s.open("GET", "/token/list", "")
	defer tokens.Body.Close()
	same(t, []bool{true, false}, []bool{len(must(io.ReadAll(tokens.Body))) > 1024, tokens.Uncompressed})
}

func TestACommandOnTheSameMachineAsksForNoCompression(t *testing.T) {
	t.Parallel()
	echo := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.WriteString(w, r.Header.Get("Accept-Encoding"))
	}))
	defer echo.Close()
	var asked strings.Builder
	same(t, nil, remote.New(echo.URL, "", "").Copy(t.Context(), &remote.Request{Path: "/whoami"}, &asked))
	same(t, "identity", asked.String())
}

// Package deploy_test checks the deployment files against a served engine.
package deploy_test

import (
	"encoding/json"
	"io"
	"log/slog"
	"net/http"
	"os"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/edge/api"
	"github.com/pentimento/pentimento/internal/edge/server"
)

func TestEveryMetricNamedIsExported(t *testing.T) {
	s, err := server.Open(t.Context(), server.Config{
		Store: service.Config{Data: t.TempDir(), Create: true}, HTTP: "127.0.0.1:0", NATS: "127.0.0.1:0",
		Limits: api.UsualLimits, Log: slog.New(slog.DiscardHandler),
	})
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	get(t, s.HTTP+"/api/v1/projects") // so that there is a request to count
	exported := get(t, s.HTTP+"/metrics")

	for _, file := range []string{"alerts.yml", "dashboard.json", "../../docs/operating.md"} {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		if strings.HasSuffix(file, ".json") && !json.Valid(text) {
			t.Errorf("%s is not JSON", file)
		}
		names := regexp.MustCompile(`\b(pentimento|process|go)_\w+`).FindAllString(string(text), -1)
		if len(names) == 0 {
			t.Errorf("%s names no metric", file)
		}
		for _, name := range names {
			if strings.HasPrefix(name, "process_") && runtime.GOOS != "linux" {
				continue
			}
			if !regexp.MustCompile(`(?m)^(# TYPE )?` + name + `[ {]`).MatchString(exported) {
				t.Errorf("%s names %s, which the engine does not export", file, name)
			}
		}
	}
}

func get(t *testing.T, url string) string {
	t.Helper()
	response, err := http.Get(url)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if err != nil {
		t.Fatal(err)
	}
	return string(body)
}

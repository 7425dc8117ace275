package server_test

import (
	"strings"
	"testing"
)

func TestAcceptChoosesTheForm(t *testing.T) {
	t.Parallel()
	s := serve(t)
	s.apply("p", house)
	const json, lines, text, events = "application/json", "application/jsonl", "text/plain", "text/event-stream"
	const follow = "follow?discipline=structure"
	for _, c := range []struct{ question, accept, want string }{
		// As in the first release.
		{"status", "", json},
		{"status", "*/*", json},
		{"status", "text/plain; charset=utf-8", text},
		{"status", "text/plain, application/json", text},
		{"status", "application/json, text/plain, */*", json},
		{"status", "*/*, text/plain", json},
		{"status", "text/html,application/xml;q=0.9,*/*;q=0.8", json},
		{"status", "text/html, image/gif, *; q=.2, */*; q=.2", json},
		{"status", "application/xml", json},
		{"status", "text/event-stream", json},
		{"status", "text/plain;q=high", text},
		{"log", "application/json, text/plain;q=0.5", lines},
		{"export?format=events", "text/plain", lines},
		{follow, "*/*", lines},
		{follow, "text/plain", text},
		{follow, "application/json, text/event-stream", events},
		{follow, "text/plain, text/event-stream", events},
		{"events", "application/json", events},

		{"status", "text/plain;q=0.1, application/json", json},
		{"status", "application/json;q=0.5, text/plain", text},
		{"status", "text/plain;q=0", json},
		{"status", "application/json;q=0", text},
		{"status", "*/*, application/json;q=0", text},
		{"status", "text/*", text},
		{"status", "text/*, text/plain;q=0.2, */*;q=0.5", json},
		{"status", "text/plain;q=0, */*;q=0", json},
		{"status", "TEXT/Plain ;\tQ=0.9, application/*;q=0.8", text},
		{"status", `text/plain;note="a,b";q=0.1, application/json`, json},
		{"log", "text/plain;q=0.5, application/jsonl", lines},
		{follow, "text/event-stream;q=0", lines},
		{follow, "text/event-stream;q=0.5, application/jsonl", lines},
		{follow, "text/event-stream;q=0.5, text/plain", text},
		{follow, "text/*", text},
		{follow, "text/*, text/plain;q=0", events},
	} {
		response := s.open("GET", "/projects/p/"+c.question, "", "Accept", c.accept)
		response.Body.Close()
		if got, _, _ := strings.Cut(response.Header.Get("Content-Type"), ";"); got != c.want {
			t.Errorf("%s with Accept: %s is %s, want %s", c.question, c.accept, got, c.want)
		}
	}
}

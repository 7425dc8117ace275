package broker

import (
	"bufio"
	"context"
	"fmt"
	"net"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

// A fakeServer gives its version, and the same answer to every request.
type fakeServer struct {
	url     string
	version atomic.Value // string
	latest  atomic.Value // net.Conn
}

func newFakeServer(t *testing.T, version, answer string) *fakeServer {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	s := &fakeServer{url: "nats://" + listener.Addr().String()}
	s.version.Store(version)
	var serving sync.WaitGroup
	serving.Go(func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			s.latest.Store(conn)
			s.serve(conn, answer)
		}
	})
	t.Cleanup(func() {
		_ = listener.Close()
		s.hangUp()
		serving.Wait()
	})
	return s
}

func (s *fakeServer) hangUp() { _ = s.latest.Load().(net.Conn).Close() }

func (s *fakeServer) serve(conn net.Conn, answer string) {
	defer conn.Close()
	fmt.Fprintf(conn, `INFO {"server_name": "attic", "version": %q, "proto": 1, "headers": true, "max_payload": 1024}`+"\r\n", s.version.Load())
	var subscription string
	for lines := bufio.NewScanner(conn); lines.Scan(); {
		switch words := append(strings.Fields(lines.Text()), ""); words[0] {
		case "PING":
			fmt.Fprint(conn, "PONG\r\n")
		case "SUB":
			subscription = words[2]
		case "PUB":
			fmt.Fprintf(conn, "MSG %s %s %d\r\n%s\r\n", words[2], subscription, len(answer), answer)
		}
	}
}

func TestAServerThatCannotKeepTheStoreIsRefused(t *testing.T) {
	const current = `{"api": {"level": 1}}`
	for _, tc := range []struct{ version, answer, want string }{
		{"2.10.27", `{}`, "is version 2.10.27, and 2.11 or later is needed"},
		{"2.9.10", `{}`, "is version 2.9.10"},
		{"1.14.0", `{}`, "is version 1.14.0"},
		{"2.11.0", `{}`, "is older than 2.11"}, // the one that answers for JetStream
		{"2.11.0", `{"error": {"code": 503, "err_code": 10076}}`, "has no JetStream"},
		{"2.11.0", `{"error": {"code": 503, "err_code": 10039}}`, "enable JetStream for that account"},
		{"2.11.0-RC.1", current, "<nil>"},
		{"3.0.0", current, "<nil>"},
	} {
		b, err := Connect(newFakeServer(t, tc.version, tc.answer).url)
		if err == nil {
			_ = b.Close()
		}
		if !strings.Contains(fmt.Sprint(err), tc.want) {
			t.Errorf("%s with %s gave %v, want %s", tc.version, tc.answer, err, tc.want)
		}
	}
}

func TestAnOldServerMetOnReconnectingIsLeftAgain(t *testing.T) {
	s := newFakeServer(t, "2.11.0", `{"api": {"level": 1}}`)
	b := must(Connect(s.url))
	defer b.Close()
	await := func(what string, holds func() bool) {
		t.Helper()
		for deadline := time.Now().Add(10 * time.Second); !holds(); time.Sleep(time.Millisecond) {
			if time.Now().After(deadline) {
				t.Fatal("gave up waiting until " + what)
			}
		}
	}
	s.version.Store("2.10.27")
	s.hangUp()
	await("writes are refused", func() bool { return strings.Contains(fmt.Sprint(context.Cause(b.Writable("s"))), "version 2.10.27") })
	if err := b.Health(); err != nil {
		t.Errorf("a restart would not help, but Health gives %v", err)
	}
	s.version.Store("2.12.0")
	await("it has moved on", func() bool { return b.Conn().ConnectedServerVersion() == "2.12.0" })
	if err := b.Writable("s").Err(); err != nil {
		t.Errorf("writes are still refused: %v", err)
	}
}

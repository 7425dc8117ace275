package server_test

import (
	"bufio"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/url"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/pentimento/pentimento/events/feed"
)

// stall asks for a feed's events, and reads no further than the status line.
func (s *served) stall(project string, trust *tls.Config) net.Conn {
	s.t.Helper()
	conn := must(net.Dial("tcp", must(url.Parse(s.HTTP)).Host))
	_ = conn.(*net.TCPConn).SetReadBuffer(4096) // it only stalls the sooner
	if trust != nil {
		conn = tls.Client(conn, &tls.Config{RootCAs: trust.RootCAs, ServerName: "127.0.0.1"})
	}
	s.t.Cleanup(func() { conn.Close() })
	must(fmt.Fprintf(conn, "GET /api/v1/projects/%s/events?discipline=structure HTTP/1.1\r\nHost: engine\r\nAuthorization: Bearer %s\r\n\r\n", project, s.token))
	if status := must(bufio.NewReaderSize(conn, 16).ReadString('\n')); !strings.Contains(status, "200") {
		s.t.Fatal(status)
	}
	return conn
}

// bulky returns an act whose message, with the value before it, has about twice that many bytes.
func bulky(n, bytes int) string {
	return fmt.Sprintf(`{"act":"refine","entity":"a1","discipline":"structure","component":"c","values":{"text":"%d%s"}}`, n, strings.Repeat("x", bytes))
}

// blockedWrites counts the requests that are waiting for a client to read.
func blockedWrites() int {
	stacks := make([]byte, 16<<20)
	return strings.Count(string(stacks[:runtime.Stack(stacks, true)]), "api.(*exchange).Write(")
}

// awaitBlocked waits until that many have stayed so for a while.
func awaitBlocked(t testing.TB, want int) {
	t.Helper()
	deadline := time.Now().Add(30 * time.Second) // a blocked write would last a minute
	for steady := 0; steady < 5; steady++ {
		time.Sleep(20 * time.Millisecond)
		if got := blockedWrites(); got != want {
			steady = -1
			if time.Now().After(deadline) {
				t.Fatalf("%d writes are blocked, want %d", got, want)
			}
		}
	}
}

func TestABlockedStreamEndsWithItsTokenOrItsEngine(t *testing.T) {
	for _, secure := range []bool{false, true} {
		t.Run(fmt.Sprint("TLS=", secure), func(t *testing.T) {
			var s *served
			var trust *tls.Config
			if secure {
				s, trust = serveTLS(t)
			} else {
				s = serve(t)
			}
			s.apply("p", counting("a", 1, 1))
			s.with("name=ben&role=reader").stall("p", trust)
			s.stall("p", trust)
			for n := range 6 {
				s.apply("p", bulky(n, 900_000))
			}
			awaitBlocked(t, 2)
			s.ok("POST", "/token/revoke?name=ben", "")
			awaitBlocked(t, 1)
			go s.stop()
			awaitBlocked(t, 0)
			s.stop()
		})
	}
}

func TestAListenerThatHasStalledIsClosedAndResumes(t *testing.T) {
	s := serve(t)
	s.apply("p", counting("a", 1, 1))
	const acts, buffered = 30, 8 // the sockets hold fewer messages than the one, and the rest come to more than the engine keeps
	after := func(seq uint64) string {
		return fmt.Sprintf("/projects/p/follow?discipline=structure&after=%d&limit=%d", seq, acts-seq)
	}
	slow := s.open("GET", after(0), "")
	defer slow.Body.Close()
	for n := range acts - 1 {
		s.apply("p", bulky(n, 900_000))
	}
	awaitBlocked(t, 1)
	time.Sleep(2100 * time.Millisecond) // after which it counts as having stopped
	s.ok("GET", after(buffered), "")

	text, err := io.ReadAll(slow.Body)
	if !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Fatalf("the stream ends with %v after %d bytes", err, len(text))
	}
	whole := strings.SplitAfter(string(text), "\n")
	whole = whole[:len(whole)-1]
	last := decode[feed.Message](t, whole[len(whole)-1])
	if got, want := strings.Join(whole, "")+s.ok("GET", after(last.Seq)+"&hash="+last.Hash, ""), s.ok("GET", after(0), ""); got != want {
		t.Errorf("it gets %d bytes in all, which are not the feed's %d", len(got), len(want))
	}
}

func memoryInUse() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // which empties the pools
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapInuse+stats.StackInuse) / (1 << 20)
}

// BenchmarkStalledListeners has two engines take the same acts. One has 200 listeners, which have each stopped reading within a message of 1.8 MB.
// Each then takes small acts by turns, to that project and to another.
func BenchmarkStalledListeners(b *testing.B) {
	const listeners = 200
	load := func(listeners int) (s *served, mebibytes float64) {
		before := memoryInUse()
		s = serve(b)
		s.apply("p", counting("a", 1, 1))
		s.apply("q", counting("a", 1, 1))
		for range listeners {
			s.stall("p", nil)
		}
		for n := range 20 {
			s.apply("p", bulky(n, 900_000))
		}
		s.feeds("p") // which waits until they have caught up
		awaitBlocked(b, listeners)
		return s, memoryInUse() - before
	}
	quiet, quietMemory := load(0)
	heard, heardMemory := load(listeners)
	took := map[*served]time.Duration{}
	n := 0
	for b.Loop() {
		n++
		for _, s := range []*served{quiet, heard} {
			began := time.Now()
			s.apply("p", bulky(n, 10))
			s.apply("q", bulky(n, 10))
			took[s] += time.Since(began)
		}
	}
	awaitBlocked(b, listeners) // so they were there throughout
	began := time.Now()
	heard.stop()
	b.ReportMetric(time.Since(began).Seconds(), "stop-s")
	b.ReportMetric(heardMemory-quietMemory, "MiB-more")
	b.ReportMetric(took[heard].Seconds()*1e3/float64(2*n), "write-ms")
	b.ReportMetric(took[heard].Seconds()/took[quiet].Seconds(), "x-quiet")
}

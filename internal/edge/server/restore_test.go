package server_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/pentimento/pentimento/events/feed"
)

// counting returns a script of some acts, each with a message for structure. Its word tells two histories apart.
func counting(word string, from, to int) string {
	var script strings.Builder
	for i := from; i <= to; i++ {
		fmt.Fprintf(&script, "- {act: create, entity: %s%d, discipline: structure}\n", word, i)
	}
	return script.String()
}

// replacedBy stops the engine, and serves another data folder at its addresses.
func (s *served) replacedBy(dir string) *served {
	s.stop()
	config := configIn(dir)
	config.HTTP = strings.TrimPrefix(s.HTTP, "http://")
	config.NATS = strings.TrimPrefix(s.NATS, "nats://")
	return serveWith(s.t, config)
}

// restored returns a new data folder that holds a backup, and then a script.
func restored(t *testing.T, backup, script string) string {
	s := serve(t)
	s.ok("POST", "/restore", backup)
	s.apply("p", script)
	s.stop()
	return s.dir
}

func (s *served) head(project string) feed.Place {
	return decode[feed.Snapshot](s.t, s.ok("GET", "/projects/"+project+"/snapshot?discipline=structure", "")).Place
}

func TestAPlaceInAnotherHistoryIsAConflict(t *testing.T) {
	s := serve(t)
	s.apply("p", counting("old", 1, 1))
	first, backup := s.head("p"), s.ok("GET", "/backup", "")
	s.apply("p", counting("old", 2, 4))
	old := s.head("p")
	s = s.replacedBy(restored(t, backup, counting("new", 2, 2)))

	events := func(query, lastID string) int {
		response := s.open("GET", "/projects/p/events?"+query, "", "Last-Event-ID", lastID)
		response.Body.Close()
		return response.StatusCode
	}
	expect := func(place feed.Place) int {
		status, _ := s.do("POST", "/projects/p/acts?dry_run", fmt.Sprintf(`{act: create, entity: x, expect: %d, expect_hash: %q}`, place.Seq, place.Hash))
		return status
	}
	const conflict, ok = http.StatusConflict, http.StatusOK
	same(t, []int{conflict, conflict, conflict}, []int{events("", "4"), events("after=4", ""), expect(feed.Place{Seq: 4})})

	s.apply("p", counting("new", 3, 5))
	now := s.head("p")
	for _, c := range []struct {
		query, lastID string
		want          int
	}{
		{"hash=" + old.Hash, "4", conflict},
		{"discipline=structure&after=4&hash=" + old.Hash, "", conflict},
		{"after=4&hash=" + old.Hash, "5", conflict},
		{"hash=" + now.Hash, "5", ok},
		{"after=1&hash=" + strings.ToUpper(first.Hash), "", ok},
		{"after=1&hash=" + first.Hash, "5", ok}, // a browser asks again
		{"after=1&hash=" + first.Hash[:8], "", http.StatusUnprocessableEntity},
	} {
		if got := events(c.query, c.lastID); got != c.want {
			t.Errorf("%s, with the last event %q: %d, want %d", c.query, c.lastID, got, c.want)
		}
	}
	same(t, []int{conflict, ok, ok}, []int{expect(old), expect(first), expect(now)})
}

// A running is a consumer of structure's feed that tells what it hears.
type running struct {
	t     *testing.T
	heard chan string
}

// run has the consumer reconnect for ever. With restart, it has a callback, which goes on from that.
func run(t *testing.T, s *served, consumer feed.Consumer, restart func() feed.Place) *running {
	r := &running{t, make(chan string, 100)}
	consumer.Conn = must(nats.Connect(s.NATS, nats.Token(s.token), nats.MaxReconnects(-1), nats.ReconnectWait(20*time.Millisecond)))
	consumer.Project, consumer.Discipline, consumer.Name = "p", "structure", "c"
	if restart != nil {
		consumer.Restart = func(context.Context) (feed.Place, error) {
			r.heard <- "restart"
			return restart(), nil
		}
	}
	ended := make(chan error)
	go func() {
		ended <- consumer.Run(t.Context(), func(_ context.Context, m *feed.Message) error {
			if len(m.Changes) == 0 {
				r.heard <- m.Act + " " + m.Name + m.Text
			} else {
				r.heard <- m.Changes[0].Entity
			}
			return nil
		})
	}()
	t.Cleanup(func() {
		same(t, true, errors.Is(<-ended, context.Canceled))
		consumer.Conn.Close()
	})
	return r
}

func (r *running) hears(want ...string) {
	r.t.Helper()
	var got []string
	for range want {
		select {
		case text := <-r.heard:
			got = append(got, text)
		case <-time.After(30 * time.Second):
			r.t.Fatalf("it heard %q and no more, want %q", got, want)
		}
	}
	same(r.t, want, got)
}

func TestARunningConsumerStartsAgainAfterARestore(t *testing.T) {
	t.Parallel()
	fromTheFirst := func() feed.Place { return feed.Place{} }
	for name, c := range map[string]struct {
		copied  bool // the data folder, with the consumer in it, and not a backup
		restart func() feed.Place
		acts    int
		want    []string
	}{
		"with no callback":         {false, nil, 2, []string{"old1", "new2"}},
		"with one":                 {false, fromTheFirst, 2, []string{"restart", "old1", "new2"}},
		"in a log that is as long": {false, fromTheFirst, 5, []string{"restart", "old1", "new2", "new3", "new4", "new5"}},
		"from a copied folder":     {true, fromTheFirst, 5, []string{"restart", "old1", "new2", "new3", "new4", "new5"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := serve(t)
			s.apply("p", counting("old", 1, 1))
			r := run(t, s.with("name=r&role=reader&project=p"), feed.Consumer{}, c.restart)
			r.hears("old1")
			dir := restored(t, s.ok("GET", "/backup", ""), counting("new", 2, c.acts))
			if c.copied {
				s.stop()
				dir = t.TempDir()
				same(t, nil, os.CopyFS(dir, os.DirFS(s.dir)))
				other := serveWith(t, configIn(dir))
				other.apply("p", counting("new", 2, c.acts))
				other.stop()
				s = s.replacedBy(s.dir)
			}
			s.apply("p", counting("old", 2, 4))
			r.hears("old2", "old3", "old4")

			s = s.replacedBy(dir)
			r.hears(c.want...)
			s.apply("p", counting("last", 0, 0))
			r.hears("last0")
		})
	}
}

func TestAConsumerJoinsAtAPlace(t *testing.T) {
	t.Parallel()
	s := serve(t)
	s.apply("p", counting("old", 1, 2))
	second := s.head("p")
	s.apply("p", counting("old", 3, 4))
	t.Run("in this history", func(t *testing.T) {
		r := run(t, s, feed.Consumer{After: second}, func() feed.Place { return feed.Place{} })
		r.hears("old3", "old4")
		s.ok("POST", "/rebuild", "") // which is no other history
		s.apply("p", counting("old", 5, 5))
		r.hears("old5")
	})
	t.Run("in another", func(t *testing.T) {
		r := run(t, s, feed.Consumer{After: feed.Place{Seq: 3, Hash: second.Hash}}, func() feed.Place { return second })
		r.hears("restart", "old3", "old4", "old5")
	})
}
